"""A result's numbers as the console and the calculation report print them."""

import re
from math import floor, isfinite, log10

from spanwright.model.checks import Check
from spanwright.units.notation import Notation
from spanwright.units.rounding import round_down

_SIGNS = {
    "<=": "≤", ">=": "≥", "sqrt": "√", "phi": "φ", "theta": "θ", "gamma": "γ", "beta": "β", "alpha": "α",
}  # fmt: skip
_SIGN = re.compile(r"<=|>=|\bsqrt\b|\b(phi|theta|gamma|beta|alpha)(?:_|\b)|(?<=\s)x(?= [\d(-]| sqrt)")
_SYMBOLS = {
    "df": "DF", "rf": "RF", "mu": "Mu", "mn": "Mn", "vu": "Vu", "vn": "Vn", "pu": "Pu", "phi": "φ", "fc": "f'c",
    "fci": "f'ci", "hl93": "HL-93", "service3": "Service III", "dc": "DC", "dw": "DW", "ll": "LL",
}  # fmt: skip


def typeset(formula: str) -> str:
    """A formula with its spelt-out signs and Greek letters, such as `<=` and `phi`, as symbols."""
    return _SIGN.sub(lambda match: _SIGNS.get(match[1] or match[0], "×"), formula)


def label(name: str) -> str:
    """A result's name as it is printed: `phi_mn` as `φ Mn`."""
    return " ".join(_SYMBOLS.get(word, word) for word in name.split("_"))


def figure(value: float) -> str:
    """A number to four significant digits, with no exponent. One that is not finite reads "no limit"."""
    if not isfinite(value) or abs(value) < 5e-7:
        return "0" if isfinite(value) else "no limit"
    text = f"{value:,.{min(6, max(0, 3 - floor(log10(abs(value)))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def ratio(check: Check) -> str:
    """A check's ratio of demand to capacity, to two decimals. A failure never reads 1.00."""
    return f"{abs(check.ratio) if check.ok else max(check.ratio, 1.01):.2f}"


def rating_factor(factor: float) -> str:
    """A rating factor rounded down to two decimals, as the plans give it."""
    return f"{round_down(factor, 0.01):.2f}"


def comparison(check: Check, notation: Notation) -> tuple[str, str, str]:
    """A check's demand, capacity and unit, as texts in the project's units."""
    demand, capacity = (figure(notation.value(value, check.unit)) for value in (check.demand, check.capacity))
    return demand, capacity, notation.unit(check.unit)
