"""An evaluator for FUN, with the mistakes that MISTAKES names.

It passes continuations, so that `callcc` can re-enter. A step is a continuation and its
value, and `drive` runs steps in a loop, so that the host's stack stays short.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from mistakes import ON
from protocol import Stuck, serve
from syntax import Tree, parse
from values import (
    UNFILLED,
    Bound,
    Cell,
    Data,
    Function,
    Scope,
    Value,
    binary,
    check_left,
    cons,
    list_builtin,
    matches,
    read,
    show,
    unary,
)

Step = tuple[Any, Value]
Then = Callable[[Value], Step]


@dataclass(eq=False)
class Closure(Function):
    cases: list[Tree]
    scope: Scope


@dataclass(eq=False)
class Builtin(Function):
    name: str
    first: Value = None


@dataclass(eq=False)
class Continuation(Function):
    then: Then


@dataclass(eq=False)
class Mu:
    tree: Tree
    scope: Scope


class Jump(Exception):
    """Unwinds the host's stack, for the switches that use it. Holds a target and a value."""


def drive(step: Step) -> Value:
    then, value = step
    while then is not None:
        then, value = then(value)
    return value


def leave(then: Then | None) -> Then:
    """Ends the innermost `drive`, which gives the step to go on with."""
    return lambda value: (None, (then, value))


def evaluate(tree: Tree, scope: Scope, then: Then) -> Step:
    return FORMS[tree[0]](tree, scope, then)


def evaluate_row(trees: list[Tree], scope: Scope, then: Then, *, shared: bool = False) -> Step:
    def go(index: int, done: list[Value]) -> Step:
        if index == len(trees):
            return then, list(done)

        def add(value: Value) -> Step:
            items = done if shared else done.copy()
            items.append(value)
            return go(index + 1, items)

        return evaluate(trees[index], scope, add)

    return go(0, [])


def look_up(name: str, scope: Scope) -> Value:
    if name not in scope:
        raise Stuck("unbound-variable")
    return scope[name]


def do_name(tree: Tree, scope: Scope, then: Then) -> Step:
    entry = look_up(tree[1], scope)
    if type(entry) is Mu:
        return lambda _: evaluate(entry.tree, entry.scope, then), None
    return then, read(entry)


def do_address(tree: Tree, scope: Scope, then: Then) -> Step:
    entry = scope[tree[1]] if "other:unbound-address-crashes" in ON else look_up(tree[1], scope)
    if type(entry) is Mu:
        raise Stuck("bad-expression")
    return then, Cell(read(entry)) if "address-of-copy" in ON else entry


def do_mu(tree: Tree, scope: Scope, then: Then) -> Step:
    return evaluate(tree[2], {**scope, tree[1]: Mu(tree, scope)}, then)


def do_fun(tree: Tree, scope: Scope, then: Then) -> Step:
    return then, Closure(tree[1], dict(scope) if "calls-share-parameters" in ON else scope)


def do_bar(_tree: Tree, _scope: Scope, _then: Then) -> Step:
    raise Stuck("bad-expression")


def do_structure(tree: Tree, scope: Scope, then: Then) -> Step:
    def build(items: list[Value]) -> Step:
        if tree[0] == "data":
            return then, Data(tree[1], tuple(items))
        return then, items if tree[0] == "list" else tuple(items)

    if tree[-1] is None:
        return then, Data(tree[1], None)
    return evaluate_row(tree[-1], scope, build, shared="reentry-shares-items" in ON)


def do_unary(tree: Tree, scope: Scope, then: Then) -> Step:
    return evaluate(tree[2], scope, lambda value: (then, unary(tree[1], value)))


def do_binary(tree: Tree, scope: Scope, then: Then) -> Step:
    _, symbol, left, right = tree
    if symbol == ":=" and "assignment-right-to-left" in ON:
        return evaluate_row([right, left], scope, lambda v: (then, binary(symbol, v[1], v[0])))

    def after_left(a: Value) -> Step:
        if "left-operand-checked-early" in ON:
            check_left(symbol, a)
        return evaluate(right, scope, lambda b: (then, binary(symbol, a, b)))

    return evaluate(left, scope, after_left)


def condition(value: Value) -> bool:
    if not isinstance(value, bool):
        raise Stuck("bad-condition")
    return value


def do_logic(tree: Tree, scope: Scope, then: Then) -> Step:
    _, symbol, left, right = tree
    if symbol == "&&" and "strict-and" in ON:
        return evaluate_row([left, right], scope, lambda v: (then, condition(v[0]) and v[1]))

    def decide(a: Value) -> Step:
        return (then, a) if condition(a) == (symbol == "||") else evaluate(right, scope, then)

    return evaluate(left, scope, decide)


def do_if(tree: Tree, scope: Scope, then: Then) -> Step:
    def choose(value: Value) -> Step:
        if not ("truthy-if" in ON or ("truthy-if:partly" in ON and value in (True, False))):
            condition(value)
        return evaluate(tree[2] if value else tree[3], scope, then)

    return evaluate(tree[1], scope, choose)


