"""What every section has to work with."""

import json
from dataclasses import dataclass
from pathlib import Path

from processes import Failure, run
from redex import Redex

ROOT = Path(__file__).resolve().parents[4]
WORKLOADS = Path(__file__).parent / "workloads"


@dataclass(frozen=True)
class Bench:
    funcheck: Path
    python: Path
    redex: Redex
    scratch: Path
    repeats: int
    seeds: int
    cap: int
    campaign: int

    def cpu(self, command, answer=None):
        """The least CPU time of several runs, as other work on the machine only adds to it."""
        return min(run(command, answer).cpu for _ in range(self.repeats))

    def write(self, name, text):
        path = self.scratch / name
        path.write_text(text, encoding="utf-8")
        return path

    def workload(self, name, n, engine):
        """The command that applies the function in a workload's file to n."""
        program = self.write(f"{n}-{name}", f"(({(WORKLOADS / name).read_text()}) {n})")
        return [self.funcheck, "run", "--engine", engine, program]

    def recorded(self, *arguments):
        """The command that runs funcheck and leaves a record for `record` to read."""
        return [self.funcheck, *arguments, "--out", self.scratch / "out"]

    def record(self, total=None, may_fail=False):
        """The last run's record, which must show work done and, unless it may, nothing failed."""
        record = json.loads((self.scratch / "out" / "record.json").read_text(encoding="utf-8"))
        summary = record["summary"]
        has_failed = summary["failed"] and not may_fail
        if has_failed or not summary["passed"] or total not in (None, summary["total"]):
            raise Failure(f"`{record['runs'][0]['command']}` ended with {summary}")
        return record
