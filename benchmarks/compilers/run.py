"""Counts the programs that funcheck's generator needs to expose each bug of a compiler.

README.md gives the method. Exits with 1 if the measurement could not be made.
"""

import argparse
import json
import math
import os
import resource
import selectors
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from statistics import median

MEMORY_BYTES = 6 << 30
# A compiler that says nothing for so long has hung.
SILENT_SECONDS = 30


class Failure(Exception):
    """The measurement cannot be made."""


@dataclass(frozen=True)
class Program:
    """A generated program that an implementation must answer."""

    number: int
    request: str
    outcome: str


def main() -> int:
    arguments = parse_arguments()
    try:
        bugs = list_bugs(arguments.compiler)
        needed = [measure(arguments, bugs, seed) for seed in arguments.seeds]
    except Failure as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 1
    if arguments.each:
        for bug, counts in zip(bugs, zip(*needed, strict=True), strict=True):
            print(f"{bug:32}", *(f"{shown(count):>6}" for count in counts))
    print(f"all seeds: {summary([count for row in needed for count in row], arguments.count)}")
    return 0


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("funcheck", type=executable, help="a funcheck binary, of any release")
    add("compiler", type=executable, help="a compiler that takes --list and --bug NAME")
    add("--seeds", type=int, nargs="+", default=[1, 2, 3, 4, 5], metavar="S", help="(1 to 5)")
    add("--count", type=int, default=5000, metavar="N", help="programs for each seed (5000)")
    add("--each", action="store_true", help="also show each bug's name and figures")
    add("--no-templates", action="store_true", help="switch the generator's templates off")
    return parser.parse_args()


def executable(name: str) -> str:
    if not (path := shutil.which(name)):
        raise argparse.ArgumentTypeError(f"{name} is not an executable file")
    return str(Path(path).resolve())


def measure(arguments: argparse.Namespace, bugs: Sequence[str], seed: int) -> list[float]:
    """For each bug, the number of the first program that exposes it; infinity if none does."""
    flags = ["--no-templates"] if arguments.no_templates else []
    programs = generate([arguments.funcheck, "gen", *flags], seed, arguments.count)
    right = right_answers(arguments.compiler, programs)
    if len(right) < len(programs):
        wrong = len(programs) - len(right)
        print(f"seed {seed}: {wrong} programs fail with no bug on, and are left out")
    needed = [first_exposing([arguments.compiler, "--bug", bug], right) for bug in bugs]
    print(f"seed {seed}: {summary(needed, arguments.count)}", flush=True)
    return needed


def list_bugs(compiler: str) -> list[str]:
    bugs = [line.split()[0] for line in output([compiler, "--list"]) if line.strip()]
    if not bugs:
        raise Failure(f"{compiler} lists no bugs")
    return bugs


def generate(command: list[str], seed: int, count: int) -> list[Program]:
    lines = output([*command, "--seed", str(seed), "--count", str(count), "--jobs", "1"])
    programs = []
    for number, case in enumerate(map(json.loads, lines), start=1):
        request = json.dumps({"id": number, "program": case["program"]}) + "\n"
        programs.append(Program(number, request, case["outcome"]))
    return [it for it in programs if not it.outcome.startswith(("unspecified", "out-of-fuel"))]


def output(command: list[str]) -> list[str]:
    result = subprocess.run(command, capture_output=True, check=False)
    if result.returncode != 0:
        raise Failure(f"{shlex.join(command)} failed: {result.stderr.decode(errors='replace')}")
    return [line.decode() for line in result.stdout.splitlines()]


def right_answers(compiler: str, programs: Sequence[Program]) -> list[Program]:
    """The programs that the compiler gets right with no bug on, with outcomes as it spells them."""
    right: list[Program] = []
    while programs:
        answered = list(zip(programs, answers([compiler], programs), strict=False))
        for program, answer in answered:
            if agree(without_strings(program.outcome), without_strings(answer)):
                right.append(Program(program.number, program.request, answer))
        programs = programs[len(answered) + 1 :]
    return right


def without_strings(outcome: str) -> str:
    """Escapes may be chosen freely, so only funcheck can compare strings across implementations."""
    return "".join(outcome.replace("\\\\", "").replace('\\"', "").split('"')[::2]).replace(" ", "")


def agree(expected: str, actual: str) -> bool:
    """As in `funcheck fuzz`, any kind of stuck will do for another."""
    return expected == actual or (expected.startswith("stuck") and actual.startswith("stuck"))


def first_exposing(command: list[str], programs: Sequence[Program]) -> float:
    with closing(answers(command, programs)) as given:
        for program in programs:
            answer = next(given, None)
            if answer is None or not agree(program.outcome, answer):
                return program.number
    return math.inf


def answers(command: list[str], programs: Sequence[Program]) -> Generator[str, None, None]:
    """The compiler's answers, until it has given all, dies or hangs."""
    with tempfile.TemporaryFile("w+") as requests:
        requests.writelines(program.request for program in programs)
        requests.seek(0)
        with subprocess.Popen(
            command,
            stdin=requests,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            preexec_fn=limit_memory,
        ) as process:
            assert process.stdout is not None
            try:
                for line in lines_until_silence(process.stdout.fileno()):
                    yield json.loads(line)["outcome"]
            finally:
                process.kill()


def limit_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def lines_until_silence(pipe: int) -> Iterator[bytes]:
    with selectors.DefaultSelector() as selector:
        selector.register(pipe, selectors.EVENT_READ)
        rest = b""
        while selector.select(SILENT_SECONDS) and (more := os.read(pipe, 1 << 16)):
            *lines, rest = (rest + more).split(b"\n")
            yield from lines


def summary(needed: Sequence[float], count: int) -> str:
    found = sum(number <= count for number in needed)
    share = f"{found} of {len(needed)} ({found / len(needed):.1%})"
    return f"{share} within {count} programs, median {shown(median(needed))}"


def shown(number: float) -> str:
    return "missed" if math.isinf(number) else f"{number:g}"


if __name__ == "__main__":
    sys.exit(main())
