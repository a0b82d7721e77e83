"""A layout as plain text, as Dyalog APL draws it under each boxing style, or as J does."""

from collections.abc import Sequence
from itertools import pairwise

from apl_kernel.arrays.limits import check_shape
from apl_kernel.arrays.value import Reference
from apl_kernel.display.cells import NUMBER_TYPES, cell_texts, scalar_text
from apl_kernel.display.layout import Gap, Item, Layout
from apl_kernel.display.output import Style
from apl_kernel.display.tiles import (
    Alignment,
    Tile,
    column_widths,
    padded,
    row_height,
    rule,
    tile_of,
    walled,
)

FOLD_INDENT = 6
_BLANK_CONTROLS = str.maketrans("\b\t\n\r", "    ")


class TooLargeError(Exception):
    """The text would cover more than the area allowed."""


class TextDrawing:
    """Draws layouts in one style, in at most `area` characters if that is given.

    With `raw`, control characters are items like any other, as they are to `⍕`.
    """

    def __init__(self, style: Style, area: int | None = None, *, raw: bool = False) -> None:
        self.style = style
        self.area = area
        self.raw = raw
        self.is_j = style.language == "j"
        self.boxing = "min" if self.is_j else style.boxing
        self._drawn: dict[Layout, Tile] = {}

    def lines(self, item: Item) -> list[str]:
        """The lines of a whole result."""
        if self.boxing != "max":
            # With nothing beside them to push out of line, control characters go out as they are.
            if isinstance(item, str):
                return _split_lines(item)
            if isinstance(item, Layout) and item.kind == "characters" and not item.empty:
                lines = _spaced(item, self.simple_lines(item))
                return [part for line in lines for part in _split_lines(line)]
        if isinstance(item, Layout) and item.empty and item.kind != "nested" and not self._framed:
            return self._blank(item).lines
        return self.tile(item).lines

    def tile(self, item: Item) -> Tile:
        if not isinstance(item, Layout):
            tile = self._text_tile([scalar_text(item, self.style)])
            if not self._framed:
                return tile
            return tile_of(["", *tile.lines, "-" if isinstance(item, str) else ""])
        if item not in self._drawn:
            self._drawn[item] = self._array(item)
        return self._drawn[item]

    def simple_lines(self, layout: Layout) -> list[str]:
        """One line for each row of a simple array."""
        if layout.kind == "characters":
            width = len(layout.columns)
            return [
                row.items if isinstance(row.items, str) else str(row.items[0]).center(width)
                for row in layout.rows
            ]
        texts = cell_texts(layout, self.style)
        if layout.kind == "numbers" and not layout.elided:
            return [" ".join(row) for row in texts]
        widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
        self._check(sum(widths), len(texts))
        alignments, margins = _column_spacing(layout)
        signs = [">" if alignment == "right" else "<" for alignment in alignments]
        fields = [f"{{:{sign}{width or ''}}}" for sign, width in zip(signs, widths, strict=True)]
        template = _interleaved(margins, fields)
        return [template.format(*row) for row in texts]

    @property
    def _framed(self) -> bool:
        return self.boxing == "max"

    def _array(self, layout: Layout) -> Tile:
        if layout.empty and self.boxing in ("off", "min"):
            return self._blank(layout)
        if layout.kind == "mixed" and not self._framed and _has_tall_reference(layout):
            tile = self._open(layout)
        elif layout.kind != "nested":
            tile = self._text_tile(_spaced(layout, self.simple_lines(layout)))
        elif self.boxing in ("min", "mid"):
            tile = self._grid(layout)
        else:
            tile = self._open(layout)
        return _frame(layout, tile) if self._framed else tile

    def _text_tile(self, lines: list[str]) -> Tile:
        if not self.raw and not "".join(lines).isprintable():
            if not self.is_j:
                lines = [part for line in lines for part in _split_lines(line)]
            lines = [line.translate(_BLANK_CONTROLS) for line in lines]
        if len(lines) == 1:
            return Tile(len(lines[0]), lines)
        self._check(max(map(len, lines)), len(lines))
        return tile_of(lines)

    def _blank(self, layout: Layout) -> Tile:
        """An empty array, which has either no lines or lines with nothing on them."""
        if 0 not in layout.shape[:-1]:
            return Tile(0, _spaced(layout, [""] * len(layout.rows)))
        count = len(layout.columns) if layout.shape[-1] else 0
        spaced = layout.kind == "numbers" and not self.is_j
        return Tile(max(2 * count - 1, 0) if spaced else count, [])

    def _open(self, layout: Layout) -> Tile:
        """A nested array with blanks between its items."""
        if self._framed:
            table = [[self.tile(item) for item in row.items] for row in layout.rows]
            alignments: list[Alignment] = ["left"] * len(layout.columns)
            margins = [" "] * (len(layout.columns) + 1)
        else:
            table = [
                [
                    self.tile(item) if isinstance(item, Layout) else self._text_tile([text])
                    for item, text in zip(row.items, texts, strict=True)
                ]
                for row, texts in zip(layout.rows, cell_texts(layout, self.style), strict=True)
            ]
            alignments, margins = _column_spacing(layout)
        widths = column_widths(table)
        heights = [max(row_height(tiles), 1) for tiles in table]
        width = sum(widths) + sum(map(len, margins))
        self._check(width, sum(heights) + sum(row.breaks for row in layout.rows))
        lines = []
        for row, tiles, height in zip(layout.rows, table, heights, strict=True):
            cells = map(padded, tiles, widths, [height] * len(tiles), alignments)
            lines += [" " * width] * row.breaks
            lines += [_interleaved(margins, parts) for parts in zip(*cells, strict=True)]
        return Tile(width, lines)

    def _grid(self, layout: Layout) -> Tile:
        """A nested array with lines between its items."""
        rows, marked = layout.rows, self.boxing == "mid"
        table = [[self.tile(item) for item in row.items] for row in rows]
        widths = column_widths(table)
        heights = [row_height(tiles) for tiles in table]
        if self.is_j and len(layout.shape) > 2:
            heights = _same_in_every_plane(layout, heights)
        width = sum(widths) + len(widths) + 1
        self._check(width, sum(heights) + sum(row.breaks + 1 for row in rows))
        top, middle, bottom = (rule(widths, corners) for corners in ("┌┬┐", "├┼┤", "└┴┘"))
        lines = []
        for number, (row, tiles, height) in enumerate(zip(rows, table, heights, strict=True)):
            if row.breaks or not number:
                # The frames of APL's planes are enough to part them; J adds a blank line.
                lines += [" " * width] * (row.breaks - (not self.is_j))
                lines.append(top)
            inside = walled(tiles, widths, height, "centre" if marked else "left")
            under = bottom if number + 1 == len(rows) or rows[number + 1].breaks else middle
            if marked:
                inside[-1], under = _with_item_marks(row.items, widths, inside[-1], under)
            lines += [*inside, under]
        if marked:
            lines[0] = _overwritten(lines[0], 1, _across_mark(layout))
            lines[1] = _overwritten(lines[1], 0, _down_mark(layout))
        return Tile(width, lines)

    def _check(self, width: int, height: int) -> None:
        if self.area is None:
            check_shape((height, width), 4)
        elif width * height > self.area:
            raise TooLargeError


