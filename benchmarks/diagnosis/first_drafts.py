"""Holds the findings on first drafts against the bugs that were established by fixing them."""

import json
import shutil
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from checker import Interpreter, describe

DRAFTS = Path(__file__).parent / "drafts"


def versions(funcheck: Path, name: str, draft: Any, work: Path) -> Iterator[Interpreter]:
    """The draft as it was written, and then after each fix."""
    shutil.copytree(DRAFTS / name / "source", work, dirs_exist_ok=True)
    for bug in [None, *draft["bugs"]]:
        if bug:
            patch = DRAFTS.resolve() / name / "fixes" / bug["fix"]
            subprocess.run(["patch", "-s", "-p1", "-i", patch], cwd=work, check=True)
        subprocess.run(draft["build"], shell=True, cwd=work, check=True, capture_output=True)
        yield Interpreter(funcheck, work, draft["command"], draft["flags"])


def measure(funcheck: Path, names: list[str]) -> Counter[str]:
    """A finding belongs to the first fix after which its program passes."""
    total: Counter[str] = Counter()
    for name in names:
        draft = json.loads((DRAFTS / name / "draft.json").read_text())
        with tempfile.TemporaryDirectory() as work:
            stages = versions(funcheck, name, draft, Path(work))
            report = next(stages).report("check")
            describe(name, report)
            failing = report.findings
            for bug, fixed in zip(draft["bugs"], stages, strict=True):
                before, failing = failing, [it for it in failing if fixed.fails(it.program)]
                is_named = any(it in report.names for it in bug["catalogue"])
                print(f"  {bug['fix']}: {len(before) - len(failing)} findings, named: {is_named}")
                total["bugs"] += 1
                total["bugs with a finding"] += len(failing) < len(before)
                total["bugs in the catalogue"] += bool(bug["catalogue"])
                total["of those, named"] += is_named
        true = {it for bug in draft["bugs"] for it in bug["catalogue"] + bug.get("related", [])}
        total["findings"] += len(report.findings)
        total["wrong names"] += len(set(report.names) - true)
    return total
