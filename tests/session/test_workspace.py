import gc
import weakref

import pytest

from apl_kernel.arrays.errors import APLError
from apl_kernel.session.workspace import Workspace
from tests.transcript import Recorder, shown


def failure(code, workspace=None):
    with pytest.raises(APLError) as caught:
        shown(code, workspace)
    return caught.value


def test_an_error_stops_the_cell_and_keeps_what_ran():
    workspace, console = Workspace(), Recorder()
    with pytest.raises(APLError) as caught:
        workspace.run("a←1\na\n2+a÷0\na←2", console)
    assert console.text == "1\n"
    assert caught.value.report()[1:3] == ["      2+a÷0", "         ^"]
    assert caught.value.span.line_number == 3
    assert shown("a", workspace) == "1"


def test_an_error_in_a_function_names_its_line_and_the_call():
    report = failure("f←{\n  ⍵[9]\n}\n1+f 1 2").report()
    assert report[1:4] == ["        ⍵[9]", "         ^", "Called from: 1+f 1 2"]


def test_nesting_crosses_to_j_as_boxes_and_back():
    workspace = Workspace()
    shown("n←1 'ab' ⋄ m←2 2⍴⍳4 ⋄ f←{⍵}", workspace)
    assert shown("%%j\nn -: 1;'ab'\nm =: 9 (<0 0)} m\nb =: 5;6 7", workspace) == "1"
    assert shown("(⊃m),(b≡5(6 7)),f 0", workspace) == "9 1 0"
    shown(")erase b", workspace)
    assert set(workspace.names(language="j")) == {"n", "m"}


def test_a_write_in_one_language_does_not_change_an_older_name_in_the_other():
    workspace = Workspace()
    shown("v←⍳3", workspace)
    shown("%%j\nold =: v", workspace)
    shown("v[1]←9", workspace)
    assert shown("%%j\nold,v", workspace) == "1 2 3 9 2 3"


def test_clear_frees_an_array_that_a_cycle_of_references_holds():
    workspace = Workspace()
    shown("big←⍳1000 ⋄ spaces←#(⎕NS⍬)", workspace)
    data = weakref.ref(workspace.get("big").data)
    shown(")clear", workspace)
    gc.collect()
    assert data() is None


def test_clear_empties_both_languages():
    workspace = Workspace("j")
    shown("a =: 1", workspace)
    shown("%%apl\nb←a", workspace)
    shown(")clear", workspace)
    assert workspace.names() == workspace.names(language="apl") == {}


@pytest.mark.parametrize(
    "cell", ["]explain v[1]←0", "]explain ns.v[1]←0", "%%explain\n⎕IO←0\nv[1]←0"]
)
def test_an_explanation_leaves_the_workspace_as_it_was(cell):
    workspace = Workspace()
    shown("v←1 2 ⋄ ns←(v:3 4)", workspace)
    assert shown(cell, workspace)
    assert shown("v,ns.v,⎕IO", workspace) == "1 2 3 4 1"


CLEAN = "f←{\n  ⍵∊1 2:|⍵-3 ⋄ ~1∧0\n}\n(f 1)*2"
PASTED = {
    "no-break spaces": CLEAN.replace(" ", "\xa0"),
    "zero-width spaces": "\u200b".join(CLEAN),
    "tabs": CLEAN.replace(" ", "\t"),
    "CRLF": CLEAN.replace("\n", "\r\n") + "\r\n",
    "the prompt": "\n".join(" " * 6 + line for line in CLEAN.split("\n")),
    "look-alikes": CLEAN.translate(str.maketrans("∊∧|~-*⋄", "∈^∣∼−⋆◊")),
}


@pytest.mark.parametrize("code", PASTED.values(), ids=PASTED)
def test_pasted_code_runs_as_clean_code(code):
    assert shown(code) == "4"


def test_strings_keep_what_was_pasted():
    assert shown("⎕UCS '∈\xa0^'") == "8712 160 94"


@pytest.mark.parametrize(("typed", "meant"), [*zip("ριαω‘“", "⍴⍳⍺⍵''", strict=True)])
def test_a_wrong_character_is_named_with_the_one_meant(typed, meant):
    message = failure(f"{typed}3").message
    assert message.startswith(f"{typed} (U+{ord(typed):04X}")
    assert message.endswith(f"mean {meant}")
