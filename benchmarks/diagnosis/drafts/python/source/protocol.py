"""Talks to funcheck. Leave this file as it is.

Given a file's path, it prints the answer to the program in that file. Given none, it
answers each line {"id", "program"} of its input with a line {"id", "outcome"}.
"""

import json
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

Program = str
Answerer = Callable[[Program], str]


class Stuck(Exception):
    """No rule applies. The argument is the kind, such as "division-by-zero"."""


class BadSyntax(Exception):
    """The text is not a program. The argument says why."""


def serve(answer: Answerer) -> None:
    # FUN's integers are longer, and its recursion deeper, than Python allows by default.
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(200_000)
    threading.stack_size(255 << 20)
    work = answer_file if len(sys.argv) > 1 else answer_lines
    ThreadPoolExecutor().submit(work, answer).result()


def answer_file(answer: Answerer) -> None:
    program = Path(sys.argv[1]).read_bytes().decode()
    write_line(outcome(answer, program))


def answer_lines(answer: Answerer) -> None:
    for request in map(json.loads, sys.stdin.buffer):
        try:
            line = outcome(answer, request["program"])
        except Exception as error:  # noqa: BLE001 (a bug must fail one program only)
            line = f"crashed: {type(error).__name__}: {error}"
        # The line break ends any debugging output that lacks its own.
        write_line("\n" + json.dumps({"id": request["id"], "outcome": line}))


def outcome(answer: Answerer, program: Program) -> str:
    try:
        return answer(program)
    except Stuck as kind:
        return f"stuck {kind}"
    except BadSyntax as why:
        print(why, file=sys.stderr)
        return "syntax-error"


def write_line(line: str) -> None:
    """Writes UTF-8 whatever the locale, after all that was printed."""
    sys.stdout.flush()
    sys.stdout.buffer.write(line.encode() + b"\n")
    sys.stdout.buffer.flush()
