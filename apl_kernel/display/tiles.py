"""Rectangles of text, and the ways to put them together."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

Alignment = Literal["left", "right", "centre"]


class Tile(NamedTuple):
    """Lines of one width. The width is kept apart, as a tile may have no lines."""

    width: int
    lines: list[str]


def tile_of(lines: Sequence[str]) -> Tile:
    width = max(map(len, lines), default=0)
    return Tile(width, [line.ljust(width) for line in lines])


def padded(tile: Tile, width: int, height: int, alignment: Alignment = "left") -> list[str]:
    """The tile's lines within a larger rectangle."""
    across, down = width - tile.width, height - len(tile.lines)
    if not across and not down:
        return tile.lines
    left = {"left": 0, "right": across, "centre": across // 2}[alignment]
    above = down // 2 if alignment == "centre" else 0
    lines = [" " * left + line + " " * (across - left) for line in tile.lines]
    return [" " * width] * above + lines + [" " * width] * (down - above)


def column_widths(table: Sequence[Sequence[Tile]]) -> list[int]:
    return [max(tile.width for tile in column) for column in zip(*table, strict=True)]


def row_height(tiles: Sequence[Tile]) -> int:
    return max(len(tile.lines) for tile in tiles)


def rule(widths: Sequence[int], corners: str) -> str:
    """A horizontal line of a grid, from its left, inner and right corners."""
    return corners[0] + corners[1].join(["─" * width for width in widths]) + corners[2]


def walled(
    tiles: Sequence[Tile], widths: Sequence[int], height: int, alignment: Alignment = "left"
) -> list[str]:
    """One row of a grid, with a wall on either side of each tile."""
    cells = [padded(t, width, height, alignment) for t, width in zip(tiles, widths, strict=True)]
    return ["│" + "│".join(parts) + "│" for parts in zip(*cells, strict=True)]


def boxed_row(tiles: Sequence[Tile]) -> Tile:
    widths = [tile.width for tile in tiles]
    inside = walled(tiles, widths, row_height(tiles))
    return tile_of([rule(widths, "┌┬┐"), *inside, rule(widths, "└┴┘")])


def side_by_side(tiles: Sequence[Tile], between: str = "") -> Tile:
    height = row_height(tiles)
    cells = [padded(tile, tile.width, height) for tile in tiles]
    return tile_of([between.join(parts) for parts in zip(*cells, strict=True)])


def typed_out(text: str) -> list[str]:
    """The lines that a teletype would print: it obeys backspace, line feed and new line."""
    if "\n" not in text and "\r" not in text and "\b" not in text:
        return [text]
    lines: list[list[str]] = [[]]
    column = 0
    for character in text.replace("\r\n", "\r"):
        if character == "\b":
            column = max(column - 1, 0)
        elif character in "\r\n":
            lines.append([])
            column = 0 if character == "\r" else column
        else:
            line = lines[-1]
            line.extend(" " * (column + 1 - len(line)))
            line[column] = character
            column += 1
    return ["".join(line) for line in lines]
