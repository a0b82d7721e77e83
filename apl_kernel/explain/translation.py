"""A chain of selections in each of the four notations."""

import keyword
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol

from apl_kernel.arrays.value import Value
from apl_kernel.explain.chains import opens
from apl_kernel.explain.in_apl import Brackets, Squad
from apl_kernel.explain.in_j import J
from apl_kernel.explain.in_numpy import NumPy
from apl_kernel.explain.literals import UnsayableError
from apl_kernel.explain.plans import Plan, plan_of
from apl_kernel.selection.trace import Step

_LONGEST = 4_000
# A J name that ends in an underscore, or has two together, refers to a locale.
_J_NAME = re.compile(r"[A-Za-z](_?[A-Za-z0-9])*")


class Speller(Protocol):
    """A notation. Each method gives code, or raises UnsayableError."""

    label: str

    def read(self, plan: Plan, array: str) -> str: ...

    def write(self, plan: Plan, name: str, new: Value) -> str: ...

    def opened(self, code: str, content: Value) -> str:
        """Code for the content of the one box that `code` gives."""


class Translation(NamedTuple):
    """`code` is None where the notation cannot say it, and `reason` then says why."""

    label: str
    code: str | None
    reason: str = ""


def assigns(step: Step) -> bool:
    """Whether the step changes a variable, where `@` and J's Amend make a new array."""
    notation = step.selection.notation
    return step.written is not None and notation.language == "apl" and notation.form != "at"


def translations(steps: Sequence[Step], name: str, origin: int) -> list[Translation]:
    """A chain of reads, or a single write, on the array called `name`. `origin` is APL's."""
    spellers: list[Speller] = [Brackets(origin), Squad(origin), J(assigns(steps[-1])), NumPy()]
    try:
        plans = [plan_of(step) for step in steps]
    except UnsayableError as error:
        return [Translation(speller.label, None, str(error)) for speller in spellers]
    opened = [False] + [opens(a, b.selection.source) for a, b in pairwise(steps)]
    return [_translation(speller, plans, opened, name) for speller in spellers]


def _translation(speller: Speller, plans: list[Plan], opened: list[bool], name: str) -> Translation:
    try:
        _check_name(speller, name)
        code = name
        for plan, inside in zip(plans, opened, strict=True):
            code = speller.opened(code, plan.source) if inside else code
            code = (
                speller.read(plan, code)
                if plan.new is None
                else speller.write(plan, code, plan.new)
            )
            if len(code) > _LONGEST:
                raise UnsayableError("it would be too long to write out")
    except UnsayableError as error:
        return Translation(speller.label, None, str(error))
    return Translation(speller.label, code)


def _check_name(speller: Speller, name: str) -> None:
    if isinstance(speller, J) and not _J_NAME.fullmatch(name):
        raise UnsayableError(f"{name} is not a name in J")
    if isinstance(speller, NumPy) and (not name.isidentifier() or keyword.iskeyword(name)):
        raise UnsayableError(f"{name} is not a name in Python")
