"""The notebooks of notebooks/spec/ store what their manuals print, as given in printed/."""

import re
import tomllib
from pathlib import Path

import pytest

from tests.notebooks.refresh import ROOT, code_cells, read
from tests.transcript import tidy

PRINTED = Path(__file__).parent / "printed"
ASCII_BOXES = str.maketrans("┌┬┐├┼┤└┴┘─│", "+++++++++-|")


def loosely(text):
    """For manuals that space their columns in another way and draw boxes in ASCII."""
    return re.sub(" +", " ", tidy(text).translate(ASCII_BOXES))


def manual(name):
    return tomllib.loads((PRINTED / f"{name}.toml").read_text(encoding="utf-8"))


def stored(name):
    """Each cell's code, with its plain text or its error's name."""
    for cell in code_cells(read(ROOT / "spec" / f"{name}.ipynb")):
        texts = [output.get("ename") or output.data["text/plain"] for output in cell.outputs]
        yield cell.source, "\n".join(texts)


def result_of(code, cells):
    """Looks only onwards from the last cell found, which holds the examples in order."""
    text = next((text for source, text in cells if source == code), None)
    assert text is not None, f"missing or out of order: {code}"
    return text


@pytest.mark.parametrize("name", sorted(path.stem for path in (ROOT / "spec").glob("*.ipynb")))
def test_every_example_stores_what_the_manual_prints(name):
    facts, cells = manual(name), stored(name)
    normal = tidy if facts["exact"] else loosely
    assert facts["example"]
    for example in facts["example"]:
        text = result_of(example["code"], cells)
        assert normal(text) == normal(example.get("printed", "")), example["code"]


def test_every_row_of_the_j_table_has_its_shape_and_agrees_with_apl():
    rows, cells = manual("j-from")["rows"], list(stored("j-from"))
    assert list(rows) == [f"n{number}" for number in range(43)]
    onwards = iter(cells)
    for name, row in rows.items():
        assert tidy(result_of(f"{name}=: {row['code']}\n${name}", onwards)) == row["shape"], name
        if "apl" in row:
            assert result_of(f"%%apl\n{name} ≡ {row['apl']}", onwards) == "1", name
    comparisons = [text for source, text in cells if source.startswith("%%apl") and "≡" in source]
    assert {word for text in comparisons for word in text.split()} == {"1"}
