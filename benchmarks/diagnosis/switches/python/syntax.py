"""From text to a tree: `1 + 2` becomes ["binary", "+", ["lit", 1], ["lit", 2]]."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from mistakes import ON
from protocol import BadSyntax

Tree = list[Any]

BUILTINS = ("cons", "head", "tail", "null?", "ref", "callcc")
OPENERS = ("letrec", "let", "if", "try", "fun", "mu", "datatype")
KEYWORDS = (*BUILTINS, *OPENERS, "true", "false", "then", "else", "and", "in", "catch")
ARGUMENT_STARTS = {"integer", "string", "name", "constructor", "true", "false", *"([{&@!"}
ARGUMENT_STARTS.update(BUILTINS, OPENERS)
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
END = "the end"

WORD = r"null\?|[a-z]\w*"
if "keyword-splits-name" in ON:
    WORD = "|".join([*map(re.escape, KEYWORDS), WORD])
STRING = r'"[^"\n\r]*"' if "escaped-quote-ends-string" in ON else r'"(?:[^"\\\n\r]|\\.)*"'
COMMENT = r"/\*[\s\S]*\*/" if "other:greedy-comment" in ON else r"/\*[\s\S]*?\*/"
TOKEN = re.compile(
    rf"(?P<skip>[ \t\f\r\n]+|{COMMENT})|(?P<integer>[0-9]+)|(?P<string>{STRING})"
    rf"|(?P<name>{WORD})|(?P<constructor>[A-Z]\w*)|(?P<variable>'[a-z]\w*)"
    r"|(?P<symbol>-->|->|[<>=!:]=|&&|\|\||[-+*/%^<>=!&@|;,()\[\]{}])",
    re.ASCII,
)
ESCAPES = {"\\": "\\", '"': '"', "n": "\n", "r": "\r", "t": "\t", "f": "\f"}
NUMERIC = r"x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}"


class Token(NamedTuple):
    kind: str
    text: str
    start: int


def tokenize(text: str) -> list[Token]:
    if "other:comments-stripped-first" in ON:
        text = re.sub(rf"//.*|{COMMENT}", " ", text)
    tokens = []
    at = 0
    while at < len(text):
        if text.startswith("//", at):
            at = text.find("\n", at)
            if at < 0 and "other:last-comment-loops" not in ON:
                break
            at += 1
            continue
        found = TOKEN.match(text, at)
        if not found:
            raise BadSyntax(f"unexpected {text[at]!r}")
        kind, word = str(found.lastgroup), found[0]
        if kind != "skip":
            tokens.append(Token(word if kind == "symbol" or word in KEYWORDS else kind, word, at))
        at = found.end()
    return [*tokens, Token(END, END, len(text))]


def character(escape: re.Match[str]) -> str:
    code = escape[1]
    if len(code) == 1 or "no-numeric-escapes" in ON:
        return ESCAPES[code[0]]
    point = int(code[1:], 16)
    if point > 0x10FFFF or 0xD800 <= point <= 0xDFFF:
        raise BadSyntax("not a Unicode scalar value")
    return chr(point)


def unescape(body: str) -> str:
    if not re.fullmatch(rf'(?:[^\\]|\\(?:["\\nrtf]|{NUMERIC}))*', body):
        raise BadSyntax("bad escape")
    if "escapes-replaced-in-turn" in ON:
        for letter, meaning in ESCAPES.items():
            body = body.replace("\\" + letter, meaning)
        return re.sub(rf"\\({NUMERIC})", character, body)
    return re.sub(rf"\\({NUMERIC}|.)", character, body)


def spine(tree: Tree) -> list[Tree]:
    """The parameters in `p q r`, however they are grouped."""
    return spine(tree[1]) + spine(tree[2]) if tree[0] == "apply" else [tree]


def curry(patterns: list[Tree], body: Tree) -> Tree:
    for pattern in reversed(patterns):
        body = ["fun", [(pattern, body)]]
    return body


def parse(text: str) -> Tree:
    parser = Parser(text)
    tree = parser.sequence()
    if "other:trailing-text-ignored" not in ON:
        parser.expect(END)
    return tree


class Parser:
    """One method for each level of the grammar."""

    def __init__(self, text: str) -> None:
        self.tokens = tokenize(text)
        self.position = 0

    def sequence(self) -> Tree:
        tree = self.assignment()
        return ["sequence", tree, self.sequence()] if self.accept(";") else tree

    def assignment(self) -> Tree:
        tree = self.disjunction()
        return ["binary", ":=", tree, self.assignment()] if self.accept(":=") else tree

    def chain(self, form: str, operators: tuple[str, ...], operand: Callable[[], Tree]) -> Tree:
        tree = operand()
        while self.peek() in operators:
            tree = [form, self.take(), tree, operand()]
        return tree

    def disjunction(self) -> Tree:
        if "flat-logic" in ON:
            return self.chain("logic", ("&&", "||"), self.comparison)
        return self.chain("logic", ("||",), lambda: self.chain("logic", ("&&",), self.comparison))

    def comparison(self) -> Tree:
        tree = self.sum()
        if self.peek() in COMPARISONS:
            tree = ["binary", self.take(), tree, self.sum()]
            if self.peek() in COMPARISONS:
                raise BadSyntax("comparisons do not chain")
        return tree

    def sum(self) -> Tree:
        if "sum-groups-right" not in ON:
            return self.chain("binary", ("+", "-", "^"), self.product)
        tree = self.product()
        return ["binary", self.take(), tree, self.sum()] if self.peek() in ("+", "-", "^") else tree

    def product(self) -> Tree:
        return self.chain("binary", ("*", "/", "%"), self.application)

    def application(self) -> Tree:
        tree = self.atom()
        while self.peek() in ARGUMENT_STARTS:
            tree = ["apply", tree, self.atom()]
        return tree

    def atom(self) -> Tree:
        """Also reads the prefix forms, which may start any operand."""
        kind = self.peek()
        text = self.take()
        match kind:
            case "integer":
                return ["lit", int(text)]
            case "string":
                return ["lit", unescape(text[1:-1])]
            case "true" | "false":
                return ["lit", kind == "true"]
            case "name":
                return ["name", text]
            case "constructor":
                items = self.row(")") if self.accept("(") else None
                return ["data", text, (items or None) if "empty-arguments-vanish" in ON else items]
            case "(" | "[" | "{":
                return self.bracketed(kind)
            case "&":
                return ["address", self.expect("name")]
            case "@":
                return ["unary", "@", self.atom()]
            case "!":
                operand = self.application() if "not-binds-tightly" in ON else self.comparison()
                return ["unary", "!", operand]
            case "-":
                return self.negation()
        if kind in BUILTINS:
            return ["builtin", kind]
        return self.binder(kind)

    def negation(self) -> Tree:
        minus, after = self.tokens[self.position - 1 : self.position + 1]
        touches = after.kind == "integer" and after.start == minus.start + 1
        if touches and "no-negative-literals" not in ON:
            return ["lit", -int(self.take())]
        return ["unary", "-", self.sum() if "minus-takes-a-sum" in ON else self.product()]

    def bracketed(self, opener: str) -> Tree:
        if opener == "(":
            return self.before(")")
        if opener == "{":
            items = self.row("}")
            return items[0] if len(items) == 1 and "braces-only-group" in ON else ["tuple", items]
        if self.accept("]"):
            return ["list", []]
        items = self.several(self.sequence, ",")
        if not self.accept("|"):
            self.expect("]")
            return ["list", items]
        tree = self.before("]")
        for item in items if "pattern-heads-reversed" in ON else reversed(items):
            tree = ["bar", item, tree]
        return tree

    def binder(self, keyword: str) -> Tree:
        match keyword:
            case "let" | "letrec":
                bindings = self.several(lambda: self.binding(keyword), "and")
                self.expect("in")
                body = self.sequence() if "let-takes-semicolon" in ON else self.assignment()
                return [keyword, bindings, body]
            case "if":
                return ["if", self.before("then"), self.before("else"), self.assignment()]
            case "try":
                return self.attempt()
            case "fun":
                return ["fun", self.several(self.clause, "|")]
            case "mu":
                name = self.expect("name")
                self.expect("->")
                if "mu-evaluates-once" in ON:
                    return ["letrec", [[["name", name], self.sequence()]], ["name", name]]
                return ["mu", name, self.sequence()]
            case "datatype":
                self.type()
                self.expect("=")
                self.several(self.variant, "|")
                return self.sequence()
        raise BadSyntax(f"expected an expression, found {keyword}")

    def binding(self, keyword: str) -> Tree:
        name, *parameters = spine(self.before("="))
        if "parameters-reversed" in ON:
            parameters.reverse()
        value = curry(parameters, self.sequence())
        if parameters and keyword == "let" and "let-function-is-recursive" in ON:
            value = ["letrec", [[name, value]], name]
        return [name, value]

    def clause(self) -> Tree:
        first, *rest = spine(self.before("->"))
        body = self.assignment() if "fun-stops-at-semicolon" in ON else self.sequence()
        return [first, curry(rest, body)]

    def attempt(self) -> Tree:
        body = self.before("catch")
        self.expect("(")
        caught = ["name", self.expect("name")]
        self.expect(")")
        # No program can write a name with a percent sign.
        k = ["name", "k" if "try-captures-k" in ON else "%k"]
        throw = ["name", "throw"]
        handler = curry([caught], ["apply", k, self.assignment()])
        form = "letrec" if "handler-inside-own-try" in ON else "let"
        return ["apply", ["builtin", "callcc"], curry([k], [form, [[throw, handler]], body])]

    def variant(self) -> Tree:
        name = self.expect("constructor")
        start = self.position
        try:
            if self.accept("(") and not self.accept(")"):
                self.several(self.type, ",")
                self.expect(")")
        except BadSyntax:
            # No types follow, so the parenthesis starts the expression.
            self.position = start
        return [name]

    def type(self) -> Tree:
        """Skips a type, since evaluation needs none."""
        if self.accept("("):
            count = len(self.several(self.type, ","))
            self.expect(")")
            if count > 1:
                self.expect("name")
        elif self.accept("{"):
            if self.peek() != "}":
                self.several(self.type, ",")
            self.expect("}")
        elif not self.accept("variable"):
            self.expect("name")
        while self.peek() in ("name", "ref"):
            self.take()
        return self.type() if self.accept("-->") else []

    def several(self, item: Callable[[], Tree], separator: str) -> list[Tree]:
        items = [item()]
        while self.accept(separator):
            items.append(item())
        return items

    def row(self, closer: str) -> list[Tree]:
        items = [] if self.peek() == closer else self.several(self.sequence, ",")
        self.expect(closer)
        return items

    def before(self, closer: str) -> Tree:
        tree = self.sequence()
        self.expect(closer)
        return tree

    def peek(self) -> str:
        return self.tokens[self.position].kind

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1].text

    def accept(self, kind: str) -> bool:
        found = self.peek() == kind
        if found:
            self.take()
        return found

    def expect(self, kind: str) -> str:
        if self.peek() != kind:
            raise BadSyntax(f"expected {kind}, found {self.peek()}")
        return self.take()
