"""Measures on interpreters and compilers whose bugs are switched on one, or a few, at a time."""

import json
import random
import statistics
import subprocess
from collections import Counter
from pathlib import Path

from checker import Interpreter, Report, describe

SWITCHES = Path(__file__).parent / "switches"
COMMANDS = {"python": "python3 fun.py", "javascript": "node fun.js"}
LINE = 120


def interpreter(funcheck: Path, language: str, switches: list[str]) -> Interpreter:
    environment = {"MISTAKES": ",".join(switches)}
    return Interpreter(funcheck, SWITCHES / language, COMMANDS[language], environment=environment)


def switches_of(language: str) -> list[str]:
    return [it["name"] for it in json.loads((SWITCHES / language / "switches.json").read_text())]


def catalogue_name(switch: str) -> str | None:
    return None if switch.startswith("other:") else switch.removesuffix(":partly")


def count_unnamed(total: Counter[str], report: Report) -> None:
    total["uncatalogued bugs"] += 1
    total["of those, found"] += bool(report.findings)
    total["their findings"] += len(report.findings)
    total["one short finding"] += [len(it.program) <= LINE for it in report.findings] == [True]
    total["given a name"] += bool(report.names)


def alone(funcheck: Path, language: str, only: list[str]) -> Counter[str]:
    total: Counter[str] = Counter()
    for switch in only or switches_of(language):
        report = interpreter(funcheck, language, [switch]).report("check")
        describe(switch, report)
        name = catalogue_name(switch)
        if name is None:
            count_unnamed(total, report)
            continue
        kind = "catalogued" if name == switch else "partial"
        total[kind] += 1
        total[f"{kind}, named"] += name in report.names
        mistakes = [it.mistakes for it in report.findings]
        total[f"{kind}, one finding and name"] += mistakes == [[name]]
        total["wrong names"] += len(set(report.names) - {name})
    return total


def together(funcheck: Path, language: str, size: int) -> Counter[str]:
    """Deals the switches into seeded sets. Some in a set may hide others."""
    total: Counter[str] = Counter()
    switches = switches_of(language)
    random.Random(1).shuffle(switches)
    for start in range(0, len(switches), size):
        chosen = switches[start : start + size]
        report = interpreter(funcheck, language, chosen).report("check")
        describe(" ".join(chosen), report)
        names = {name for name in map(catalogue_name, chosen) if name}
        print(f"  not named: {names - set(report.names)}; wrong: {set(report.names) - names}")
        total["bugs"] += len(chosen)
        total["findings"] += len(report.findings)
        total["catalogued"] += len(names)
        total["named"] += len(names & set(report.names))
        total["wrong names"] += len(set(report.names) - names)
    return total


def loops(funcheck: Path, language: str, switches: list[str]) -> None:
    """Times `check` with each switch against the median of three runs with none."""
    right = interpreter(funcheck, language, [])
    usual = statistics.median(right.report("check").seconds for _ in range(3))
    print(f"right: {usual:.1f} s")
    for switch in switches:
        seconds = interpreter(funcheck, language, [switch]).report("check").seconds
        print(f"{switch}: {seconds:.1f} s, {seconds / usual:.1f} times")


def compiler(funcheck: Path, binary: Path, command: list[str], only: list[str]) -> Counter[str]:
    total: Counter[str] = Counter()
    listing = subprocess.run([binary, "--list"], capture_output=True, text=True, check=True).stdout
    for bug in only or [line.split("\t")[0] for line in listing.splitlines()]:
        report = Interpreter(funcheck, Path(), f"{binary} --bug {bug}").report(*command)
        describe(bug, report)
        count_unnamed(total, report)
    return total
