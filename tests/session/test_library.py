import numpy as np
import pytest

from apl_kernel import APL, APLError, J


@pytest.fixture
def apl():
    return APL()


@pytest.mark.parametrize("dtype", ["?", "i1", "u2", ">i4", "u4", "u8", "f2", "f4", "f8", "c8"])
def test_any_dtype_and_stride_goes_in(apl, dtype):
    matrix = np.arange(24).astype(dtype).reshape(4, 6).T[::-2]
    apl["M"] = matrix
    np.testing.assert_array_equal(np.asarray(apl("M[2;]")), matrix[1])
    assert apl["M"].tolist() == matrix.tolist()
    assert apl["M"].shape == matrix.shape


@pytest.mark.parametrize("data", [5, -2.5, 1j, "text", "", [], [1, "ab", [2, [3.5, 4]]]])
def test_plain_data_comes_back_as_it_went(apl, data):
    apl["x"] = data
    assert apl("x").tolist() == data


@pytest.mark.parametrize(
    ("data", "named"),
    [([1, float("nan")], "NaN"), (np.inf, "infinity"), (None, "NoneType"), (len, "builtin")],
)
def test_what_has_no_meaning_is_refused(apl, data, named):
    with pytest.raises(APLError, match=f"DOMAIN ERROR: .*{named}"):
        apl["x"] = data
    assert "x" not in apl


@pytest.mark.parametrize("name", ["", "2x", "a b", "x←1", "⍴"])
def test_only_a_name_can_be_set(apl, name):
    with pytest.raises(APLError):
        apl[name] = 1


def test_a_workspace_lists_its_names_and_is_indexed_by_nothing_else(apl):
    apl("b←a←1")
    assert list(apl) == ["a", "b"]
    with pytest.raises(TypeError, match="indexed by a name"):
        apl[0]
    with pytest.raises(APLError, match="⎕IO is a system name"):
        apl["⎕IO"]


def test_neither_side_sees_the_others_writes(apl):
    apl["v"] = given = np.arange(3)
    before = apl["v"]
    apl("v[1]←9")
    given[1] = 8
    np.asarray(apl["v"])[2] = 7
    assert (given.tolist(), before.tolist(), apl["v"].tolist()) == ([0, 8, 2], [0, 1, 2], [9, 1, 2])


def test_sessions_share_nothing(apl):
    other = APL()
    apl("x←1 ⋄ ⎕IO←0 ⋄ ⎕RL←7")
    other("⎕RL←7")
    apl("]box on")
    assert "x" not in other
    assert repr(other("⊂⍳2")) == " 1 2 "
    assert (apl("1+?9⍴99")) == other("?9⍴99")


def test_the_last_result_is_returned_and_earlier_ones_printed(apl, capsys):
    assert apl("1\n2\n3") == 3
    assert apl("x←4") is None
    assert capsys.readouterr().out == "1\n2\n"


def test_an_error_has_its_name_and_leaves_the_workspace(apl):
    with pytest.raises(APLError) as caught:
        apl("v←1 2 ⋄ v[3]")
    assert caught.value.name == "INDEX ERROR"
    assert apl["v"] == [1, 2]
    with pytest.raises(APLError, match="VALUE ERROR"):
        apl["w"]


def test_a_result_draws_itself_and_goes_back_in_unchanged(apl):
    result = apl("2 2⍴(⊂'ab') 1")
    assert result._repr_html_().count("<table") > 1
    apl["back"] = result
    assert apl("back≡2 2⍴(⊂'ab') 1")


def test_a_shared_list_is_written_in_place(apl):
    apl.share("names", names := ["ann", "bob"])
    apl("names[2]←⊂'cy'")
    assert names == ["ann", "cy"]


def test_j_counts_from_zero_boxes_lists_and_names_its_errors():
    j = J()
    j["m"], j["b"] = np.arange(6).reshape(2, 3), [1, [2, 3]]
    assert j("(<1;0 _1){m").tolist() == [3, 5]
    assert j("b -: 1;2 3")
    with pytest.raises(APLError, match=r"^index error"):
        j("2{m")
