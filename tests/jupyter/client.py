"""A front end for tests and benchmarks: a real kernel in its own process, over ZeroMQ."""

from typing import NamedTuple

from jupyter_client.manager import KernelManager

PATIENCE = 90  # seconds; only a failure waits so long
_BOOKKEEPING = ("status", "execute_input")


class Answer(NamedTuple):
    reply: dict
    outputs: list  # pairs of a message's type and its content

    @property
    def kinds(self):
        return [kind for kind, _ in self.outputs]

    @property
    def texts(self):
        """The plain text of each output but an error."""
        return [
            content["text"] if kind == "stream" else content["data"]["text/plain"]
            for kind, content in self.outputs
            if kind != "error"
        ]


class Client:
    def __init__(self, kernel, **launch):
        self.manager = KernelManager(kernel_name=kernel)
        self.manager.start_kernel(**launch)
        self.wire = self.manager.client()
        self.wire.start_channels()
        self.wire.wait_for_ready(timeout=PATIENCE)

    def close(self):
        self.wire.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def send(self, code, **options):
        return self.wire.execute(code, **{"stop_on_error": False, "allow_stdin": False} | options)

    def run(self, code, **options):
        return self.finish(self.send(code, **options))

    def ask(self, request, *arguments):
        """The reply to a request such as `complete`."""
        return getattr(self.wire, request)(*arguments, reply=True, timeout=PATIENCE)["content"]

    def next_output(self, request):
        return next(self._outputs(request))

    def finish(self, request):
        outputs = list(self._outputs(request))
        return Answer(_next_for(request, self.wire.get_shell_msg)["content"], outputs)

    def _outputs(self, request):
        while True:
            message = _next_for(request, self.wire.get_iopub_msg)
            if message["content"].get("execution_state") == "idle":
                return
            if message["msg_type"] not in _BOOKKEEPING:
                yield message["msg_type"], message["content"]


def _next_for(request, receive):
    while (message := receive(timeout=PATIENCE))["parent_header"].get("msg_id") != request:
        pass
    return message
