"""The explanation of a cell, drawn from the selections that ran in it."""

import re
from collections.abc import Mapping, Sequence
from itertools import count

from apl_kernel.arrays.errors import APLError, DomainError, IndexingError, LengthError, RankError
from apl_kernel.arrays.value import Array, Value
from apl_kernel.display.layout import Room
from apl_kernel.display.output import Message, Output, Style, sendable
from apl_kernel.display.picture import TOTAL_BYTES, json_bytes
from apl_kernel.explain.chains import (
    Chain,
    chains_of,
    feeds,
    has_assignment,
    likeliest_source,
    mentioned,
    name_of,
)
from apl_kernel.explain.document import Document, Part, Section
from apl_kernel.explain.html import html_of
from apl_kernel.explain.marks import has_repeats
from apl_kernel.explain.sections import Sections
from apl_kernel.explain.text import text_of
from apl_kernel.explain.translation import assigns, is_small, translations
from apl_kernel.selection.bounds import OutOfRangeError
from apl_kernel.selection.notation import counted
from apl_kernel.selection.trace import Step

# Wide enough for the alphabet.
_ROOM = Room(weight=260, rows=14, columns=26, kept=8, characters=1)
_MOST_CHAINS = 3
_MOST_STEPS = 5
_LONGEST_CODE = 600
_REPEATS_IN_AMEND = "An index is repeated, and its last value is the one kept."
_REPEATS = (
    "An index is repeated: ← keeps its last value, and +← or the like applies once for each"
    " mention. The lines above assign the values that came of it."
)
_NEGATIVE_IN_J = re.compile(r"(?<!\w)_\d")
_SELECTION_ERRORS = (IndexingError, RankError, LengthError, DomainError)


def explain(
    code: str,
    steps: Sequence[Step],
    names: Mapping[str, object],
    style: Style,
    result: Value | None,
    error: APLError | None,
    apl_origin: int = 1,
) -> Output:
    """Explain the `steps` that `code` took on its way to `result`, or to `error`.

    `names` is the workspace as it was before the code ran.
    """
    author = _Author(code, names, apl_origin)
    chains = chains_of(steps, result, code, names)
    if error is not None:
        # Of what ran before an error, only the steps that led to the failing selection matter.
        source = error.miss.source if isinstance(error, OutOfRangeError) else None
        chains = [c for c in chains if source is not None and feeds(c.steps[-1], source)][-1:]
    count_shown = sum(min(len(chain.steps), _MOST_STEPS) for chain in chains[:_MOST_CHAINS])
    room = _ROOM._replace(weight=_ROOM.weight / max(count_shown - 1, 1))
    from_end = style.language == "j" and bool(_NEGATIVE_IN_J.search(code))
    while True:
        document = author.document(Sections(room, style.origin, from_end), chains, result, error)
        text, html = sendable(text_of(document, style)), html_of(document, style)
        if json_bytes(text) + json_bytes(html) <= TOTAL_BYTES:
            return Message(text, html)
        if room.weight < 1:
            return Message(text[: TOTAL_BYTES // 4])
        room = room._replace(weight=room.weight / 2.5)


class _Author:
    def __init__(self, code: str, names: Mapping[str, object], apl_origin: int) -> None:
        self.code, self.names, self.apl_origin = code.strip(), names, apl_origin

    def document(
        self, sections: Sections, chains: list[Chain], result: Value | None, error: APLError | None
    ) -> Document:
        code = self.code if len(self.code) <= _LONGEST_CODE else self.code[:_LONGEST_CODE] + "…"
        if error is not None:
            return Document(code, [self._failure(sections, chains, error)], [])
        parts = [self._part(sections, chain) for chain in chains[:_MOST_CHAINS]]
        remarks = []
        if len(chains) > _MOST_CHAINS:
            remarks.append(f"Not shown: {counted(len(chains) - _MOST_CHAINS, 'more selection')}.")
        assigned = any(assigns(step) for chain in chains for step in chain.steps)
        if not assigned and result is not None and not _gives(chains, result):
            reason = (
                "The rest of the expression goes on from what was selected."
                if chains
                else "Only indexing can be drawn, and functions such as take, reverse and"
                " transpose, where they move one array's whole items about."
            )
            form = "The whole expression" if chains else "Nothing is selected here"
            parts.append(Part([Section(form, reason, [sections.panel("result", result)])]))
        elif not chains:
            remarks.append("Nothing is selected here, so there is nothing to explain.")
        if assigned or has_assignment(self.code):
            remarks.append("This was a trial: the workspace is as it was.")
        return Document(code, parts, remarks)

    def _part(self, sections: Sections, chain: Chain) -> Part:
        steps = chain.steps
        # Reads compose into one expression. A write has to be a statement of its own.
        writes = [number for number, step in enumerate(steps) if step.written is not None]
        start = min(writes[-1] + 1, len(steps) - 1) if writes else 0
        name = chain.name if chain.name and not start else self._free_name()
        source = steps[0].selection.source
        written_out = not chain.name and not writes and is_small(source)
        remarks = []
        if start:
            remarks.append(f"{name} stands for the result of step {start}.")
        elif not chain.name and not written_out:
            remarks.append(f"{name} stands for the source array.")
        if steps[-1].written is not None and not assigns(steps[-1]):
            remarks.append(f"@ and }} make a new array; ← and = change {name} itself.")
        if steps[-1].written is not None and has_repeats(steps[-1].selection):
            remarks.append(_REPEATS if assigns(steps[-1]) else _REPEATS_IN_AMEND)
        shown = self._steps(
            sections, steps, chain.name or ("source" if start or written_out else name)
        )
        spelled = translations(steps[start:], None if written_out else name, self.apl_origin)
        return Part(shown, spelled, " ".join(remarks))

    def _steps(self, sections: Sections, steps: list[Step], name: str) -> list[Section]:
        shown = []
        for number, step in list(enumerate(steps, 1))[-_MOST_STEPS:]:
            section = sections.of_step(step, name if number == 1 else f"from step {number - 1}")
            section.step = f"Step {number} of {len(steps)}" if len(steps) > 1 else ""
            shown.append(section)
        return shown

    def _failure(self, sections: Sections, chains: list[Chain], error: APLError) -> Part:
        if not isinstance(error, OutOfRangeError):
            about_shapes = isinstance(error, _SELECTION_ERRORS)
            source = likeliest_source(self.code, self.names) if about_shapes else None
            return Part([sections.of_error(error, source)])
        if not chains:
            name = (
                name_of(error.miss.source, mentioned(self.code, self.names), self.names) or "source"
            )
            return Part([sections.of_miss(error.miss, error, name)])
        [(steps, root)] = chains
        shown = self._steps(sections, steps, root or "source")
        shown.append(sections.of_miss(error.miss, error, f"from step {len(steps)}"))
        for number, section in zip(count(len(steps) + 1, -1), reversed(shown)):
            section.step = f"Step {number} of {len(steps) + 1}"
        return Part(shown)

    def _free_name(self) -> str:
        candidates = (f"A{number or ''}" for number in count())
        return next(name for name in candidates if name not in self.names)


def _gives(chains: list[Chain], result: Value) -> bool:
    last = chains[-1].steps[-1].result if chains else None
    return last is result or (not isinstance(result, Array) and last == result)
