"""The magics, in a real Python kernel."""

import pytest


@pytest.fixture
def python(kernels):
    kernel = kernels("python3")
    kernel.run("%load_ext apl_kernel\nimport numpy as np\n%apl )clear")
    return kernel


@pytest.mark.parametrize(
    ("magic", "code", "kernel"),
    [
        ("%apl ", "2 2⍴(⊂'ab') 1", "apl"),
        ("%%apl\n", "M←2 3⍴⍳6\nM\n]explain M[2;]", "apl"),
        ("%j ", "1;i. 2 2", "apl-j"),
        ("%%j\n", "%%explain\n1 { 'abc'", "apl-j"),
    ],
)
def test_a_magic_shows_what_the_kernel_shows(python, kernels, magic, code, kernel):
    ours, theirs = python.run(magic + code).outputs, kernels(kernel).run(code).outputs
    assert "text/html" in theirs[-1][1]["data"]
    assert [content["data"] for _, content in ours] == [content["data"] for _, content in theirs]


def test_variables_go_in_and_out(python):
    python.run("M = np.arange(6).reshape(2, 3); k = 2")
    assert python.run("%%apl -i M,k -o row -o n\nrow←M[k;] ⋄ n←≢row ⋄ M[1;1]←9").outputs == []
    assert python.run("row, n, int(M[0, 0])").texts == ["(array([3, 4, 5]), 3, 0)"]


def test_a_line_magic_has_a_value_and_sees_locals(python):
    code = "def last(v):\n    r = %j -i v _1 { v\n    return r.tolist()\nlast([4, 5])"
    assert python.run(code).texts == ["5"]


def test_braces_and_dollars_are_not_pythons(python):
    assert python.run("y = 7\n%j $y=: {{y}} 1 2").texts == ["2"]


def test_both_languages_see_the_same_arrays(python):
    assert python.run("%apl v←⍳3\n%j 0 { v").texts == ["1"]


def test_an_error_has_its_own_name_and_no_python_frames(python):
    reply = python.run("%apl 1 2[3]").reply
    assert reply["ename"] == "INDEX ERROR"
    assert [line.strip() for line in reply["traceback"][1:3]] == ["1 2[3]", "^"]
    assert not reply["evalue"].startswith("INDEX ERROR")


def test_an_error_can_be_caught(python):
    code = (
        "from apl_kernel import APLError\ntry:\n    %j 2{1\nexcept APLError as e:\n    n = e.name"
    )
    assert python.run(code + "\nn").texts == ["'index error'"]


@pytest.mark.parametrize(
    ("code", "said"), [("%apl -i absent 1", "no such Python variable"), ("%%apl -x\n1", "not -x")]
)
def test_a_wrong_option_is_explained(python, code, said):
    assert said in "".join(python.run(code).texts)
