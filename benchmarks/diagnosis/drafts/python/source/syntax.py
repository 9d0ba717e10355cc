"""From text to a tree: `1 + 2` becomes ["+", ["lit", 1], ["lit", 2]]."""

import re
from typing import Any

from protocol import BadSyntax

Tree = list[Any]

TOKEN = re.compile(
    r"""
    (?P<skip>[ \t\f\r\n]+|//[^\n]*|/\*.*?\*/)
    | "(?:[^"\\\n]|\\.)*"
    | [0-9]+
    | null\?
    | '?[a-zA-Z][_a-zA-Z0-9]*
    | -->|->|:=|<=|>=|==|!=|&&|\|\|
    | .
    """,
    re.VERBOSE | re.DOTALL,
)
ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)")
ESCAPES = {'"': '"', "\\": "\\", "n": "\n", "r": "\r", "t": "\t", "f": "\f"}
END = "<the end>"

BUILTINS = {"cons", "head", "tail", "null?", "ref", "callcc"}
KEYWORDS = BUILTINS | {
    "true",
    "false",
    "if",
    "then",
    "else",
    "let",
    "letrec",
    "and",
    "in",
    "fun",
    "mu",
    "try",
    "catch",
    "datatype",
}


def parse(text: str) -> Tree:
    parser = Parser(text)
    tree = parser.expression()
    parser.expect(END)
    return tree


def is_name(token: str) -> bool:
    return "a" <= token[0] <= "z" and token not in KEYWORDS


def is_constructor(token: str) -> bool:
    return "A" <= token[0] <= "Z"


def starts_atom(token: str) -> bool:
    return (
        token.isdigit()
        or token[0] == '"'
        or is_name(token)
        or is_constructor(token)
        or token in BUILTINS
        or token in ("true", "false", "(", "[", "{", "&", "@")
    )


def unescape(match: re.Match[str]) -> str:
    code = match[1]
    if len(code) > 1:
        return chr(int(code[1:], 16))
    if code not in ESCAPES:
        raise BadSyntax(f"bad escape \\{code}")
    return ESCAPES[code]


def curry(left: Tree, body: Tree) -> tuple[Tree, Tree]:
    """Turns `f p q` and `e` into `f` and `fun p -> fun q -> e`."""
    while left[0] == "app":
        body = ["fun", [(left[2], body)]]
        left = left[1]
    return left, body


