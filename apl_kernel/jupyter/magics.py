"""%apl, %%apl, %j and %%j for a Python kernel. All four work in one workspace."""

import re
import sys
from collections import ChainMap
from collections.abc import Callable
from typing import Any

from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell
from IPython.core.magic import needs_local_scope, no_var_expand

from apl_kernel.arrays.convert import to_numpy
from apl_kernel.arrays.errors import APLError, Language
from apl_kernel.jupyter.console import CellConsole
from apl_kernel.session.library import Result, assign, evaluate
from apl_kernel.session.mime import Bundle
from apl_kernel.session.terminal import Terminal
from apl_kernel.session.workspace import Workspace

_OPTION = re.compile(r"\s*-([io])\s+([^\W\d]\w*(?:\s*,\s*[^\W\d]\w*)*)(?=\s|$)")
_USAGE = """Run {language} code: `%{name} CODE` on one line, or `%%{name}` above a cell.

-i NAMES  first copy these Python variables in (commas between them)
-o NAMES  then copy these variables out, as numbers, strings or ndarrays
"""


def register(shell: InteractiveShell) -> None:
    workspace = Workspace()
    languages: tuple[Language, ...] = ("apl", "j")
    for language in languages:
        shell.register_magic_function(_magic(shell, workspace, language), "line_cell", language)


def _magic(
    shell: InteractiveShell, workspace: Workspace, language: Language
) -> Callable[..., Result | None]:
    def magic(
        line: str, cell: str | None = None, local_ns: dict[str, Any] | None = None
    ) -> Result | None:
        inputs, outputs, rest = _options(line)
        if cell is not None and rest.strip():
            raise UsageError(f"%%{language} takes only -i NAMES and -o NAMES, not {rest.strip()}")
        variables = ChainMap(local_ns or {}, shell.user_ns)
        if missing := [name for name in inputs if name not in variables]:
            raise UsageError(f"-i {missing[0]}: there is no such Python variable")
        console = CellConsole(_FrontEnd(shell))
        try:
            for name in inputs:
                assign(workspace, name, variables[name], language)
            result = evaluate(workspace, rest if cell is None else cell, console, language)
            shell.user_ns.update(
                {name: to_numpy(workspace.get(name, language)) for name in outputs}
            )
        except APLError as error:
            raise _for_ipython(error) from None
        finally:
            console.flush()
        return result

    magic.__doc__ = _USAGE.format(language=language.upper(), name=language)
    # Braces and dollars are APL and J here, and not Python to be filled in.
    return no_var_expand(needs_local_scope(magic))


def _options(line: str) -> tuple[list[str], list[str], str]:
    names: dict[str, list[str]] = {"i": [], "o": []}
    while found := _OPTION.match(line):
        names[found[1]] += re.findall(r"\w+", found[2])
        line = line[found.end() :]
    return names["i"], names["o"], line.lstrip()


def _for_ipython(error: APLError) -> APLError:
    """The same error, which IPython names by its class and shows without Python's frames."""
    shown = {"_render_traceback_": lambda _: error.report(), "__str__": lambda _: error.message}
    kind = type(error.name, (type(error),), shown)
    renamed: APLError = Exception.__new__(kind, *error.args)
    vars(renamed).update(vars(error))
    return renamed


class _FrontEnd:
    def __init__(self, shell: InteractiveShell) -> None:
        self._shell = shell

    def display(self, data: Bundle) -> None:
        self._shell.display_pub.publish(data)

    def stream(self, name: str, text: str) -> None:
        print(text, end="", file=getattr(sys, name), flush=True)

    def ask(self, prompt: str) -> str:
        return Terminal().read(prompt)
