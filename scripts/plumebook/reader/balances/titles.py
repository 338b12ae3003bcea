"""The years, regions and units that a balance states in words: in a title, a sheet's name, a label or a footnote."""

import gettext
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from plumebook.reader import spellings
from plumebook.reader.balances.meanings import after, key, phrases
from plumebook.reader.remarks import MULTIPLIER

BASES = ("TJ", "t", "m3")
YEAR = r"(?<![\d.,])(?:19[5-9]|20\d)\d(?![\d]|[.,]\d)"
# The second half of a fiscal year, such as 2021/22.
SPAN = rf"({YEAR})\s*[/–-]\s*(\d\d)(?!\d)"
LONGEST_PHRASE = 7
# A part of a unit that is not known, or may mean two things. It must not be taken for a part of a name.
UNIT_WORD = (
    r"(?i)(?:\b(?:tons?|tonnes?|m+t|m+b|m+(?:bbl|boe|bep|cf|cm|m[3³])|gal(?:lons?|ones)|btu|thousands?|millions?|mill?[eo]\w+"
    r"|10000+|\w+/(?:d|day|día|j|h))\b|%)"
)
BASIS = {
    "gross": r"\b(?:GCV|HHV|PCS|gross (?:calorific|heating|basis|cv|energy content)(?: values?)?(?: basis)?|higher heating values?"
    r"|po\w+ calor[ií]fi\w+ sup[eé]rie?[ou]r)\b|(?<=\()gross(?=\))|\bgross(?= [kMGTP](?:J|Wh|toe)\b)|(?:(?<=[GTP]J )|(?<=toe )|(?<=Wh ))gross\b",
    "net": r"\b(?:NCV|LHV|PCI|net (?:calorific|heating|basis|cv)(?: values?)?(?: basis)?|lower heating values?"
    r"|po\w+ calor[ií]fi\w+ inf[eé]rie?[ou]r)\b|(?<=\()net(?=\))|\bnet(?= [kMGTP](?:J|Wh|toe)\b)|(?:(?<=[GTP]J )|(?<=toe )|(?<=Wh ))net\b",
}
MONTHS = (
    "jan|ene",
    "f[eé][bv]",
    "mar",
    "a[pbv]r",
    "ma[yi]",
    "jun|juin",
    "jul|juil",
    "aug|ago|ao[uû]",
    "sep",
    "oct",
    "nov",
    "d[eéi]c",
)
PART_YEAR = r"(?i)\b(?:quarter|Q[1-4]|H[12]|half[ -]year|(?:first|second) half|semest(?:er|re)|trimestre|year to date|YTD|\d months)\b"


@dataclass(frozen=True)
class Said:
    years: tuple[str, ...]
    regions: tuple[str, ...]
    units: tuple[str, ...]
    # The text without its units, and the words that are none of the three.
    without_units: str
    other_words: tuple[str, ...]


def basis_in(text: str) -> set[str]:
    return {basis for basis, pattern in BASIS.items() if re.search(pattern, text, re.IGNORECASE)}


@lru_cache(maxsize=10_000)
def without_basis(text: str) -> str:
    """ "Natural gas (TJ, GCV)" as "Natural gas (TJ)"."""
    rest = re.sub("|".join(BASIS.values()), "", text, flags=re.IGNORECASE)
    return text if rest == text else re.sub(r"\(\W*\)|(?<=\()[ ,;]+|[ ,;-]+(?=\)|$)", "", rest).strip()


def part_of_year(text: str) -> str:
    """The words that say that figures are for less than a year, if there are any."""
    month = rf"(?:{'|'.join(MONTHS)})[a-zéû]{{0,7}}\.?"
    span = re.search(rf"(?i)\b({month})(?: \d{{4}})?(?: ?[-–] ?| (?:to|a|à) )({month})(?![a-z])", text)
    if span:
        first, last = (next(at for at, name in enumerate(MONTHS) if re.match(name, end, re.I)) for end in span.groups())
        return span[0] if (last - first) % 12 != 11 else ""
    found = re.search(PART_YEAR, text)
    return found[0] if found else ""


@lru_cache(maxsize=10_000)
def fuel_unit(text: str) -> str:
    """The seed's spelling of a unit of energy, mass or volume; blank for any other text."""
    bare = re.sub(r"(?i)^(?:(?:units?|unidad|unité)\s*:\s*|(?:in|en) )", "", without_basis(text).strip("()[] "))
    is_unit = 0 < len(bare) < 60 and any(base in spellings.scales(bare) for base in BASES)
    return spellings.unit(bare) if is_unit else ""


