"""Matching a value against a pattern, and giving names their locations."""

import syntax
from errors import Stuck, Unspecified
from values import EMPTY, Cons, Location, Record, same_shape


def match(whole_pattern, whole_value):
    """The pattern's names with their new locations, or None if the value does not match."""
    if type(whole_pattern) is syntax.Name:  # By far the commonest pattern.
        return {whole_pattern.name: Location(whole_value)}
    pending = [(whole_pattern, whole_value)]
    names, values = [], []
    undecided = False
    while pending:
        pattern, value = pending.pop()
        if type(pattern) is syntax.Name:
            names.append(pattern.name)
            values.append(value)
        elif type(value) is Location and is_integer_literal(pattern):
            undecided = True
        else:
            parts = pair_parts(pattern, value)
            if parts is None:
                return None
            pending += parts
    if undecided:
        raise Unspecified("location-as-integer")
    return allocate(names, values)


def allocate(names, values):
    check_distinct(names)
    return {name: Location(value) for name, value in zip(names, values)}


def check_distinct(names):
    if len(set(names)) < len(names):
        raise Stuck("bad-binding")


def pair_parts(pattern, value):
    """The (pattern, value) pairs one level down, or None if the two differ at the top."""
    form = type(pattern)
    if form is syntax.Literal:
        return [] if type(value) is type(pattern.value) and value == pattern.value else None
    if form is syntax.HeadTail and type(value) is Cons:
        return [(pattern.head, value.head), (pattern.tail, value.tail)]
    if form is syntax.Structure and pattern.tag == syntax.LIST:
        return pair_elements(pattern.items, value)
    if form is syntax.Structure and type(value) is Record and same_shape(pattern, value):
        return zip(pattern.items or (), value.items or ())
    return None


def pair_elements(patterns, rest):
    pairs = []
    for pattern in patterns:
        if type(rest) is not Cons:
            return None
        pairs.append((pattern, rest.head))
        rest = rest.tail
    return pairs if rest is EMPTY else None


def is_integer_literal(pattern):
    return type(pattern) is syntax.Literal and type(pattern.value) is int
