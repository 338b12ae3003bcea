"""The one exception that the command shows as a plain message, with exit status 1."""

import difflib
from collections.abc import Iterable


class UserError(Exception):
    """The inputs or the request are wrong. The message says where, what and how to mend it."""


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known word that `word` is most likely a misspelling of."""
    by_lower = {candidate.lower(): candidate for candidate in known}
    matches = difflib.get_close_matches(word.lower()[:100], list(by_lower), n=1, cutoff=cutoff)
    return by_lower[matches[0]] if matches else None


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
