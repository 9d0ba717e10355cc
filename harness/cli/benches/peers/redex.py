"""The Redex model in redex/. Its measurements are slow, so each is kept once it is made."""

import json
from functools import cached_property
from pathlib import Path

from processes import progress, run

SOURCES = Path(__file__).parent / "redex"


class Redex:
    def __init__(self, cache):
        self._cache = cache

    def mutants(self):
        return self._measure("mutants", "mutants")[0]

    def fib(self, n):
        return self._measure(f"fib-{n}", "fib", n)[0]

    def throughput(self, nodes, seconds):
        return self._measure(f"throughput-{nodes}-{seconds}", "throughput", nodes, seconds)[0]

    def hunts(self, seeds, cap):
        """For each generator, its runs; a run maps each mutant to its result."""
        # Enumeration in order draws no random numbers, so one run stands for every seed.
        runs = {"in-order": [self._hunt("in-order", 1, cap)] * seeds}
        for seed in range(1, seeds + 1):
            for generator in ("random-index", "grammar"):
                runs.setdefault(generator, []).append(self._hunt(generator, seed, cap))
        return runs

    def _hunt(self, generator, seed, cap):
        caps = [f"{mutant}={cap}" for mutant in self.mutants()]
        results = self._measure(f"hunt-{generator}-{seed}-{cap}", "hunt", generator, seed, *caps)
        return {result["name"]: result for result in results}

    def _measure(self, key, *arguments):
        kept = self._cache / f"{key}.jsonl"
        if not kept.exists():
            progress(f"Redex: {key}")
            output = run(["racket", self._tested_program, *arguments]).output
            self._cache.mkdir(parents=True, exist_ok=True)
            partial = kept.with_suffix(".partial")
            partial.write_text(output + "\n")
            partial.replace(kept)
        return [json.loads(line) for line in kept.read_text().splitlines()]

    @cached_property
    def _tested_program(self):
        run(["raco", "make", SOURCES / "measure.rkt", SOURCES / "tests.rkt"])
        run(["raco", "test", SOURCES / "tests.rkt"])
        return SOURCES / "measure.rkt"
