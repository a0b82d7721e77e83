"""J's text layout, against the real engine's."""

from hypothesis import assume, given, reject, settings
from hypothesis import strategies as st

from tests import real_j
from tests.transcript import shown

shapes = st.lists(st.sampled_from("0112223"), max_size=4).map(lambda n: " ".join(n) or "''")
fillings = st.sampled_from(
    ["1 _20 300", "0 1", "'abc'", "1.5 _0.25 100", "1e_7 1e9 0.1", "1j2 _3.5", "_ 1 __", "%3 7"]
)


def reshaped(items):
    return st.builds("({}${})".format, shapes, items)


def boxed(contents):
    return reshaped(st.lists(contents.map("(<{})".format), min_size=1, max_size=3).map(",".join))


@settings(max_examples=300)
@given(st.recursive(reshaped(fillings), boxed, max_leaves=3))
def test_arrays_are_laid_out_as_j_does(sentence):
    text = shown(sentence, language="j")
    assume("left out" not in text)
    try:
        expected = real_j.run(sentence)
    except (real_j.RealJError, real_j.RealJCrash):
        # The engine fails to display some empty arrays of high rank.
        reject()
    assert text == expected
