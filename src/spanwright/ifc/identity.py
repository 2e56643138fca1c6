"""GlobalIds that follow from what a thing is, so that a rebuild or a revision keeps them."""

from hashlib import blake2b

from spanwright.model.structure import Structure


def global_id(structure: Structure, key: str) -> str:
    """The GlobalId of the element, bar set or strand set with this key. It depends on the structure number too."""
    from ifcopenshell import guid  # slow to load, and a check imports the reports that import this module

    uuid = bytearray(blake2b(f"{structure.design.project.structure}\0{key}".encode(), digest_size=16).digest())
    uuid[6] = uuid[6] & 0x0F | 0x80  # RFC 9562: version 8, a UUID made by the application's own rule
    uuid[8] = uuid[8] & 0x3F | 0x80  # RFC 9562: the standard variant
    return guid.compress(uuid.hex())
