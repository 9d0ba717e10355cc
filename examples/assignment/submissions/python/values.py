"""Run-time values. Integers, booleans and strings are Python's own.

Python counts True as an integer and FUN does not, so kinds are told apart with `type(v) is`.
"""

from collections import namedtuple

from errors import Stuck

# A list is EMPTY or a Cons.
Cons = namedtuple("Cons", "head tail")
EMPTY = None

# A tuple or a constructed value, with the fields of syntax.Structure.
Record = namedtuple("Record", "tag items")

Closure = namedtuple("Closure", "cases scope")
Primitive = namedtuple("Primitive", "name")
PartialCons = namedtuple("PartialCons", "head")
Continuation = namedtuple("Continuation", "stack")
FUNCTIONS = (Closure, Primitive, PartialCons, Continuation)

UNFILLED = object()


class Location:
    __slots__ = ("content",)

    def __init__(self, content=UNFILLED):
        self.content = content

    def read(self):
        if self.content is UNFILLED:
            raise Stuck("uninitialized-variable")
        return self.content

    def write(self, value):
        if self.content is UNFILLED:
            raise Stuck("uninitialized-variable")
        self.content = value


def is_list(value):
    return value is EMPTY or type(value) is Cons


def elements(chain):
    """The elements of a FUN list, as a Python list."""
    items = []
    while chain is not EMPTY:
        item, chain = chain
        items.append(item)
    return items


def same_shape(left, right):
    """Whether two records, or a record and its pattern, agree in tag and length."""
    if left.items is None or right.items is None:
        return left.tag == right.tag and left.items is right.items
    return left.tag == right.tag and len(left.items) == len(right.items)
