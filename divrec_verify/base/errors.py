"""The two ways in which work ends without a verdict."""


class InputError(ValueError):
    """The input cannot be read (exit 2). `line` and `column` count from 1 and are 0 if unknown."""

    def __init__(self, message: str, line: int = 0, column: int = 0) -> None:
        super().__init__(message, line, column)
        self.message, self.line, self.column = message, line, column

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.message}" if self.line else self.message


class UndecidedError(Exception):
    """Nothing was proved and nothing was refuted (exit 3)."""


def brief(text: str, width: int = 200) -> str:
    """Both ends of a long text."""
    if len(text) <= width:
        return text
    return f"{text[: width // 2]} ... {text[-width // 4 :]} ({len(text)} characters)"
