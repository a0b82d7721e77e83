"""What users are told of a primitive. Help, completion, keys and reference pages come from it."""

from dataclasses import dataclass
from typing import NamedTuple


class Meaning(NamedTuple):
    """One use of a primitive, such as the dyadic one."""

    name: str  # "Reshape"
    syntax: str  # "X⍴Y"
    help: str  # one line
    # Each is code and its exact plain text, which the tests check.
    examples: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Declaration:
    """A glyph, a system name or a J word."""

    glyph: str
    name: str  # of the glyph itself: "rho"
    group: str  # its section of the reference page and of the language bar: "Structure"
    meanings: tuple[Meaning, ...]
    key: str = ""  # what follows the backtick on Dyalog's US keyboard


def meaning(name: str, syntax: str, help: str, *examples: tuple[str, str]) -> Meaning:
    return Meaning(name, syntax, help, examples)
