from hypothesis import given, settings
from hypothesis import strategies as st

from tests.apl.programs import Writer, check


@settings(max_examples=1500)
@given(st.randoms(use_true_random=True))
def test_any_program_gives_a_result_or_an_apl_error(random):
    check(Writer(random.choice).cell())


@settings(max_examples=200)
@given(st.text(max_size=12))
def test_any_text_gives_a_result_or_an_apl_error(text):
    check(text)
