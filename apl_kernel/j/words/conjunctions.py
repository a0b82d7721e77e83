"""Power, gerunds and Agenda, definitions, and the smaller conjunctions."""

import math
from collections.abc import Callable

from apl_kernel.arrays.coerce import integer
from apl_kernel.arrays.errors import (
    APLError,
    DomainError,
    IndexingError,
    InterruptError,
    LengthError,
    NonceError,
    RankError,
)
from apl_kernel.arrays.limits import NESTED_ITEM_BYTES, check_shape
from apl_kernel.arrays.value import (
    Value,
    box,
    data_of,
    first_of,
    is_boxed,
    is_numeric,
    items_of,
    rank_of,
    shape_of,
    size_of,
    wrap,
)
from apl_kernel.j.entities import (
    ACTIVE,
    WHOLE,
    Entity,
    Monad,
    Operand,
    Verb,
    as_noun,
    as_verb,
)
from apl_kernel.j.gerunds import is_gerund, representation, verbs_of
from apl_kernel.j.inverses import inverse
from apl_kernel.j.nouns import STRUCTURAL, count_of, matches
from apl_kernel.j.ranks import collected, ranked_dyad, ranked_monad
from apl_kernel.j.words.adverbs import inserted_scalar
from apl_kernel.j.words.declaring import conjunction
from apl_kernel.j.words.structure import WITH_FILL
from apl_kernel.primitives import products
from apl_kernel.primitives.declaration import meaning
from apl_kernel.primitives.joining import append
from apl_kernel.primitives.numeric import J_RULES
from apl_kernel.primitives.structure import reshape


def _repeated(step: Monad, undo: Callable[[], Verb], n: Value, y: Value) -> Value:
    """`step` on y as often as each atom of n says. Negative counts use the verb from `undo`."""
    if type(n) is int and n >= 0:
        for _ in range(n):
            y = step(y)
        return y
    if is_boxed(n):
        return _every_step(step, undo, n, y)
    counts = [count_of(each, "a power") for each in items_of(n)]
    results: dict[float, Value] = {}
    for sign in (1, -1):
        wanted = sorted({abs(count) for count in counts if count * sign >= (sign < 0)})
        apply, value, done = undo().monad if wanted and sign < 0 else step, y, 0
        for count in wanted:
            if count == math.inf:
                value = _limit(apply, value)
            else:
                value, done = _repeated(apply, undo, int(count) - done, value), int(count)
            results[sign * count] = value
    if not counts:
        return reshape(y, shape_of(n) + shape_of(y))
    return collected([results[count] for count in counts], shape_of(n))


def _limit(step: Monad, y: Value, history: list[Value] | None = None) -> Value:
    atoms = 0
    while not matches(y, following := step(y)):
        y = following
        if history is not None:
            history.append(y)
            atoms += size_of(y) + NESTED_ITEM_BYTES // 8
            check_shape([atoms])
    return following


def _every_step(step: Monad, undo: Callable[[], Verb], n: Value, y: Value) -> Value:
    """`u^:(<n)` and `u^:a:`, which keep the results on the way."""
    held = first_of(n)
    if rank_of(n) or (rank_of(held) and size_of(held)):
        raise DomainError("a boxed power must be one box that holds one number, or a:")
    history = [y]
    if not size_of(held) or held in (math.inf, -math.inf):
        _limit(undo().monad if held == -math.inf else step, y, history)
    else:
        count = integer(held, "a power")
        if count == 0:
            raise DomainError("a boxed power cannot be 0")
        check_shape([abs(count)], NESTED_ITEM_BYTES + 8 * size_of(y))
        apply = undo().monad if count < 0 else step
        for _ in range(abs(count) - 1):
            history.append(apply(history[-1]))
    return collected(history, (len(history),))


