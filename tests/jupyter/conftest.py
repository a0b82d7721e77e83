import pytest

from tests.jupyter.client import Client


@pytest.fixture(scope="module")
def kernels():
    """Gives a running kernel by name. A module's tests share it."""
    running = {}

    def kernel(name):
        if name not in running:
            running[name] = Client(name)
        return running[name]

    yield kernel
    for client in running.values():
        client.close()


@pytest.fixture
def apl(kernels):
    kernels("apl").run(")clear")
    return kernels("apl")


@pytest.fixture
def j(kernels):
    kernels("apl-j").run(")clear")
    return kernels("apl-j")
