"""The start of an interpreter for FUN.

    python3 fun.py PROGRAM.fun    prints the program's outcome
    python3 fun.py                answers {"id", "program"} lines with {"id", "outcome"} lines
"""

import json
import re
import sys
import threading
from concurrent.futures import ThreadPoolExecutor


class BadSyntax(Exception):
    """The text is not a program."""


class Stuck(Exception):
    """No rule applies. The argument is the kind, such as "division-by-zero"."""


class Parser:
    """One method for each level of the grammar. A tree is a tuple that starts with its form."""

    def __init__(self, text):
        self.tokens = re.findall(r"[0-9]+|\S", text) + ["end"]
        self.position = 0

    def program(self):
        tree = self.sum()
        self.expect("end")
        return tree

    def sum(self):
        tree = self.product()
        while self.accept("+"):
            tree = ("+", tree, self.product())
        return tree

    def product(self):
        tree = self.atom()
        while self.accept("*"):
            tree = ("*", tree, self.atom())
        return tree

    def atom(self):
        token = self.tokens[self.position]
        if re.fullmatch("[0-9]+", token):
            self.position += 1
            return ("integer", int(token))
        self.expect("(")
        tree = self.sum()
        self.expect(")")
        return tree

    def accept(self, token):
        found = self.tokens[self.position] == token
        if found:
            self.position += 1
        return found

    def expect(self, token):
        if not self.accept(token):
            raise BadSyntax(f"expected {token}, found {self.tokens[self.position]}")


def evaluate(tree, scope):
    form, *parts = tree
    if form == "integer":
        return parts[0]
    left, right = evaluate(parts[0], scope), evaluate(parts[1], scope)
    # Not isinstance, to which True is an integer.
    if type(left) is not int or type(right) is not int:
        raise Stuck("bad-operand")
    return left + right if form == "+" else left * right


def show(value):
    return str(value)


def outcome(text):
    try:
        return show(evaluate(Parser(text).program(), {}))
    except Stuck as kind:
        return f"stuck {kind}"
    except BadSyntax as why:
        print(why, file=sys.stderr)
        return "syntax-error"


def main():
    if len(sys.argv) > 1:
        with open(sys.argv[1], encoding="utf-8") as file:
            print(outcome(file.read()))
    else:
        for request in map(json.loads, sys.stdin.buffer):
            reply = {"id": request["id"], "outcome": outcome(request["program"])}
            print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    # FUN's integers are longer, and its recursion deeper, than Python allows by default.
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(200_000)
    threading.stack_size(512 << 20)
    ThreadPoolExecutor().submit(main).result()
