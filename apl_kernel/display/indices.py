"""The index that selects an item: to paste after an array's name in APL, and before it in J."""

from apl_kernel.arrays.value import Shape
from apl_kernel.display.output import Style
from apl_kernel.selection.notation import Path


def index_of(path: Path, style: Style) -> str:
    """The index of the item at the end of a path, such as `[2;3]` or `(1;0 2){::`."""
    if len(path) == 1 and path[0]:
        return index_of_cell(path[0], len(path[0]), style)
    if style.language == "j":
        steps = ";".join(_numbers(index, " ", 0) or "''" for index in path)
        return f"({steps}){{::" if len(path) > 1 else "(<''){"
    return f"[⊂{' '.join(_reach_step(index, style.origin) for index in path)}]"


def index_of_cell(leading: Shape, rank: int, style: Style) -> str:
    """The index of a row or a plane, or with all its axes given, of an item."""
    if style.language == "j":
        return f"{leading[0]}{{" if len(leading) == 1 else f"(<{_numbers(leading, ' ', 0)}){{"
    return f"[{_numbers(leading, ';', style.origin)}{';' * (rank - len(leading))}]"


def _numbers(index: Shape, between: str, origin: int) -> str:
    return between.join([str(position + origin) for position in index])


def _reach_step(index: Shape, origin: int) -> str:
    text = _numbers(index, " ", origin)
    return f"({text})" if len(index) > 1 else text or "⍬"
