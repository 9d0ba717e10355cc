"""Tokens to a syntax tree, by precedence climbing. Sugar is expanded on the way.

Programs may nest deeper than Python's stack, so each rule is a generator: it writes
`yield self.rule()` where it would call `self.rule()`, and `drive` keeps the calls in a list.
"""

import syntax
from errors import ParseError
from lexer import tokenize

SEQUENCE, ASSIGNMENT, OR, AND, COMPARISON, SUM, PRODUCT = range(7)

LEVELS = {
    ";": SEQUENCE,
    ":=": ASSIGNMENT,
    "||": OR,
    "&&": AND,
    **dict.fromkeys(["<", "<=", ">", ">=", "==", "!="], COMPARISON),
    **dict.fromkeys(["+", "-", "^"], SUM),
    **dict.fromkeys(["*", "/", "%"], PRODUCT),
}
RIGHT_ASSOCIATIVE = (SEQUENCE, ASSIGNMENT)

BUILTINS = frozenset("cons head tail null? ref callcc".split())
# Not `-`: after an operand, it subtracts.
ARGUMENT_STARTS = BUILTINS.union(
    "INT STRING NAME CONSTRUCTOR true false ( [ { & @ ! if let letrec try fun mu datatype".split()
)


def parse(source):
    return drive(Parser(source).program())


def drive(rule):
    calls, result = [rule], None
    while calls:
        try:
            calls.append(calls[-1].send(result))
            result = None
        except StopIteration as finished:
            calls.pop()
            result = finished.value
    return result