class Parser:
    """One method for each level of the grammar."""

    def __init__(self, text: str) -> None:
        self.tokens = [m[0] for m in TOKEN.finditer(text) if not m["skip"]] + [END]
        self.position = 0

    def expression(self) -> Tree:
        tree = self.assignment()
        if self.accept(";"):
            return ["seq", tree, self.expression()]
        return tree

    def assignment(self) -> Tree:
        if self.accept("fun"):
            cases = [self.case()]
            while self.accept("|"):
                cases.append(self.case())
            return ["fun", cases]
        if self.accept("mu"):
            name = self.name()
            self.expect("->")
            return ["mu", name, self.expression()]
        if self.accept("datatype"):
            self.datatype()
            return self.expression()
        if self.peek() in ("let", "letrec"):
            form = self.take()
            bindings = [self.binding()]
            while self.accept("and"):
                bindings.append(self.binding())
            self.expect("in")
            return [form, bindings, self.assignment()]
        if self.accept("if"):
            condition = self.expression()
            self.expect("then")
            then = self.expression()
            self.expect("else")
            return ["if", condition, then, self.assignment()]
        if self.accept("try"):
            body = self.expression()
            self.expect("catch")
            self.expect("(")
            name = self.name()
            self.expect(")")
            return ["try", body, name, self.assignment()]
        tree = self.disjunction()
        if self.accept(":="):
            return [":=", tree, self.assignment()]
        return tree

    def case(self) -> tuple[Tree, Tree]:
        pattern = self.expression()
        self.expect("->")
        return curry(pattern, self.expression())

    def binding(self) -> tuple[Tree, Tree]:
        left = self.expression()
        self.expect("=")
        return curry(left, self.expression())

    def datatype(self) -> None:
        self.type()
        self.expect("=")
        while True:
            if not is_constructor(self.take()):
                raise BadSyntax("expected a constructor")
            start = self.position
            if self.accept("("):
                try:
                    self.types(")")
                except BadSyntax:
                    self.position = start
            if not self.accept("|"):
                return

    def type(self) -> None:
        if self.accept("("):
            self.types(")")
        elif self.accept("{"):
            self.types("}")
        elif self.peek().startswith("'"):
            self.take()
        else:
            self.name()
        while is_name(self.peek()) or self.peek() == "ref":
            self.take()
        if self.accept("-->"):
            self.type()

    def types(self, close: str) -> None:
        if self.peek() != close:
            self.type()
            while self.accept(","):
                self.type()
        self.expect(close)

    def disjunction(self) -> Tree:
        tree = self.conjunction()
        while self.peek() == "||":
            tree = [self.take(), tree, self.conjunction()]
        return tree

    def conjunction(self) -> Tree:
        tree = self.negation()
        while self.peek() == "&&":
            tree = [self.take(), tree, self.negation()]
        return tree

    def negation(self) -> Tree:
        if self.accept("!"):
            return ["not", self.negation()]
        return self.comparison()

    def comparison(self) -> Tree:
        tree = self.sum()
        if self.peek() in ("<", "<=", ">", ">=", "==", "!="):
            return [self.take(), tree, self.sum()]
        return tree

    def sum(self) -> Tree:
        tree = self.signed()
        while self.peek() in ("+", "-", "^"):
            tree = [self.take(), tree, self.signed()]
        return tree

    def signed(self) -> Tree:
        if self.peek() == "-" and not self.tokens[self.position + 1].isdigit():
            self.take()
            return ["neg", self.signed()]
        return self.product()

    def product(self) -> Tree:
        tree = self.application()
        while self.peek() in ("*", "/", "%"):
            tree = [self.take(), tree, self.application()]
        return tree

    def application(self) -> Tree:
        tree = self.atom()
        while starts_atom(self.peek()):
            tree = ["app", tree, self.atom()]
        return tree

    def atom(self) -> Tree:
        token = self.take()
        if token.isdigit():
            return ["lit", int(token)]
        if token == "-" and self.peek().isdigit():
            return ["lit", -int(self.take())]
        if token[0] == '"' and len(token) > 1:
            return ["lit", ESCAPE.sub(unescape, token[1:-1])]
        if token in ("true", "false"):
            return ["lit", token == "true"]
        if token in BUILTINS:
            return ["builtin", token]
        if is_name(token):
            return ["name", token]
        if is_constructor(token):
            arguments = None
            if self.accept("("):
                arguments = self.expressions(")")
                self.expect(")")
            return ["constructor", token, arguments]
        if token == "&":
            return ["address", self.name()]
        if token == "@":
            return ["deref", self.atom()]
        if token == "(":
            tree = self.expression()
            self.expect(")")
            return tree
        if token == "{":
            items = self.expressions("}")
            self.expect("}")
            return ["tuple", items]
        if token == "[":
            items = self.expressions("]")
            tree = ["list", items]
            if self.accept("|"):
                tree = self.expression()
                for item in reversed(items):
                    tree = ["split", item, tree]
            self.expect("]")
            return tree
        raise BadSyntax(f"unexpected {token}")

    def expressions(self, close: str) -> list[Tree]:
        if self.peek() == close:
            return []
        items = [self.expression()]
        while self.accept(","):
            items.append(self.expression())
        return items

    def name(self) -> str:
        if not is_name(self.peek()):
            raise BadSyntax(f"expected a name, found {self.peek()}")
        return self.take()

    def peek(self) -> str:
        return self.tokens[self.position]

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, token: str) -> bool:
        if self.peek() != token:
            return False
        self.take()
        return True

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise BadSyntax(f"expected {token}, found {self.peek()}")