def folded(lines: list[str], width: int, *, between_items: bool) -> list[str]:
    """Cut wide lines into strips, each under the last. `between_items` keeps numbers whole."""
    total = max(map(len, lines), default=0)
    if total <= width:
        return lines
    strips: list[str] = []
    start, indent = 0, ""
    while start < total:
        end = following = start + max(width - len(indent), 1)
        if between_items and end < total:
            for cut in range(end, start, -1):
                if _ends_column(lines, cut):
                    end, following = cut, cut + 1
                    break
        strips += [indent + line[start:end] for line in lines]
        start, indent = following, " " * FOLD_INDENT
    return strips


def _ends_column(lines: list[str], position: int) -> bool:
    return all(line[position : position + 1] in ("", " ") for line in lines)


def _split_lines(text: str) -> list[str]:
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _has_tall_reference(layout: Layout) -> bool:
    items = (item for row in layout.rows for item in row.items)
    return any(isinstance(item, Reference) and "\r" in str(item) for item in items)


def _spaced(layout: Layout, lines: list[str]) -> list[str]:
    """The rows' lines, with blank lines between planes."""
    if len(layout.shape) < 3:
        return lines
    spaced = []
    for row, line in zip(layout.rows, lines, strict=True):
        spaced += [" " * len(line)] * row.breaks
        spaced.append(line)
    return spaced


