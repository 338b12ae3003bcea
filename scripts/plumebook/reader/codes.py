"""Turns labels into codes, with the seeds' vocabularies and what the user's own tables add."""

from collections import Counter, defaultdict
from difflib import get_close_matches
from functools import cache

import pyarrow as pa
import pyarrow.compute as pc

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
    "fluorinated_gas": "fluorinated_gases",
    "parameter": "parameters",
    "input_table": "input_tables",
    "guidebook_table": "guidebook_tables",
}
# An error lists a vocabulary of up to so many codes in full.
MOST_NAMED = 12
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
        self._names: dict[str, pa.Array] = {}

    def add(self, vocabulary: str, code: str) -> None:
        self._codes[vocabulary].setdefault(code.casefold() if vocabulary == "inventory" else fold(code), code)

    def known(self, vocabularies: tuple[str, ...]) -> list[str]:
        return list(dict.fromkeys(code for name in vocabularies for code in self._codes[name].values()))

    def find(self, vocabularies: tuple[str, ...], text: str) -> str | None:
        keys = [text.casefold()] if vocabularies == ("inventory",) else [fold(text), fold(spellings.unmarked(text))]
        return next((self._codes[name][key] for key in keys for name in vocabularies if key in self._codes[name]), None)

    def name(self, vocabularies: tuple[str, ...], text: str) -> str:
        """A code if it is one, and else a name of the user's own."""
        if code := self.find(vocabularies, text):
            return code
        if "gas" in vocabularies and (meant := self.find(vocabularies, text.replace("0", "O"))):
            raise Unparsable("unknown_code", f'{shown(text)} has a zero in place of the letter O. Write "{meant}".')
        return text if "gas" in vocabularies else slug(spellings.unsigned(text))

    def as_first_spelt(self, column: str, cells: pa.ChunkedArray) -> pa.ChunkedArray:
        """Names that differ only in their case, spacing or footnote signs are one name, in every file."""
        distinct = pc.unique(cells)
        tidy = pc.replace_substring_regex(distinct, r"(\S)\s*" + spellings.SIGNS + "$", r"\1")
        known = self._names[column] = pa.concat_arrays([self._names.get(column, tidy[:0]), tidy])
        keys = pc.utf8_lower(pc.replace_substring_regex(known, r"\s\s+|\x{a0}", " "))
        spelt = known.take(pc.index_in(keys[len(known) - len(tidy) :], keys))
        return cells if spelt.equals(distinct) else spelt.take(pc.index_in(cells, distinct))

    def code(self, vocabularies: tuple[str, ...], text: str) -> str:
        if code := self.find(vocabularies, text):
            return code
        known = self.known(vocabularies)
        is_strict = vocabularies[0] in ("fuel", "sector")
        guess = self._slip(vocabularies, fold(text)) if is_strict else nearest(slug(text), known, cutoff=0.4)
        advice = f'The nearest is "{guess}".' if guess else ""
        if len(known) <= MOST_NAMED:
            advice += f" Use one of: {', '.join(known)}."
        elif not guess:
            alike = ", ".join(get_close_matches(slug(text)[:100], known, n=5, cutoff=0))
            advice += f" Use one of the {len(known)} codes in docs/inputs.md, such as {alike}."
        what = vocabularies[0].replace("_", " ")
        raise Unparsable(
            "unknown_code",
            f"{shown(text)} is not a known {what}. {advice.strip()}{HOW_TO_ADD.get(vocabularies[0], '')}",
        )

    def _slip(self, vocabularies: tuple[str, ...], word: str) -> str | None:
        """The one code that a slip of the keyboard would explain. A word more or less may be another fuel altogether."""
        spelt = {spelling: code for name in vocabularies for spelling, code in self._codes[name].items()}
        close = get_close_matches(word[:100], [each for each in spelt if abs(len(each) - len(word)) <= 1], cutoff=0.75)
        slips = {spelt[each] for each in close if (Counter(each) - Counter(word)).total() <= 1 + (len(word) > 12)}
        return slips.pop() if len(slips) == 1 and len(word) > 3 else None

    def list_region(self, text: str, country: str | None) -> None:
        """A region of the regions table keeps its spelling, unless it is the very country that it names."""
        own = spellings.country(text)
        if own and country in (None, own):
            return
        self._regions[text.casefold()] = text.upper() if spellings.subdivision_country(text) else text

    def region(self, text: str) -> str:
        key = text.casefold()
        bare = spellings.unmarked(text)
        if key not in self._regions and bare not in ("", text):
            is_known = (
                bare.casefold() in self._regions or spellings.country(bare) or spellings.subdivision_country(bare)
            )
            if is_known or bare == spellings.unsigned(text):
                return self.region(bare)
        if key not in self._regions:
            self._regions[key] = spellings.country(text) or (
                text.upper() if spellings.subdivision_country(text) else text
            )
        return self._regions[key]

    def regions(self) -> set[str]:
        return set(self._regions.values())
