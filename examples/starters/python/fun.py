"""An evaluator for FUN's arithmetic and `let`."""

from collections.abc import Callable

from protocol import Stuck, serve
from syntax import Tree, parse

Value = object
Scope = dict[str, Value]


def quotient(a: int, b: int) -> int:
    """Rounds toward zero, where // rounds down."""
    return a // b if (a < 0) == (b < 0) else -(-a // b)


OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": quotient,
    "%": lambda a, b: a - b * quotient(a, b),
}


def evaluate(tree: Tree, scope: Scope) -> Value:
    form, *parts = tree
    if form == "int":
        return parts[0]
    if form == "var":
        return scope[parts[0]]
    if form == "let":
        bindings, body = parts
        values = {name: evaluate(right, scope) for name, right in bindings}
        return evaluate(body, scope | values)
    if form == "neg":
        return arithmetic("-", 0, evaluate(parts[0], scope))
    if form in OPERATORS:
        left, right = evaluate(parts[0], scope), evaluate(parts[1], scope)
        return arithmetic(form, left, right)
    raise NotImplementedError(form)


def arithmetic(operator: str, left: Value, right: Value) -> int:
    # Not isinstance, to which True is an integer.
    if type(left) is not int or type(right) is not int:
        raise Stuck("bad-operand")
    return OPERATORS[operator](left, right)


def show(value: Value) -> str:
    return str(value)


if __name__ == "__main__":
    serve(lambda program: show(evaluate(parse(program), {})))