def do_sequence(tree: Tree, scope: Scope, then: Then) -> Step:
    return evaluate(tree[1], scope, lambda _: evaluate(tree[2], scope, then))


def do_let(tree: Tree, scope: Scope, then: Then) -> Step:
    form, bindings, body = tree
    if any(left[0] != "name" for left, _ in bindings):
        raise Stuck("bad-binding")
    names = [left[1] for left, _ in bindings]
    recursive = form == "letrec"
    if recursive:
        empty = None if "unfilled-has-default" in ON else UNFILLED
        scope = scope | {name: Cell(empty) for name in names}
    eager = ("letrec-fills-at-once" if recursive else "let-is-sequential") in ON

    def bind(inner: Scope, bound: Bound) -> Scope:
        if not recursive:
            return inner | {name: Cell(value) for name, value in bound}
        for name, value in bound:
            inner[name].value = value
        return inner

    def go(index: int, inner: Scope, waiting: Bound) -> Step:
        if index == len(names):
            if len(set(names)) < len(names) and "binder-repeats-names" not in ON:
                raise Stuck("bad-binding")
            return evaluate(body, bind(inner, waiting), then)

        def add(value: Value) -> Step:
            if eager:
                return go(index + 1, bind(inner, [(names[index], value)]), [])
            return go(index + 1, inner, [*waiting, (names[index], value)])

        return evaluate(bindings[index][1], inner, add)

    return go(0, scope, [])


def do_apply(tree: Tree, scope: Scope, then: Then) -> Step:
    if "argument-before-function" in ON:
        return evaluate_row([tree[2], tree[1]], scope, lambda v: apply(v[1], v[0], scope, then))
    return evaluate(
        tree[1], scope, lambda f: evaluate(tree[2], scope, lambda v: apply(f, v, scope, then))
    )


def apply(function: Value, value: Value, caller: Scope, then: Then) -> Step:
    if isinstance(function, Closure):
        return call(function, value, caller, then)
    if isinstance(function, Continuation):
        if "escape-only-continuations" in ON or "recursion-limit" in ON:
            raise Jump(function, value)
        return function.then, value
    if not isinstance(function, Builtin):
        raise Stuck("not-a-function")
    match function.name:
        case "ref":
            return then, Cell(value)
        case "cons":
            return then, Builtin("cons-onto", value)
        case "cons-onto":
            return then, cons(function.first, value)
        case "callcc":
            return callcc(value, caller, then)
    return then, list_builtin(function.name, value)


def callcc(function: Value, caller: Scope, then: Then) -> Step:
    here = Continuation(then)
    enter = call if "callcc-needs-closure" in ON else apply
    if "escape-only-continuations" not in ON:
        return enter(function, here, caller, then)
    try:
        step: Step = drive(enter(function, here, caller, leave(then)))
    except Jump as jump:
        if jump.args[0] is not here:
            raise
        return then, jump.args[1]
    return step


def call(closure: Closure, value: Value, caller: Scope, then: Then) -> Step:
    cells: Scope = {}
    for pattern, body in closure.cases[::-1] if "last-case-wins" in ON else closure.cases:
        bound: Bound = []
        found = matches(pattern, value, bound)
        if "other:no-bindings-means-mismatch" in ON and not bound:
            continue
        if found or "failed-case-leaves-bindings" in ON:
            for name, part in bound:
                cells[name] = Cell(part)
        if not found:
            continue
        if len(dict(bound)) < len(bound) and "repeated-name-takes-last" not in ON:
            raise Stuck("bad-binding")
        scope = caller if "dynamic-scope" in ON else closure.scope
        if "closure-hides-parameter" in ON:
            cells |= scope
        if "calls-share-parameters" in ON:
            scope.update(cells)
        else:
            scope = scope | cells
        if "recursion-limit" in ON:
            # The body runs on the host's stack, as in a plainly recursive evaluator.
            step: Step = drive(evaluate(body, scope, leave(then)))
            return step
        return evaluate(body, scope, then)
    if "no-match-gives-unit" in ON:
        return then, None
    raise Stuck("no-match")


FORMS: dict[str, Callable[[Tree, Scope, Then], Step]] = {
    "lit": lambda tree, _, then: (then, tree[1]),
    "builtin": lambda tree, _, then: (then, Builtin(tree[1])),
    "name": do_name,
    "address": do_address,
    "mu": do_mu,
    "fun": do_fun,
    "bar": do_bar,
    "list": do_structure,
    "tuple": do_structure,
    "data": do_structure,
    "unary": do_unary,
    "binary": do_binary,
    "logic": do_logic,
    "if": do_if,
    "sequence": do_sequence,
    "let": do_let,
    "letrec": do_let,
    "apply": do_apply,
}


def answer(program: str) -> str:
    if "recursion-limit" in ON:
        # Python's default, which protocol.py had raised.
        sys.setrecursionlimit(1000)
    step = evaluate(parse(program), {}, leave(None))
    while step[0] is not None:
        try:
            step = drive(step)
        except Jump as jump:
            if "escape-only-continuations" in ON:
                raise
            step = jump.args[0].then, jump.args[1]
    return show(step[1])


if __name__ == "__main__":
    serve(answer)
