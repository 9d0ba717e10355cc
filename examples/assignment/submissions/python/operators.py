"""The strict operators, on operands that are already values."""

import operator

from errors import Stuck, Unspecified
from values import FUNCTIONS, Cons, Location, Record, same_shape


def unary(symbol, value):
    if symbol == "@":
        return as_location(value).read()
    if symbol == "-":
        check_integers(value)
        return -value
    if type(value) is not bool:
        raise Stuck("bad-operand")
    return not value


def binary(symbol, left, right):
    if symbol in ON_INTEGERS:
        if type(left) is not int or type(right) is not int:
            check_integers(left, right)
        return ON_INTEGERS[symbol](left, right)
    if symbol == "==":
        return equal(left, right)
    if symbol == "!=":
        return not equal(left, right)
    if symbol == ":=":
        as_location(left).write(right)
        return right
    if type(left) is not str or type(right) is not str:
        raise Stuck("bad-operand")
    return left + right


def equal(first, second):
    """An undecided pair does not end the search: a definite difference elsewhere outweighs it."""
    pending = [(first, second)]
    met_functions = met_location_and_integer = False
    while pending:
        left, right = pending.pop()
        kind = type(left)
        if kind in FUNCTIONS and type(right) in FUNCTIONS:
            met_functions = True
        elif kind is not type(right):
            if {kind, type(right)} != {int, Location}:
                return False
            met_location_and_integer = True
        elif kind is Cons:
            pending += [(left.tail, right.tail), (left.head, right.head)]
        elif kind is Record:
            if not same_shape(left, right):
                return False
            pending += zip(left.items or (), right.items or ())
        elif left != right:
            return False
    if met_functions:
        raise Unspecified("function-equality")
    if met_location_and_integer:
        raise Unspecified("location-as-integer")
    return True


def check_integers(*operands):
    kinds = set(map(type, operands))
    if not kinds <= {int, Location}:
        raise Stuck("bad-operand")
    if Location in kinds:
        raise Unspecified("location-as-integer")


def as_location(value):
    if type(value) is int:
        raise Unspecified("location-as-integer")
    if type(value) is not Location:
        raise Stuck("bad-operand")
    return value


def divide(dividend, divisor):
    """Rounds toward zero, where Python's // rounds down."""
    if divisor == 0:
        raise Stuck("division-by-zero")
    quotient = abs(dividend) // abs(divisor)
    return quotient if (dividend < 0) == (divisor < 0) else -quotient


def remainder(dividend, divisor):
    return dividend - divisor * divide(dividend, divisor)


ON_INTEGERS = {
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
