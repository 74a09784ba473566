"""Runs a command and measures its time and memory. As a script, prints the figures."""
import os
import statistics
import subprocess
import sys
import threading
import time
from dataclasses import dataclass


@dataclass
class Cost:
    wall: float
    cpu: float
    heap_mb: float  # peak anonymous memory, sampled; mapped catalog pages are not heap
    output: str


def anonymous_kilobytes(pid):
    try:
        with open(f"/proc/{pid}/status") as status:
            return next((int(line.split()[1]) for line in status if line.startswith("RssAnon")), 0)
    except OSError:
        return 0


def milliseconds(*command):
    times = []
    for _ in range(21):
        began = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - began)
    return f"{1000 * statistics.median(times):.1f} ms"


def measure(*command, environment=None, quiet=True):
    began = time.perf_counter()
    child = subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE, text=True,
                             stderr=subprocess.DEVNULL if quiet else None,
                             env={**os.environ, **(environment or {})})
    samples, done = [0], threading.Event()

    def sample():
        while not done.wait(0.02):
            samples.append(anonymous_kilobytes(child.pid))

    sampler = threading.Thread(target=sample)
    sampler.start()
    with child.stdout:
        output = child.stdout.read()
    _, status, usage = os.wait4(child.pid, 0)
    wall = time.perf_counter() - began
    child.returncode = os.waitstatus_to_exitcode(status)
    done.set()
    sampler.join()
    if child.returncode:
        raise subprocess.CalledProcessError(child.returncode, command)
    return Cost(wall, usage.ru_utime + usage.ru_stime, max(samples) / 1000, output)


if __name__ == "__main__":
    cost = measure(*sys.argv[1:], quiet=False)
    print(f"{cost.output}{cost.wall:.1f} s wall, {cost.cpu:.1f} s CPU, {cost.heap_mb:.0f} MB heap")
