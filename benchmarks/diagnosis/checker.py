"""Runs funcheck on an interpreter, and reads what it found."""

import json
import os
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Finding:
    cause: str
    program: str
    mistakes: list[str]


@dataclass(frozen=True)
class Report:
    findings: list[Finding]
    names: list[str]
    seconds: float


@dataclass(frozen=True)
class Interpreter:
    funcheck: Path
    folder: Path
    command: str
    flags: str = "--protocol lines"
    environment: dict[str, str] = field(default_factory=dict)

    def run(self, *arguments: str) -> int:
        """Gives funcheck's exit status, which must be a verdict."""
        line = [str(self.funcheck), *arguments, "--impl", self.command, *shlex.split(self.flags)]
        done = subprocess.run(
            line, cwd=self.folder, env=os.environ | self.environment, capture_output=True, text=True
        )
        if done.returncode not in (0, 1):
            raise SystemExit(f"{shlex.join(line)} failed:\n{done.stderr}")
        return done.returncode

    def report(self, *arguments: str) -> Report:
        with tempfile.TemporaryDirectory() as out:
            began = time.monotonic()
            self.run(*arguments, "--out", out)
            seconds = time.monotonic() - began
            record = json.loads(Path(out, "record.json").read_text())
        findings = [
            Finding(it["cause"], it["program"], it.get("mistakes", [])) for it in record["findings"]
        ]
        return Report(findings, [it["mistake"] for it in record.get("diagnoses", [])], seconds)

    def fails(self, program: str) -> bool:
        return self.run("replay", f"--eval={program}") == 1


def describe(label: str, report: Report) -> None:
    print(f"{label}: {len(report.findings)} findings in {report.seconds:.1f} s", flush=True)
    for finding in report.findings:
        print(f"    {finding.cause}: {finding.program[:150]!r}")
