"""The ways in which a program can end without a value."""


class ParseError(Exception):
    def __init__(self, message, source, offset):
        line = source.count("\n", 0, offset) + 1
        super().__init__(f"line {line}: {message}")


class Failure(Exception):
    """Evaluation stopped. The message is the outcome line."""


class Stuck(Failure):
    def __init__(self, kind):
        super().__init__(f"stuck {kind}")


class Unspecified(Failure):
    def __init__(self, kind):
        super().__init__(f"unspecified {kind}")
