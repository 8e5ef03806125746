"""What a student is told about a file that gives no text."""

from grader.limits import LimitExceededError
from grader.messages import Effect, Message
from grader.notation.reading import ReadError

_WHAT_TO_HAND_IN = (
    "Hand in the answers typed in a plain text file (.txt), or as JFLAP files (.jff)."
)


def refusal(code: str, cause: str) -> ReadError:
    return ReadError(Message(code, f"{cause} {_WHAT_TO_HAND_IN}"))


def too_large(error: LimitExceededError) -> Message:
    text = f"This is too large to read: it has {error}. Hand in only the answers, as plain text."
    return Message("too-large", text, effect=Effect.OVER_LIMIT)


def reader_fault(error: Exception) -> Message:
    text = (
        f"The grader failed while it read this file ({type(error).__name__}). "
        "That is not your fault, and a person must look at it."
    )
    return Message("reader-fault", text, effect=Effect.OUR_FAULT)


def missing_extra(kind: str) -> ReadError:
    text = (
        f"This installation cannot read {kind} files, so the work was not graded. "
        "Install the extra with `pip install 'grammar-grader[documents]'` and grade it again."
    )
    return ReadError(Message("missing-extra", text, effect=Effect.OUR_FAULT))
