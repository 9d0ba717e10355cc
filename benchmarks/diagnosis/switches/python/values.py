"""Values and what needs no continuation: operators, matching and printing.

Integers, booleans, strings, lists and tuples are Python's own.
"""

import math
import operator
from dataclasses import dataclass
from typing import Any

from mistakes import ON
from protocol import Stuck
from syntax import ESCAPES, Tree

Value = Any
Scope = dict[str, Any]
Bound = list[tuple[str, Value]]

UNFILLED = object()


@dataclass(eq=False, slots=True)
class Cell:
    value: Value


@dataclass(eq=False, slots=True)
class Data:
    name: str
    items: tuple[Value, ...] | None


class Function:
    """Anything that can be applied."""


def read(cell: Cell) -> Value:
    if cell.value is UNFILLED:
        raise Stuck("uninitialized-variable")
    return cell.value


def need(kind: type, value: Value) -> Value:
    # Not isinstance, to which True is an integer.
    if type(value) is not kind:
        raise Stuck("bad-operand")
    return value


def number(value: Value) -> Value:
    if "booleans-are-numbers" in ON and isinstance(value, int):
        return value
    return need(int, value)


def divide(a: int, b: int) -> int:
    if b == 0:
        raise Stuck("division-by-zero")
    floors = "floor-division" in ON or ("floor-division:partly" in ON and b < 0)
    if "division-through-doubles" in ON:
        return math.floor(a / b) if floors else int(a / b)
    return a // b if floors or (a < 0) == (b < 0) else -(-a // b)


def remainder(a: int, b: int) -> int:
    if b == 0 and "other:remainder-by-zero-crashes" not in ON:
        raise Stuck("division-by-zero")
    if "remainder-follows-divisor" in ON:
        return a % b
    return -(-a % abs(b)) if a < 0 else a % abs(b)


ARITHMETIC: dict[str, Any] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": divide,
    "%": remainder,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def check_left(symbol: str, a: Value) -> None:
    if symbol == "^" or (symbol == "+" and type(a) is str and "plus-joins-strings" in ON):
        need(str, a)
    elif symbol in ARITHMETIC:
        number(a)


def binary(symbol: str, a: Value, b: Value) -> Value:
    if symbol in ARITHMETIC:
        if "plus-joins-strings" in ON and symbol == "+" and type(a) is str:
            return a + b
        return ARITHMETIC[symbol](number(a), number(b))
    if symbol == "^":
        return need(str, a) + need(str, b)
    if symbol == ":=":
        read(need(Cell, a))
        a.value = b
        return None if "assignment-gives-unit" in ON else b
    return equal(a, b) == (symbol == "==")


def unary(symbol: str, value: Value) -> Value:
    if symbol == "-":
        return -number(value)
    if symbol == "!":
        return not need(bool, value)
    value = read(need(Cell, value))
    if "other:falsy-content-is-unfilled" in ON and not value:
        raise Stuck("uninitialized-variable")
    while "other:deref-follows-chains" in ON and isinstance(value, Cell):
        value = read(value)
    return value


def equal(a: Value, b: Value) -> bool:
    """An undecided pair may give anything, so it gets Python's answer."""
    if "comparing-functions-fails-at-once" in ON and all(isinstance(v, Function) for v in (a, b)):
        raise Stuck("bad-operand")
    if type(a) is not type(b):
        return "true-equals-one" in ON and bool(a == b)
    if isinstance(a, Data):
        if "equality-by-identity:partly" in ON:
            return a is b
        if a.items is None or b.items is None:
            return bool(a.name == b.name and a.items is b.items)
        return a.name == b.name and len(a.items) == len(b.items) and equal(a.items, b.items)
    if isinstance(a, list | tuple):
        zips = "equality-ignores-length" in ON
        zips |= "equality-ignores-length:partly" in ON and isinstance(a, tuple)
        if not zips and len(a) != len(b):
            return False
        shortcut = "true-equals-one:partly" in ON and isinstance(a, list)
        return all((shortcut and x == y) or equal(x, y) for x, y in zip(a, b, strict=False))
    if isinstance(a, Cell) and "locations-by-contents" in ON:
        return equal(a.value, b.value)
    return bool(a == b)


