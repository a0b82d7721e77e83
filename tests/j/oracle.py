"""Holding our answers against the real J engine's."""

from apl_kernel.arrays.errors import APLError
from tests import real_j
from tests.transcript import shown


def ours(code):
    """The text shown, or the error's name."""
    try:
        return shown(code, language="j")
    except APLError as error:
        return error.name


def theirs(code):
    """As `ours`, or None if the engine crashed."""
    try:
        return real_j.run(code)
    except real_j.RealJError as error:
        return error.name
    except real_j.RealJCrash:
        return None


def spelled(numbers):
    return " ".join(map(str, numbers)).replace("-", "_")


def literal(shape, numbers):
    """J for an array of these whole numbers."""
    return f"(({spelled(shape) or 'i.0'}) $ {spelled(numbers) or '0'})"
