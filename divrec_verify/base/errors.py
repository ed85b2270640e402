"""The two exceptions that end a run without a verdict, and a helper that shortens text for messages."""


class InputError(ValueError):
    """Raised when the input is malformed or cannot be read (exit code 2).

    `line` and `column` count from 1, and are 0 if unknown. `message` is the text without the position.
    """

    def __init__(self, message: str, line: int = 0, column: int = 0) -> None:
        super().__init__(message, line, column)
        self.message, self.line, self.column = message, line, column

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.message}" if self.line else self.message


class UndecidedError(Exception):
    """Raised when a statement could be neither proved nor refuted (exit code 3)."""


def brief(text: str, width: int = 200) -> str:
    """Return `text`, or only its two ends and its length if it has more than `width` characters."""
    if len(text) <= width:
        return text
    return f"{text[: width // 2]} ... {text[-width // 4 :]} ({len(text)} characters)"
