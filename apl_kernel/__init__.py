"""APL and J for Jupyter and Python."""

from typing import TYPE_CHECKING

from apl_kernel.arrays.errors import APLError

__all__ = ["APL", "APLError", "J"]
__version__ = "0.1.0"

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

    from apl_kernel.session.library import APL, J
else:
    # Imported on first use, so that a kernel is ready before NumPy is loaded.
    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from apl_kernel.session import library

        return getattr(library, name)


def load_ipython_extension(shell: "InteractiveShell") -> None:
    """What `%load_ext apl_kernel` calls."""
    from apl_kernel.jupyter.magics import register

    register(shell)
