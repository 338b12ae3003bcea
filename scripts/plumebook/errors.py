"""The one exception that the command shows as a plain message, with exit status 1."""

import difflib
import errno
from collections.abc import Iterable, Sequence
from typing import Any


class UserError(Exception):
    """The inputs or the request are wrong. The message says where, what and how to mend it."""

    # The findings for which a build was refused, if that is the cause.
    findings: Sequence[dict[str, Any]] = ()


def plain_message(error: Exception) -> str | None:
    """What to tell the user, unless the error is a fault of the program."""
    if isinstance(error, UserError):
        return str(error)
    if isinstance(error, MemoryError) or type(error).__name__ == "OutOfMemoryException":
        return "There is not enough memory. Nothing was changed."
    if isinstance(error, OSError):
        cause = "The disk is full" if error.errno == errno.ENOSPC else error.strerror or str(error)
        return (
            f"{error.filename}: {cause}. Nothing was changed." if error.filename else f"{cause}. Nothing was changed."
        )
    if any(sign in str(error) for sign in ("No space left", "File too large")) or type(error).__name__ == "IOException":
        return f"A file could not be written; the disk may be full. Nothing was changed. ({str(error).splitlines()[0]})"
    return None


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known word that `word` is most likely a misspelling of."""
    by_lower = {candidate.lower(): candidate for candidate in known}
    matches = difflib.get_close_matches(word.lower()[:100], list(by_lower), n=1, cutoff=cutoff)
    return by_lower[matches[0]] if matches else None


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
