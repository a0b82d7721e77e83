"""The table of J's primitives."""

from apl_kernel.arrays.errors import NonceError
from apl_kernel.j.entities import Entity
from apl_kernel.j.errors import SpellingError
from apl_kernel.j.words import (
    adverbs,
    arithmetic,
    composition,
    conjunctions,
    miscellaneous,
    partitions,
    search,
    selection,
    structure,
)
from apl_kernel.j.words.missing import MISSING

_MODULES = (
    selection,
    structure,
    arithmetic,
    search,
    adverbs,
    partitions,
    composition,
    conjunctions,
    miscellaneous,
)
_WORDS = [word for module in _MODULES for word in module.WORDS]
DECLARATIONS = [word.declaration for word in _WORDS] + miscellaneous.SYNTAX
PRIMITIVES = {word.declaration.glyph: word.entity for word in _WORDS} | miscellaneous.CONSTANTS


def primitive(spelling: str) -> Entity:
    if spelling in PRIMITIVES:
        return PRIMITIVES[spelling]
    if spelling in MISSING:
        raise NonceError(f"{spelling} ({MISSING[spelling]}) is not supported")
    hint = "a dot or colon belongs to the word before it: put a blank between them"
    raise SpellingError(f"{spelling} is not a word of J", hint if spelling[-1] in ".:" else "")