def _column_spacing(layout: Layout) -> tuple[list[Alignment], list[str]]:
    """How each column is aligned, and the blanks before each and after the last.

    A column that holds an array or a reference has a blank of its own on either side. Any other
    column that holds a number is parted from its neighbours by one more.
    """
    alignments: list[Alignment] = []
    own, parted = [], []
    for column in zip(*(row.items for row in layout.rows), strict=True):
        numeric = layout.kind == "numbers" or any(isinstance(x, NUMBER_TYPES) for x in column)
        wide = any(isinstance(x, Layout | Reference) and type(x) is not Gap for x in column)
        alignments.append("right" if numeric else "left")
        own.append(wide)
        parted.append(numeric and not wide)
    between = [
        own[left] + own[right] + (parted[left] or parted[right])
        for left, right in pairwise(range(len(own)))
    ]
    return alignments, [" " * count for count in (own[0], *between, own[-1])]


def _interleaved(margins: Sequence[str], parts: Sequence[str]) -> str:
    return "".join(map(str.__add__, margins, parts)) + margins[-1]


def _same_in_every_plane(layout: Layout, heights: list[int]) -> list[int]:
    places = [row.at[-1] if row.at else None for row in layout.rows]
    tallest: dict[int | None, int] = {}
    for place, height in zip(places, heights, strict=True):
        tallest[place] = max(tallest.get(place, 0), height)
    return [tallest[place] for place in places]


def _frame(layout: Layout, tile: Tile) -> Tile:
    """The frame of `]display`: an arrow for each axis, and a mark for the type."""
    arrows = "".join("↓" if length else "⌽" for length in layout.shape[:-1]) or "│"
    count = len(arrows)
    kind = "∊" if layout.kind == "nested" else _type_mark(layout)
    width = max(tile.width, 1)
    first, *rest = padded(tile, width, len(tile.lines))
    lines = [
        "┌" * count + _across_mark(layout).ljust(width, "─") + "┐",
        arrows + first + "│",
        *("│" * count + line + "│" for line in rest),
        "└" * count + kind.ljust(width, "─") + "┘",
    ]
    return Tile(count + width + 1, lines)


def _with_item_marks(
    items: Sequence[Item], widths: list[int], last: str, under: str
) -> tuple[str, str]:
    """The marks of `]disp`, which are below and to the right of the item that they describe."""
    wall, floor = list(last), list(under)
    start = 1
    for item, width in zip(items, widths, strict=True):
        if width:
            floor[start] = _type_mark(item)
            floor[start + width - 1] = _across_mark(item)
        wall[start + width] = _down_mark(item)
        start += width + 1
    return "".join(wall), "".join(floor)


def _type_mark(item: Item) -> str:
    if not isinstance(item, Layout):
        if isinstance(item, str | Gap):
            return "─"
        return "#" if isinstance(item, Reference) else "~"
    if item.kind != "mixed":
        return "~" if item.kind == "numbers" else "─"
    marks = {_type_mark(x) for row in item.rows for x in row.items if not isinstance(x, Gap)}
    return "+" if len(marks) > 1 else "".join(marks) or "─"


def _across_mark(item: Item) -> str:
    if not isinstance(item, Layout) or not item.shape:
        return "─"
    return "→" if item.shape[-1] else "⊖"


def _down_mark(item: Item) -> str:
    if not isinstance(item, Layout) or len(item.shape) < 2:
        return "│"
    if len(item.shape) > 2:
        return "⍒"
    return "↓" if item.shape[0] else "⌽"


def _overwritten(line: str, position: int, mark: str) -> str:
    return line[:position] + mark + line[position + 1 :]
