"""What a balance's labels mean: by the user's `labels`, by the seeds of labels, and by the codes' own names."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache

from plumebook.project import seed
from plumebook.reader import spellings
from plumebook.reader.codes import Codes

AXES = {"flow": "sector", "fuel": "fuel"}
SMALL_WORDS = {"and", "of", "the", "y", "de", "del", "el", "la", "los", "las", "et", "du", "des", "d", "le", "les", "l"}
PREPOSITIONS = {"in", "by", "for", "to", "from", "en", "por", "para", "a", "dan", "par", "pour"}
# What numbers a label, as in "2.1", "b)" or "(-)", and what follows it, as in "(+)" or "(1+2-3)".
NUMBERING = r"^\W*(?:\d+(?:\.\d+)*[.)]?\s+|\d+(?:\.\d+)*[.)]|(?:[a-zA-Z]|[IVXivx]+)[.)]\s+)"
WORKINGS = r"\s*[(\[](?:[\d\s+\-−–±=/.,]*|(?=[^)]*\+)(?=[^)]*[-−–])[^)]*)[)\]]$"
CATEGORY = r"^1[. ]?[AD](?:[. ]?(?:[A-D]|\d(?:[. ]?[a-g](?:[. ]?[ivx]+)?)?))?(?![^\W_])\.?"
Key = tuple[str, ...]


@dataclass(frozen=True)
class Meaning:
    """A row of the seed balance_meanings, or a plain sector or fuel. docs/balances.md explains the columns."""

    axis: str
    name: str
    block: str = ""
    kind: str = ""
    code: str = ""
    holds: frozenset[str] = frozenset()
    may_hold: frozenset[str] = frozenset()
    instead: dict[str, str] = field(default_factory=dict, compare=False)
    feed: frozenset[str] = frozenset()
    products: frozenset[str] = frozenset()
    note: str = ""
    # A group holds only what has a lower rank.
    rank: int = 0
    # What a group may know it by: its name, and its category with those above it, or its group of fuels.
    tags: frozenset[str] = frozenset()

    @property
    def is_group(self) -> bool:
        return bool(self.holds or self.may_hold)


@dataclass(frozen=True)
class Reading:
    """What one label says. "Total industry" is a total, and "Own use in refineries" is under own use."""

    meaning: Meaning
    is_total: bool = False
    is_part: bool = False
    under: Meaning | None = None
    # The user's `labels` gave a sector or a fuel to a label that would be known without it.
    is_settled: bool = False


@lru_cache(maxsize=10_000)
def key(text: str) -> Key:
    """What is left to compare of a label: its main words, in the singular."""
    words = [word for word in spellings.words(text) if word not in SMALL_WORDS]
    return tuple(word.removesuffix("s") if len(word) > 3 else word for word in words)


@cache
def _published() -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for axis, vocabulary in AXES.items():
        for row in seed(f"{vocabulary}s"):
            for label in filter(None, [row[vocabulary], row["label"], *row["aliases"].split("|")]):
                found[axis]["".join(key(label))] = row[vocabulary]
    for row in seed("balance_labels"):
        if row["axis"] != "word":
            found[row["axis"]] |= {"".join(key(label)): row["means"] for label in row["labels"].split("|")}
    return found


@cache
def phrases(kind: str) -> list[Key]:
    """The seed's words of one kind in all languages, such as those for "total", the longest first."""
    rows = [row for row in seed("balance_labels") if (row["axis"], row["means"]) == ("word", kind)]
    return sorted({key(label) for row in rows for label in row["labels"].split("|")}, key=lambda each: -len(each))


@cache
def primary_fuels() -> list[str]:
    """Those that are extracted or grown, and not made from others."""
    return [row["fuel"] for row in seed("fuels") if row["is_primary"] == "true"]


def after(kind: str, words: Key) -> Key | None:
    """The words that follow such a phrase, if they start with one."""
    return next((words[len(phrase) :] for phrase in phrases(kind) if words[: len(phrase)] == phrase), None)


