"""The evaluators against CPython, OCaml bytecode and Redex."""

import shutil
from functools import reduce

from bench import WORKLOADS
from processes import Failure, run
from table import Row, duration, faster

SORTED = 20_000
LOOPED = 3_000_000


def machines(bench):
    workloads = [
        ("fib(30)", "fib", 30, 832_040),
        ("tak(24, 16, 8)", "tak", 8, 9),
        (f"merge sort of {SORTED:,}", "sort", SORTED, _sorted_digest(SORTED)),
        (f"`ref` loop of {LOOPED:,}", "loop", LOOPED, LOOPED * (LOOPED + 1) // 2),
    ]
    for title, name, n, answer in workloads:
        cek = bench.cpu(bench.workload(f"{name}.fun", n, "cek"), answer)
        python = bench.cpu([bench.python, "-I", "-S", WORKLOADS / f"{name}.py", n], answer)
        ocaml = bench.cpu([_bytecode(bench, name), n], answer)
        yield _versus(f"`cek`, {title}", cek, "CPython", python, "no slower", cek <= python)
        yield _versus(f"`cek`, {title}", cek, "OCaml", ocaml)
        env = bench.cpu(bench.workload(f"{name}.fun", n, "env"), answer)
        yield _versus(f"`env`, {title}", env, "`cek`", cek, "within 4×", env <= 4 * cek)


def subst(bench):
    model = bench.redex.fib(15)
    if model["answer"] != "610":
        raise Failure(f"the Redex model gave {model['answer']} for fib(15), not 610")
    ours, theirs = bench.cpu(bench.workload("fib.fun", 15, "subst"), 610), model["seconds"]
    yield _versus("`subst`, fib(15)", ours, "Redex", theirs, "300× faster", 300 * ours <= theirs)


def algebraic(bench):
    # This `fib` gives 1 below 2, as the algebraic model's own does.
    small = bench.cpu(bench.workload("fib.alg", 15, "algebraic"), 987)
    yield Row("algebraic host, `fib 15`", duration(small), target="90 ms", met=small <= 0.09)
    large = bench.cpu(bench.workload("fib.alg", 25, "algebraic"), 121_393)
    yield Row("algebraic host, `fib 25`", duration(large))


def _versus(what, ours, peer, theirs, target="", met=None):
    return Row(what, duration(ours), f"{peer} {duration(theirs)}", faster(ours, theirs), target, met)


def _sorted_digest(n):
    numbers = sorted(pow(75, power, 65537) for power in range(n))
    return reduce(lambda total, number: (total * 31 + number) % 1000003, numbers, 0)


def _bytecode(bench, name):
    # `ocamlc` leaves its object files beside the source.
    source = shutil.copy(WORKLOADS / f"{name}.ml", bench.scratch)
    executable = bench.scratch / f"{name}.byte"
    run(["ocamlc", "-o", executable, source])
    return executable
