import pytest

from apl_kernel.arrays.errors import APLError
from apl_kernel.session.workspace import Workspace
from tests.transcript import Recorder


def session(code, *answers):
    console = Recorder(answers)
    Workspace().run(code, console)
    return console.text


def test_quad_evaluates_the_answer_where_it_was_asked():
    assert session("10×⎕+2", "", "⍳3") == "30 40 50\n"
    assert session("{local←5 ⋄ ⎕}0", "local+1") == "6\n"


def test_a_faulty_answer_is_an_error():
    with pytest.raises(APLError, match="VALUE ERROR"):
        session("⎕", "unknown")


def test_quote_quad_gives_a_vector_that_starts_with_the_prompt():
    assert session("⍴⍞", "x") == "1\n"
    assert session("⍞←'OPTION : ' ⋄ r←⍞ ⋄ r", "INPUT") == "OPTION : OPTION : INPUT\n"
    assert session("⍞←'a' ⋄ ⎕←'b' ⋄ ≢⍞", "xyz") == "ab\n3\n"


def test_quote_quad_ends_only_the_rows_of_a_matrix_and_never_folds():
    assert session("⍞←2 2⍴⍳4 ⋄ ⍞←1 ⋄ ⍞←2") == "1 2\n3 4\n12"
    assert session("⎕PW←42 ⋄ ⍞←50⍴'a'") == "a" * 50


def test_output_comes_before_a_later_error():
    console = Recorder()
    with pytest.raises(APLError):
        Workspace().run("{⎕←⍵ ⋄ ÷⍵}¨1 0", console)
    assert console.text == "1\n0\n"
