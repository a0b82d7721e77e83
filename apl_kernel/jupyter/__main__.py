"""Starts a kernel: `python -m apl_kernel.jupyter apl|j -f CONNECTION_FILE`."""

import sys

from ipykernel.kernelapp import IPKernelApp

from apl_kernel.jupyter.kernel import APLKernel, JKernel


class KernelApp(IPKernelApp):
    """ipykernel's application, less what only Python code needs."""

    def init_path(self) -> None:
        """Leave the notebook's folder off sys.path, where a `random.py` would get imported."""

    def init_pdb(self) -> None:
        """No Python is debugged here."""


if __name__ == "__main__":
    KernelApp.launch_instance(
        sys.argv[2:],
        kernel_class={"apl": APLKernel, "j": JKernel}[sys.argv[1]],
        # Nothing prints, and flushing a captured stdout can stall a shutdown for seconds.
        outstream_class=None,
    )
