"""How time and memory grow with the size of the arrays.

Run it on a quiet machine: python -m tests.benchmarks.scaling
"""

import tracemalloc

from apl_kernel.session.workspace import Workspace
from tests.benchmarks.speed import seconds
from tests.transcript import Recorder

SETUP = "⎕RL←1 ⋄ v←?n⍴0 ⋄ i←?n⍴n ⋄ k←?n⍴100 ⋄ b←v<0.5 ⋄ m←(n÷100)100⍴v ⋄ p←↓⍉↑(?n⍴≢m)k"
UPDATES = ["v[5]←0.5", "v,←0.5"]
WHOLE_ARRAY = [
    "+/v", "+\\v", "⌈\\v", "-\\v", "≠\\b", "3+/v", "m+.×100↑v", "m[;1]∘.×⍳100", "i∊k", "∪i",
    "⍸b", "⍋v", "{≢⍵}⌸k", "k{+/⍵}⌸v", "+/⍤1⊢m", "⌽⍤1⊢m",
]  # fmt: skip
GATHERS = ["v[i]", "m[⌽⍳≢m;⌽⍳100]", "m[p]", "b/v"]


def workspace(size):
    space = Workspace()
    space.run(f"n←{size} ⋄ {SETUP}", Recorder())
    return space


def best(space, code, rounds=5):
    return min(seconds(lambda: space.evaluate(code, Recorder())) for _ in range(rounds))


def peak_over_result(space, code):
    tracemalloc.start()
    result = space.evaluate(code, Recorder())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / result.data.nbytes


def main():
    thousand, million, ten_million = map(workspace, (1_000, 1_000_000, 10_000_000))
    print("| Whole-array work | ms at a million | Growth at ten million |\n|---|---|---|")
    for code in WHOLE_ARRAY:
        small, large = best(million, code), best(ten_million, code, 3)
        print(f"| `{code}` | {1000 * small:.1f} | {large / small:.0f}× |", flush=True)
    print("\n| Gather | Peak memory over its result's |\n|---|---|")
    for code in GATHERS:
        print(f"| `{code}` | {peak_over_result(million, code):.2f}× |")
    print("\n| Update | µs on a thousand items | µs on a million |\n|---|---|---|")
    for code in UPDATES:
        loop = f":For j :In ⍳1000 ⋄ {code} ⋄ :EndFor"
        times = [1000 * best(space, loop) for space in (thousand, million)]
        print("| `{}` | {:.1f} | {:.1f} |".format(code, *times))


if __name__ == "__main__":
    main()
