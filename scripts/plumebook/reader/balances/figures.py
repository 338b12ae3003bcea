"""The figures of a balance as its publishers write them: with marks for estimates, and signs for nil."""

import re
from functools import lru_cache

from plumebook.reader import numbers
from plumebook.reader.balances.titles import fuel_unit
from plumebook.reader.grid import TYPED, shown
from plumebook.reader.numbers import Number, Unparsable

STORED = re.compile(TYPED + r"-?\d+(\.\d+)?(e-\d+)?", re.ASCII)
PLAIN = re.compile(r"-?\d{1,15}(\.\d+)?", re.ASCII)
NIL = re.compile(r"[-–—−_]{1,3}|nil", re.IGNORECASE)
DASH, NOT_KNOWN = Number(0), Number()
# These may be nil, or a figure that is not known.
NOT_GIVEN = re.compile(r"\.{1,3}|…|:|x|n\.?\s?d\.?|n/[ad]|n\.a\.?|s/d", re.IGNORECASE)


def bare(text: str) -> str:
    """Without the star of an estimate, and with a minus sign for an accountant's brackets."""
    if PLAIN.fullmatch(text):
        return text
    text = re.sub(r"^\*\s*(?=[-−–]?\d)", "", text)
    text = re.sub(r"^\((\d[\d\s.,]*)\)$|^(\d[\d.,]*)-$", r"-\1\2", text)
    return re.sub(r"^[-−–‑]\s*(?=\d)", "-", text)


@lru_cache(maxsize=100_000)
def parse(text: str, mark: str) -> Number:
    """A dash is zero. What is not given has neither a value nor a key."""
    if STORED.fullmatch(text) and abs(float(text[1:])) <= numbers.LARGEST:
        return Number(float(text[1:]))
    if PLAIN.fullmatch(text) and (mark == "." or "." not in text):
        return Number(float(text))
    if NIL.fullmatch(text):
        return DASH
    if NOT_GIVEN.fullmatch(text):
        return NOT_KNOWN
    number = numbers.parse_number(bare(text), mark)
    if number.is_percent or number.unit and not fuel_unit(number.unit):
        raise Unparsable(
            "not_a_number", f"{shown(text)} is not an amount of fuel. Give a plain number.", "not an amount"
        )
    return NOT_KNOWN if number == NOT_KNOWN else number


@lru_cache(maxsize=100_000)
def is_figure(text: str) -> bool:
    """Whether a cell is a number or stands in the place of one, whatever the decimal mark."""
    if PLAIN.fullmatch(text):
        return True
    if not text or fuel_unit(text):
        return False
    for mark in ".,":
        try:
            parse(text, mark)
            return True
        except Unparsable as error:
            if error.cause == "not an amount":
                return True
    return text[0] == TYPED or text.startswith(("#", "(a formula")) and not text.startswith("# ")
