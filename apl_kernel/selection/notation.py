"""How the user wrote a selection, which decides the words of its errors."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

from apl_kernel.arrays.errors import Language
from apl_kernel.arrays.value import Shape

Form: TypeAlias = Literal[
    "simple", "choose", "reach", "squad", "pick", "at",  # APL
    "item", "per-axis", "complementary", "scatter", "fetch",  # J
    "structural",  # take, reverse, replicate and the like, in either language
]  # fmt: skip

# One index for each level of nesting, each with a number from 0 for every axis at that level.
Path: TypeAlias = tuple[Shape, ...]


class Notation(NamedTuple):
    language: Language
    origin: int
    form: Form

    def numbers(self, numbers: Iterable[int]) -> str:
        minus = "_" if self.language == "j" else "¯"
        return " ".join(str(n).replace("-", minus) for n in numbers)

    def describe(self, shape: Shape) -> str:
        """An array of this shape, as a message names it."""
        if not shape:
            return "an atom" if self.language == "j" else "a scalar"
        return f"an array of shape {self.numbers(shape)}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count} {one if count == 1 else many or one + 's'}"
