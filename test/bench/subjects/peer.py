"""gpiozero's part in a measure, on its mock pins. It prints a number, or for "idle" runs until it is killed."""
import signal
import statistics
import sys
import threading
import time

from gpiozero import LED, PWMLED, Button, Device
from gpiozero.pins.mock import MockFactory, MockPWMPin


class StubPin(MockPWMPin):
    """A mock pin keeps a list of every state, which a real one would not."""

    wrote = None

    def _change_state(self, value):
        has_changed = self._state != value
        self._state = value
        if self.wrote:
            self.wrote(value)
        return has_changed


Device.pin_factory = MockFactory(pin_class=StubPin)


def press():
    key, lamp, times = Button(5, pull_up=False), LED(4), []
    key.when_pressed, key.when_released = lamp.on, lamp.off
    lamp.pin.wrote = lambda level: level and times.append(time.perf_counter() - pressed_at)
    for _ in range(60):
        time.sleep(0.03)
        pressed_at = time.perf_counter()
        key.pin.drive_high()
        time.sleep(0.03)
        key.pin.drive_low()
    return statistics.median(times) * 1e6


def samples():
    count, done, lamp = 300_000, threading.Event(), PWMLED(4)

    def levels():
        yield from ((index & 255) / 255 for index in range(count))
        done.set()

    lamp.source_delay = 0
    start = time.perf_counter()
    lamp.source = levels()
    done.wait()
    return count / (time.perf_counter() - start)


def idle():
    key, lamp = Button(5), LED(4)
    lamp.source = key
    signal.pause()


print(globals()[sys.argv[1]]())
