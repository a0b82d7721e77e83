import signal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.j.fuzzing import Grammar, survives

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")


@settings(max_examples=500)
@given(st.data())
def test_sentences_give_a_result_or_a_j_error(data):
    survives(Grammar(lambda options: data.draw(st.sampled_from(options))).sentence())


@settings(max_examples=150)
@given(st.text() | st.text("01_.:ej '{}()<;=\"$,a\n"))
def test_any_text_gives_a_result_or_a_j_error(text):
    survives(text)
