"""Things that are indexed through code: the properties of objects, and the host's collections."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, MutableMapping, MutableSequence, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np

from apl_kernel.apl.scope import Computed, Entry, Frame, Names, Namespace
from apl_kernel.arrays.coerce import integer_list
from apl_kernel.arrays.convert import HostCollection, from_python, to_python
from apl_kernel.arrays.errors import (
    APLError,
    DomainError,
    IndexingError,
    LengthError,
    NonceError,
    NoValueError,
    ParseError,
    RankError,
)
from apl_kernel.arrays.limits import NESTED_ITEM_BYTES, check_shape
from apl_kernel.arrays.value import (
    CHAR,
    INT,
    NULL,
    Reference,
    Shape,
    Value,
    dtype_of,
    from_items,
    is_simple,
    items_of,
    rank_of,
    shape_of,
    size_of,
    vector,
    wrap,
)
from apl_kernel.selection import trace
from apl_kernel.selection.axes import AxisSelection
from apl_kernel.selection.base import Selection, placeholder
from apl_kernel.selection.notation import Notation
from apl_kernel.selection.paths import item_along

if TYPE_CHECKING:
    from apl_kernel.apl.tradfns import Definition

Key = TypeVar("Key")
_FROM_ZERO = Notation("apl", 0, "simple")


class Request(NamedTuple):
    """What brackets or `⌷` ask for: the indices as given, and the Selection that they make."""

    indices: Sequence[Value | None]
    select: Callable[[Value], Selection]


# Gives an array with the requested part of it changed.
Change = Callable[[Value, Request], Value]


class Property(Computed):
    """Something read and written as a whole, of which a part can be asked for."""

    def materialise(self, frame: Frame) -> Value:
        """What monadic `⌷` gives for the reference whose default this is."""
        return self.get(frame)

    def get_part(self, frame: Frame, request: Request) -> Value:
        value = self.get(frame)
        if behind := property_behind(value):
            with counted_call(frame):
                return behind.get_part(frame, request)
        return request.select(value).read()

    def set_part(self, frame: Frame, request: Request, values: Value) -> None:
        value = self.get(frame)
        if behind := property_behind(value):
            with counted_call(frame):
                behind.set_part(frame, request, values)
        else:
            self.set(frame, request.select(value).write(values))

    def change_part(self, frame: Frame, request: Request, change: Change) -> None:
        """An assignment that needs the old items, as `p[i]+←1` and `p[i][j]←x` do."""
        value = self.get(frame)
        if behind := property_behind(value):
            with counted_call(frame):
                behind.change_part(frame, request, change)
        else:
            self.set(frame, change(value, request))


@contextmanager
def counted_call(frame: Frame) -> Iterator[None]:
    """Count towards the depth of calls, for objects that can lead back to themselves."""
    frame.machine.enter()
    try:
        yield
    finally:
        frame.machine.depth -= 1


class HasDefault(Namespace):
    """A class or an instance, which passes indexing on to its default property."""

    default: Property | None = None


def property_behind(entry: Entry | None) -> Property | None:
    """What indexing this entry really indexes, unless that is the entry itself."""
    if isinstance(entry, Property):
        return entry
    if not isinstance(entry, Reference):
        return None
    if isinstance(entry, HostCollection):
        held = entry.collection
        return _HostMapping(held) if isinstance(held, Mapping) else _HostSequence(held)
    return entry.default if isinstance(entry, HasDefault) else None


class _ItemByItem(Property):
    """An array that is only ever read and written one item at a time."""

    def shape(self, frame: Frame) -> Shape:
        raise NotImplementedError

    def get_item(self, frame: Frame, index: Shape) -> Value:
        raise NotImplementedError

    def set_items(self, frame: Frame, writes: list[tuple[Shape, Value]]) -> None:
        raise NotImplementedError

    def get(self, frame: Frame) -> Value:
        return self.get_part(frame, _whole(frame))

    def set(self, frame: Frame, value: Value) -> None:
        self.set_part(frame, _whole(frame), value)

    def get_part(self, frame: Frame, request: Request) -> Value:
        selection = self._shallow(frame, request)
        if selection is None:
            return super().get_part(frame, request)
        return from_items([self.get_item(frame, at) for at in _points(selection)], selection.shape)

    def set_part(self, frame: Frame, request: Request, values: Value) -> None:
        selection = self._shallow(frame, request)
        if selection is None:
            self.change_part(frame, request, lambda whole, _: request.select(whole).write(values))
            return
        items = items_of(wrap(np.broadcast_to(selection.conformed(values), selection.shape)))
        self.set_items(frame, list(zip(_points(selection), items, strict=True)))

    def change_part(self, frame: Frame, request: Request, change: Change) -> None:
        if selection := self._shallow(frame, request):
            points = _points(selection)
            writes = _changed(points, selection.shape, lambda at: self.get_item(frame, at), change)
        else:
            whole = self.get(frame)
            touched = dict.fromkeys(_points(request.select(whole)))
            after = change(whole, request)
            writes = [(at, item_along(after, (at,))) for at in touched]
        self.set_items(frame, writes)

    def _shallow(self, frame: Frame, request: Request) -> Selection | None:
        """The selection, if the shape alone decides it; a path needs the items themselves."""
        source = placeholder(self.shape(frame))
        try:
            return request.select(source)
        except RankError:
            if all(index is None or is_simple(index) for index in request.indices):
                raise
            return None


def _whole(frame: Frame) -> Request:
    notation = Notation("apl", frame.settings.origin, "simple")
    return Request([], lambda source: AxisSelection(source, [], notation))


def _changed(
    keys: list[Key], shape: Shape, get: Callable[[Key], Value], change: Change
) -> list[tuple[Key, Value]]:
    """The new item for each distinct key. A repeated key is changed once for each mention."""
    places = {key: at for at, key in enumerate(dict.fromkeys(keys))}
    index = wrap(np.array([places[key] for key in keys], INT).reshape(shape))
    request = Request([index], lambda source: AxisSelection(source, [index], _FROM_ZERO))
    after = change(from_items([get(key) for key in places]), request)
    return list(zip(places, items_of(after), strict=True))


def _points(selection: Selection) -> list[Shape]:
    check_shape(selection.shape, NESTED_ITEM_BYTES)
    paths = [selection.origin(index) for index in np.ndindex(selection.shape)]
    if not all(paths):
        raise DomainError("this is reached item by item, so ⊂⍬ cannot select all of it")
    return [path[0] for path in paths if path]


class Simple(Property):
    """A property defined in a class. Its accessors run in `space`."""

    def __init__(self, name: str, accessors: Mapping[str, Definition], space: Namespace) -> None:
        self.name, self.accessors, self.space = name, accessors, space

    def __str__(self) -> str:
        return f"the property {self.name}"

    def get(self, frame: Frame) -> Value:
        return self.result("get", {})

    def set(self, frame: Frame, value: Value) -> None:
        self.call("set", {"NewValue": value})

    def call(self, accessor: str, fields: Names) -> Value | None:
        definition = self.accessors.get(accessor)
        if definition is None:
            verb = "assigned" if accessor == "set" else "read"
            raise ParseError(f"{self} cannot be {verb}: it has no {accessor} function")
        argument = Namespace(self.space.machine, self.space.this, "[PropertyArguments]")
        argument.names.update(fields, Name=from_items(list(self.name)))
        return definition.run(self.space, None, argument if definition.header.right else None)

    def result(self, accessor: str, fields: Names) -> Value:
        result = self.call(accessor, fields)
        if result is None:
            raise NoValueError(f"the {accessor} function of {self} gave no result")
        return result


class Numbered(_ItemByItem, Simple):
    def shape(self, frame: Frame) -> Shape:
        lengths = integer_list(self.result("shape", {}), f"the shape of {self}")
        if any(length < 0 for length in lengths):
            raise DomainError(f"the shape of {self} cannot be negative")
        return tuple(lengths)

    def get_item(self, frame: Frame, index: Shape) -> Value:
        result = self.result("get", {"Indexers": self._indexers(index)})
        # An item may come enclosed, as indexing gives it, or as itself.
        return items_of(result)[0] if size_of(result) == 1 else result

    def set_items(self, frame: Frame, writes: list[tuple[Shape, Value]]) -> None:
        for index, item in writes:
            self.call(
                "set", {"Indexers": self._indexers(index), "NewValue": from_items([item], ())}
            )

    def _indexers(self, index: Shape) -> Value:
        return vector([n + self.space.settings.origin for n in index])


class Keyed(Simple):
    def materialise(self, frame: Frame) -> Value:
        raise NonceError(f"⌷ cannot list the items of {self}, which is keyed")

    def get_part(self, frame: Frame, request: Request) -> Value:
        return self._checked(request, self.result("get", _keys(request)), "its get function gave")

    def set_part(self, frame: Frame, request: Request, values: Value) -> None:
        self._checked(request, values, "the new values are")
        self.call("set", _keys(request) | {"NewValue": values})

    def change_part(self, frame: Frame, request: Request, change: Change) -> None:
        self.set_part(frame, request, change(self.get_part(frame, request), _whole(frame)))

    def _checked(self, request: Request, values: Value, what: str) -> Value:
        shapes = [shape_of(index) for index in request.indices if index is not None]
        if len(shapes) == len(request.indices):
            _check_conforms(sum(shapes, ()), values, what)
        return values


def _keys(request: Request) -> Names:
    return {
        "Indexers": from_items([NULL if index is None else index for index in request.indices]),
        "IndexersSpecified": vector([index is not None for index in request.indices]),
    }


def _check_conforms(wanted: Shape, values: Value, what: str) -> None:
    given = shape_of(values)
    if given and given != wanted and not math.prod(given) == math.prod(wanted) == 1:
        describe = Notation("apl", 1, "simple").describe
        raise (LengthError if len(given) == len(wanted) else RankError)(
            f"the keys make {describe(wanted)}, but {what} {describe(given)}"
        )


class _HostSequence(_ItemByItem):
    def __init__(self, sequence: Sequence[Any]) -> None:
        self.sequence = sequence

    def shape(self, frame: Frame) -> Shape:
        with _host_errors():
            return (len(self.sequence),)

    def get(self, frame: Frame) -> Value:
        check_shape(self.shape(frame), NESTED_ITEM_BYTES)
        with _host_errors():
            return from_items([_from_host(item) for item in self.sequence])

    def get_item(self, frame: Frame, index: Shape) -> Value:
        with _host_errors():
            return _from_host(self.sequence[index[0]])

    def set_items(self, frame: Frame, writes: list[tuple[Shape, Value]]) -> None:
        _write_to_host(self.sequence, [(index[0], item) for index, item in writes])


class _HostMapping(Property):
    def __init__(self, mapping: Mapping[Any, Any]) -> None:
        self.mapping = mapping

    def get(self, frame: Frame) -> Value:
        with _host_errors():
            pairs = [(key, self.mapping[key]) for key in list(self.mapping.keys())]
        return from_items([from_items([_from_host(part) for part in pair]) for pair in pairs])

    def get_part(self, frame: Frame, request: Request) -> Value:
        shape, keys = self._keys(request)
        return from_items([self._item(key) for key in keys], shape)

    def change_part(self, frame: Frame, request: Request, change: Change) -> None:
        shape, keys = self._keys(request)
        with _host_errors():
            _write_to_host(self.mapping, _changed(keys, shape, self._item, change))

    def _item(self, key: Any) -> Value:
        with _host_errors():
            if key in self.mapping:
                return _from_host(self.mapping[key])
        is_letter = isinstance(key, str) and len(key) == 1
        hint = "a key of several characters must be enclosed: [⊂'key']" if is_letter else ""
        raise IndexingError(f"the collection has no key {key!r}", hint)

    def set_part(self, frame: Frame, request: Request, values: Value) -> None:
        shape, keys = self._keys(request)
        _check_conforms(shape, values, "the new values are")
        items = items_of(values) * (len(keys) if size_of(values) == 1 else 1)
        _write_to_host(self.mapping, list(zip(keys, items, strict=True)))

    def _keys(self, request: Request) -> tuple[Shape, list[Any]]:
        if len(request.indices) != 1:
            raise RankError("a mapping takes one index, which holds its keys")
        index = request.indices[0]
        if index is None:
            with _host_errors():
                return (len(self.mapping),), list(self.mapping.keys())
        check_shape(shape_of(index), NESTED_ITEM_BYTES)
        return shape_of(index), [_key(item) for item in items_of(index)]


def _key(item: Value) -> Any:
    if rank_of(item) == 1 and dtype_of(item) != CHAR:
        return tuple([_key(part) for part in items_of(item)])
    return _whole_if_possible(to_python(item))


def _whole_if_possible(item: Any) -> Any:
    return int(item) if isinstance(item, float) and item.is_integer() else item


def _from_host(item: object) -> Value:
    return NULL if item is None else from_python(item)


def _write_to_host(collection: Any, writes: list[tuple[Any, Value]]) -> None:
    """Write all of the items or, if the collection refuses one, none."""
    if trace.is_recording():
        raise NonceError("an assignment into a host collection cannot be explained and undone")
    if not isinstance(collection, MutableSequence | MutableMapping):
        raise DomainError("the collection is read-only")
    converted = [(key, to_python(item)) for key, item in writes]
    absent = object()
    undo = []
    with _host_errors():
        try:
            for key, item in converted:
                is_new = isinstance(collection, Mapping) and key not in collection
                old = absent if is_new else collection[key]
                _store(collection, key, item)
                undo.append((key, old))
        except BaseException:
            for key, old in reversed(undo):
                if old is absent:
                    del collection[key]
                else:
                    collection[key] = old
            raise


def _store(collection: Any, key: Any, item: Any) -> None:
    try:
        collection[key] = item
    except TypeError:
        # To APL, 4÷2 is the integer 2, however it is stored. A typed collection may disagree.
        if _whole_if_possible(item) is item:
            raise
        collection[key] = int(item)


@contextmanager
def _host_errors() -> Iterator[None]:
    try:
        yield
    except APLError:
        raise
    except Exception as error:
        reason = str(error).partition("\n")[0]
        raise DomainError(f"the collection refused: {type(error).__name__}: {reason}") from None
