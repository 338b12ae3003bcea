"""Turns labels into codes, with the seeds' vocabularies and what the user's own tables add."""

from collections import defaultdict
from functools import cache

from plumebook.errors import nearest
from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.grid import shown
from plumebook.reader.numbers import Unparsable
from plumebook.reader.spellings import fold, slug

SEEDS = {
    "pathway": "pathways",
    "discharge": "discharges",
    "edition": "editions",
    "category": "categories",
    "sector": "sectors",
    "fuel": "fuels",
    "gas": "gases",
    "parameter": "parameters",
    "input_table": "input_tables",
    "guidebook_table": "guidebook_tables",
}
HOW_TO_ADD = {
    "industry": " To add an industry, give its wastewater_per_tonne and cod in factors.",
    "fuel": " To add a fuel, list it in fuels.",
    "sector": " To add a sector, list it in sectors.",
    "inventory": " Every inventory must be listed in inventories.",
}


@cache
def published() -> dict[str, list[dict[str, str]]]:
    """The seeds' rows for each vocabulary, each with its `code`."""
    rows: dict[str, list[dict[str, str]]] = defaultdict(list)
    for vocabulary, name in SEEDS.items():
        rows[vocabulary] = [row | {"code": row[vocabulary]} for row in seed(name)]
    for row in seed("codes"):
        rows[row["vocabulary"]].append(row)
    return dict(rows)


class Codes:
    def __init__(self) -> None:
        self._codes: dict[str, dict[str, str]] = defaultdict(dict)
        for vocabulary, rows in published().items():
            for row in rows:
                for spelling in filter(None, [row.get("label"), *row.get("aliases", "").split("|"), row["code"]]):
                    self._codes[vocabulary][fold(spelling)] = row["code"]
        self._codes["gas"]["noxasno2"] = "NOx"
        self._regions: dict[str, str] = {}

    def add(self, vocabulary: str, code: str) -> None:
        self._codes[vocabulary].setdefault(code.casefold() if vocabulary == "inventory" else fold(code), code)

    def known(self, vocabularies: tuple[str, ...]) -> list[str]:
        return list(dict.fromkeys(code for name in vocabularies for code in self._codes[name].values()))

    def find(self, vocabularies: tuple[str, ...], text: str) -> str | None:
        key = text.casefold() if vocabularies == ("inventory",) else fold(text)
        return next((self._codes[name][key] for name in vocabularies if key in self._codes[name]), None)

    def code(self, vocabularies: tuple[str, ...], text: str) -> str:
        if code := self.find(vocabularies, text):
            return code
        known = self.known(vocabularies)
        guess = nearest(slug(text), known, cutoff=0.4)
        advice = f'The nearest is "{guess}".' if guess else ""
        if len(known) <= 12 or not guess:
            advice += f" Use one of: {', '.join(known)}."
        what = vocabularies[0].replace("_", " ")
        raise Unparsable(
            "unknown_code",
            f"{shown(text)} is not a known {what}. {advice.strip()}{HOW_TO_ADD.get(vocabularies[0], '')}",
        )

    def list_region(self, text: str, country: str | None) -> None:
        """A region of the regions table keeps its spelling, unless it is the very country that it names."""
        own = spellings.country(text)
        if own and country in (None, own):
            return
        self._regions[text.casefold()] = text.upper() if spellings.subdivision_country(text) else text

    def region(self, text: str) -> str:
        key = text.casefold()
        if key not in self._regions:
            self._regions[key] = spellings.country(text) or (
                text.upper() if spellings.subdivision_country(text) else text
            )
        return self._regions[key]

    def regions(self) -> set[str]:
        return set(self._regions.values())
