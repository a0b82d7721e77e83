"""Nouns, constant verbs, text, self-reference, and the syntax that help tells of."""

import math
import sys
from dataclasses import replace

import numpy as np

from apl_kernel.arrays.coerce import from_text, integer, integers, text_of
from apl_kernel.arrays.errors import DomainError, IndexingError, NonceError
from apl_kernel.arrays.value import (
    CHAR,
    INT,
    Array,
    Value,
    box,
    data_of,
    dtype_of,
    from_items,
    wrap,
)
from apl_kernel.display.format import format_array
from apl_kernel.display.output import J_STYLE
from apl_kernel.j.entities import ACTIVE, Entity, Form, Operation, Verb
from apl_kernel.j.errors import ValenceError
from apl_kernel.j.nouns import EMPTY, NO_RESULT
from apl_kernel.j.words.composition import constant
from apl_kernel.j.words.declaring import Use, Word, verb
from apl_kernel.primitives.declaration import Declaration, meaning

_GROUP = "Miscellaneous"


def _recur(*arguments: Value) -> Value:
    machine = ACTIVE.get()
    running, depth = machine.running, machine.depth
    if running is None:
        raise DomainError("$: has no verb to stand for")
    try:
        machine.descend()
        if len(arguments) == 1:
            return running.monad(arguments[0])
        return running.dyad(arguments[0], arguments[1])
    finally:
        machine.depth = depth


def _do(y: Value) -> Value:
    result = ACTIVE.get().execute(text_of(y, 'the argument of ".'))
    return EMPTY if isinstance(result, Operation) or result is NO_RESULT else result


def _words(y: Value) -> Value:
    words = ACTIVE.get().words_in(text_of(y, "the argument of ;:"))
    return from_items([from_text(word) for word in words], boxed=True)


def _characters(y: Value, lowest: int, count: int) -> Value:
    if dtype_of(y) == CHAR:
        return y
    codes = integers(y, "the codes for u:")
    if codes.size and not lowest <= codes.min() <= codes.max() < count:
        span = f"from {lowest} to {count - 1}".replace("-", "_")
        raise IndexingError(f"the codes for u: must be {span}", "10 u: takes any character's code")
    return wrap((codes % count).astype(CHAR))


def _converted(x: Value, y: Value) -> Value:
    kind = integer(x, "the left argument of u:")
    if kind == 10:
        return _characters(y, 0, sys.maxunicode + 1)
    if kind != 3:
        raise NonceError("of the conversions of u:, only 3 u: and 10 u: are supported")
    if dtype_of(y) != CHAR:
        raise DomainError("3 u: takes characters")
    return wrap(data_of(y).astype(INT))


def _cap(*arguments: Value) -> Value:
    raise ValenceError("[: only marks the left end of a fork, and cannot be applied")


def _constant(glyph: str, value: Value) -> Verb:
    return replace(constant(value), form=Form(glyph))


def _declared(
    glyph: str, name: str, title: str, syntax: str, help: str, *example: str
) -> Declaration:
    code, shown = example
    group = _GROUP if glyph in ("a.", "a:", "0:", "_:", "[:", "$:") else "Syntax"
    return Declaration(glyph, name, group, (meaning(title, syntax, help, (code, shown)),))


CONSTANTS: dict[str, Entity] = {
    glyph: _constant(glyph, value)
    for glyph, value in {
        **{f"{digit}:".replace("-", "_"): digit for digit in range(-9, 10)},
        "_:": math.inf,
        "__:": -math.inf,
    }.items()
}

