"""A result, ready to be shown as text or as HTML."""

from contextlib import suppress
from functools import cached_property

from apl_kernel.arrays.value import Value, shape_of
from apl_kernel.display.layout import Item, Layout, Room, lay_out, weight_of
from apl_kernel.display.output import Style
from apl_kernel.display.text import TextDrawing, TooLargeError, folded

# Enough for a table of 100 by 100 numbers.
_WHOLE_TEXT_WEIGHT = 12_000
_TEXT_BYTES = 160_000
_ROOM = Room(weight=1_200)


class Picture:
    """An array in a style. Each form is drawn when it is first asked for."""

    def __init__(self, value: Value, style: Style) -> None:
        self.value = value
        self.style = style

    @cached_property
    def text(self) -> str:
        """The plain text, with the middle left out only if the array is very large."""
        if weight_of(self.value, _WHOLE_TEXT_WEIGHT) <= _WHOLE_TEXT_WEIGHT:
            with suppress(TooLargeError):
                return self._bounded_text(lay_out(self.value))
        room = _ROOM
        while True:
            with suppress(TooLargeError):
                return self._bounded_text(lay_out(self.value, room))
            room = room._replace(weight=room.weight // 4)

    @cached_property
    def html(self) -> str | None:
        return None

    @property
    def whole_text(self) -> str:
        if 0 in shape_of(self.value)[:-1]:
            # No rows, however long the other axes are.
            return self.text
        return self._text(lay_out(self.value), None)

    def _bounded_text(self, item: Item) -> str:
        text = self._text(item, _TEXT_BYTES)
        if isinstance(item, Layout) and _bytes(text) > _TEXT_BYTES:
            raise TooLargeError
        return text

    def _text(self, item: Item, area: int | None) -> str:
        lines = TextDrawing(self.style, area).lines(item)
        if self.style.width:
            numeric = isinstance(item, Layout) and item.kind in ("numbers", "mixed")
            lines = folded(lines, self.style.width, between_items=numeric)
        if lines and isinstance(item, Layout) and item.elided:
            lines = [*lines, f"({describe(item)})"]
        # Half of a surrogate pair is a character to APL, but cannot be sent as UTF-8.
        return "\n".join(lines).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def describe(layout: Layout) -> str:
    shape = "shape " + " ".join(map(str, layout.shape)) if layout.shape else "scalar"
    return f"{shape}; too large to show whole, so … marks what is left out"


def _bytes(text: str) -> int:
    return len(text.encode())
