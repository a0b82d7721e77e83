import pytest

from apl_kernel.jupyter.inspection import inspect
from apl_kernel.session.workspace import Workspace
from tests.transcript import shown


@pytest.fixture(scope="module")
def workspace():
    workspace = Workspace()
    shown("M←2 3⍴⍳6 ⋄ N←1(2 3) ⋄ big←1000 1000⍴⍳7 ⋄ twice←{2×⍵} ⋄ ns←⎕NS'' ⋄ ns.x←5", workspace)
    shown("%%j\nb=: <<1", workspace)
    return workspace


def said(workspace, text):
    """What Shift+Tab says with the cursor at the bar."""
    return inspect(workspace, text.replace("│", ""), text.index("│"))


@pytest.mark.parametrize(
    ("text", "opening"),
    [
        ("2 3⍴│⍳6", "⍴  "),
        ("2 3 │⍴6", "⍴  "),
        ("1\n│⍳6", "⍳  "),
        ("⎕i│o", "⎕IO  "),
        ("1∘.│×2", "∘.  "),
        (")cle│ar", ")clear  "),
        ("twice│ 3", "twice←{2×⍵}"),
        ("M│[1;]", "M\nshape: 2 3\ndepth: 1\n\n1 2 3\n4 5 6"),
        ("N│", "N\nshape: 2\ndepth: ¯2\n"),
        ("ns.x│", "ns.x\nshape: none (a scalar)\ndepth: 0\n\n5"),
        ("%%j\n0 {:│: b", "{::  "),
        ("%%j\ni.│3", "i.  "),
        ("%%j\nb│", "b\nshape: none (a scalar)\ndepth: 2\n"),
    ],
)
def test_what_is_at_the_cursor(workspace, text, opening):
    assert said(workspace, text).startswith(opening)


@pytest.mark.parametrize("text", ["│", "unknown│", "12│", "ns.y│"])
def test_nothing_is_said_of_what_is_not_known(workspace, text):
    assert said(workspace, text) is None


def test_a_preview_is_small(workspace):
    lines = said(workspace, "big│").split("\n")
    assert lines[1] == "shape: 1000 1000"
    assert len(lines) < 20
    assert max(map(len, lines)) <= 80


def test_looking_runs_none_of_the_users_code(workspace):
    shown("calls←0\n∇r←tick\nr←calls←calls+1\n∇", workspace)
    assert "r←calls←calls+1" in said(workspace, "tick│")
    assert said(workspace, "tick.x│") is None
    assert shown("calls", workspace) == "0"