@lru_cache(maxsize=10_000)
def scale(unit: str) -> tuple[str, float]:
    """What a unit can be converted to, and what it is worth in that."""
    base = next((base for base in BASES if base in spellings.scales(unit)), "")
    return base, spellings.scales(unit).get(base, 1)


@lru_cache(maxsize=10_000)
def name_and_unit(label: str) -> tuple[str, str]:
    """ "Coal (kt)", "Coal, in kt" and "coal_kt" as a name and a unit. In "Coal (tons)" the unit is one that is not known."""
    label = without_basis(label)
    text = label.replace("（", "(").replace("）", ")")
    if fuel_unit(text):
        return "", fuel_unit(text)
    for form in dict.fromkeys((text, spellings.unmarked(text))) if len(text) < 200 else ():
        for gap in re.finditer(r"[\s_,;:]+|(?=[(\[])", form):
            if gap.start() and (unit := fuel_unit(form[gap.end() :])):
                return form[: gap.start()].rstrip(" -–"), unit
    bracket = re.fullmatch(r"(.*?)\s*[(\[]([^()]{1,30})[)\]]", text[:200], re.DOTALL)
    if bracket and re.search(UNIT_WORD, bracket[2]):
        return bracket[1], bracket[2]
    return (
        ("", text)
        if re.fullmatch(rf"(?i)(?:(?:{MULTIPLIER}|short|long|US) ?)?{UNIT_WORD[4:]}", text[:60])
        else (label, "")
    )


@cache
def _countries() -> dict[str, str]:
    """The countries by their Spanish and French names."""
    import pycountry

    names = {}
    for language in ("es", "fr"):
        translate = gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [language], fallback=True).gettext
        for country in pycountry.countries:
            for name in (country.name, dict(country).get("common_name", country.name)):
                names[spellings.fold(translate(name))] = country.alpha_3
    return names


def country(text: str) -> str | None:
    return spellings.country(text) or _countries().get(spellings.fold(text))


def is_remark(text: str) -> bool:
    """A source, a note or a date of publication, whose years and countries are not the balance's."""
    return after("remark", key(text[:200])) is not None or bool(re.match(r"[*†#©¹²³⁴-⁹]|\(?\w\) |\[\w\]", text))


def _phrases(words: list[str]) -> Iterator[tuple[int, int, str]]:
    """Each run of words that is still there, the longest first."""
    for length in range(min(LONGEST_PHRASE, len(words)), 0, -1):
        for start in range(len(words) - length + 1):
            if all(words[start : start + length]):
                yield start, start + length, " ".join(words[start : start + length])


def said(text: str, own_regions: dict[str, str]) -> Said:
    """`own_regions` are those of the table `regions`, by their folded codes and names."""
    words = re.sub(r"[_(\[]", lambda sign: f" {sign[0].strip('_')}", without_basis(text[:500])).split()
    units = []
    for start, end, phrase in _phrases(words):
        before = words[start - 1] if start else ""
        is_quantity = re.fullmatch(r"[(=]?\d[\d.,]*", before) and not re.match(YEAR, before)
        is_letter = len(phrase.strip(".,;:")) == 1 and before.lower() not in ("in", "en") and not before.endswith(":")
        if not is_quantity and not is_letter and (unit := fuel_unit(phrase.strip(".,;:"))):
            units.append(unit)
            words[start:end] = [""] * (end - start)
    without_units = " ".join(filter(None, words))
    spelt_out = re.sub(SPAN, lambda span: f"{span[1]} {span[1][:2]}{span[2]}", without_units)
    years = re.findall(YEAR, spelt_out)
    words = re.findall(r"[^\W_]+", spelt_out)
    regions = []
    for start, end, phrase in _phrases(words):
        is_name = phrase.isupper() if len(phrase) == 3 else len(phrase) > 3 and not phrase.isdigit()
        is_whole = words[start].lower() != "and" and words[end - 1].lower() != "and"
        if is_whole and (region := own_regions.get(spellings.fold(phrase)) or is_name and country(phrase)):
            regions.append(region)
            words[start:end] = [""] * (end - start)
    others = tuple(word for word in key(" ".join(words)) if word not in years and (word,) not in phrases("balance"))
    return Said(*(tuple(dict.fromkeys(found)) for found in (years, regions, units)), without_units, others)  # type: ignore[arg-type,call-arg]
