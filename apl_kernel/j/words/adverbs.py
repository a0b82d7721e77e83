"""Insert and Table, Reflex and Passive, and Fix."""

from apl_kernel.arrays.coerce import text_of
from apl_kernel.arrays.errors import DomainError, LengthError
from apl_kernel.arrays.value import Value, is_numeric, rank_of, shape_of, size_of
from apl_kernel.j.entities import ACTIVE, WHOLE, Entity, Operand, Verb
from apl_kernel.j.errors import ValenceError
from apl_kernel.j.gerunds import rebuilt, verbs_of
from apl_kernel.j.nouns import all_items, tally
from apl_kernel.j.ranks import ranked_dyad
from apl_kernel.j.words.declaring import adverb
from apl_kernel.primitives import folds, products
from apl_kernel.primitives.declaration import meaning
from apl_kernel.primitives.numeric import J_RULES
from apl_kernel.primitives.scalar import ScalarDyad
from apl_kernel.primitives.structure import reshape


def inserted(verb: Verb) -> Verb | None:
    """u, if this verb is `u/`."""
    if verb.spelling != "/":
        return None
    u = verb.resolved().form.parts[0]
    return u.resolved() if isinstance(u, Verb) else None


def inserted_scalar(verb: Verb, y: Value) -> ScalarDyad | None:
    """The shared scalar function that this verb inserts, if it can fold y as a whole."""
    u = inserted(verb)
    return u.scalar if u and is_numeric(y) and rank_of(y) and size_of(y) else None


def _insert(u: Operand) -> Verb:
    if not isinstance(u, Verb):
        return _insert_gerund(verbs_of(u))

    def on_cells(y: Value, axes: int) -> Value | None:
        function, shape = u.resolved().scalar, shape_of(y)
        if axes == len(shape):
            return y
        if function and is_numeric(y):
            return folds.reduce(function, y, axes, J_RULES)
        if u.spelling == "," and len(shape) > axes + 1 and shape[axes] > 1:
            return reshape(y, (*shape[:axes], shape[axes] * shape[axes + 1], *shape[axes + 2 :]))
        return None

    def monad(y: Value) -> Value:
        if not tally(y):
            return _identity(u.resolved(), y)
        result = on_cells(y, 0)
        return _fold([u], y) if result is None else result

    def table(x: Value, y: Value) -> Value:
        function = u.resolved().scalar
        if function and is_numeric(x) and is_numeric(y):
            return products.outer(function, x, y, J_RULES)
        return ranked_dyad(u.dyad, u.ranks[1], WHOLE)(x, y)

    return Verb(monad, table, monad_on_cells=on_cells)


def _fold(verbs: list[Verb], y: Value) -> Value:
    items = all_items(y)
    result = items[-1]
    for index in range(len(items) - 2, -1, -1):
        result = verbs[index % len(verbs)].dyad(items[index], result)
    return result


def _identity(u: Verb, y: Value) -> Value:
    cell = shape_of(y)[1:]
    if u.scalar:
        return folds.identities(u.scalar, y, cell, J_RULES)
    if u.spelling == ",":
        return reshape(y, (0, *cell[1:]))
    raise DomainError("there are no items, and this verb has no identity element to give instead")


def _insert_gerund(verbs: list[Verb]) -> Verb:
    if not verbs:
        raise LengthError("an empty gerund has no verbs to insert")

    def dyad(x: Value, y: Value) -> Value:
        raise ValenceError("a gerund with / takes no left argument")

    return Verb(lambda y: _fold(verbs, y) if tally(y) else _identity(verbs[0].resolved(), y), dyad)


def _reflex(u: Operand) -> Entity:
    if not isinstance(u, Verb):
        return ACTIVE.get().named(text_of(u, "the name before ~"))
    return Verb(lambda y: u.dyad(y, y), lambda x, y: u.dyad(y, x), (WHOLE, u.ranks[2], u.ranks[1]))


def _fix(u: Operand) -> Entity:
    return _fixed(u if isinstance(u, Verb) else _reflex(u), frozenset())


def _fixed(entity: Entity, inside: frozenset[object]) -> Entity:
    """With each name replaced by its verb, except where that would never end."""
    if not isinstance(entity, Verb):
        return entity
    head = entity.form.head
    if entity.referent:
        return entity if head in inside else _fixed(entity.referent(), inside | {head})
    if entity.explicit or not entity.form.parts:
        return entity
    parts = [_fixed(part, inside) for part in entity.form.parts]
    if all(new is old for new, old in zip(parts, entity.form.parts, strict=True)):
        return entity
    return rebuilt(head, parts)


WORDS = [
    adverb(
        "/",
        "slash",
        _insert,
        meaning("Insert", "u/ y", "Put u between the items", ("+/ 1 2 3 4", "10")),
        meaning(
            "Table", "x u/ y", "u between each cell of x and y", ("0 10 +/ 1 2", " 1  2\n11 12")
        ),
    ),
    adverb(
        "~",
        "tilde",
        _reflex,
        meaning("Reflex", "u~ y", "y u y", (",~ 'ab'", "abab")),
        meaning("Passive", "x u~ y", "y u x", ("'abc' {~ 2 0", "ca")),
    ),
    adverb(
        "f.",
        "f dot",
        _fix,
        meaning("Fix", "u f.", "u with its names replaced", ("sum =: +/\n(sum % #) f.", "+/ % #")),
    ),
]
