"""How fast the harness gets through generated programs and the corpus."""

from collections import Counter
from statistics import median_high

from processes import Failure, run
from table import Row, duration, faster, figure

PROGRAMS = 50_000
NODES = 40
REDEX_SECONDS = 20


def throughput(bench):
    model = bench.redex.throughput(NODES, REDEX_SECONDS)
    if model["nodes"] < NODES:
        raise Failure(f"Redex's programs have a median of only {model['nodes']} nodes")
    theirs = model["programs"] / model["seconds"]
    for title, flags in [
        ("every engine and law", []),
        ("`--engine cek,subst --laws 0`", ["--engine", "cek,subst", "--laws", 0]),
    ]:
        ours = PROGRAMS / _campaign(bench, "--jobs", 1, *flags).cpu
        nodes = _median_nodes(bench.record())
        is_large = nodes >= NODES
        yield Row(
            f"programs a second, {title}",
            f"{figure(ours)} at {nodes} nodes",
            f"Redex {figure(theirs)} at {model['nodes']} nodes",
            faster(1 / ours, 1 / theirs),
            f"100× faster, at {NODES} nodes or more",
            is_large and ours >= 100 * theirs,
        )
        met = is_large and ours >= 20_000
        yield Row("the same, against a fixed rate", figure(ours), target="20,000 a core", met=met)


def jobs(bench):
    one, two = (_campaign(bench, "--jobs", count).wall for count in (1, 2))
    yield Row(
        f"two jobs on {PROGRAMS:,} programs, wall time",
        duration(two),
        f"one job {duration(one)}",
        faster(two, one),
        "1.8× faster",
        one >= 1.8 * two,
    )


def corpus(bench):
    run(bench.recorded("check"))
    cases = bench.record()["summary"]["total"]
    best = min((run([bench.funcheck, "check"]) for _ in range(bench.repeats)), key=lambda r: r.wall)
    yield Row(
        f"the corpus of {cases:,} on every engine, wall time",
        f"{duration(best.wall)} ({duration(best.cpu)} of CPU)",
        target="1 s",
        met=best.wall <= 1,
    )


def _campaign(bench, *flags):
    result = run(bench.recorded("fuzz", "--count", PROGRAMS, *flags))
    bench.record(PROGRAMS)
    return result


def _median_nodes(record):
    sizes = Counter({int(size): count for size, count in record["campaigns"][0]["sizes"].items()})
    return median_high(sizes.elements())
