"""Runs a command, checks its answer and says what it cost."""

import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass


class Failure(Exception):
    """A command failed or gave a wrong answer, so there is no figure to report."""


@dataclass(frozen=True)
class Run:
    output: str
    cpu: float  # user and system seconds, start-up included
    wall: float


def run(command, answer=None, statuses=(0,)):
    words = [str(word) for word in command]
    cpu, wall = _children_cpu(), time.perf_counter()
    try:
        done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    except OSError as error:
        raise Failure(f"cannot run {words[0]}: {error.strerror}") from error
    result = Run(done.stdout.strip(), _children_cpu() - cpu, time.perf_counter() - wall)
    if done.returncode not in statuses:
        said = (done.stdout + done.stderr).strip()[-600:]
        raise Failure(f"`{' '.join(words)}` exited with {done.returncode}:\n{said}")
    if answer is not None and result.output != str(answer):
        raise Failure(f"`{' '.join(words)}` gave {result.output[:200]}, not {answer}")
    return result


def peak_megabytes(command, answer=None, statuses=(0,)):
    # A child of Python would start with Python's own peak, so GNU time comes between.
    with tempfile.NamedTemporaryFile("r") as report:
        run(["time", "--quiet", "--format=%M", f"--output={report.name}", *command], answer, statuses)
        return int(report.read()) * 1024 / 1e6


def progress(message):
    print(f"... {message}", file=sys.stderr, flush=True)


def _children_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
