"""Memory that should stay flat, and time that should grow with the input and no faster."""

import csv
import shutil
from functools import partial

from bench import ROOT
from processes import Failure, peak_megabytes, run
from table import Row, duration, figure

ASSIGNMENT = ROOT / "examples" / "assignment"
SMALL_CAMPAIGN = 100_000
MEGABYTES = 200
# What "flat" and "about ten times" are taken to mean.
FLAT = 1.25
TENFOLD = 15


def memory(bench):
    def campaign(count):
        # A finding does not spoil a measurement of memory, so long as every program was tried.
        peak = peak_megabytes(bench.recorded("fuzz", "--count", count), statuses=(0, 1))
        bench.record(count, may_fail=True)
        return peak

    def loop(n):
        return peak_megabytes(bench.workload("loop.fun", n, "cek"), n * (n + 1) // 2)

    yield _flat("tail calls on `cek`", loop, 1_000_000, 10_000_000)
    yield _flat("programs in a campaign", campaign, SMALL_CAMPAIGN, bench.campaign)


def growth(bench):
    engines = ("cek", "env", "subst")
    for engine in engines:
        yield _tenfold(f"calls in a program, `{engine}`", partial(_program, bench, engine), 5_000)
    yield _tenfold("calls in a program, `type`", partial(_typing, bench), 5_000)
    for engine in engines:
        yield _tenfold(f"items in a list, `{engine}`", partial(_list, bench, engine), 20_000)
    yield _tenfold("cases in a corpus", partial(_corpus, bench), 2_000)
    yield _tenfold("submissions in a class", partial(_class, bench), 2)


def _flat(what, peak, few, many):
    small, large = peak(few), peak(many)
    return Row(
        f"peak memory, {many:,} {what}",
        f"{figure(large)} MB",
        f"{figure(small)} MB for {few:,}",
        f"{figure(large / small)}×",
        f"within {FLAT}×, under {MEGABYTES} MB",
        large <= FLAT * small and large < MEGABYTES,
    )


def _tenfold(what, cost, n):
    small, large = cost(n), cost(10 * n)
    return Row(
        f"{10 * n:,} {what}",
        duration(large),
        f"{duration(small)} for {n:,}",
        f"{figure(large / small)}×",
        f"within {TENFOLD}×",
        large <= TENFOLD * small,
    )


def _program(bench, engine, n):
    path = bench.write("program.fun", _sum_of_calls(n))
    return bench.cpu([bench.funcheck, "run", "--engine", engine, path], n * (n + 1) // 2)


def _typing(bench, n):
    path = bench.write("program.fun", _sum_of_calls(n))
    return bench.cpu([bench.funcheck, "type", path], "type int")


def _list(bench, engine, n):
    return bench.cpu(bench.workload("lists.fun", n, engine), n * (n + 1))


def _corpus(bench, n):
    seconds = bench.cpu(bench.recorded("check", "--jobs", 1, bench.write("suite.yaml", _suite(n))))
    bench.record(n)
    return seconds


def _class(bench, n):
    submissions, out = bench.scratch / f"class-{n}", bench.scratch / f"grades-{n}"
    for student in range(n):
        shutil.copytree(ASSIGNMENT / "submissions" / "python", submissions / f"student-{student}")
    config = ASSIGNMENT / "assignment.yaml"
    seconds = run([bench.funcheck, "grade", submissions, "--config", config, "--out", out]).cpu
    grades = csv.DictReader((out / "grades.csv").read_text(encoding="utf-8-sig").splitlines())
    if sum(grade["score"] == grade["max_score"] for grade in grades) != n:
        raise Failure(f"not all {n} copies of the sample interpreter earned full marks")
    return seconds


def _sum_of_calls(n):
    calls = ",\n".join(f"let x = {i} in (fun y -> x + y) 1" for i in range(n))
    return f"letrec sum total = (fun [] -> total | [h | t] -> sum (total + h) t) in sum 0 [{calls}]"


def _suite(n):
    return "cases:\n" + "".join(
        f"  - name: case-{i}\n"
        f"    program: letrec f n = if n == 0 then {i} else 1 + f (n - 1) in f 10\n"
        f"    expect: {i + 10}\n"
        f"    type: int\n"
        for i in range(n)
    )
