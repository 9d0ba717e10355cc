"""Values to outcome lines. The lines are ASCII, so they read the same in every locale."""

from collections import namedtuple

from lexer import ESCAPES
from syntax import TUPLE
from values import Location, Record, elements, is_list

# Punctuation that waits its turn among the values.
Text = namedtuple("Text", "text")
COMMA = Text(", ")

SHORT_ESCAPES = {character: "\\" + letter for letter, character in ESCAPES.items()}


def show(value):
    output, pending = [], [value]
    while pending:
        item = pending.pop()
        if type(item) is Text:
            output.append(item.text)
        else:
            pending += reversed(pieces(item))
    return "".join(output)


def pieces(value):
    """The outermost layer of a value: text, and the values inside it."""
    if is_list(value):
        return bracketed("[", elements(value), "]")
    if type(value) is not Record:
        return [Text(show_atom(value))]
    if value.items is None:
        return [Text(value.tag)]
    if value.tag == TUPLE:
        return bracketed("{", value.items, "}")
    return bracketed(value.tag + "(", value.items, ")")


def bracketed(opener, items, closer):
    separated = [piece for item in items for piece in (COMMA, item)][1:]
    return [Text(opener), *separated, Text(closer)]


def show_atom(value):
    kind = type(value)
    if kind is bool:
        return "true" if value else "false"
    if kind is int:
        return str(value)
    if kind is str:
        return '"' + "".join(map(escape, value)) + '"'
    return "<ref>" if kind is Location else "<fun>"


def escape(character):
    if character in SHORT_ESCAPES:
        return SHORT_ESCAPES[character]
    if " " <= character <= "~":
        return character
    code = ord(character)
    if code <= 0xFF:
        return f"\\x{code:02x}"
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"
