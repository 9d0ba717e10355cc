"""An evaluator for FUN."""

import json
import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from protocol import Stuck, serve
from syntax import Tree, parse

Value = Any


class Location:
    """Holds None until it is filled."""

    def __init__(self, value: Value = None) -> None:
        self.value = value

    def read(self) -> Value:
        if self.value is None:
            raise Stuck("uninitialized-variable")
        return self.value


@dataclass
class Mu:
    tree: Tree
    scope: "Scope"


@dataclass
class Constructor:
    name: str
    arguments: list[Value] | None


class Jump(Exception):
    """Unwinds to the callcc that made the continuation."""

    def __init__(self, continuation: Value, value: Value) -> None:
        self.continuation = continuation
        self.value = value


Scope = dict[str, Location | Mu]


def evaluate(tree: Tree, scope: Scope) -> Value:
    form, *parts = tree
    if form == "lit":
        return parts[0]
    if form == "name":
        entry = lookup(parts[0], scope)
        if isinstance(entry, Mu):
            return evaluate(entry.tree, entry.scope)
        return entry.read()
    if form == "app":
        return apply(evaluate(parts[0], scope), evaluate(parts[1], scope))
    if form in ARITHMETIC:
        left, right = evaluate(parts[0], scope), evaluate(parts[1], scope)
        return arithmetic(form, left, right)
    if form == "==":
        return evaluate(parts[0], scope) == evaluate(parts[1], scope)
    if form == "!=":
        return evaluate(parts[0], scope) != evaluate(parts[1], scope)
    if form == "^":
        left, right = evaluate(parts[0], scope), evaluate(parts[1], scope)
        return check(left, str) + check(right, str)
    if form == "neg":
        return -check(evaluate(parts[0], scope), int)
    if form == "not":
        return not check(evaluate(parts[0], scope), bool)
    if form == "if":
        return evaluate(parts[1] if condition(parts[0], scope) else parts[2], scope)
    if form == "&&":
        return condition(parts[0], scope) and evaluate(parts[1], scope)
    if form == "||":
        return condition(parts[0], scope) or evaluate(parts[1], scope)
    if form == "seq":
        evaluate(parts[0], scope)
        return evaluate(parts[1], scope)
    if form == "fun":
        return closure(parts[0], scope)
    if form == "builtin":
        return BUILTINS[parts[0]]
    if form == "list":
        return [evaluate(item, scope) for item in parts[0]]
    if form == "tuple":
        return tuple([evaluate(item, scope) for item in parts[0]])
    if form == "constructor":
        if parts[1] is None:
            return Constructor(parts[0], None)
        return Constructor(parts[0], [evaluate(item, scope) for item in parts[1]])
    if form == "let":
        names = bound_names(parts[0])
        values = [evaluate(right, scope) for _, right in parts[0]]
        return evaluate(parts[1], extend(scope, list(zip(names, values, strict=True))))
    if form == "letrec":
        names = bound_names(parts[0])
        inner = extend(scope, [(name, None) for name in names])
        values = [evaluate(right, inner) for _, right in parts[0]]
        for name, value in zip(names, values, strict=True):
            location(name, inner).value = value
        return evaluate(parts[1], inner)
    if form == "mu":
        return evaluate(parts[1], {**scope, parts[0]: Mu(tree, scope)})
    if form == "address":
        return location(parts[0], scope)
    if form == "deref":
        return check(evaluate(parts[0], scope), Location).read()
    if form == ":=":
        left, right = evaluate(parts[0], scope), evaluate(parts[1], scope)
        check(left, Location).value = right
        return right
    if form == "try":
        return try_catch(parts[0], parts[1], parts[2], scope)
    raise Stuck("bad-expression")


def check(value: Value, kind: type) -> Value:
    # Not isinstance, to which True is an integer.
    if type(value) is not kind:
        raise Stuck("bad-operand")
    return value


def condition(tree: Tree, scope: Scope) -> bool:
    value = evaluate(tree, scope)
    if not isinstance(value, bool):
        raise Stuck("bad-condition")
    return value


def lookup(name: str, scope: Scope) -> Location | Mu:
    if name not in scope:
        raise Stuck("unbound-variable")
    return scope[name]