def _power(u: Operand, n: Operand) -> Verb:
    verb = as_verb(u, "the left operand of ^:")

    def monad(count: Value, y: Value) -> Value:
        return _repeated(verb.monad, lambda: inverse(verb), count, y)

    def dyad(x: Value, count: Value, y: Value) -> Value:
        def undo() -> Verb:
            return inverse(as_verb(ACTIVE.get().phrase("m&u", m=x, u=verb), "a bond"))

        return _repeated(lambda value: verb.dyad(x, value), undo, count, y)

    if isinstance(n, Verb):
        return Verb(lambda y: monad(n.monad(y), y), lambda x, y: dyad(x, n.dyad(x, y), y))
    if not is_gerund(n):
        return Verb(lambda y: monad(n, y), lambda x, y: dyad(x, n, y))
    parts = verbs_of(n)
    if len(parts) not in (2, 3):
        raise LengthError(f"the gerund of ^: needs two or three verbs, not {len(parts)}")
    *left, times, right = parts
    return Verb(
        lambda y: monad(times.monad(y), right.monad(y)),
        lambda x, y: dyad(left[0].dyad(x, y) if left else x, times.dyad(x, y), right.dyad(x, y)),
    )


def _tie(u: Operand, v: Operand) -> Value:
    return append(
        [box(representation(part)) if isinstance(part, Verb) else part for part in (u, v)]
    )


def _agenda(m: Operand, v: Operand) -> Verb:
    verbs = verbs_of(as_noun(m, "the left operand of @."))

    def chosen(index: Value) -> Verb:
        if rank_of(index) or is_boxed(index):
            raise NonceError("@. with more than one index at a time is not supported")
        number = integer(index, "the index of a verb")
        if not -len(verbs) <= number < len(verbs):
            shown = STRUCTURAL.numbers([number])
            raise IndexingError(f"index {shown} is outside a gerund of {len(verbs)} verbs")
        return verbs[number]

    if not isinstance(v, Verb):
        return chosen(v)

    def monad(y: Value) -> Value:
        index = v.monad(y)
        if not rank_of(index):
            return chosen(index).monad(y)
        return _by_cells(index, y, lambda number, cell: chosen(number).monad(cell))

    def dyad(x: Value, y: Value) -> Value:
        return chosen(v.dyad(x, y)).dyad(x, y)

    return Verb(ranked_monad(monad, v.ranks[0]), ranked_dyad(dyad, *v.ranks[1:]), v.ranks)


def _by_cells(indices: Value, y: Value, apply: Callable[[Value, Value], Value]) -> Value:
    """Each of several indices chooses the verb for its own cell."""
    if rank_of(indices) > rank_of(y):
        raise RankError("the verb of @. gave more indices than y has cells")
    return ranked_dyad(apply, 0, -rank_of(indices))(indices, y)


def _define(m: Operand, n: Operand) -> Entity:
    if isinstance(m, Verb) and isinstance(n, Verb):
        return Verb(m.monad, n.dyad, (m.ranks[0], *n.ranks[1:]))
    what = "each operand of : (unless both are verbs)"
    return ACTIVE.get().define(as_noun(m, what), as_noun(n, what))


def _obverse(u: Operand, v: Operand) -> Verb:
    verb = as_verb(u, "each operand of :.")
    as_verb(v, "each operand of :.")
    return Verb(verb.monad, verb.dyad, verb.ranks)


def _adverse(u: Operand, v: Operand) -> Verb:
    verb = as_verb(u, "the left operand of ::")

    def attempt(*arguments: Value) -> Value:
        try:
            return _call(verb, arguments)
        except (InterruptError, NonceError):
            # What we lack must not pass for an error that J would have caught.
            raise
        except APLError:
            pass
        return _call(v, arguments) if isinstance(v, Verb) else v

    return Verb(attempt, attempt)


def _call(verb: Verb, arguments: tuple[Value, ...]) -> Value:
    return (
        verb.monad(arguments[0]) if len(arguments) == 1 else verb.dyad(arguments[0], arguments[1])
    )


