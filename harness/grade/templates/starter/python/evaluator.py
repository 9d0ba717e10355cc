"""An evaluator for FUN."""

from protocol import Stuck, serve
from syntax import Tree, parse

Value = object
Scope = dict[str, Value]


def evaluate(tree: Tree, scope: Scope) -> Value:
    form, *parts = tree
    if form == "int":
        return parts[0]
    if form in ("+", "*"):
        left, right = evaluate(parts[0], scope), evaluate(parts[1], scope)
        return arithmetic(form, left, right)
    raise NotImplementedError(form)


def arithmetic(operator: str, left: Value, right: Value) -> int:
    # Not isinstance, to which True is an integer.
    if type(left) is not int or type(right) is not int:
        raise Stuck("bad-operand")
    return left + right if operator == "+" else left * right


def show(value: Value) -> str:
    return str(value)


if __name__ == "__main__":
    serve(lambda program: show(evaluate(parse(program), {})))
