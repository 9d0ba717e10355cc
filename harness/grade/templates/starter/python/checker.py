"""A type checker for FUN."""

from dataclasses import dataclass

from protocol import IllTyped, serve
from syntax import Tree, parse


@dataclass(frozen=True)
class Type:
    name: str


INT = Type("int")
Scope = dict[str, Type]


def infer(tree: Tree, scope: Scope) -> Type:
    form, *parts = tree
    if form == "int":
        return INT
    if form in ("+", "*"):
        unify(infer(parts[0], scope), INT)
        unify(infer(parts[1], scope), INT)
        return INT
    raise NotImplementedError(form)


def unify(found: Type, wanted: Type) -> None:
    if found != wanted:
        raise IllTyped


def show(type_: Type) -> str:
    return type_.name


if __name__ == "__main__":
    serve(lambda program: "type " + show(infer(parse(program), {})))
