import numpy as np
import pytest

from spanwright.calc.analysis.frame import CapBeam, Legs, PointLoads, SectionForces, analyse

LOAD, STRAIN = 0, 1
RIGID = 1e12


def frame(x, loading, *, sections=(), batter=0.0, beam_ei=2e6, depth=0.0, pinned=False, on_legs=None):
    batters = np.linspace(-batter, batter, len(x))
    legs = Legs(x_ft=np.array(x, float), batter=batters, height_ft=20, axial_kip_ft=RIGID, ei_kipft2=1e6, pinned=pinned)
    beam = CapBeam(bottom_ft=0, depth_ft=depth, ea_kip=RIGID, ei_kipft2=beam_ei, sections_ft=np.array(sections, float))
    return analyse(beam, legs, loading, STRAIN, on_legs)


def point(x, y=0.0, z=0.0, **forces):
    loading = PointLoads(2)
    loading.add(LOAD, x, y, z, **forces)
    return loading


def test_a_portal_under_a_central_load():
    """Kleinlogel: the corner moment is P L / (4 (k + 2)), with k = Ib h / (Ic L)."""
    response = frame([0, 30], point(15, p=100), sections=[1e-6, 15])
    corner = 100 * 30 / (4 * (2 * 20 / 30 + 2))
    assert response.moment[LOAD] == pytest.approx([-corner, 750 - corner], rel=1e-4)
    assert response.tops.lower(20).mx[LOAD] == pytest.approx([-corner / 2, corner / 2], rel=1e-4)


def test_a_portal_under_a_side_load():
    """Kleinlogel: the foot takes H h (3k + 1) / (2 (6k + 1))."""
    k, feet = 2 * 20 / 30, frame([0, 30], point(0, hx=10)).tops.lower(20)
    assert feet.mx[LOAD] == pytest.approx([100 * (3 * k + 1) / (6 * k + 1)] * 2, rel=1e-4)


def test_two_spans_on_pinned_legs():
    response = frame([0, 10, 20], point(5, p=32), sections=[5, 10], pinned=True)
    assert response.tops.p[LOAD] == pytest.approx([13, 22, -3], rel=1e-4)
    assert response.moment[LOAD] == pytest.approx([65, -30], rel=1e-4)


def test_a_rigid_cap_that_lengthens_shears_its_end_legs():
    tops = frame([0, 15, 30], point(0, p=0), beam_ei=RIGID).tops
    assert tops.hx[STRAIN] == pytest.approx(12e6 / 20**3 * np.array([-15, 0, 15]), rel=1e-3, abs=1e-3)


def test_a_load_on_each_leg_under_a_rigid_cap_goes_to_the_feet():
    held = SectionForces(*np.zeros((5, 2, 1)))
    held.hx[LOAD], held.mx[LOAD] = 5, -25  # 10 kips at mid-height: P/2 and P L/8
    tops = frame([0, 30], point(0, p=0), beam_ei=RIGID, on_legs=held).tops
    assert tops.hx[LOAD] == pytest.approx([0, 0], abs=1e-3)
    assert tops.mx[LOAD] == pytest.approx([-25, -25], rel=1e-3)  # a guided top takes P L / 8


@pytest.mark.parametrize("seed", range(6))
def test_any_loads_are_in_equilibrium_with_the_legs(seed):
    random = np.random.default_rng(seed)
    x = np.cumsum(random.uniform(5, 15, 1 + seed))
    at, (y, z, p, hx, hy) = random.uniform(0, x[-1] + 5, 9), random.normal(0, 3, (5, 9))
    response = frame(x, point(at, y, z, p=p, hx=hx, hy=hy), sections=[x[-1] + 6], batter=0.17 * (seed > 0), depth=4)
    tops = SectionForces(*(force[LOAD] for force in response.tops))
    found = [tops.p.sum(), tops.hx.sum(), tops.hy.sum(), tops.mx.sum() + tops.p @ x, tops.my.sum()]
    assert found == pytest.approx([p.sum(), hx.sum(), hy.sum(), p @ at + hx @ z, p @ y + hy @ z], abs=1e-3)
    free_end = [response.moment[LOAD, 0], response.shear[LOAD, 0], response.torsion[LOAD, 0]]
    assert free_end == pytest.approx([0, 0, 0], abs=1e-3)
