"""Time to find a bug: funcheck's fuzzer against Redex's generators, on the same mutants."""

import json
from dataclasses import dataclass
from statistics import fmean, geometric_mean

from processes import Failure, run
from table import Row, duration, faster


@dataclass(frozen=True)
class Hunt:
    """One generator on one mutant: for each seed the seconds, or None if the mutant survived."""

    times: list
    cap: int

    @property
    def found(self):
        return sum(time is not None for time in self.times)

    @property
    def seconds(self):
        """The mean, which is a lower bound if any run was capped."""
        return fmean(self.cap if time is None else time for time in self.times)

    def __str__(self):
        if self.found == len(self.times):
            return duration(self.seconds)
        return f"≥ {duration(self.seconds)} (found {self.found} of {len(self.times)})"


def bugs(bench):
    names = bench.redex.mutants()
    ours = _funcheck_hunts(bench, names)
    runs = bench.redex.hunts(bench.seeds, bench.cap)
    pairs = []
    for name in names:
        hunts = {generator: _redex_hunt(runs[generator], name, bench.cap) for generator in runs}
        best = min(hunts, key=lambda generator: hunts[generator].seconds)
        pairs.append((ours[name], hunts[best]))
        peer = f"Redex {hunts[best]}" + (f", {best}" if hunts[best].found else "")
        yield Row(f"finding `{name}`", str(ours[name]), peer, _ratio(pairs[-1:]))
    yield from _summary(pairs, bench.seeds)


def _summary(pairs, seeds):
    total = len(pairs)
    ours, theirs = (sum(hunt.found == seeds for hunt in side) for side in zip(*pairs))
    yield Row(
        "bugs found with every seed",
        f"{ours} of {total}",
        f"Redex {theirs} of {total}",
        target="all",
        met=ours == total,
    )
    ours, theirs = _means(pairs)
    yield Row(
        "time to find a bug, geometric mean",
        duration(ours),
        f"Redex {duration(theirs)}",
        _ratio(pairs),
        "100× faster",
        100 * ours <= theirs,
    )
    found = [pair for pair in pairs if all(hunt.found == seeds for hunt in pair)]
    if 0 < len(found) < total:
        ours, theirs = _means(found)
        what = f"the same, over the {len(found)} that both always find"
        yield Row(what, duration(ours), f"Redex {duration(theirs)}", _ratio(found))


def _means(pairs):
    return [geometric_mean(hunt.seconds for hunt in side) for side in zip(*pairs)]


def _ratio(pairs):
    """A cap on Redex makes it a lower bound; one on funcheck leaves it unknown."""
    we_capped, they_capped = (any(None in hunt.times for hunt in side) for side in zip(*pairs))
    return "" if we_capped else ("≥ " if they_capped else "") + faster(*_means(pairs))


def _redex_hunt(runs, name, cap):
    results = [by_mutant[name] for by_mutant in runs]
    return Hunt([result["seconds"] if result["witness"] else None for result in results], cap)


def _funcheck_hunts(bench, names):
    # With its templates, which follow the catalogue's examples, the generator would partly recall.
    command = [bench.funcheck, "mutants", "--no-templates", "--json", "--jobs", 1]
    command += ["--seeds", bench.seeds]
    # Status 1 says that a mutant survived, which is a result to show.
    output = run(command + [f"--name={name}" for name in names], statuses=(0, 1)).output
    hunts = {}
    for mutant in map(json.loads, output.splitlines()):
        times = [catch and catch["seconds"] for catch in mutant["catches"]]
        in_time = [time if time is not None and time <= bench.cap else None for time in times]
        hunts[mutant["name"]] = Hunt(in_time, bench.cap)
    if missing := [name for name in names if name not in hunts]:
        raise Failure(f"funcheck's catalogue has no {', '.join(missing)}")
    return hunts
