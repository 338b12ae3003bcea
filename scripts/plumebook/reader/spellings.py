"""The many ways to write one header, unit, country or category."""

import re
import unicodedata
from functools import cache, lru_cache

from plumebook.project import seed

UNIT_WORDS = {
    r"(ton(ne)?s?|t) (of )?oil equivalent|toneladas? equivalentes? de petr[oó]leo|tonnes? (d['’])?[eé]quivalent p[eé]trole|tep": "toe",
    r"(ton(ne)?s?|t) (of )?coal equivalent": "tce",
    r"kilo ?ton(ne)?s? (of )?oil equivalent|ktep": "ktoe",
    r"(?-i:M)tep": "Mtoe",
    r"barrels? (of )?oil equivalent": "boe",
    r"barril(es)? equivalentes? de petr[oó]leo": "bep",
    r"kboe": "thousand boe",
    r"kbep": "thousand bep",
    r"kbbl": "thousand barrel",
    r"bcm": "billion m3",
    r"mmbtu": "million Btu",
    r"mms?cf": "million ft3",
    r"cubic feet|pies c[uú]bicos|pieds cubes": "ft3",
    r"metric ton(ne)?s?|tonnes?( m[eé]triques?)?|toneladas?( m[eé]tricas?)?": "t",
    r"kilotonnes?|kilotons?|ktonnes?|ktons?": "kt",
    r"t[eé]rajoules?|terajulios?": "TJ",
    r"petajoules?|petajulios?": "PJ",
    r"teracalor(ie|[ií]a)s?": "Tcal",
    r"kilolit(re|er)s?": "kl",
    r"megatonnes?": "Mt",
    r"kilograms?": "kg",
    r"milligrams?": "mg",
    r"micrograms?": "ug",
    r"grams?": "g",
    r"gigagrams?": "Gg",
    r"gigajoules?": "GJ",
    r"megalit(re|er)s?": "Ml",
    r"hectolit(re|er)s?": "hl",
    r"lit(re|er|ro)s?": "l",
    r"cubic met(re|er)s?|metros? c[uú]bicos?|m[eè]tres? cubes?|m\^3|[NS]m3": "m3",
    r"barrels|bbls?|barril(es)?|barils?": "barrel",
    r"gallons?|gal": "gallon",
    r"therms": "therm",
    r"pieces|items?|p/st": "piece",
    r"thousands|(x ?)?1[, ]?000s?|['’]?000s?|ths|mil(es)?( de)?|milliers?( de)?": "thousand",
    r"millions( de)?|mio|mill[oó]n(es)?( de)?": "million",
    r"population equivalents?|p\.e": "pe",
    r"persons?|capita|cap|inhabitants?|head": "person",
    r"d|days": "day",
    r"yr|a|y|annum": "year",
    r"hours?|hr": "h",
    r"seconds?|sec": "s",
    r"per ?cent": "%",
    r"ncv": "net",
    r"gcv": "gross",
    r"bod5": "BOD",
    r"ds|dm|tds|dry (mass|matter|solids|weight)": "dry",
    r"co2[ -]?eq?(uivalents?)?": "CO2e",
}
UNIT_FORMS = {
    "person": "people",
    "thousand person": "thousand",
    "thousand people": "thousand",
    "million person": "million",
    "million people": "million",
    "thousand households": "thousand",
    "thousand t": "kt",
    "million t": "Mt",
    "thousand toe": "ktoe",
    "million toe": "Mtoe",
    "thousand tce": "ktce",
    "million tce": "Mtce",
    "thousand toe gross": "ktoe gross",
    "-": "",
    "1": "",
}
COUNTRY_ALIASES = {
    "GBR": "UK|Great Britain",
    "GRC": "EL",
    "TUR": "Turkey",
    "RUS": "Russia",
    "KOR": "Republic of Korea|Korea, Rep.",
    "CZE": "Czech Republic",
    "CIV": "Ivory Coast",
    "COD": "Democratic Republic of the Congo|DR Congo",
    "NLD": "The Netherlands|Netherlands (Kingdom of the)",
    "SWZ": "Swaziland",
    "CPV": "Cape Verde",
    "MKD": "Macedonia",
    "PSE": "Palestine",
    "BRN": "Brunei",
    "XKX": "XK|XKX|Kosovo",
    "CHN": "China, mainland",
    "TWN": "China, Taiwan Province of",
    "HKG": "China, Hong Kong SAR",
    "MAC": "China, Macao SAR",
}
# Footnote marks. Those in brackets could also tell two names apart; (t), (l) and (g) are units.
SIGNS = r"[*†‡§⁰¹²³⁴-⁹ᵃ-ᵛ⁽⁾]+"
REMARK = r"\d{1,2}|[a-fh-km-su-z]|(?:prov|prel|est|rev|proj)\w*\.?|forecast|notes? ?\d+"
MARKS = rf"(?i)(?:\s*{SIGNS}|\s*[(\[](?:{REMARK})[)\]]|\s+(?:\d{{1,2}}|[a-z])\)){{1,4}}$"


def unmarked(text: str) -> str:
    return re.sub(MARKS, "", text) if len(text) < 200 else text


def unsigned(text: str) -> str:
    return re.sub(rf"(?<=\S)\s*{SIGNS}$", "", text) if len(text) < 200 else text