class Parser:
    def __init__(self, source):
        self.source = source
        self.tokens = tokenize(source)
        self.position = 0

    def program(self):
        return (yield self.expression_before("END"))

    def expression_before(self, closer):
        tree = yield self.expression()
        self.expect(closer)
        return tree

    def expression(self, loosest=SEQUENCE):
        left = yield self.operand()
        while self.next.kind in ARGUMENT_STARTS:
            left = syntax.Apply(left, (yield self.operand()))
        while LEVELS.get(self.next.kind, -1) >= loosest:
            operator = self.advance().kind
            level = LEVELS[operator]
            right = yield self.expression(level if level in RIGHT_ASSOCIATIVE else level + 1)
            if level == COMPARISON == LEVELS.get(self.next.kind):
                raise self.error("comparisons do not chain")
            left = infix(operator, left, right)
        return left

    def operand(self):
        """An atom, or a prefix form with all that it reaches."""
        if self.next.kind not in ARGUMENT_STARTS and self.next.kind != "-":
            raise self.error(f"expected an expression, found {self.next.kind}")
        kind, value, offset = self.advance()
        if kind in ("INT", "STRING"):
            return syntax.Literal(value)
        if kind in ("true", "false"):
            return syntax.Literal(kind == "true")
        if kind == "NAME":
            return syntax.Name(value)
        if kind in BUILTINS:
            return syntax.Builtin(kind)
        if kind == "&":
            return syntax.AddressOf(self.expect("NAME"))
        if kind == "CONSTRUCTOR":
            return syntax.Structure(value, (yield self.row(")")) if self.accept("(") else None)
        if kind == "{":
            return syntax.Structure(syntax.TUPLE, (yield self.row("}")))
        if kind == "(":
            return (yield self.expression_before(")"))
        if kind == "@":
            return syntax.Unary("@", (yield self.operand()))
        if kind == "!":
            return syntax.Unary("!", (yield self.expression(COMPARISON)))
        if kind == "-":
            if self.next.kind == "INT" and self.next.offset == offset + 1:
                return syntax.Literal(-self.advance().value)
            return syntax.Unary("-", (yield self.expression(PRODUCT)))
        return (yield LONG_FORMS[kind](self))

    def row(self, closer):
        items = [] if self.next.kind == closer else (yield self.separated(self.expression, ","))
        self.expect(closer)
        return items

    def separated(self, rule, separator):
        items = [(yield rule())]
        while self.accept(separator):
            items.append((yield rule()))
        return items

    # The long forms. Each starts after its first token.

    def list_form(self):
        items = [] if self.next.kind == "]" else (yield self.separated(self.expression, ","))
        if not self.accept("|"):
            self.expect("]")
            return syntax.Structure(syntax.LIST, items)
        tree = yield self.expression_before("]")
        for item in reversed(items):
            tree = syntax.HeadTail(item, tree)
        return tree

    def if_form(self):
        condition = yield self.expression_before("then")
        then = yield self.expression_before("else")
        return syntax.If(condition, then, (yield self.expression(ASSIGNMENT)))

    def let_form(self, node=syntax.Let):
        targets, values = zip(*(yield self.separated(lambda: self.clause("="), "and")))
        self.expect("in")
        return node(targets, values, (yield self.expression(ASSIGNMENT)))

    def letrec_form(self):
        return self.let_form(syntax.Letrec)

    def fun_form(self):
        return syntax.Fun((yield self.separated(lambda: self.clause("->"), "|")))

    def clause(self, symbol):
        left = yield self.expression_before(symbol)
        return curry(left, (yield self.expression()))

    def mu_form(self):
        name = self.expect("NAME")
        self.expect("->")
        return syntax.Mu(name, (yield self.expression()))

    def try_form(self):
        body = yield self.expression_before("catch")
        self.expect("(")
        name = self.expect("NAME")
        self.expect(")")
        return expand_try(body, name, (yield self.expression(ASSIGNMENT)))

    def datatype_form(self):
        if not (yield self.skip_type()):
            raise self.error("expected a type")
        self.expect("=")
        yield self.separated(self.skip_constructor, "|")
        return syntax.Sugar((yield self.expression()))

    # Evaluation ignores types, so these rules only say whether one was there.

    def skip_constructor(self):
        self.expect("CONSTRUCTOR")
        start = self.position
        if self.accept("(") and (yield self.skip_types(")")) is None:
            self.position = start  # That parenthesis opens the declaration's expression.

    def skip_types(self, closer):
        """How many types come before `closer`, or None if something else does."""
        if self.accept(closer):
            return 0
        found = yield self.separated(self.skip_type, ",")
        return len(found) if all(found) and self.accept(closer) else None

    def skip_type(self):
        if self.accept("("):
            count = yield self.skip_types(")")
            found = count == 1 or (count and self.accept("NAME"))
        elif self.accept("{"):
            found = (yield self.skip_types("}")) is not None
        else:
            found = self.accept("NAME") or self.accept("TYPEVAR")
        if not found:
            return False
        while self.next.kind in ("NAME", "ref"):
            self.advance()
        return (yield self.skip_type()) if self.accept("-->") else True

    @property
    def next(self):
        return self.tokens[self.position]

    def advance(self):
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, kind):
        found = self.next.kind == kind
        if found:
            self.advance()
        return found

    def expect(self, kind):
        if self.next.kind != kind:
            raise self.error(f"expected {kind}, found {self.next.kind}")
        return self.advance().value

    def error(self, message):
        return ParseError(message, self.source, self.next.offset)


LONG_FORMS = {
    "[": Parser.list_form,
    "if": Parser.if_form,
    "let": Parser.let_form,
    "letrec": Parser.letrec_form,
    "fun": Parser.fun_form,
    "mu": Parser.mu_form,
    "try": Parser.try_form,
    "datatype": Parser.datatype_form,
}


def infix(operator, left, right):
    if operator == ";":
        return syntax.Sequence(left, right)
    if operator in ("&&", "||"):
        return syntax.Logical(operator, left, right)
    return syntax.Binary(operator, left, right)


def curry(left, body):
    """Turns `p q r` and `e` into `p` and `fun q -> fun r -> e`, however `p q r` is grouped."""
    pending = [left]
    while True:
        last = pending.pop()
        if type(last) is syntax.Apply:
            pending += [last.function, last.argument]
        elif pending:
            body = syntax.Fun([(last, body)])
        else:
            return last, body


def expand_try(body, name, handler):
    """callcc (fun k -> (fun throw -> body) (fun name -> k handler))"""
    k = syntax.Name("$k")  # No program can spell it.
    guarded = syntax.Fun([(syntax.Name("throw"), body)])
    throw = syntax.Fun([(syntax.Name(name), syntax.Apply(k, handler))])
    receiver = syntax.Fun([(k, syntax.Apply(guarded, throw))])
    return syntax.Sugar(syntax.Apply(syntax.Builtin("callcc"), receiver))
