"""The JupyterLab and Notebook 7 extension: `source/` is built into `built/`, which is shipped."""

from pathlib import Path

NAME = "apl-kernel"
SOURCE = Path(__file__).parent / "source"
BUILT = Path(__file__).parent / "built"
