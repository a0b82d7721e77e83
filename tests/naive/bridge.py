"""Between the model and the product: its arrays as APL source, and results as its arrays."""

import pytest

from apl_kernel.arrays import value as real
from apl_kernel.arrays.errors import APLError
from apl_kernel.session.workspace import Workspace
from tests.naive import structure
from tests.naive.arrays import Array, RefusalError, array, is_simple, rank_of, shape_of
from tests.transcript import Recorder

# The ways in which the product may hold one and the same array.
STORAGES = ("plain", "transposed", "dense")


def spell(value, storage="plain"):
    """APL source for the value, which can stand anywhere in a strand."""
    if isinstance(value, str):
        return f"'{value}'"
    if not isinstance(value, Array):
        return repr(value).replace("-", "¯").replace("e+", "e")
    rank = rank_of(value)
    if storage == "transposed" and rank > 1:
        return f"(⍉{spell(structure.transpose(range(rank)[::-1], value))})"
    if storage == "dense" and _is_block(value):
        whole = structure.mix(value)
        return f"(⊂[⎕IO+{numbers(range(rank, rank_of(whole)))}]{spell(whole)})"
    items = [spell(part) for part in value.items or [value.fill]]
    return f"({numbers(value.shape)}⍴{' '.join(items) if len(items) > 1 else '⊂' + items[0]})"


def numbers(values):
    """APL source for a vector of numbers."""
    spelled = [spell(number) for number in values]
    return f"({',' * (len(spelled) == 1)}{' '.join(spelled)})" if spelled else "⍬"


def naive(value):
    if not isinstance(value, real.Array):
        return value
    items = [naive(part) for part in real.items_of(value)]
    found = array(value.shape, items, None if items else naive(real.prototype_of(value)))
    assert isinstance(found, Array), "a simple scalar was wrapped"
    if items and value.dtype == real.OBJECT:
        for kind in str, real.Number:
            assert not all(isinstance(part, kind) for part in items), "it was not narrowed"
    return found


class Session:
    """A workspace that takes and gives the model's arrays."""

    def __init__(self, origin=1, storage="plain", **arrays):
        self.workspace = Workspace()
        self.run(f"⎕IO←{origin}")
        for name, value in arrays.items():
            self.run(f"{name}←{spell(value, storage)}")

    def run(self, code):
        self.workspace.run(code, Recorder())

    def __call__(self, code, language="apl"):
        return naive(self.workspace.evaluate(code, Recorder(), language))

    def refuses(self, code, name):
        with pytest.raises(APLError) as caught:
            self.run(code)
        assert caught.value.name == name, code

    def agrees(self, code, model):
        """Check that the code gives what `model()` does, be it a result or an error."""
        try:
            expected = model()
        except RefusalError as refusal:
            self.refuses(code, str(refusal))
        else:
            assert self(code) == expected, code


def _is_block(value):
    shapes = {shape_of(part) for part in value.items}
    return len(shapes) == 1 and shapes != {()} and all(map(is_simple, value.items))
