"""For tests that need something which not every machine has."""

import os

import pytest


def need(condition, reason):
    """Skip the test, saying why, unless `condition` holds. CI forbids skipping, and so fails."""
    if condition:
        return
    if os.environ.get("APL_KERNEL_NO_SKIP"):
        pytest.fail(f"{reason}, and APL_KERNEL_NO_SKIP is set", pytrace=False)
    pytest.skip(reason, allow_module_level=True)
