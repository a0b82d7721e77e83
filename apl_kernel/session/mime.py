"""An output in the form that notebooks take: its text by MIME type."""

from apl_kernel.display.output import Output, sendable

Bundle = dict[str, str]


def bundle(output: Output) -> Bundle:
    forms = {"text/plain": output.text, "text/html": output.html}
    return {mime: sendable(text) for mime, text in forms.items() if text is not None}
