"""A record of the selections that really ran, for the explainer."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, NamedTuple

from apl_kernel.arrays.value import Value

if TYPE_CHECKING:
    from apl_kernel.selection.base import Selection


class Step(NamedTuple):
    """One read or write. In a chain, a step's `selection.source` is an earlier step's `result`."""

    selection: Selection
    result: Value  # what was read, or the whole array after a write
    written: Value | None = None  # None for a read
    function: str = ""  # the glyph, if a structural function made the selection


_steps: ContextVar[list[Step] | None] = ContextVar("steps", default=None)
# Each step keeps its arrays alive, so a long loop must not keep them all.
_MOST_STEPS = 1_000


@contextmanager
def recording(on: bool = True) -> Iterator[list[Step]]:
    """Collect the latest steps taken inside the block; or, if not `on`, hide them."""
    steps: list[Step] = []
    token = _steps.set(steps if on else None)
    try:
        yield steps
    finally:
        _steps.reset(token)


def is_recording() -> bool:
    return _steps.get() is not None


def record(step: Step) -> None:
    steps = _steps.get()
    if steps is not None:
        steps.append(step)
        del steps[:-_MOST_STEPS]
