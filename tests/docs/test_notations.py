"""Each row of the table in docs/indexing.md selects the same items in all four notations."""

import re

import numpy as np
import pytest

from apl_kernel import APL, J
from tests.docs.reference import ROOT

ARRAYS = {"V": np.array([10, 20, 30]), "M": np.arange(12).reshape(3, 4), "N": [[1, 2], [3, 4, 5]]}
PAGE = (ROOT / "docs/indexing.md").read_text(encoding="utf-8")
ROWS = re.findall(r"(?m)^\| [^|]+" + r" \| `([^`]+)`" * 4 + r" \|$", PAGE)


def test_the_whole_table_is_found():
    assert len(ROWS) == PAGE.partition("## How")[0].count("\n|") - 2


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_the_notations_agree(row):
    brackets, functions, from_j, numpy = row
    apl, j = APL(), J()
    for name, array in ARRAYS.items():
        apl[name] = j[name] = array
    expected = np.asarray(eval(numpy, {"np": np, **ARRAYS})).tolist()
    assert [apl(brackets).tolist(), apl(functions).tolist(), j(from_j).tolist()] == [expected] * 3
