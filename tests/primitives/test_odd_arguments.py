"""Whatever a structural function is given, it gives a well-formed array or an APL error."""

import itertools
import random

import pytest

from apl_kernel.apl.functions import nesting, rearranging, searching, shaping
from apl_kernel.arrays.errors import APLError
from apl_kernel.arrays.limits import SIZE_SETTING
from apl_kernel.arrays.value import Array
from tests.naive.bridge import Session, naive
from tests.transcript import Recorder

GLYPHS = [f.glyph for m in (shaping, rearranging, nesting, searching) for f in m.FUNCTIONS]
SIMPLE = "0|1|¯1|2|0.5|1E18|¯1E300|¯9223372036854775807-1|1J2|'a'|⎕NULL|#|⍬|''|,1|1 0 1=1|1 2|2 1 3"
VECTORS = "0 0|¯2 0 3|1E10 1E10|0 1E15|3⍴9223372036854775807|1E308 ¯1E308 1.5|1J1 2|'abc'|1 'a'|# 1"
HIGHER = "1 1⍴1|2 3⍴⍳6|⍉2 3⍴'abc'|0 3⍴0|3 0⍴''|1E15 0⍴0|0 1E15⍴0|2 1 2⍴0.5|(15⍴1)⍴1|20⍴1"
NESTED = "⊂1 2|⊂⍬|0⍴⊂1 2|0 2⍴⊂''|⍳2 2|↓3 0⍴0|'ab' 'c' ⍬|1(2(3 'a'))|(2 2⍴1)(⊂,⎕NULL)|0⍴#"
ARGUMENTS = "|".join([SIMPLE, VECTORS, HIGHER, NESTED]).split("|")
AXES = ["1", "2", "0.5", "1.5", "⍬", "2 1", "1 1", "0", "1E300", "'a'", "⊂1 2", "1 1⍴1", "1J1"]
SAMPLES = 250


@pytest.mark.parametrize("glyph", GLYPHS)
def test_only_results_and_errors(glyph, monkeypatch):
    monkeypatch.setenv(SIZE_SETTING, "16M")
    session, chance = Session(), random.Random(glyph)
    for n, argument in enumerate(ARGUMENTS):
        session.run(f"a{n}←{argument}")
    names = range(len(ARGUMENTS))
    monads = [(None, "", y) for y in names]
    dyads = [(x, "", y) for x, y in itertools.product(names, names)]
    on_axes = [(x, f"[{k}]", y) for x in [*[None] * 20, *names] for k in AXES for y in names]
    for x, axis, y in monads + chance.sample(dyads, SAMPLES) + chance.sample(on_axes, SAMPLES):
        code = f"{'' if x is None else f'a{x}'}{glyph}{axis}a{y}"
        shown = f"({'' if x is None else ARGUMENTS[x]}){glyph}{axis}{ARGUMENTS[y]}"
        try:
            result = session.workspace.evaluate(f"⊢{code}", Recorder())
        except APLError as error:
            assert error.name != "SYSTEM ERROR" and error.message, shown
        else:
            assert type(result) is not bool, shown
            if isinstance(result, Array) and result.data.size < 100:
                naive(result)
