"""Rebuild the extension, or check that the shipped files are what the source builds. Needs Node."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from apl_kernel.jupyter.extension import BUILT, SOURCE
from apl_kernel.jupyter.extension.table import TABLE, table_text

COMMAND = "python -m apl_kernel.jupyter.extension"


def build(npm: str, table: str, scratch: Path) -> Path:
    """Build in a copy of the source, so that node_modules never enters the package."""
    source = shutil.copytree(SOURCE, scratch / "source")
    (source / TABLE.relative_to(SOURCE)).write_bytes(table.encode())
    for arguments in (["ci", "--ignore-scripts", "--prefer-offline"], ["run", "build"]):
        step = subprocess.run([npm, *arguments], cwd=source, capture_output=True, check=False)
        if step.returncode:
            said = (step.stdout + step.stderr).decode(errors="replace")
            sys.exit(f"npm {' '.join(arguments)} failed:\n{said}")
    return source / "built"


def contents(folder: Path) -> dict[Path, bytes]:
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


def drift(table: str, fresh: Path) -> list[Path]:
    """The shipped files that are missing, left over or different."""
    old, new = contents(BUILT), contents(fresh)
    stale = [BUILT / name for name in sorted(old | new) if old.get(name) != new.get(name)]
    return stale if TABLE.read_bytes() == table.encode() else [TABLE, *stale]


def main() -> None:
    parser = argparse.ArgumentParser(prog=COMMAND, description=__doc__)
    parser.add_argument("--check", action="store_true", help="change nothing, and fail on drift")
    check = parser.parse_args().check
    npm = shutil.which("npm") or sys.exit("Building needs Node.js 20.19 or later, with npm.")
    table = table_text()
    with tempfile.TemporaryDirectory() as scratch:
        fresh = build(npm, table, Path(scratch))
        if not check:
            TABLE.write_bytes(table.encode())
            shutil.rmtree(BUILT, ignore_errors=True)
            shutil.copytree(fresh, BUILT)
        elif stale := drift(table, fresh):
            sys.exit("\n".join([f"Out of date; run `{COMMAND}`:", *map(str, stale)]))
    print("The extension is up to date.")


if __name__ == "__main__":
    main()
