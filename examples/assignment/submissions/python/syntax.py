"""The syntax tree. Patterns and the left sides of bindings are expressions too."""

from collections import namedtuple

Literal = namedtuple("Literal", "value")
Name = namedtuple("Name", "name")
Builtin = namedtuple("Builtin", "name")
AddressOf = namedtuple("AddressOf", "name")

# `tag` is LIST, TUPLE or a constructor's name. `items` is None for a bare constructor.
Structure = namedtuple("Structure", "tag items")
LIST, TUPLE = "[]", "{}"
HeadTail = namedtuple("HeadTail", "head tail")

Unary = namedtuple("Unary", "operator operand")
Binary = namedtuple("Binary", "operator left right")
Logical = namedtuple("Logical", "operator left right")
Sequence = namedtuple("Sequence", "first second")
If = namedtuple("If", "condition then otherwise")

Fun = namedtuple("Fun", "cases")  # A list of (pattern, body).
Apply = namedtuple("Apply", "function argument")
Mu = namedtuple("Mu", "name body")
Let = namedtuple("Let", "targets values body")
Letrec = namedtuple("Letrec", "targets values body")

# A `try` or `datatype`. It evaluates as `meaning` does, but is never a pattern or a name.
Sugar = namedtuple("Sugar", "meaning")
