"""An output in the form that notebooks take: its text by MIME type."""

import re

from apl_kernel.display.output import Output

Bundle = dict[str, str]

_SURROGATE = re.compile("[\ud800-\udfff]")


def sendable(text: str) -> str:
    """The text without lone surrogates, which ⎕UCS can make and UTF-8 cannot carry."""
    return _SURROGATE.sub("\ufffd", text)


def bundle(output: Output) -> Bundle:
    forms = {"text/plain": output.text, "text/html": output.html}
    return {mime: sendable(text) for mime, text in forms.items() if text is not None}
