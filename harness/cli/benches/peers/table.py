"""Rows of results, and the Markdown table that shows them."""

import math
from dataclasses import astuple, dataclass, replace


@dataclass(frozen=True)
class Row:
    what: str
    funcheck: str
    against: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None  # None where there is no target


def table(rows):
    verdicts = {True: "yes", False: "**no**", None: ""}
    lines = [("what", "funcheck", "against", "ratio", "target", "met"), ("---",) * 6]
    lines += [astuple(replace(row, met=verdicts[row.met])) for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines)]
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def figure(number):
    """Three significant digits, without an exponent."""
    rounded = float(f"{number:.3g}")
    decimals = 2 - math.floor(math.log10(rounded)) if rounded else 0
    return f"{rounded:,.{max(decimals, 0)}f}"


def duration(seconds):
    return f"{figure(seconds * 1000)} ms" if seconds < 1 else f"{figure(seconds)} s"


def faster(ours, theirs):
    """How our time compares with theirs."""
    if ours <= theirs:
        return f"{figure(theirs / ours)}× faster"
    return f"{figure(ours / theirs)}× slower"
