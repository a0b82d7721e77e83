"""What selection allocates, which shows without a clock whether it copies the whole array."""

import tracemalloc

import pytest

from tests.naive.bridge import Session

ITEMS = 250_000
ARRAY_BYTES = 8 * ITEMS


def peak_bytes(session, code):
    tracemalloc.start()
    try:
        session.run(code)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("array", "update"),
    [
        ("⍳n", "v[7]←0"),
        ("⍳n", "v[7 9 7]←1 2 3"),
        ("⍳n", "v[7]+←1"),
        ("⍳n", "v[7 7 9]+←1"),
        ("⍳n", "v[7]←v[8]+≢v"),
        ("⍳n", "v[1 2]←v[2 1]"),
        ("⍳n", "{v[⍵]←0}¨⍳9"),
        ("⍳n", "v,←0"),
        ("⍳n", "v,←1 2 3"),
        ("0.5+⍳n", "v[7]←1"),
        ("0.5+⍳n", "v,←1"),
        ("n⍴'ab'", "v[7]←'c'"),
        ("n⍴'ab'", "v,←'c'"),
        ("n⍴'ab' 1", "v[7]←⊂'c' 2"),
        ("n⍴'ab' 1", "v[⊂1 2]←'c'"),
        ("n⍴'ab' 1", "v,←⊂'cd'"),
        ("500 500⍴⍳n", "v[7;9]←0"),
        ("500 500⍴⍳n", "v[;9]←v[9;]"),
        ("500 500⍴⍳n", "v[(7 9)(9 7)]←0"),
        ("⍉500 500⍴⍳n", "v[7;9]←0"),
        ("↓n 2⍴⍳n", "v[7]←⊂0 0"),
        ("⍳n", "(7⌷v)←0"),
        ("⍳n", "(7⊃v)←0"),
    ],
)
def test_an_update_costs_what_it_writes(array, update):
    session = Session(n=ITEMS)
    # The first update gives v memory of its own, and the second gives it room to grow.
    session.run(f"v←{array} ⋄ w←v ⋄ {update} ⋄ {update}")
    assert peak_bytes(session, update) < ARRAY_BYTES / 20


def test_a_shared_array_is_copied_once():
    session = Session(n=ITEMS)
    session.run("v←⍳n ⋄ w←v")
    assert ARRAY_BYTES <= peak_bytes(session, "v[1]←0") < 1.1 * ARRAY_BYTES
    assert peak_bytes(session, "v[2]←0 ⋄ w[3]←0") < ARRAY_BYTES / 20


@pytest.mark.parametrize(
    ("gather", "items"),
    [
        ("v[i]", ITEMS),
        ("r[i]", ITEMS),
        ("m[k;k]", 500 * 500),
        ("t[k;k]", 500 * 500),
        ("m[k;]", 500 * 1000),
        ("t[;k]", 500 * 1000),
        ("(⊂k)⌷[2]m", 500 * 1000),
        ("m[p]", ITEMS),
        ("t[p]", ITEMS),
        ("m[;3]", 1000),
        ("m[k;3]", 500),
        ("t[k;3]", 500),
        ("m[k;3 4]", 1000),
        ("r[k]", 500),
        ("t[⊂3 4]", 1),
        ("b/v", ITEMS // 2),
        ("(1000↑1)⌿t", 1000),
    ],
)
def test_a_gather_needs_at_most_twice_its_result_beside_it(gather, items):
    session = Session(n=ITEMS)
    session.run("v←0.5+⍳n ⋄ r←⌽v ⋄ i←?n⍴n ⋄ k←?500⍴1000 ⋄ b←1=2|⍳n ⋄ p←↓?n 2⍴1000")
    session.run("m←1000 1000⍴v ⋄ t←⍉m")
    interpreting = 100_000
    assert peak_bytes(session, f"z←{gather}") <= 3 * 8 * items + interpreting
    assert session("≢,z") == items
