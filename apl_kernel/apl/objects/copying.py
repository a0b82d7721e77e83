"""Copying names between namespaces. A function's copy runs in the namespace that gets it."""

from __future__ import annotations

from apl_kernel.apl.binding import evaluate
from apl_kernel.apl.dfns import Dfn, Dop
from apl_kernel.apl.parsing import parse_text
from apl_kernel.apl.scope import Entry, Frame, Namespace
from apl_kernel.apl.syntax import Expression
from apl_kernel.apl.tradfns import Definition


def definition_of(entry: Entry | None) -> Definition | None:
    """The definition behind a ∇ function or operator."""
    definition = getattr(entry, "definition", None)
    return definition if isinstance(definition, Definition) else None


def braces_of(entry: Entry | None) -> Expression | None:
    """The expression that makes this dfn or dop anew."""
    if not isinstance(entry, Dfn | Dop):
        return None
    (expression,) = parse_text(entry.text)
    assert isinstance(expression, Expression)
    return expression


def copy_entry(entry: Entry, source: Namespace, target: Namespace) -> Entry:
    """What `entry`, found in `source`, becomes in `target`.

    A namespace that lives in `source` is cloned with all that lives in it; a reference to any
    other stays a reference.
    """
    return _Copier().entry(entry, source, target)


class _Copier:
    def __init__(self) -> None:
        self.clones: dict[Namespace, Namespace] = {}

    def entry(self, entry: Entry, source: Namespace, target: Namespace) -> Entry:
        if definition := definition_of(entry):
            return definition.entity(target)
        if braces := braces_of(entry):
            return evaluate(braces, Frame(target))
        if type(entry) is not Namespace or entry.parent is not source or entry is source:
            return entry
        if entry not in self.clones:
            clone = self.clones[entry] = Namespace(target.machine, target, entry.name)
            clone.settings, clone.script = entry.settings, entry.script
            for name, member in entry.entries().items():
                clone.names[name] = self.entry(member, entry, clone)
        return self.clones[entry]
