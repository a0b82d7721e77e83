"""The Console of scripts and of the library: standard output and standard input."""

import sys

from apl_kernel.arrays.errors import DomainError
from apl_kernel.display.output import Output


class Terminal:
    def show(self, output: Output) -> None:
        self.write(output.whole_text + "\n")

    def write(self, text: str) -> None:
        sys.stdout.write(text)
        sys.stdout.flush()

    def read(self, prompt: str) -> str:
        try:
            return input(prompt)
        except (EOFError, NotImplementedError):
            raise DomainError("input was asked for, but there is none to read") from None
        except UnicodeDecodeError:
            raise DomainError(f"the input is not {sys.stdin.encoding} text") from None
