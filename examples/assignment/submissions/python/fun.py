"""An evaluator for FUN, as docs/language.md defines it.

    python3 fun.py PROGRAM.fun    prints the program's outcome
    python3 fun.py                answers {"id", "program"} lines with {"id", "outcome"} lines
"""

import sys

from errors import Failure, ParseError
from machine import evaluate
from parsing import parse
from printing import show

MISUSE = 3  # Statuses 0 to 2 report outcomes.


def main(arguments):
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # FUN's integers have any number of digits.
    if len(arguments) > 1:
        print("usage: fun.py [PROGRAM.fun]", file=sys.stderr)
        return MISUSE
    return run_file(arguments[0]) if arguments else serve()


def run_file(path):
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        print(f"cannot read {path}: {error.strerror}", file=sys.stderr)
        return MISUSE
    line, status = outcome(source)
    print(line)
    return status


def serve():
    import json  # Slow to load, and a single file does not need it.

    for line in sys.stdin.buffer:
        if not line.strip():
            continue
        try:
            request = json.loads(line)
            number, source = request["id"], request["program"].encode("utf-8", "surrogatepass")
        except (ValueError, LookupError, TypeError, AttributeError):
            print('expected a line like {"id": 1, "program": "1 + 2"}', file=sys.stderr)
            return MISUSE
        print(json.dumps({"id": number, "outcome": outcome(source)[0]}), flush=True)
    return 0


def outcome(source):
    """The outcome line and the exit status for a program, given as UTF-8 bytes."""
    try:
        return show(evaluate(parse(source.decode("utf-8")))), 0
    except Failure as failure:
        return str(failure), 1
    except (ParseError, UnicodeDecodeError) as error:
        print(error, file=sys.stderr)
        return "syntax-error", 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
