"""Changing the user's own materials."""

from collections.abc import Sequence

from calculators.materials import name_key, own_materials, own_materials_bytes, own_materials_file
from calculators.sheet import Material

from .files import write_user_file


def change_own_materials(add: Sequence[Material] = (), remove: str = "") -> None:
    """An added one replaces its namesake. Raises OSError, or InputError rather than overwrite a damaged file."""
    gone = {name_key(remove), *(name_key(material.name) for material in add)}
    kept = [material for material in own_materials() if name_key(material.name) not in gone]
    write_user_file(own_materials_file(), own_materials_bytes([*kept, *add]))
