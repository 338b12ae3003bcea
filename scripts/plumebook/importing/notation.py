"""Table 9, and the explanations that a Party's notation keys get from it."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator
from functools import cache

from plumebook.crt_layout import BASKET_OF, LABELS, is_within
from plumebook.explanations import AS_SUBMITTED
from plumebook.importing import schemes
from plumebook.importing.cells import Explanation, LeftOut, Year, gas_of, leave_out, plain
from plumebook.reader.grid import Grid

EXPLAINED = ("NE", "IE", "C", "FX")
LONGEST = 4000
_CHILDREN: dict[str, list[str]] = defaultdict(list)
for _code in LABELS:
    _CHILDREN[_code.rpartition(".")[0]].append(_code)


@cache
def _code_of(path: str) -> tuple[str, bool]:
    """The finest code on a path through the tree, and whether the path ends there. The CRT names it by labels."""
    code, steps = "", [step.strip() for step in re.split(" > " if " > " in path else r"/(?=\d[.(])", path)]
    steps = [step for step in steps if step != "Sectors/Totals"]
    is_whole = False
    for step in steps:
        found = schemes.leading_code(step)
        if not found and _CHILDREN[code]:
            found = max(_CHILDREN[code], key=lambda child: schemes.likeness(step, LABELS[child]))
            found = found if schemes.likeness(step, LABELS[found]) >= 0.85 else None
        is_whole = bool(found and is_within(found, code)) and "/" not in step.replace(LABELS.get(found or "", ""), "")
        if found and is_within(found, code):
            code = found
        elif code.count(".") < 1:
            return "", False
    return code, is_whole


def read_table9(grid: Grid, year: Year, left_out: LeftOut) -> None:
    key = ""
    header: list[str] = []
    for cells in map(grid.row, range(len(grid.lines))):
        first = next(filter(None, cells), "")
        if found := re.match(r"Sources and sinks .*\W(NE|IE)\W", first):
            key, header = found[1], []
        elif key and first == "GHG":
            header = [plain(cell).lower() for cell in cells]
        elif header:
            row = dict(zip(header, cells, strict=True))
            allocation = row.get("allocation used by the party", "")
            words = [f"Reported under: {allocation.rstrip('.')}." if allocation else "", row.get("explanation", "")]
            if not (text := " ".join(" ".join(words).split())):
                continue
            path = row.get("source/sink category", "").partition("\n")[0]
            code, is_whole = _code_of(path)
            if code and (gas := gas_of(row.get("ghg", ""))):
                year.explanations.append(Explanation(code, gas, key, text, is_whole))
            elif path:
                leave_out(left_out, "rows of Table 9 that name no gas or no category of the totals", path[-100:])


def _text(year: Year, code: str, gas: str, key: str) -> str:
    texts = [
        row.text
        for row in year.explanations
        if row.key == key
        and gas in (row.gas, BASKET_OF.get(row.gas))
        and (is_within(row.code, code) or row.is_whole and is_within(code, row.code))
    ]
    return " ".join(dict.fromkeys(texts))[:LONGEST]


def explanations(
    code: str,
    gas: str,
    keys: dict[int, set[str]],
    years: dict[int, Year],
    holding: Container[str],
    made: dict[int, str],
) -> Iterator[dict[str, object]]:
    """Rows of `explanations` for a series' keys. Each names its key, and so declares no other that is typed in later.

    A key of the last year that is among `holding` gets a row without a year, which reaches the later years too.
    `made` says why there is a key in the years in which the submission has none.
    """
    for key in EXPLAINED:
        texts = {
            year: f"The import gives this key: there is {made[year]}."
            if year in made
            else _text(years[year], code, gas, key) or AS_SUBMITTED
            for year, of_year in keys.items()
            if key in of_year
        }
        if not texts:
            continue
        last = years[max(years)]
        category = schemes.crt_code(code, last.scheme)
        row = {"region": last.region, "category": category, "gas": gas, "about": "notation_key", "for_key": key}
        if key in holding and last.year in texts and not made and last.scheme == "crt":
            yield {**row, "year": "", "text": texts[last.year]}
            texts = {year: text for year, text in texts.items() if text not in (texts[last.year], AS_SUBMITTED)}
        yield from ({**row, "year": year, "text": text} for year, text in texts.items())