def location(name: str, scope: Scope) -> Location:
    entry = lookup(name, scope)
    if isinstance(entry, Mu):
        raise Stuck("bad-expression")
    return entry


def bound_names(bindings: list[tuple[Tree, Tree]]) -> list[str]:
    if any(left[0] != "name" for left, _ in bindings):
        raise Stuck("bad-binding")
    return [left[1] for left, _ in bindings]


def extend(scope: Scope, pairs: list[tuple[str, Value]]) -> Scope:
    new = {name: Location(value) for name, value in pairs}
    if len(new) != len(pairs):
        raise Stuck("bad-binding")
    return {**scope, **new}


def apply(function: Value, argument: Value) -> Value:
    if not callable(function):
        raise Stuck("not-a-function")
    return function(argument)


def closure(cases: list[tuple[Tree, Tree]], scope: Scope) -> Value:
    def call(argument: Value) -> Value:
        for pattern, body in cases:
            pairs: list[tuple[str, Value]] = []
            if matches(pattern, argument, pairs):
                return evaluate(body, extend(scope, pairs))
        raise Stuck("no-match")

    return call


def matches(pattern: Tree, value: Value, pairs: list[tuple[str, Value]]) -> bool:
    form, *parts = pattern
    if form == "name":
        pairs.append((parts[0], value))
        return True
    if form == "lit":
        return bool(parts[0] == value)
    if form == "list":
        return isinstance(value, list) and all_match(parts[0], value, pairs)
    if form == "tuple":
        return isinstance(value, tuple) and all_match(parts[0], list(value), pairs)
    if form == "split":
        if not isinstance(value, list) or not value:
            return False
        return all_match(parts, [value[0], value[1:]], pairs)
    if form == "constructor":
        if not isinstance(value, Constructor) or value.name != parts[0]:
            return False
        if parts[1] is None or value.arguments is None:
            return parts[1] is None and value.arguments is None
        return all_match(parts[1], value.arguments, pairs)
    return False


def all_match(patterns: list[Tree], values: list[Value], pairs: list[tuple[str, Value]]) -> bool:
    return len(patterns) == len(values) and all(
        matches(pattern, value, pairs) for pattern, value in zip(patterns, values, strict=True)
    )


def callcc(function: Value) -> Value:
    def continuation(value: Value) -> Value:
        raise Jump(continuation, value)

    try:
        return apply(function, continuation)
    except Jump as jump:
        if jump.continuation is not continuation:
            raise
        return jump.value


def try_catch(body: Tree, name: str, handler: Tree, scope: Scope) -> Value:
    def run(continuation: Value) -> Value:
        def throw(value: Value) -> Value:
            return continuation(evaluate(handler, extend(scope, [(name, value)])))

        return evaluate(body, extend(scope, [("throw", throw)]))

    return callcc(run)


def divide(left: int, right: int) -> int:
    if right == 0:
        raise Stuck("division-by-zero")
    quotient = abs(left) // abs(right)
    return quotient if (left < 0) == (right < 0) else -quotient


ARITHMETIC: dict[str, Callable[[int, int], Value]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": divide,
    "%": lambda left, right: left - right * divide(left, right),
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def arithmetic(symbol: str, left: Value, right: Value) -> Value:
    return ARITHMETIC[symbol](check(left, int), check(right, int))


BUILTINS: dict[str, Value] = {
    "cons": lambda first: lambda rest: [first, *check(rest, list)],
    "head": evaluate(parse("fun [h|t] -> h"), {}),
    "tail": evaluate(parse("fun [h|t] -> t"), {}),
    "null?": evaluate(parse("fun [] -> true | [h|t] -> false"), {}),
    "ref": Location,
    "callcc": callcc,
}


def show(value: Value) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, list):
        return f"[{show_all(value)}]"
    if isinstance(value, tuple):
        return f"{{{show_all(list(value))}}}"
    if isinstance(value, Constructor):
        if value.arguments is None:
            return value.name
        return f"{value.name}({show_all(value.arguments)})"
    if isinstance(value, Location):
        return "<ref>"
    return "<fun>"


def show_all(values: list[Value]) -> str:
    return ", ".join([show(value) for value in values])


if __name__ == "__main__":
    serve(lambda program: show(evaluate(parse(program), {})))