WORDS = [
    verb(
        "[",
        "left bracket",
        _GROUP,
        "_ _ _",
        Use(lambda y: y, "Same", "y itself", "[ 7", "7"),
        Use(lambda x, y: x, "Left", "The left argument", "'x' [ 'y'", "x"),
        monad_on_cells=lambda y, axes: y,
    ),
    verb(
        "]",
        "right bracket",
        _GROUP,
        "_ _ _",
        Use(lambda y: y, "Same", "y itself; it shows an assignment", "] n =: 7", "7"),
        Use(lambda x, y: y, "Right", "The right argument", "'x' ] 'y'", "y"),
        monad_on_cells=lambda y, axes: y,
    ),
    verb(
        '":',
        "double quote colon",
        _GROUP,
        "_ 1 _",
        Use(lambda y: format_array(y, J_STYLE), "Format", "y as text", '# ": 10 _2', "5"),
        "Format with widths",
    ),
    verb(
        '".',
        "double quote dot",
        _GROUP,
        "1 _ _",
        Use(_do, "Do", "Run text as a sentence", "\". '2 + 3'", "5"),
        "Numbers",
    ),
    verb(
        ";:",
        "semicolon colon",
        _GROUP,
        "1 _ _",
        Use(
            _words, "Words", "The words of a sentence, boxed", ";: 'i.3'", "┌──┬─┐\n│i.│3│\n└──┴─┘"
        ),
        "Sequential Machine",
    ),
    verb(
        "u:",
        "u colon",
        _GROUP,
        "_ _ _",
        Use(
            lambda y: _characters(y, -(2**16), 2**16),
            "Unicode",
            "The characters with these 16-bit codes",
            "u: 99 97 102 233",
            "café",
        ),
        Use(
            _converted,
            "Convert",
            "3 u: gives codes; 10 u: gives characters, of any code",
            "3 u: 10 u: 128512",
            "128512",
        ),
    ),
    Word(
        Verb(_cap, _cap, form=Form("[:")),
        _declared(
            "[:",
            "left bracket colon",
            "Cap",
            "([: g h) y",
            "g on the result of h",
            "([: - +/) 1 2",
            "_3",
        ),
    ),
    Word(
        Verb(_recur, _recur, form=Form("$:")),
        _declared(
            "$:",
            "dollar colon",
            "Self-Reference",
            "$: y",
            "The verb that holds it",
            "1:`(* $:@<:)@.* 5",
            "120",
        ),
    ),
    Word(
        CONSTANTS["0:"],
        _declared(
            "0:",
            "zero colon",
            "Constant",
            "0: y",
            "Always 0; so too from _9: to 9:",
            "(0: , 7:) 'any'",
            "0 7",
        ),
    ),
    Word(
        CONSTANTS["_:"],
        _declared(
            "_:",
            "underscore colon",
            "Infinity",
            "_: y",
            "Always infinity",
            "_: 1",
            "_",
        ),
    ),
    Word(
        Array(np.arange(256, dtype=CHAR)),
        _declared(
            "a.",
            "a dot",
            "Alphabet",
            "a.",
            "The first 256 characters",
            "a. i. 'Az'",
            "65 122",
        ),
    ),
    Word(
        box(EMPTY),
        _declared(
            "a:",
            "a colon",
            "Ace",
            "a:",
            "A boxed empty list; among indices, the whole axis",
            "(<a:;0) { i. 2 3",
            "0 3",
        ),
    ),
]
SYNTAX = [
    _declared(
        "=:",
        "equals colon",
        "Assign",
        "name =: y",
        "Give a global name a value",
        "'one two' =: 1;2 2\ntwo",
        "2 2",
    ),
    _declared(
        "=.",
        "equals dot",
        "Assign Locally",
        "name =. y",
        "Give a value to a definition's own name",
        "{{ t * t =. y + 1 }} 2",
        "9",
    ),
    _declared(
        "{{",
        "double brace",
        "Direct Definition",
        "{{ y }}",
        "A verb of x and y, an adverb of u or m, or a conjunction of v or n",
        "5 {{ if. x < # y do. x { y else. '?' end. }} 'abc'",
        "?",
    ),
    _declared(
        "_",
        "underscore",
        "Negative Sign",
        "_3",
        "Part of a negative number; alone, infinity",
        "_3 <. _ __",
        "_3 __",
    ),
    _declared(
        "NB.", "NB dot", "Comment", "NB. text", "The rest of the line is not run", "1 NB. 2", "1"
    ),
]
