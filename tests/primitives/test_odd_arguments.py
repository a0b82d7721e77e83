"""Whatever a structural function is given, it gives a well-formed array or an APL error."""

import random

import pytest

from apl_kernel.apl.functions import nesting, rearranging, searching, shaping
from apl_kernel.arrays.limits import SIZE_SETTING
from tests.naive.odd import ARGUMENTS, AXES, OddSession

GLYPHS = [f.glyph for m in (shaping, rearranging, nesting, searching) for f in m.FUNCTIONS]


@pytest.mark.parametrize("glyph", GLYPHS)
def test_only_results_and_errors(glyph, monkeypatch):
    monkeypatch.setenv(SIZE_SETTING, "16M")
    session, chance = OddSession(), random.Random(glyph)
    for y in ARGUMENTS:
        session.survives(f"{glyph}Y", Y=y)
        for x in chance.sample(ARGUMENTS, 4):
            session.survives(f"X{glyph}Y", X=x, Y=y)
            session.survives(f"{chance.choice(['X', ''])}{glyph}[{chance.choice(AXES)}]Y")
