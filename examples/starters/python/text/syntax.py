"""From text to a tree: `1 + 2` becomes ["+", ["int", 1], ["int", 2]]."""

import re
from typing import Any

from protocol import BadSyntax

Tree = list[Any]

COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)
TOKEN = re.compile(r"[0-9]+|[a-z][_a-zA-Z0-9]*|[^ \t\f\r\n]")
END = "the end"


def parse(text: str) -> Tree:
    parser = Parser(COMMENT.sub(" ", text))
    tree = parser.sum()
    parser.expect(END)
    return tree


class Parser:
    """One method for each level of the grammar."""

    def __init__(self, text: str) -> None:
        self.tokens: list[str] = [*TOKEN.findall(text), END]
        self.position = 0

    def sum(self) -> Tree:
        tree = self.product()
        while self.peek() in ("+", "-"):
            tree = [self.take(), tree, self.product()]
        return tree

    def product(self) -> Tree:
        tree = self.atom()
        while self.peek() in ("*", "/", "%"):
            tree = [self.take(), tree, self.atom()]
        return tree

    def atom(self) -> Tree:
        if re.fullmatch("[0-9]+", self.peek()):
            return ["int", int(self.take())]
        if self.peek() == "-":
            self.take()
            return ["neg", self.atom()]
        if self.peek() == "let":
            return self.let()
        if re.fullmatch(r"[a-z]\w*", self.peek()):
            return ["var", self.take()]
        self.expect("(")
        tree = self.sum()
        self.expect(")")
        return tree

    def let(self) -> Tree:
        bindings = []
        while self.peek() in ("let", "and"):
            self.take()
            _, name = self.atom()
            self.expect("=")
            bindings.append([name, self.sum()])
        self.expect("in")
        return ["let", bindings, self.sum()]

    def peek(self) -> str:
        return self.tokens[self.position]

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1]

    def expect(self, token: str) -> None:
        if self.peek() != token:
            raise BadSyntax(f"expected {token}, found {self.peek()}")
        self.take()
