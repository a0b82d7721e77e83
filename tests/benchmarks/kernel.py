"""Our kernels beside a bare ipykernel that imports NumPy and lark.

Run it on a quiet machine: python -m tests.benchmarks.kernel
"""

import json
import os
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path
from statistics import median

import psutil

from tests.jupyter.client import Client

STARTS = 9
CELLS = 500
SETTLING_SECONDS = 1.5
SMALL_CELLS = {"bare": "", "apl": "(2 3⍴⍳6)[2;]", "apl-j": "1 { i. 2 3"}
BARE = """
import lark, numpy
from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel

class Bare(Kernel):
    implementation = implementation_version = banner = "bare"
    language_info = {"name": "none"}

    async def do_execute(self, code, silent, *_, **__):
        count = {"execution_count": self.execution_count}
        result = {"data": {"text/plain": "4 5 6"}, "metadata": {}}
        self.send_response(self.iopub_socket, "execute_result", result | count)
        return {"status": "ok", "payload": [], "user_expressions": {}} | count

IPKernelApp.launch_instance(kernel_class=Bare)
"""


def register_bare(folder):
    spec = Path(folder, "kernels", "bare", "kernel.json")
    spec.parent.mkdir(parents=True)
    argv = [sys.executable, "-c", BARE, "-f", "{connection_file}"]
    spec.write_text(json.dumps({"argv": argv, "display_name": "bare", "language": "none"}))
    os.environ["JUPYTER_PATH"] = folder


def start(kernel):
    """Milliseconds until the kernel is ready, and until it has answered its first cell."""
    began = time.perf_counter()
    with closing(Client(kernel)) as client:
        ready = time.perf_counter()
        assert client.run(SMALL_CELLS[kernel]).reply["status"] == "ok"
        return 1000 * (ready - began), 1000 * (time.perf_counter() - began)


def answer(client, code):
    began = time.perf_counter()
    client.run(code)
    return 1000 * (time.perf_counter() - began)


def megabytes(client):
    return psutil.Process(client.manager.provisioner.pid).memory_info().rss / 1e6


def measure():
    # The kernels take turns, so that a change in the machine's load meets them all.
    starts = [[start(kernel) for kernel in SMALL_CELLS] for _ in range(STARTS)]
    with ExitStack() as stack:
        clients = [stack.enter_context(closing(Client(kernel))) for kernel in SMALL_CELLS]
        pairs = list(zip(clients, SMALL_CELLS.values(), strict=True))
        # A new comment each time, so that no cache of parsed cells can help.
        marks = ["#", "⍝", "NB."]
        cells = [
            [answer(c, f"{code} {mark} {n}") for (c, code), mark in zip(pairs, marks, strict=True)]
            for n in range(CELLS)
        ]
        time.sleep(SETTLING_SECONDS)
        memory = [megabytes(client) for client in clients]
    by_kernel = list(zip(*starts, strict=True))
    return {
        "Ready, ms": [median(ready for ready, _ in times) for times in by_kernel],
        "First result, ms": [median(first for _, first in times) for times in by_kernel],
        "Small cell, ms": [median(times) for times in zip(*cells, strict=True)],
        "Idle after use, MB": memory,
    }


def main():
    with tempfile.TemporaryDirectory() as folder:
        register_bare(folder)
        figures = measure()
    print(f"{'':20}" + "".join(f"{kernel:>18}" for kernel in SMALL_CELLS))
    for title, (bare, *ours) in figures.items():
        cells = [f"{bare:.2f}", *(f"{figure:.2f} ({figure / bare:.2f}×)" for figure in ours)]
        print(f"{title:20}" + "".join(f"{cell:>18}" for cell in cells))


if __name__ == "__main__":
    main()
