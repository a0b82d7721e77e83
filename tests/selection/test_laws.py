"""What must hold of every selection, whatever the model says of its items."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.naive import selection
from tests.naive.arrays import array, each, indices, item, items_of, rank_of, shape_of, vector
from tests.naive.bridge import Session, spell
from tests.naive.strategies import arrays, origins, shapes, storages
from tests.selection import forms


@given(st.data(), arrays(), origins, storages)
def test_what_is_written_is_read_back(data, source, origin, storage):
    form = data.draw(forms.indexings(source, origin))
    values = data.draw(arrays(st.just(shape_of(form.places))))
    found = Session(origin, storage, A=source, V=values)(f"{form.code}←V ⋄ {form.code}")
    last = dict(zip(items_of(form.places), items_of(values), strict=True))
    assert list(items_of(found)) == [last[place] for place in items_of(form.places)]


@given(st.data(), arrays(), origins, storages)
def test_writing_back_what_was_read_changes_nothing(data, source, origin, storage):
    form = data.draw(forms.targets(source, origin))
    assert Session(origin, storage, A=source)(f"{form.code}←{form.code} ⋄ A") == source


@given(st.data(), arrays(), origins, storages)
def test_nothing_else_changes(data, source, origin, storage):
    form = data.draw(forms.targets(source, origin))
    found = Session(origin, storage, A=source)(f"{form.code}←'!' ⋄ A")
    touched = {place.path[0] for place in items_of(form.places) if place}
    assert shape_of(found) == shape_of(source)
    for index in indices(shape_of(source)):
        assert (item(found, index) != item(source, index)) == (index in touched)


SHARERS = ["A", ",A", "⌽A", "⍉A", "⊂A", "A A", "↓A", "⍪A", "(⍴A)⍴A", "⍬⌷A", "⊃A", "∊A", "1/A", "↑A"]


@given(st.data(), arrays(), origins, storages, st.sampled_from(SHARERS))
def test_no_other_name_sees_a_write(data, source, origin, storage, sharer):
    form = data.draw(forms.targets(source, origin))
    session = Session(origin, storage, A=source)
    # After a first write the variable has memory of its own, which later ones may reuse.
    session.run(f"{form.code}←{form.code} ⋄ B←{sharer}")
    shared = session("B")
    session.run(f"{form.code}←{'7' if data.draw(st.booleans()) else spell('!')}")
    assert session("B") == shared
    written = session("A")
    session.run(f"B←{sharer} ⋄ (∊B)←8")
    assert session("A") == written


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("f←{a←1 2 3 ⋄ a[⍵]←0 ⋄ a} ⋄ x←f 1 ⋄ f 2", "1 0 3"),
        ("v←⍳3 ⋄ x←{w←⍵ ⋄ w[1]←0 ⋄ w}v ⋄ v", "1 2 3"),
        ("v←⍳3 ⋄ {v[1]←0 ⋄ ⍵}v", "1 2 3"),
        ("v←⍳3 ⋄ (v[1]←10)+v", "11 12 13"),
        ("v←⍳3 ⋄ f←v∘+ ⋄ v[1]←0 ⋄ f 0", "1 2 3"),
        ("v←3 1 2 ⋄ v[1]←3 ⋄ v[v]←7 8 9 ⋄ v", "8 9 7"),
        ("⎕IO←0 ⋄ v←⌽⍳3 ⋄ v[0]←2 ⋄ v[v]←7 8 9 ⋄ v", "9 8 7"),
        ("v←⍳4 ⋄ v[⍳4]←⌽v ⋄ v", "4 3 2 1"),
        ("v←⍳3 ⋄ v[2]←⊂v ⋄ v", "1(1 2 3)3"),
        ("v←⍳3 ⋄ v,←4 ⋄ w←v ⋄ v,←5 ⋄ w,←6 ⋄ v w", "(1 2 3 4 5)(1 2 3 4 6)"),
        ("v←⍳5 ⋄ w←2↑v ⋄ w,←0 ⋄ v", "1 2 3 4 5"),
        ("v←⍳3 ⋄ v,←4 ⋄ v,←v ⋄ v", "1 2 3 4 1 2 3 4"),
        ("n←2⍴⊂⍳2 ⋄ n[⊂1 1]←0 ⋄ n", "(0 2)(1 2)"),
        ("m←2 2⍴⍳4 ⋄ r←↓m ⋄ r[⊂1 1]←0 ⋄ m", "2 2⍴1 2 3 4"),
        ("v←⍳3 ⋄ s←⎕NS⍬ ⋄ s.v←v ⋄ s.v[1]←0 ⋄ v", "1 2 3"),
    ],
)
def test_arrays_stay_values(code, expected):
    session = Session()
    assert session(code) == session(expected)


@given(st.data(), arrays(shapes(1, 4, st.integers(1, 3))), origins, storages)
def test_a_failed_assignment_changes_nothing(data, source, origin, storage):
    form = data.draw(forms.targets(source, origin))
    session = Session(origin, storage, A=source)
    session.run(f"{form.code}←{form.code}")
    first, elided = f"{spell(vector([origin] * rank_of(source)))}", ";" * (rank_of(source) - 1)
    session.refuses(f"A[⎕IO+0,≢A{elided}]←0.5", "INDEX ERROR")
    session.refuses(f"A[{first}(⎕IO+⍴A)]←'!'", "INDEX ERROR")
    session.refuses(f"A[{first}{first}]←1 2 3", "LENGTH ERROR")
    session.refuses(f"A[{first}{first}]{{1÷⍵}}←1 0", "DOMAIN ERROR")
    if shape_of(form.places):
        session.refuses(f"{form.code}←(2+⍴{form.code})⍴0", "LENGTH ERROR")
    assert session("A") == source


def in_j(value):
    shape, items = (
        " ".join(map(str, ["}.0", *part])) for part in (shape_of(value), items_of(value))
    )
    return f"(({shape})${items})"


@given(st.data(), shapes(1), origins)
def test_the_notations_agree(data, shape, origin):
    source = forms.counting(shape)
    given = data.draw(forms.axis_indices(source, origin))
    session = Session(origin, A=source)
    whole = [
        vector(range(origin, origin + length)) if index is None else index
        for index, length in zip(given, shape, strict=True)
    ]
    from_zero = [each(lambda n: n - origin, index) for index in whole]
    boxes = ",".join(
        "(<a:)" if g is None else f"(<{in_j(i)})" for g, i in zip(given, from_zero, strict=True)
    )
    crossed = np.ix_(*[np.array(items_of(index), int) for index in from_zero])
    result_shape = sum(map(shape_of, whole), ())
    numpy = np.reshape(items_of(source), shape).astype(int)
    readings = [
        session("A" + forms.in_brackets(given)),
        session(f"{spell(vector(whole))}⌷A"),
        session(f"(<,{boxes}){{A", "j"),
    ]
    assert readings == [array(result_shape, numpy[crossed].ravel().tolist())] * 3

    values = forms.counting(result_shape, 1000)
    numpy[crossed] = np.reshape(items_of(values), numpy[crossed].shape)
    session.run(f"V←{spell(values)} ⋄ B←C←A")
    writings = [
        session(f"B{forms.in_brackets(given)}←V ⋄ B"),
        session(f"({spell(vector(whole))}⌷C)←V ⋄ C"),
        session(f"V(<,{boxes})}}A", "j"),
    ]
    assert writings == [array(shape, numpy.ravel().tolist())] * 3


@given(st.data(), arrays(), origins, storages)
def test_every_item_is_at_its_own_index(data, source, origin, storage):
    session = Session(origin, storage, A=source)
    assert session("A[⍳⍴A]") == source
    form = data.draw(forms.squad(source, origin))
    points = form.code.removesuffix("A)") + "⍳⍴A)"
    assert session(f"A[{points}]") == selection.read(source, form.places)
