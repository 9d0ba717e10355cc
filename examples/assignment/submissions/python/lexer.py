"""Source text to tokens. Integers come out unsigned: only the parser knows what a `-` means."""

from collections import namedtuple

from errors import ParseError

# A keyword or symbol is its own kind. The others are NAME, CONSTRUCTOR, TYPEVAR, INT, STRING and END.
Token = namedtuple("Token", "kind value offset")

KEYWORDS = frozenset(
    "true false if then else fun let letrec and in try catch datatype mu "
    "cons head tail null? ref callcc".split()
)
SYMBOLS = frozenset("--> -> := <= >= == != && || ( ) [ ] { } , ; | & @ + - * / % ^ < > = !".split())

SPACE = frozenset(" \t\r\n\f")
DIGITS = frozenset("0123456789")
HEX_DIGITS = DIGITS | frozenset("abcdefABCDEF")
LOWER = frozenset("abcdefghijklmnopqrstuvwxyz")
UPPER = frozenset("ABCDEFGHIJKLMNOPQRSTUVWXYZ")
WORD = LOWER | UPPER | DIGITS | {"_"}

ESCAPES = {'"': '"', "\\": "\\", "n": "\n", "r": "\r", "t": "\t", "f": "\f"}
HEX_ESCAPE_WIDTHS = {"x": 2, "u": 4, "U": 8}


def tokenize(source):
    lexer = Lexer(source)
    tokens = []
    while not tokens or tokens[-1].kind != "END":
        lexer.skip_layout()
        offset = lexer.offset
        kind, value = lexer.token()
        tokens.append(Token(kind, value, offset))
    return tokens


class Lexer:
    def __init__(self, source):
        self.source = source
        self.offset = 0

    def skip_layout(self):
        while True:
            self.take_while(SPACE)
            if self.peek(2) == "//":
                while self.peek() not in ("\n", ""):
                    self.offset += 1
            elif self.peek(2) == "/*":
                end = self.source.find("*/", self.offset + 2)
                if end < 0:
                    raise self.error("unclosed comment")
                self.offset = end + 2
            else:
                return

    def token(self):
        first = self.peek()
        if not first:
            return "END", None
        if first in DIGITS:
            return "INT", int(self.take_while(DIGITS))
        if first in LOWER:
            return self.word()
        if first in UPPER:
            return "CONSTRUCTOR", self.take_while(WORD)
        if first == '"':
            return "STRING", self.string()
        if first == "'":
            self.take()
            if self.peek() not in LOWER:
                raise self.error("expected a name after '")
            return "TYPEVAR", self.take_while(WORD)
        for width in (3, 2, 1):
            if self.peek(width) in SYMBOLS:
                return self.take(width), None
        raise self.error(f"unexpected character {first!a}")

    def word(self):
        word = self.take_while(WORD)
        if word == "null" and self.peek() == "?":
            word += self.take()
        return (word, None) if word in KEYWORDS else ("NAME", word)

    def string(self):
        self.take()
        characters = []
        while self.peek() != '"':
            if self.peek() in ("\n", "\r", ""):
                raise self.error("unclosed string")
            character = self.take()
            characters.append(self.escape() if character == "\\" else character)
        self.take()
        return "".join(characters)

    def escape(self):
        letter = self.take()
        if letter in ESCAPES:
            return ESCAPES[letter]
        if letter not in HEX_ESCAPE_WIDTHS:
            raise self.error("unknown escape")
        width = HEX_ESCAPE_WIDTHS[letter]
        digits = self.take(width)
        if len(digits) < width or not HEX_DIGITS.issuperset(digits):
            raise self.error(f"\\{letter} takes {width} hexadecimal digits")
        code = int(digits, 16)
        if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
            raise self.error(f"\\{letter}{digits} is not a Unicode scalar value")
        return chr(code)

    def peek(self, width=1):
        return self.source[self.offset : self.offset + width]

    def take(self, width=1):
        text = self.peek(width)
        self.offset += len(text)
        return text

    def take_while(self, allowed):
        start = self.offset
        while self.peek() in allowed:
            self.offset += 1
        return self.source[start : self.offset]

    def error(self, message):
        return ParseError(message, self.source, self.offset)
