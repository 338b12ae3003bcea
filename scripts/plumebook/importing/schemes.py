"""The numberings of categories. A code means nothing without its scheme, which the labels beside the codes show."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import cache

from plumebook.crt_layout import codes_of, is_within
from plumebook.errors import UserError
from plumebook.importing.cells import Figure, Key, Year, code_of, plain
from plumebook.project import seed
from plumebook.reader import spellings

SCHEMES = ("crt", "ipcc2006", "ipcc1996")
NAMES = {"crt": "the CRT", "ipcc2006": "the 2006 Guidelines", "ipcc1996": "the 1996 Guidelines"}
_LABELS = {(row["scheme"], row["category"]): row["label"] for row in seed("category_trees")}


def leading_code(label: str) -> str | None:
    found = re.match(r"[1-7](?:\.?[A-Z]{1,2}(?:\.?[A-Za-z\d]{1,4})*)?(?=\.?(?:\s|$))", label)
    if not found:
        return None
    code = spellings.category_code(found[0])
    return code if code.split(".")[0].isdigit() else None


def label_of(code: str, scheme: str) -> str:
    """The other schemes have a row only where they differ from the CRT."""
    category = code.replace(".", "")
    shares_crt = scheme in ("crt", "nfr") or category[:1] in ("1", "2") or is_memo(code, scheme)
    return _LABELS.get((scheme, category)) or (_LABELS.get(("crt", category), "") if shares_crt else "")


def likeness(first: str, second: str) -> float:
    """From 0 to 1, for two wordings of a category's name. One may go on where the other ends."""
    first, second = sorted((spellings.fold(plain(first)), spellings.fold(plain(second))), key=len)
    if len(first) > 7 and second.startswith(first):
        return max(0.85, SequenceMatcher(None, first, second).ratio())
    return SequenceMatcher(None, first, second).ratio() if first else 0


@cache
def _fitting(label: str) -> frozenset[str]:
    """The schemes in which this code has this name; all of them if it tells nothing."""
    code = leading_code(label)
    if not code or code.count(".") > 1 or code.startswith("1"):
        return frozenset(SCHEMES)
    name = label.partition(" ")[2].lstrip(" -")
    scores = {scheme: likeness(name, label_of(code, scheme)) for scheme in SCHEMES}
    best = max(scores.values())
    # The schemes name their industries alike, and the 2006 Guidelines count forests under agriculture.
    if best < 0.8 or code.startswith("2") or spellings.fold(name).startswith("other"):
        return frozenset(SCHEMES)
    return frozenset(scheme for scheme, score in scores.items() if score > best - 0.1)


def shown_by(labels: Iterable[str], file: str) -> str | None:
    telling = {label: _fitting(label) for label in sorted(labels) if len(_fitting(label)) < len(SCHEMES)}
    votes = Counter(scheme for schemes in telling.values() for scheme in schemes)
    if not votes:
        return "ipcc1996" if any("LUCF" in label.replace("LULUCF", "") for label in labels) else None
    scheme = max(SCHEMES, key=lambda scheme: votes[scheme])
    for label, fitting in telling.items():
        if scheme not in fitting:
            other = next(each for each in telling if scheme in telling[each])
            raise UserError(
                f'{file} mixes two numberings: "{label}" is that of {NAMES[min(fitting)]}, and "{other}" that of'
                f" {NAMES[scheme]}. Number the categories of a year in one way."
            )
    return scheme


def place_in(year: Year, scheme: str | None) -> None:
    """Memo items take the CRT's codes in every scheme, so that none lies within a category that counts."""
    year.scheme = scheme or "crt"
    for key in [key for key in year.figures if key.code.startswith("1") and year.scheme != "crt"]:
        if code := code_of(key.code):
            year.keep(key._replace(code=code), year.figures.pop(key))


@cache
def crt_code(code: str, scheme: str) -> str:
    """As the models place it: by its nearest parent in the seed scheme_codes."""
    rows = [row for row in seed("scheme_codes") if row["scheme"] == scheme and is_within(code, row["code"])]
    if not rows or is_memo(code, scheme):
        return code
    row = max(rows, key=lambda row: len(row["code"]))
    return row["crt_code"] + (code.removeprefix(row["code"]) if row["keeps_detail"] == "true" else "")


def is_memo(code: str, scheme: str, gas: str = "") -> bool:
    """Whether a row is in no total."""
    biogenic = codes_of("biogenic") if (gas, scheme) == ("CO2", "crt") else ()
    return code.startswith("memo ") or any(is_within(code, each) for each in (*codes_of("memo"), *biogenic))


@cache
def has_land_use(code: str, scheme: str) -> bool:
    """Whether a code is land use, or holds some."""
    inside = [row["code"] for row in seed("scheme_codes") if row["scheme"] == scheme and is_within(row["code"], code)]
    return any(crt_code(each, scheme).startswith(codes_of("land_use")) for each in (code, *inside))


def parent_among(code: str, codes: Iterable[str]) -> str:
    """The nearest of `codes` above a code, or blank."""
    while (code := code.rpartition(".")[0]) and code not in codes:
        pass
    return code


def renumber(year: Year) -> None:
    """Puts a year into the CRT's numbering, for a Party whose years are not all in one."""
    by_gas: dict[tuple[str, str], dict[str, Figure]] = defaultdict(dict)
    for key in [key for key in year.figures if key.code[0].isdigit() and not is_memo(key.code, year.scheme)]:
        figure = year.figures.pop(key)
        if key.gas and not key.fuel:
            by_gas[key.measure, key.gas][key.code] = figure
    for (measure, gas), figures in by_gas.items():
        numbers = {code: figure.number for code, figure in figures.items() if not figure.keys}
        own = dict(numbers)
        for code, number in numbers.items():
            if parent := parent_among(code, numbers):
                own[parent] -= number
        for code, number in own.items():
            parts = crt_code(code, year.scheme).split(".")
            for depth in range(1, len(parts) + 1):
                key = Key(".".join(parts[:depth]), measure, gas)
                so_far = year.figures.get(key, Figure(0.0, figures[code].place))
                year.figures[key] = Figure(so_far.number + number, so_far.place)
        for code in sorted(figures.keys() - numbers.keys()):
            year.figures.setdefault(Key(crt_code(code, year.scheme), measure, gas), figures[code])
    year.scheme = "crt"
