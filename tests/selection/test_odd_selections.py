"""Whatever is selected from whatever, only a well-formed array or an APL error comes out."""

import random

import pytest

from apl_kernel.arrays.limits import SIZE_SETTING
from tests.naive.odd import ARGUMENTS, OddSession

SELECTIONS = "A[X] A[X;Y] A[;X] (X⌷A) (X⌷[Y]A) (X⊃A) (⊃A) (X↑A) (X/A) (X↑∊A) (X↑¨A) (X⊃¨A) (,A)[X]"
CODES = [f"{part}{then}" for part in SELECTIONS.split() for then in ("", "←V ⋄ A", "+←V ⋄ A")]
# So that a good share of the selections succeed.
LIKELY_INDICES = ["1", "2", "⍬", "1 2", "⊂1 2", "⊂⍬", "⍳2 2"] * 6


@pytest.mark.parametrize("code", [*CODES, "(V@X)A", "(-@X)A", "(V@{X})A", "A,←V ⋄ A"])
def test_only_results_and_errors(code, monkeypatch):
    monkeypatch.setenv(SIZE_SETTING, "16M")
    session, chance = OddSession(), random.Random(code)
    for source in ARGUMENTS:
        x, y, values = chance.choices(ARGUMENTS + LIKELY_INDICES, k=3)
        session.survives(code, A=source, X=x, Y=y, V=values)