@lru_cache(maxsize=10_000)
def column_role(header: str) -> str:
    """What a column with this header holds, such as region or year; blank if the header does not say."""
    return _published()["column"].get("".join(key(spellings.split_unit(header)[0])), "")


class Vocabulary:
    """`own_sectors` and `own_fuels` are those of the user's tables, each with its category or its IPCC group."""

    def __init__(self, own_sectors: dict[str, str] | None = None, own_fuels: dict[str, str] | None = None) -> None:
        categories = {row["sector"]: row["subcategory"] or row["category"] for row in seed("sectors")}
        groups = {row["fuel"]: row["ipcc_group"] for row in seed("fuels")}
        self._classes = {"flow": (own_sectors or {}) | categories, "fuel": (own_fuels or {}) | groups}
        self.meanings = {
            (axis, code): self._tagged(Meaning(axis, code, self._block(axis, code), code=code))
            for axis, codes in self._classes.items()
            for code in codes
        }
        plain = dict(self.meanings)
        for rank, row in enumerate(seed("balance_meanings"), 1):
            self.meanings[row["axis"], row["meaning"]] = self._tagged(_listed(row, rank))
        self._own: dict[tuple[str, str], Reading] = {}
        for axis, codes in (("flow", own_sectors), ("fuel", own_fuels)):
            for code in codes or {}:
                is_published = code in categories or code in groups
                self._own[axis, "".join(key(code))] = Reading((self.meanings if is_published else plain)[axis, code])
        self._read: dict[tuple[str, str], Reading | None] = {}

    def _block(self, axis: str, code: str) -> str:
        category = self._classes[axis][code]
        if axis == "fuel":
            return ""
        return "transformation" if category.startswith("1A1a") else "own_use" if category[:3] == "1A1" else "final"

    def _tagged(self, meaning: Meaning) -> Meaning:
        own = self._classes[meaning.axis].get(meaning.code, "")
        tags = {own[:end] for end in range(2, len(own) + 1)} if meaning.axis == "flow" else {own}
        kind = meaning.kind or ("power" if "1A1a" in tags else "")
        return replace(meaning, kind=kind, tags=frozenset({meaning.name, *tags} - {""}))

    def flow(self, name: str) -> Meaning:
        return self.meanings["flow", name]

    def place_of(self, flow: Meaning, fuel: Meaning) -> tuple[str, str]:
        """The sector and the fuel of a figure that is burnt. An undivided row or column may depend on the other."""
        fuel_code = next((code for tag, code in fuel.instead.items() if tag in flow.tags), fuel.code)
        return self.flow(flow.instead[fuel_code]).code if fuel_code in flow.instead else flow.code, fuel_code

    def define(self, label: str, means: str, codes: Codes) -> str | None:
        """Takes in a row of `labels`. Gives what is wrong with it, if anything is."""
        found = [self.meanings[axis, name] for axis in AXES if (axis, name := spellings.slug(means)) in self.meanings]
        for axis, vocabulary in AXES.items():
            if not found and (code := codes.find((vocabulary,), means)):
                found = [self.meanings[axis, code]]
        found = found or [reading.meaning for axis in AXES if (reading := self.read(axis, means))]
        if not found:
            return "unknown"
        for meaning in found:
            axis, name = meaning.axis, "".join(key(label)) or label
            usual = self.read(axis, label)
            is_code = meaning.name in self._classes[axis]
            reading = Reading(meaning, is_total=meaning.name == "total", is_settled=bool(usual) and is_code)
            if usual and usual.meaning.is_group and reading.is_total:
                reading = replace(usual, is_total=True, is_settled=False)
            if self._own.setdefault((axis, f"={name}"), reading).meaning != reading.meaning:
                return "twice"
        self._read.clear()
        return None

    def read(self, axis: str, text: str) -> Reading | None:
        if (axis, text) not in self._read:
            self._read[axis, text] = self._reading(axis, text) if 0 < len(text) < 200 else None
        return self._read[axis, text]

    def exactly(self, axis: str, text: str) -> Reading | None:
        return self._exactly(axis, key(text))

    def is_own(self, axis: str, text: str) -> bool:
        return (axis, f"={''.join(key(text)) or text}") in self._own

    def _reading(self, axis: str, text: str) -> Reading | None:
        if self.is_own(axis, text):
            return self._own[axis, f"={''.join(key(text)) or text}"]
        if axis == "flow" and (code := re.match(CATEGORY, text)) and (found := self._exactly(axis, key(code[0]))):
            return found
        bare = re.sub(WORKINGS, "", spellings.unmarked(re.sub(NUMBERING, "", text)))
        if found := self._exactly(axis, key(spellings.unsigned(text))) or self._by_words(axis, key(bare)):
            return found
        # "Liquefied petroleum gas (LPG)" and "Charbon / Coal" say one thing twice.
        halves = [self._by_words(axis, key(half)) for half in re.split(r"[/(\n]| [-–] ", bare) if key(half)]
        meant = {
            half and (half.meaning.code or half.meaning.name, half.meaning.block, half.is_total) for half in halves
        }
        return halves[0] if len(meant) == 1 else None

    def _exactly(self, axis: str, words: Key) -> Reading | None:
        name = "".join(words)
        if own := self._own.get((axis, f"={name}")) or self._own.get((axis, name)):
            return own
        if means := _published()[axis].get(name):
            meaning = self.meanings[axis, means]
            return Reading(meaning, is_total=meaning.kind == "total" or after("total", words) is not None)
        return None

    def _by_words(self, axis: str, words: Key) -> Reading | None:
        if found := self._exactly(axis, words):
            return found
        aside = Reading(self.meanings[axis, "outside_scope"])
        if (rest := after("memo", words)) is not None:
            found = self._by_words(axis, rest)
            return found if found and found.meaning.kind == "bunkers" else aside
        if (rest := after("part", words)) is not None:
            found = self._by_words(axis, rest) if rest else Reading(self.meanings[axis, "heading"])
            return replace(found or aside, is_part=True)
        for rest in (after("total", words), words[:-1] if words[-1:] in phrases("total") else None):
            if rest and (found := self._by_words(axis, rest)):
                return replace(found, is_total=True)
        if axis == "fuel":
            rests = (words[: -len(phrase)] for phrase in phrases("unblended") if words[-len(phrase) :] == phrase)
            return self._exactly(axis, next(rests, words))
        return self._with_heading(words) or self._without_fillers(words)

    def _without_fillers(self, words: Key) -> Reading | None:
        """ "Consumption in the residential sector" is "Residential"."""
        while words and not (found := self._exactly("flow", words)):
            if words[-1:] in phrases("filler"):
                words = words[:-1]
            elif words[:1] in phrases("filler") or words[0] in PREPOSITIONS:
                words = words[1:]
            else:
                return None
        return found if words else None

    def _with_heading(self, words: Key) -> Reading | None:
        """A label that names a block or a group as well as the row, in either order."""
        for at in reversed(range(1, min(len(words), 12))):
            for first, second in ((words[:at], words[at:]), (words[at:], words[:at])):
                heading, row = self._exactly("flow", first), self._without_fillers(second)
                if not heading or not row or row.meaning.kind in ("root", "total"):
                    continue
                group, part = heading.meaning, row.meaning
                if group.kind == "root" or group.name in part.instead or (group.holds | group.may_hold) & part.tags:
                    return replace(row, under=group)
        return None


def _listed(row: dict[str, str], rank: int) -> Meaning:
    holds, may_hold, feed, products = (
        frozenset(row[name].split()) for name in ("holds", "may_hold", "feed", "products")
    )
    instead = dict(pair.split(":") for pair in row["instead"].split())
    names = (row["axis"], row["meaning"], row["block"], row["kind"], row["code"])
    return Meaning(*names, holds, may_hold, instead, feed, products, row["note"], rank if holds or may_hold else 0)
