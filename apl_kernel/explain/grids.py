"""A panel's array as tables of cells with their indices, for the text and the HTML to draw."""

from typing import NamedTuple

from apl_kernel.display.cells import scalar_text
from apl_kernel.display.html import path_to, planes_of
from apl_kernel.display.indices import index_of_cell
from apl_kernel.display.layout import SKIPPED, Item, Layout
from apl_kernel.display.output import Style
from apl_kernel.explain.document import Mark, Panel
from apl_kernel.selection.notation import Path


class Cell(NamedTuple):
    item: Item
    text: str  # a scalar's
    path: Path | None  # None for a gap
    mark: Mark | None


class Heading(NamedTuple):
    """The index of a row or a column, and what happens to the items along it."""

    text: str
    used: bool
    excluded: bool


class Grid(NamedTuple):
    """One plane. A vector has no row headings, and a scalar has no headings at all."""

    label: str
    columns: list[Heading]
    rows: list[Heading]
    cells: list[list[Cell]]


def grids_of(panel: Panel, layout: Layout, path: Path, style: Style) -> list[Grid | None]:
    """The planes of the array at `path` in the panel, with None for those that are left out."""
    rank = len(layout.shape)
    grids: list[Grid | None] = []
    for plane in planes_of(layout):
        rows = layout.rows[plane]
        at = next((row.at for row in rows if row.at is not None), None)
        if at is None:
            grids.append(None)
            continue
        cells = [
            [
                _cell(panel, item, path_to(layout, row, column, path), style)
                for column, item in zip(layout.columns, row.items, strict=True)
            ]
            for row in rows
        ]
        columns = [
            _heading(column, [line[number] for line in cells], style)
            for number, column in enumerate(layout.columns if rank else ())
        ]
        headings = [
            _heading(row.at[-1] if row.at else SKIPPED, line, style)
            for row, line in zip(rows, cells, strict=True)
            if rank > 1
        ]
        label = index_of_cell(at[:-1], rank, style) if rank > 2 else ""
        grids.append(Grid(label, columns, headings, cells))
    return grids


def _cell(panel: Panel, item: Item, path: Path | None, style: Style) -> Cell:
    text = "" if isinstance(item, Layout) else scalar_text(item, style)
    return Cell(item, text, path, None if path is None else panel.marks.get(path))


def _heading(position: int, cells: list[Cell], style: Style) -> Heading:
    if position == SKIPPED:
        return Heading("", used=False, excluded=False)
    roles = {cell.mark.role if cell.mark else None for cell in cells if cell.path is not None}
    used = bool(roles & {"taken", "changed", "passed"})
    return Heading(str(position + style.origin), used, roles == {"excluded"})