def words(text: str) -> list[str]:
    """Lower-case words without accents: "Septic  Tank" and "septic_tank" give the same."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", plain.casefold())


def slug(text: str) -> str:
    return "_".join(words(text))


@lru_cache(maxsize=10_000)
def fold(text: str) -> str:
    """What is left to compare of a code or a label."""
    return "".join(word for word in words(text) if word != "and")


def split_unit(header: str) -> tuple[str, str]:
    """ "Value (kt)" as its name and its unit."""
    header = unmarked(header.replace("（", "(").replace("）", ")"))
    match = re.fullmatch(r"(.+?)\s*(?:[(\[]([^()\[\]]*)[)\]]|(%))", header, re.DOTALL)
    return (match[1], (match[2] or match[3] or "").strip()) if match else (header, "")


@cache
def unit(text: str) -> str:
    """The seed's spelling of a unit. What is not known comes back as it is, for the models to report."""
    known = {row["unit"] for row in seed("units")}
    if text in known:
        return text
    powers = {"³": "thousand ", "3": "thousand ", "⁶": "million ", "6": "million ", "⁹": "billion ", "9": "billion "}
    spelt = re.sub(r"^10(?:([³⁶⁹])|(?:\^|\*\*)([369]))", lambda power: powers[power[1] or power[2]], text)
    spelt = re.sub(r"^(.+), +(thousand|million)$", r"\2 \1", spelt)
    spelt = re.sub(r"^(.+?) *[x×] *1[, ]?000$", r"thousand \1", spelt)
    spelt = " ".join(unicodedata.normalize("NFKC", spelt).replace("μ", "u").replace("_", " ").split())
    for pattern, symbol in UNIT_WORDS.items():
        spelt = re.sub(rf"(?<![\w.])(?:{pattern})\.?(?![\w-])", symbol, spelt, flags=re.IGNORECASE)
    spelt = re.sub(r"\s*/\s*| per | (?=day$)", "/", spelt.replace("(", "").replace(")", ""), flags=re.IGNORECASE)
    spelt = re.sub(r"^(kg|t|kt|Gg|Mt)(?=BOD|COD|CO2|CH4|N2O|N$)", r"\1 ", spelt).replace(" of ", " ")
    for form in (spelt, re.sub(r"/year$", "", spelt, flags=re.IGNORECASE)):
        form = UNIT_FORMS.get(form.lower(), re.sub(r"^thousand t ", "kt ", form))
        if form in known or not form:
            return form
        matches = [candidate for candidate in known if candidate.lower() == form.lower()]
        # mg and Mg, ml and Ml, and mt (a metric ton or a megatonne) differ by their case alone.
        if len(matches) == 1 and not re.match(r"(m[glt]|M[GT])( |$)|ml/", form):
            return matches[0]
        if len(matches) == 1 and form.upper().startswith("MG/"):
            return matches[0]
    return text


@cache
def scales(text: str) -> dict[str, float]:
    """What a unit is worth in each base unit that it can stand for."""
    return {row["base_unit"]: float(row["to_base"]) for row in seed("units") if row["unit"] == unit(text)}


@cache
def _countries() -> dict[str, str]:
    import pycountry

    names = {}
    for country in pycountry.countries:
        for field in ("alpha_2", "alpha_3", "name", "common_name", "official_name"):
            if spelling := dict(country).get(field):
                names[fold(spelling) or spelling.lower()] = country.alpha_3
    return names | {fold(alias): code for code, aliases in COUNTRY_ALIASES.items() for alias in aliases.split("|")}


def country(text: str) -> str | None:
    """The alpha-3 code of an ISO 3166 code or English name."""
    if re.fullmatch(r"\w\w-\w{1,3}", text):
        return None
    return _countries().get(fold(text) or text.lower())


def subdivision_country(text: str) -> str | None:
    """The country of an ISO 3166-2 code."""
    if not re.fullmatch(r"[A-Za-z]{2}-[A-Za-z0-9]{1,3}", text):
        return None
    import pycountry

    return country(text[:2]) if pycountry.subdivisions.get(code=text.upper()) else None


def category_code(text: str) -> str:
    """A category with points between its levels, however it was written. Text without a code stays as it is."""
    text = unsigned(text)
    # The NFR's codes with brackets. Those of cruising and of international shipping are memo items.
    if bracketed := re.match(r"1[ .]*A[ .]*3[ .]*([ad])[ .]*(i+)[ .]*\( *(i+) *\)", text):
        text = f"1A3{bracketed[1]}{bracketed[2]}({bracketed[3]})"
        return {"1A3ai(i)": "1.A.3.a.i", "1A3aii(i)": "1.A.3.a.ii", "1A3di(ii)": "1.A.3.d.i"}.get(text, text)
    code = re.sub(r"[ .]+", ".", text.split("  ")[0]).strip(".")
    for candidate in (code, code.split(".")[0] if " " not in text else text.split()[0].strip(".")):
        match = re.fullmatch(
            r"(\d\d?)(?:\.?(A[ABD](?![a-z])|[A-Z]))?(?:\.?(\d\d?))?(?:\.?([a-z]))?(?:\.?([ivx]+))?(?:\.?(\d)(?:\.?([a-z]))?)?",
            candidate,
            re.IGNORECASE if re.match(r"\d\d?\.?[a-z]", candidate) or candidate.isupper() else 0,
        )
        if match and (candidate == code or " " in text):
            sector, letter, *rest = match.groups()
            letter = "A" if letter and letter.upper() == "AA" else letter
            return ".".join([sector, *([letter.upper()] if letter else []), *(part.lower() for part in rest if part)])
    return text
