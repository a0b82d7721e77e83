import signal

import pytest

from apl_kernel.jupyter.interrupts import Interrupts


def test_an_interrupt_waits_until_a_message_is_sent():
    interrupts, done = Interrupts(), []

    def send():
        interrupts(signal.SIGINT, None)
        done.append("sent")

    def cell():
        interrupts.deferring(send)
        done.append("went on")

    with pytest.raises(KeyboardInterrupt):
        interrupts.allowing(cell)
    assert done == ["sent"]


def test_an_interrupt_just_before_the_code_starts_is_not_lost():
    interrupts = Interrupts()
    interrupts(signal.SIGINT, None)
    with pytest.raises(KeyboardInterrupt):
        interrupts.allowing(lambda: None)
