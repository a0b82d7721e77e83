"""The two kernels: Jupyter's requests, handed on to a Workspace.

Whatever needs NumPy is imported on first use, so that a kernel is ready at once.
"""

from __future__ import annotations

import signal
import threading
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from ipykernel._version import kernel_protocol_version
from ipykernel.kernelbase import Kernel

from apl_kernel import __version__
from apl_kernel.arrays.errors import APLError, DomainError, InterruptError, Language
from apl_kernel.display.output import sendable
from apl_kernel.jupyter.console import CellConsole
from apl_kernel.jupyter.interrupts import Interrupts
from apl_kernel.session.mime import Bundle

if TYPE_CHECKING:
    from apl_kernel.session.workspace import Workspace

T = TypeVar("T")
Reply = dict[str, Any]

# Long enough for a front end to finish connecting, and over before anybody has typed a cell.
_WARM_UP_SECONDS = 0.5


class WorkspaceKernel(Kernel):
    language: ClassVar[Language]
    implementation = "apl-kernel"
    implementation_version = __version__

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.interrupts = Interrupts()
        signal.signal(signal.SIGINT, self.interrupts)
        # ipykernel waits after each cell for captured output, of which there is none.
        self._execute_sleep = 0

    @cached_property
    def workspace(self) -> Workspace:
        from apl_kernel.session.workspace import Workspace

        workspace = Workspace(self.language)
        # Loads the parser and the primitives now, while no interrupt can break an import.
        workspace.evaluate("0+0", CellConsole(_FrontEnd(self, silent=True)))
        return workspace

    @property
    def kernel_info(self) -> Reply:
        self.io_loop.add_callback(self.io_loop.call_later, _WARM_UP_SECONDS, lambda: self.workspace)
        # ipykernel's own answer offers subshells, and imports debugpy in order to offer that.
        return {
            "protocol_version": kernel_protocol_version,
            "implementation": self.implementation,
            "implementation_version": self.implementation_version,
            "language_info": self.language_info,
            "banner": self.banner,
            "help_links": self.help_links,
            "debugger": False,
            "supported_features": [],
        }

    async def create_subshell_request(self, socket: Any, ident: Any, parent: Any) -> None:
        """Refuse: a subshell would run cells side by side in one workspace."""
        if self.session:
            refusal = _failure(APLError("this kernel has no subshells"))
            self.session.send(socket, "create_subshell_reply", refusal, parent, ident)

    def set_parent(self, ident: Any, parent: Any, channel: str = "shell") -> None:
        if channel == "shell":
            self.interrupts.forget()
        super().set_parent(ident, parent, channel)

    def pre_handler_hook(self) -> None:
        """Keep our own SIGINT handler."""

    def post_handler_hook(self) -> None:
        """Keep our own SIGINT handler."""

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: dict[str, str] | None = None,
        allow_stdin: bool = False,
        *,
        cell_meta: Any = None,
        cell_id: Any = None,
    ) -> Reply:
        self._allow_stdin = allow_stdin
        count = {"execution_count": self.execution_count}
        front_end = _FrontEnd(self, silent)
        outcome = self._run(code, front_end)
        if isinstance(outcome, APLError):
            front_end.publish("error", _error_content(outcome))
            return _failure(outcome) | count
        if outcome:
            front_end.publish("execute_result", {"data": outcome, "metadata": {}} | count)
        answers = {name: self._answer(text) for name, text in (user_expressions or {}).items()}
        return {"status": "ok", "payload": [], "user_expressions": answers} | count

    async def do_complete(self, code: str, cursor_pos: int) -> Reply:
        from apl_kernel.jupyter.completion import complete

        found = self._attempt(lambda workspace: complete(workspace, code, cursor_pos))
        start, matches = (cursor_pos, []) if isinstance(found, APLError) else found
        place = {"start": start, "end": cursor_pos}
        types = [{"text": match.text, "type": match.kind} | place for match in matches]
        return {
            "status": "ok",
            "matches": [match.label for match in matches],
            "cursor_start": start,
            "cursor_end": cursor_pos,
            "metadata": {"_jupyter_types_experimental": types},
        }

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: Any = ()
    ) -> Reply:
        from apl_kernel.jupyter.inspection import inspect

        text = self._attempt(lambda workspace: inspect(workspace, code, cursor_pos))
        data = {"text/plain": sendable(text)} if isinstance(text, str) else {}
        return {"status": "ok", "found": bool(data), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> Reply:
        complete = self._attempt(lambda workspace: workspace.is_complete(code))
        if isinstance(complete, APLError):
            return {"status": "invalid"}
        return {"status": "complete"} if complete else {"status": "incomplete", "indent": ""}

    def _run(self, code: str, front_end: _FrontEnd) -> Bundle | APLError:
        """Run a cell, and draw its last result if it has one."""
        from apl_kernel.session.library import evaluate

        console = CellConsole(front_end)

        def run(workspace: Workspace) -> Bundle:
            result = evaluate(workspace, code, console, self.language)
            return {} if result is None else result._repr_mimebundle_()

        outcome = self._attempt(run)
        console.flush()
        return outcome

    def _answer(self, expression: str) -> Reply:
        outcome = self._run(expression, _FrontEnd(self, silent=True))
        if isinstance(outcome, APLError):
            return _failure(outcome)
        return {"status": "ok", "data": outcome, "metadata": {}}

    def _attempt(self, work: Callable[[Workspace], T]) -> T | APLError:
        """Do interruptible work. Nothing is raised, or the request would never be answered."""
        try:
            workspace = self.workspace
            return self.interrupts.allowing(lambda: work(workspace))
        except APLError as error:
            return error
        except KeyboardInterrupt:
            failure: APLError = InterruptError("the cell was interrupted")
        except Exception as fault:
            self.log.exception("A fault in apl-kernel")
            failure = APLError(f"a fault in apl-kernel, not in your code: {fault!r}")
        failure.language = self.language
        return failure


class APLKernel(WorkspaceKernel):
    language = "apl"
    banner = f"apl-kernel {__version__}: APL. Type ]help for the glyphs and commands."
    language_info = {  # noqa: RUF012
        "name": "apl",
        "version": "20",
        "mimetype": "text/apl",
        "file_extension": ".apl",
        "pygments_lexer": "apl",
        "codemirror_mode": "apl",
    }


class JKernel(WorkspaceKernel):
    language = "j"
    banner = f"apl-kernel {__version__}: J. Shift+Tab on a word explains it."
    language_info = {  # noqa: RUF012
        "name": "j",
        "version": "9",
        "mimetype": "text/x-j",
        "file_extension": ".ijs",
        "pygments_lexer": "j",
        "codemirror_mode": "j",
    }


class _FrontEnd:
    """The client that sent the running request."""

    def __init__(self, kernel: WorkspaceKernel, silent: bool) -> None:
        self._kernel = kernel
        self._silent = silent

    def publish(self, kind: str, content: Reply) -> None:
        if self._silent:
            return
        kernel = self._kernel

        def send() -> None:
            kernel.send_response(kernel.iopub_socket, kind, content, channel="shell")

        # Only the main thread is ever interrupted, which must not leave half a message sent.
        if threading.current_thread() is threading.main_thread():
            kernel.interrupts.deferring(send)
        else:
            send()

    def display(self, data: Bundle) -> None:
        self.publish("display_data", {"data": data, "metadata": {}})

    def stream(self, name: str, text: str) -> None:
        self.publish("stream", {"name": name, "text": text})

    def ask(self, prompt: str) -> str:
        try:
            answer: str = self._kernel.raw_input(prompt)
        except (NotImplementedError, EOFError):
            raise DomainError("input was asked for, but nobody is there to type it") from None
        return answer


def _error_content(error: APLError) -> Reply:
    return {
        "ename": sendable(error.name),
        "evalue": sendable(error.message),
        "traceback": [sendable(line) for line in error.report()],
    }


def _failure(error: APLError) -> Reply:
    return {"status": "error"} | _error_content(error)
