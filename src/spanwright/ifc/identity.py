"""GlobalIds that follow from what a thing is, so that a rebuild or a revision keeps them."""

from base64 import b64encode
from hashlib import blake2b

from spanwright.model.structure import Structure

_IFC_DIGITS = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)


def global_id(bridge: Structure, key: str) -> str:
    """The GlobalId of the element, bar set or strand set with this key. It depends on the structure number too."""
    uuid = bytearray(blake2b(f"{bridge.design.project.structure}\0{key}".encode(), digest_size=16).digest())
    uuid[6], uuid[8] = uuid[6] & 0x0F | 0x80, uuid[8] & 0x3F | 0x80  # RFC 9562: version 8, the standard variant
    return b64encode(b"\0\0" + uuid)[2:].translate(_IFC_DIGITS).decode()