def of_kind(kind: type, value: Value) -> bool:
    if type(value) is not kind and "pattern-of-wrong-kind-fails" in ON:
        raise Stuck("bad-operand")
    return type(value) is kind


def matches(pattern: Tree, value: Value, bound: Bound) -> bool:
    match pattern[0]:
        case "name":
            bound.append((pattern[1], value))
            return True
        case "lit":
            if "true-matches-one" in ON and pattern[1] == value:
                return True
            return of_kind(type(pattern[1]), value) and pattern[1] == value
        case "list":
            loose = "lists-match-tuples:partly" in ON and isinstance(value, tuple)
            return (loose or of_kind(list, value)) and row_matches(pattern[1], value, bound)
        case "bar":
            if not of_kind(list, value) or not (value or "other:empty-list-crashes-bar" in ON):
                return False
            return matches(pattern[1], value[0], bound) and matches(pattern[2], value[1:], bound)
        case "tuple":
            if not of_kind(tuple, value):
                return False
            if "tuple-pattern-ignores-length" in ON:
                return all(matches(p, v, bound) for p, v in zip(pattern[1], value, strict=False))
            return row_matches(pattern[1], value, bound)
        case "data":
            if "pattern-of-wrong-kind-fails:partly" not in ON and not of_kind(Data, value):
                return False
            if value.name != pattern[1] or (value.items is None) != (pattern[2] is None):
                return False
            return value.items is None or row_matches(pattern[2], value.items, bound)
    if "odd-pattern-fails" in ON:
        raise NotImplementedError(pattern[0])
    return False


def row_matches(patterns: list[Tree], values: Value, bound: Bound) -> bool:
    if len(patterns) != len(values):
        return False
    return all(matches(p, v, bound) for p, v in zip(patterns, values, strict=True))


def list_builtin(name: str, value: Value) -> Value:
    if name == "null?" and "null-takes-anything:partly" in ON and hasattr(value, "__len__"):
        return value == []
    if not isinstance(value, list):
        raise Stuck("no-match")
    if name == "null?":
        return not value
    if name == "head" and (value or "head-of-empty-gives-unit" in ON):
        return next(iter(value), None)
    if name == "tail" and (value or "tail-of-empty-is-empty" in ON):
        return value[1:]
    raise Stuck("no-match")


def cons(first: Value, rest: Value) -> Value:
    loose = "cons-takes-anything:partly" in ON and isinstance(rest, tuple)
    if not loose and "cons-takes-anything" not in ON:
        need(list, rest)
    if "other:cons-mutates-list" in ON and isinstance(rest, list):
        rest.insert(0, first)
        return rest
    return [first, *rest]


def quote(text: str) -> str:
    written = {meaning: "\\" + letter for letter, meaning in ESCAPES.items()}
    if "other:quotes-print-bare" in ON:
        del written['"']
    points = text.encode() if "bytes-print-as-characters" in ON else map(ord, text)
    parts = (written.get(chr(p), chr(p) if 32 <= p < 127 else f"\\U{p:08x}") for p in points)
    return '"' + "".join(parts) + '"'


def show(value: Value) -> str:
    match value:
        case bool() if "capital-booleans" not in ON:
            return "true" if value else "false"
        case str():
            return quote(value)
        case list():
            return "[" + ", ".join([show(item) for item in value]) + "]"
        case tuple():
            return "{" + ", ".join([show(item) for item in value]) + "}"
        case Data(name, None) if "constants-print-parentheses" not in ON:
            return name
        case Data(name, items):
            plain = "capital-booleans:partly" in ON
            parts = [str(v) if plain and isinstance(v, int) else show(v) for v in items or ()]
            return name + "(" + ", ".join(parts) + ")"
        case Cell():
            return "<ref>"
        case Function():
            return "<fun>"
    return str(value)
