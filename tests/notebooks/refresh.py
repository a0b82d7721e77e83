"""Run notebooks and store their outputs: python -m tests.notebooks.refresh [NOTEBOOK ...]

With no argument it takes every notebook under notebooks/. Cells keep their ids and no time is
recorded, so a file changes only when a result does.
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

ROOT = Path(__file__).parents[2] / "notebooks"
NOTEBOOKS = sorted(path for path in ROOT.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)


def read(path):
    return nbformat.read(path, as_version=4)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def refresh(path):
    """Whether the file changed. An error in a cell not tagged `raises-exception` is raised."""
    notebook = read(path)
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
    NotebookClient(
        notebook,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    fresh = (nbformat.writes(notebook) + "\n").encode()
    if fresh == path.read_bytes():
        return False
    path.write_bytes(fresh)
    return True


def main(names):
    failed = False
    for path in [Path(name) for name in names] or NOTEBOOKS:
        try:
            print(f"{path}: {'refreshed' if refresh(path) else 'unchanged'}")
        except CellExecutionError as error:
            print(f"{path}: left as it was\n{error}", file=sys.stderr)
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
