"""The evaluator: a machine with an explicit stack, so FUN's recursion uses none of Python's.

At each step the machine either takes `node` apart in `scope`, or, when `node` is None, hands
`value` to the frame on top of `stack`.

A stack is None or (resume, data, scope, stack beneath), where `resume(data)` carries on with the
value. Frames never change, so `callcc` captures a stack by pointing at it, and may return to it
any number of times. A tail call pushes nothing.

A scope is None or (bindings, outer scope). `bindings` maps a name to its Location, or to a
Recursion if `mu` binds it.
"""

from collections import namedtuple

import operators
import syntax
from errors import Stuck, Unspecified
from patterns import allocate, check_distinct, match
from values import (
    EMPTY,
    UNFILLED,
    Closure,
    Cons,
    Continuation,
    Location,
    PartialCons,
    Primitive,
    Record,
    elements,
    is_list,
)

Recursion = namedtuple("Recursion", "mu scope")


def evaluate(program):
    return Machine(program).run()


class Machine:
    def __init__(self, program):
        self.node = program
        self.scope = self.stack = self.value = None

    def run(self):
        while True:
            node = self.node
            if node is not None:
                self.node = None
                RULES[type(node)](self, node)
            elif self.stack is not None:
                resume, data, self.scope, self.stack = self.stack
                resume(data)
            else:
                return self.value

    def descend(self, node, resume, data):
        """Evaluates `node`, then calls `resume(data)` back in the present scope."""
        self.stack = (resume, data, self.scope, self.stack)
        self.node = node

    def enter(self, bindings, outer, body):
        self.scope = (bindings, outer)
        self.node = body

    # Literals and names

    def literal(self, node):
        self.value = node.value

    def builtin(self, node):
        self.value = Primitive(node.name)

    def name(self, node):
        binding = look_up(node.name, self.scope)
        if type(binding) is Recursion:
            self.node, self.scope = binding
        else:
            self.value = binding.read()

    def address_of(self, node):
        binding = look_up(node.name, self.scope)
        if type(binding) is Recursion:
            raise Stuck("bad-expression")
        self.value = binding

    def sugar(self, node):
        self.node = node.meaning

    # Rows of expressions. The values so far are a FUN list, last first, because a
    # continuation may come back into the middle of a row.

    def row(self, items, finish, node):
        """Evaluates `items` from left to right, then calls `finish(node, values)`."""
        if items:
            self.descend(items[0], self.row_item_done, (items, 1, EMPTY, finish, node))
        else:
            finish(node, [])

    def row_item_done(self, progress):
        items, count, done, finish, node = progress
        done = Cons(self.value, done)
        if count < len(items):
            self.descend(items[count], self.row_item_done, (items, count + 1, done, finish, node))
        else:
            finish(node, elements(done)[::-1])

    def structure(self, node):
        if node.items is None:
            self.value = Record(node.tag, None)
        else:
            self.row(node.items, self.build, node)

    def build(self, node, values):
        if node.tag == syntax.LIST:
            self.value = EMPTY
            for value in reversed(values):
                self.value = Cons(value, self.value)
        else:
            self.value = Record(node.tag, values)

    def head_tail(self, _node):
        raise Stuck("bad-expression")

    # Operators

    def unary(self, node):
        self.descend(node.operand, self.operand_done, node.operator)

    def operand_done(self, operator):
        self.value = operators.unary(operator, self.value)

    def binary(self, node):
        self.descend(node.left, self.left_done, node)

    def left_done(self, node):
        self.descend(node.right, self.right_done, (node.operator, self.value))

    def right_done(self, pending):
        operator, left = pending
        self.value = operators.binary(operator, left, self.value)

    # Control

    def logical(self, node):
        self.descend(node.left, self.short_circuit, node)

    def short_circuit(self, node):
        if truth(self.value) == (node.operator == "&&"):
            self.node = node.right

    def conditional(self, node):
        self.descend(node.condition, self.branch, node)

    def branch(self, node):
        self.node = node.then if truth(self.value) else node.otherwise

    def sequence(self, node):
        self.descend(node.first, self.discard, node)

    def discard(self, node):
        self.node = node.second

    # Binders

    def let(self, node):
        self.row(node.values, self.bind, (target_names(node), node.body))

    def bind(self, pending, values):
        names, body = pending
        self.enter(allocate(names, values), self.scope, body)

    def letrec(self, node):
        names = target_names(node)
        self.scope = ({name: Location() for name in names}, self.scope)
        self.row(node.values, self.fill, (names, node.body))

    def fill(self, pending, values):
        names, body = pending
        check_distinct(names)
        locations, _ = self.scope
        for name, value in zip(names, values):
            if locations[name].content is not UNFILLED:
                raise Unspecified("letrec-reentry")
            locations[name].content = value
        self.node = body

    def mu(self, node):
        self.enter({node.name: Recursion(node, self.scope)}, self.scope, node.body)

    # Functions

    def fun(self, node):
        self.value = Closure(node.cases, self.scope)

    def application(self, node):
        self.descend(node.function, self.function_done, node)

    def function_done(self, node):
        self.descend(node.argument, self.call, self.value)

    def call(self, function):
        """Applies `function` to `value`."""
        kind = type(function)
        if kind is Closure:
            self.choose_case(function)
        elif kind is Continuation:
            self.stack = function.stack
        elif kind is PartialCons:
            if not is_list(self.value):
                raise Stuck("bad-operand")
            self.value = Cons(function.head, self.value)
        elif kind is not Primitive:
            raise Stuck("not-a-function")
        elif function.name == "callcc":
            receiver, self.value = self.value, Continuation(self.stack)
            self.call(receiver)
        else:
            self.value = call_primitive(function.name, self.value)

    def choose_case(self, closure):
        for pattern, body in closure.cases:
            bindings = match(pattern, self.value)
            if bindings is not None:
                self.enter(bindings, closure.scope, body)
                return
        raise Stuck("no-match")


RULES = {
    syntax.Literal: Machine.literal,
    syntax.Builtin: Machine.builtin,
    syntax.Name: Machine.name,
    syntax.AddressOf: Machine.address_of,
    syntax.Sugar: Machine.sugar,
    syntax.Structure: Machine.structure,
    syntax.HeadTail: Machine.head_tail,
    syntax.Unary: Machine.unary,
    syntax.Binary: Machine.binary,
    syntax.Logical: Machine.logical,
    syntax.If: Machine.conditional,
    syntax.Sequence: Machine.sequence,
    syntax.Let: Machine.let,
    syntax.Letrec: Machine.letrec,
    syntax.Mu: Machine.mu,
    syntax.Fun: Machine.fun,
    syntax.Apply: Machine.application,
}


def call_primitive(name, argument):
    if name == "ref":
        return Location(argument)
    if name == "cons":
        return PartialCons(argument)
    if name == "null?" and is_list(argument):
        return argument is EMPTY
    if type(argument) is not Cons:
        raise Stuck("no-match")
    return argument.head if name == "head" else argument.tail


def look_up(name, scope):
    while scope is not None:
        bindings, scope = scope
        if name in bindings:
            return bindings[name]
    raise Stuck("unbound-variable")


def target_names(node):
    if any(type(target) is not syntax.Name for target in node.targets):
        raise Stuck("bad-binding")
    return [target.name for target in node.targets]


def truth(value):
    if type(value) is not bool:
        raise Stuck("bad-condition")
    return value
