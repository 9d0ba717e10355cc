"""Measures funcheck beside its peers and prints a table. docs/benchmarks.md gives the method.

Exits with 1 if a benchmark could not run or gave a wrong answer; a missed target is only shown.
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from bench import ROOT, Bench
from bugs import bugs
from campaigns import corpus, jobs, throughput
from evaluators import algebraic, machines, subst
from hostile import hostile
from processes import Failure, progress
from redex import Redex
from scaling import growth, memory
from table import table

SECTIONS = {
    section.__name__: section
    for section in (
        bugs, machines, subst, algebraic, throughput, jobs, corpus, memory, growth, hostile
    )
}


def main():
    options = vars(parse_arguments())
    sections, redex = options.pop("sections") or SECTIONS, Redex(options.pop("cache"))
    rows, status = [], 0
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(redex=redex, scratch=Path(scratch), **options)
        for name in sections:
            progress(name)
            try:
                for row in SECTIONS[name](bench):
                    rows.append(row)
            except Failure as failure:
                print(f"error: {name}: {failure}", file=sys.stderr)
                status = 1
    print(table(rows))
    return status


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("sections", nargs="*", type=section, metavar="SECTION", help=", ".join(SECTIONS))
    add("--funcheck", required=True, type=executable, help="a release build")
    # Distributions build CPython with profile guidance; pyenv and the like give a slower peer.
    python = shutil.which("/usr/bin/python3") or sys.executable
    add("--python", type=executable, default=python, help="the CPython to race (%(default)s)")
    cache = ROOT / "target" / "bench" / "redex"
    add("--cache", type=Path, default=cache, help="where Redex's results are kept (%(default)s)")
    for flag, default, meaning in [
        ("--repeats", 5, "runs of each short benchmark"),
        ("--seeds", 5, "seeds for each mutant"),
        ("--cap", 60, "seconds after which a mutant has survived"),
        ("--campaign", 10_000_000, "programs in the long campaign of `memory`"),
    ]:
        add(flag, type=positive, default=default, metavar="N", help=f"{meaning} ({default:,})")
    return parser.parse_intermixed_args()


def section(name):
    if name not in SECTIONS:
        raise argparse.ArgumentTypeError(f"{name} is not one of {', '.join(SECTIONS)}")
    return name


def executable(name):
    if not (path := shutil.which(name)):
        raise argparse.ArgumentTypeError(f"{name} is not an executable file")
    return Path(path)


def positive(text):
    if (number := int(text)) < 1:
        raise argparse.ArgumentTypeError("must be 1 or more")
    return number


if __name__ == "__main__":
    sys.exit(main())