def _fit(u: Operand, n: Operand) -> Verb:
    verb, fill = as_verb(u, "the left operand of !."), as_noun(n, "the right operand of !.")
    verb = verb.resolved()
    if verb.spelling not in WITH_FILL:
        raise NonceError(f"{verb.spelling}!.n is not supported: !. only gives a fill")
    if rank_of(fill) and size_of(fill):
        raise RankError("a fill must be an atom")
    monad, dyad = WITH_FILL[verb.spelling]
    given = fill if size_of(fill) else None
    return Verb(
        (lambda y: monad(y, given)) if monad else verb.monad,
        ranked_dyad(lambda x, y: dyad(x, y, given), *verb.ranks[1:]) if dyad else verb.dyad,
        verb.ranks,
    )


def _dot(u: Operand, v: Operand) -> Verb:
    fold, pair = as_verb(u, "each operand of ."), as_verb(v, "each operand of .")
    left = min(WHOLE, pair.ranks[1] + 1) if pair.ranks[1] >= 0 else WHOLE
    general = ranked_dyad(lambda x, y: fold.monad(pair.dyad(x, y)), left, WHOLE)

    def monad(y: Value) -> Value:
        raise NonceError("u . v y (Determinant) is not supported")

    def dyad(x: Value, y: Value) -> Value:
        folding, pairing = inserted_scalar(fold, y), pair.resolved().scalar
        if (
            folding
            and pairing
            and is_numeric(x)
            and size_of(x)
            and shape_of(x)[-1:] == shape_of(y)[:1]
        ):
            return wrap(products.inner(folding, pairing, data_of(x), data_of(y), J_RULES))
        return general(x, y)

    return Verb(monad, dyad, (2, WHOLE, WHOLE))


WORDS = [
    conjunction(
        "^:",
        "caret colon",
        _power,
        meaning(
            "Power of Verb",
            "u^:n",
            "u n times; _1 undoes it, _ repeats it until nothing changes, and a verb gives n",
            ("*:^:0 1 2 ] 3", "3 9 81"),
            ("+:^:(<&50)^:_ ] 1", "64"),
        ),
    ),
    conjunction(
        "`",
        "backtick",
        _tie,
        meaning("Tie", "u`v", "A gerund: verbs as a list of boxes", ("+`*/ 1 2 3", "7")),
    ),
    conjunction(
        "@.",
        "at dot",
        _agenda,
        meaning(
            "Agenda", "m@.v", "Apply the verb of m that v chooses", ('-`+:@.(0&<)"0 ] _3 4', "3 8")
        ),
    ),
    conjunction(
        ":",
        "colon",
        _define,
        meaning(
            "Explicit",
            "m : n",
            "Define an adverb (1), conjunction (2), monad (3) or dyad (4); n is text, or 0",
            ("2 (4 : 'x { y') 'abc'", "c"),
        ),
        meaning("Monad and Dyad", "u : v", "u alone, v with a left argument", ("(- : +) 1", "_1")),
    ),
    conjunction(
        ":.",
        "colon dot",
        _obverse,
        meaning("Obverse", "u :. v", "u, with v for its inverse", ("(*: :. -)^:_1 ] 4", "_4")),
    ),
    conjunction(
        "::",
        "colon colon",
        _adverse,
        meaning("Adverse", "u :: v", "u, or v if u fails", ("9 ({ :: ('?'\"_)) 'abc'", "?")),
    ),
    conjunction(
        "!.",
        "exclamation dot",
        _fit,
        meaning(
            "Fit",
            "u!.n",
            "Give a fill to $ # , ,: ; > {. or {: ; with |. it shifts",
            ("4 {.!.9 ] 1 2", "1 2 9 9"),
        ),
    ),
    conjunction(
        ".",
        "dot",
        _dot,
        meaning(
            "Dot Product", "x u . v y", "+/ . * is the matrix product", ("1 2 +/ . * i. 2 2", "4 7")
        ),
    ),
]
