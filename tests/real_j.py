"""The real J engine as an oracle, in one long-lived child process, because it can crash.

`real_j.run("i. 2 3")` gives the text that J shows. Names last from one call to the next, but not
across a crash, so each call should define what it uses.
"""

import atexit
import json
import re
import select
import subprocess
import sys

PATIENCE_SECONDS = 20
# Boxes in line-drawing characters, and no cutting of long output.
SETUP = "9!:7 ] (16+i.11){a.\n9!:37 ] 0 1000000 0 1000000"


class RealJError(Exception):
    """An error that J reported; `name` is its name, such as "index error"."""

    def __init__(self, report):
        super().__init__(report)
        self.name = re.match(r"\|?(.*?)(?::|,| in | \(|$)", report, re.MULTILINE)[1]


class RealJCrash(Exception):
    """The engine died or hung on this code. The next call starts a new one."""


_child = None


def run(code):
    """What J shows for these lines, without trailing blanks."""
    global _child
    if _child is None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        _child = subprocess.Popen([sys.executable, "-P", __file__], text=True, **pipes)
    print(json.dumps(code), file=_child.stdin, flush=True)
    ready, _, _ = select.select([_child.stdout], [], [], PATIENCE_SECONDS)
    line = _child.stdout.readline() if ready else ""
    if not line.startswith("["):
        _stop()
        raise RealJCrash(code)
    failed, text = json.loads(line)
    if failed:
        raise RealJError(text[max(0, text.find("|")) :])
    return "\n".join(row.rstrip() for row in text.split("\n")).strip("\n")


@atexit.register
def _stop():
    global _child
    if _child is not None:
        _child.kill()
        _child.communicate()
        _child = None


def _serve():
    from jlang.core import J, JError

    engine = J()
    engine.run(SETUP)
    for line in sys.stdin:
        try:
            answer = [False, engine.run(json.loads(line))]
        except JError as error:
            answer = [True, str(error)]
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    _serve()
