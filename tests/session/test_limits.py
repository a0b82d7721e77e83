"""Runaway code, in a child process whose memory and time are capped."""

import json
import subprocess
import sys

import pytest

CHILD = """
import json, resource, signal, sys
resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (200, 200))
from apl_kernel.arrays.errors import APLError
from apl_kernel.session.workspace import Workspace
from tests.transcript import shown

def interrupt(*_):
    raise KeyboardInterrupt

signal.signal(signal.SIGALRM, interrupt)
workspace = Workspace()
shown("kept←⍳3", workspace)
for code, patience in json.load(sys.stdin):
    signal.alarm(patience)
    try:
        answer = shown(code, workspace)[:50]
    except APLError as error:
        answer = error.name
    signal.alarm(0)
    print(json.dumps([answer, shown("kept,⎕IO", workspace)]), flush=True)
"""
CASES = {
    "⍳1E12": "WS FULL",
    "1E6 1E6⍴0": "WS FULL",
    "∘.+⍨⍳1E6": "WS FULL",
    "1E12/1": "WS FULL",
    "1E12↑1": "WS FULL",
    "⍳1E5 1E5": "WS FULL",
    "i←1E6⍴1 ⋄ (2 2⍴0)[i;i]": "WS FULL",
    "{⍵,⍵}⍣99⊢1 2": "WS FULL",
    "∊{⍵ ⍵}⍣60⊢1 2": "WS FULL",
    "≢{1E7?1E7}¨⍳1E3": "WS FULL",
    "(16⍴1)⍴0": "LIMIT ERROR",
    "⊂⍣1E6⊢1 2": "LIMIT ERROR",
    "(" * 500 + "1" + ")" * 500: "LIMIT ERROR",
    "{1+∇⍵}0": "WS FULL",
    "{∇¨⍵}0": "WS FULL",
    "{(∇⍤0)⍵}0": "WS FULL",
    "{∇/⍵ ⍵}0": "WS FULL",
    "{⍵∘.∇⍵}0": "WS FULL",
    "{∇⍣1⊢⍵}0": "WS FULL",
    "{∇⌸,1}0": "WS FULL",
    "t←'⍎t' ⋄ ⍎t": "WS FULL",
    "∇r←again\nr←again\n∇\nagain": "WS FULL",
    "∇r←loop y\n:For r :In 1 ⋄ :Trap 5 ⋄ r←#.loop y ⋄ :End ⋄ :End\n∇\nloop 1": "WS FULL",
    "%%j\nf =: {{ 1 + f y }}\nf 0": "stack error",
    "{⍵=0:0 ⋄ 1+∇⍵-1}10000": "10000",
    "∇r←down n\n:If r←n>0 ⋄ r+←down n-1 ⋄ :End\n∇\ndown 10000": "10000",
    "{⍵=0:'end' ⋄ ∇⍵-1}100000": "end",
    "+".join("1" * 20000): "20000",
    "f←+ ⋄ :For i :In ⍳30000 ⋄ f←-∘f ⋄ :End ⋄ f 1 ⋄ f←0": "1",
    "≢⍕{⍵.⎕NS⍬}⍣50000⊢#": "600001",
}
ENDLESS = ["{⎕IO←0 ⋄ ∇⍵}0", "{0::0 ⋄ (1∘+⍣{0})⍵}0", ":Repeat ⋄ kept[1 2]←1 2 ⋄ :End"]


@pytest.fixture(scope="module")
def answers(request):
    cells = [*((code, 100) for code in CASES), *((code, 1) for code in ENDLESS)]
    child = subprocess.run(
        [sys.executable, "-c", CHILD],
        input=json.dumps(cells),
        capture_output=True,
        text=True,
        cwd=request.config.rootpath,
        env={"OPENBLAS_NUM_THREADS": "1"},
    )
    found = [json.loads(line) for line in child.stdout.splitlines()]
    return dict(zip([*CASES, *ENDLESS], found, strict=False))


@pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")
@pytest.mark.parametrize("code", [*CASES, *ENDLESS], ids=lambda code: code[:30])
def test_the_workspace_survives(answers, code):
    assert answers.get(code) == [CASES.get(code, "INTERRUPT"), "1 2 3 1"]
