"""Measures how well funcheck groups and names the bugs of other people's interpreters."""

import argparse
from collections import Counter
from pathlib import Path

import first_drafts
import switched


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--funcheck", type=Path, default=Path("target/release/funcheck"))
    measures = parser.add_subparsers(dest="measure", required=True)
    measures.add_parser("drafts").add_argument("names", nargs="+")
    for name in ["alone", "together", "loops"]:
        measure = measures.add_parser(name)
        measure.add_argument("language", choices=switched.COMMANDS)
        measure.add_argument("switches", nargs="*")
    measure = measures.add_parser("compiler")
    measure.add_argument("binary", type=Path)
    measure.add_argument("bugs", nargs="*")
    measure.add_argument("--command", default="fuzz --count 2000")
    args = parser.parse_args()
    funcheck = args.funcheck.resolve()

    total: Counter[str] = Counter()
    match args.measure:
        case "drafts":
            total = first_drafts.measure(funcheck, args.names)
        case "alone":
            total = switched.alone(funcheck, args.language, args.switches)
        case "together":
            total = switched.together(funcheck, args.language, 11)
        case "loops":
            switched.loops(funcheck, args.language, args.switches)
        case "compiler":
            total = switched.compiler(
                funcheck, args.binary.resolve(), args.command.split(), args.bugs
            )
    for what, count in total.items():
        print(f"{count:5} {what}")


if __name__ == "__main__":
    main()
