"""Random APL, built from a source of random choices so that any fuzzer can drive it."""

from apl_kernel.arrays.errors import APLError
from apl_kernel.display.picture import Picture
from apl_kernel.session.workspace import Workspace
from tests.patience import interrupted_after
from tests.transcript import Recorder

PATIENCE_SECONDS = 2
SETUP = """
v←3 1 2 ⋄ m←2 3⍴⍳6 ⋄ t←'abc' ⋄ n←(1 2)'xy'(⊂3 4) ⋄ e←0⍴⊂'' ⋄ s←5 ⋄ f←{⍺←1 ⋄ ⍺+⍵} ⋄ g←+/
ns←(v:1 2 ⋄ f:{⍵}) ⋄ rs←ns(⎕NS ns) ⋄ op←{⍺⍺ ⍵} ⋄ dop←{⍺⍺ ⍵⍵ ⍵} ⋄ none←{}
∇r←{x}trad y
r←y
∇
∇nil
∇
"""
NAMES = ["v", "m", "t", "n", "e", "s", "ns", "rs", "ns.v", "rs.v", "new", "nil", "⍵", "⍺", "⎕IO"]
CONSTANTS = [
    "0", "1", "2", "¯1", "0.5", "1J2", "1E308", "1E18", "1 2", "1 0 1", "2 2", "⍬", "''", "'a'",
    "'v'", "⎕NULL", "#", "⎕A", "(⊂⍬)", "(⊂1 2)", "(0 3⍴0)", "(1 'a')", "(⍳2 2)", "[1 2 ⋄ 3 4]",
]  # fmt: skip
FUNCTIONS = [
    *"+-×÷*⍟⌹○!?|⌈⌊⊥⊤⊣⊢=≠≤<>≥≡≢∨∧⍲⍱↑↓⊂⊃⊆⌷⍋⍒⍳⍸∊⍷∪∩~/\\⌿⍀,⍪⍴⌽⊖⍉⍎⍕",
    "f", "g", "none", "trad", "ns.f", "rs.f", "⎕UCS", "⎕NC", "⎕NS", "⎕JSON", "⎕FMT", "⎕FX", "⎕EX",
    "⎕SIGNAL", "⎕CR", "⍺⍺",
]  # fmt: skip
MONADIC = ["/", "⌿", "\\", "⍀", "¨", "⍨", "⌸", " op "]
DYADIC = [".", "∘", "⍤", "⍥", "⍛", "⍣", "@", "⌺", " dop "]
CONTROLS = [
    ":If {a} ⋄ {s} ⋄ :Else ⋄ {s} ⋄ :EndIf", ":For i :In {a} ⋄ {s} ⋄ :EndFor",
    ":For i j :InEach {a} ⋄ {s} ⋄ :End", ":Trap {a} ⋄ {s} ⋄ :Case {a} ⋄ {s} ⋄ :End",
    ":Select {a} ⋄ :CaseList {a} ⋄ {s} ⋄ :End", ":With {a} ⋄ {s} ⋄ :End", "→{a}",
    "∇r←new y;v\n{s}\nr←{a}\n∇\nnew {a}", "]explain {s}", "]display {a}", "]box on\n{s}",
]  # fmt: skip
TOKENS = [
    *NAMES, *CONSTANTS, *FUNCTIONS, *MONADIC, *DYADIC, *"()[]{};:⋄←→∇'⍝¯\n", "::", "∘.", "⍵⍵",
    "∇∇", "##", ":If", ":End", ":Class c", ":EndClass", ":Namespace q", ":EndNamespace", "⎕", "⍞",
]  # fmt: skip


class Writer:
    """`choose` picks one of a list. Depth 0 gives the simplest things."""

    def __init__(self, choose):
        self.choose = choose

    def filled(self, forms, depth):
        parts = {"a": self.array, "f": self.function, "s": self.statement, "t": self.target}
        head, *rest = self.choose(forms).split("{")
        for piece in rest:
            is_part = piece[1:2] == "}" and piece[0] in parts
            head += parts[piece[0]](depth - 1) + piece[2:] if is_part else "{" + piece
        return head

    def array(self, depth):
        if depth <= 0 or self.choose([0, 0, 1]):
            return self.choose(self.choose([NAMES, CONSTANTS]))
        forms = ["({f} {a})", "({a} {f} {a})", "({a} {f} {a})", "({a} {a})", "{a}[{a}]"]
        return self.filled([*forms, "{a}[{a};]", "({t}←{a})", "({a} ⋄ {a})", "{a}.({a})"], depth)

    def function(self, depth):
        if depth <= 0 or self.choose([0, 1]):
            return self.choose(FUNCTIONS)
        monadic, dyadic = self.choose(MONADIC), self.choose(DYADIC)
        forms = [
            "({f}" + monadic + ")", "({f}" + dyadic + "{f})", "({f}" + dyadic + "{a})",
            "({a}" + dyadic + "{f})", "({a}@{a})", "(∘.{f})", "{f}[{a}]", "({f} {f})",
            "({f} {f} {f})", "({a} {f} {f})", "{ {s} }", "{ {a}:{a} ⋄ {s} }", "{ {a}::{a} ⋄ {s} }",
        ]  # fmt: skip
        return self.filled(forms, depth)

    def target(self, depth):
        if depth <= 0:
            return self.choose(NAMES)
        forms = ["{t}", "{t}[{a}]", "{t}[{a};{a}]", "({f} {t})", "({a} {f} {t})", "({t} {t})"]
        return self.filled(forms, depth)

    def statement(self, depth):
        forms = ["{f} {a}", "{a} {f} {a}", "{t}←{a}", "{t} {f}←{a}", "{f}", "new←{f}", "{a}"]
        return self.filled(forms, depth)

    def cell(self):
        """A well-formed cell, one with a token changed, or tokens in any order."""
        sort = self.choose(["statement"] * 4 + ["control", "slip", "soup"])
        if sort == "soup":
            return " ".join(self.choose(TOKENS) for _ in range(self.choose(range(1, 9))))
        code = self.filled(CONTROLS, 3) if sort == "control" else self.statement(3)
        if sort != "slip":
            return code
        at = self.choose(range(len(code)))
        return code[:at] + self.choose(TOKENS) + code[at + self.choose([0, 1]) :]


class _Console(Recorder):
    def show(self, output):
        assert isinstance(output.text, str)
        assert output.html or not isinstance(output, Picture)

    def read(self, prompt):
        return "1"


def check(code):
    """Fail unless the cell gives a result or an error of APL. An endless one is interrupted."""
    workspace = Workspace()
    workspace.run(SETUP, _Console())
    try:
        with interrupted_after(PATIENCE_SECONDS):
            workspace.run(code, _Console())
    except KeyboardInterrupt:
        pass
    except APLError as error:
        if error.name == "SYSTEM ERROR":
            raise AssertionError(code) from error.__cause__
        assert error.report()
    workspace.clear()
