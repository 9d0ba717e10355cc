"""Programs that pass a limit: each must be refused or run out of fuel, soon and in little memory."""

from processes import Failure, peak_megabytes, run
from table import Row, duration, figure

SECONDS = 2
MEGABYTES = 1000
N = 100_000

EVALUATORS = [["run", "--engine", engine] for engine in ("cek", "env", "subst", "algebraic")]
CHECKERS = [["type"], ["type", "--mono"]]
REFUSED, OUT_OF_FUEL = "syntax-error", "out-of-fuel"


def _doubled(step, start, use):
    return f"letrec d n x = if n == 0 then x else d (n - 1) ({step}) in {use.format(f'd 100 {start}')}"


TOWER = "let f0 x = {x, x} in " + "".join(f"let f{i + 1} x = f{i} (f{i} x) in " for i in range(30))
EFFECTS = ", ".join(f"r := @r * 2 + {i}" for i in range(50))
PROGRAMS = [
    (f"{N:,} nested brackets", "[" * N + "]" * N, EVALUATORS + CHECKERS, REFUSED),
    (f"a chain of {N:,} `+`", "1" + " + 1" * N, EVALUATORS + CHECKERS, REFUSED),
    (f"a chain of {N:,} `;`", "1" + "; 1" * N, EVALUATORS + CHECKERS, REFUSED),
    (f"a chain of {N:,} `let`", "let x = 1 in " * N + "x", EVALUATORS + CHECKERS, REFUSED),
    ("squaring 100 times", _doubled("x * x", 3, "{}"), EVALUATORS, OUT_OF_FUEL),
    ("a string doubled 100 times", _doubled("x ^ x", '"a"', "{}"), EVALUATORS, OUT_OF_FUEL),
    ("a shared list doubled, compared", _doubled("[x, x]", 0, "{0} == {0}"), EVALUATORS, OUT_OF_FUEL),
    ("a shared list doubled, printed", _doubled("[x, x]", 0, "{}"), EVALUATORS, OUT_OF_FUEL),
    ("a tower of `let`s whose type doubles", TOWER + "f30", [["type"]], OUT_OF_FUEL),
    ("an endless loop", "letrec f x = f x in f 0", EVALUATORS, OUT_OF_FUEL),
    ("an endless recursion", "letrec f x = 1 + f x in f 0", EVALUATORS, OUT_OF_FUEL),
    ("`--search` on 50 effects", f"let r = ref 0 in ([{EFFECTS}]; @r)", [["run", "--search"]], OUT_OF_FUEL),
]


def hostile(bench):
    for title, text, commands, answer in PROGRAMS:
        path = bench.write("hostile.fun", text)
        costs = [_cost([bench.funcheck, *command, path], answer) + (command[-1],) for command in commands]
        seconds, _, slowest = max(costs)
        megabytes = max(peak for _, peak, _ in costs)
        yield Row(
            f"{title}: `{answer}`",
            f"{duration(seconds)} (`{slowest}`), {figure(megabytes)} MB",
            target=f"{SECONDS} s, {MEGABYTES:,} MB",
            met=seconds <= SECONDS and megabytes <= MEGABYTES,
        )


def _cost(command, answer):
    result = run(command, statuses=(1, 2))
    if result.output.splitlines()[-1:] != [answer]:
        raise Failure(f"`{' '.join(map(str, command))}` gave {result.output[-200:]}, not {answer}")
    return result.wall, peak_megabytes(command, statuses=(1, 2))
