"""The names of codes, from the seeds. A code that has none is shown with spaces for its underscores."""

import re
from functools import cache

from plumebook.project import seed
from plumebook.report.wording import capital

# The unit of the ledger's factors of combustion, which is also the Guidebook's for air pollutants.
PER_ENERGY = "g/GJ"


@cache
def _labels(seed_name: str, key: str) -> dict[str, str]:
    return {row[key]: row["label"] for row in seed(seed_name)}


@cache
def _codes(vocabulary: str) -> dict[str, str]:
    return {row["code"]: row["label"] for row in seed("codes") if row["vocabulary"] == vocabulary}


@cache
def _parameters() -> dict[str, str]:
    """Without what a label says to those who fill in the table of factors."""
    labels = _labels("ledger_factors", "parameter") | _labels("parameters", "parameter")
    short = {
        name: re.split(r"[.;] |, in place of |, on the basis | \([a-z_]+\)$", label)[0]
        for name, label in labels.items()
    }
    return short | {row["parameter"]: "Emission factor" for row in seed("parameters") if row["unit"] == PER_ENERGY}


def plain(name: str | None) -> str:
    return capital((name or "").replace("_", " "))


def code(vocabulary: str, name: str | None) -> str:
    return _codes(vocabulary).get(name or "") or plain(name)


def parameter(name: str) -> str:
    return _parameters().get(name) or plain(name)


@cache
def method(name: str) -> str:
    labels = [row["label"] for row in seed("codes") if row["vocabulary"].endswith("_method") and row["code"] == name]
    return labels[0] if labels else plain(name)


def fuel(name: str | None) -> str:
    return _labels("fuels", "fuel").get(name or "") or plain(name)


def fuel_group(name: str | None) -> str | None:
    """Any other name may be a user's, and stays as it is."""
    return _codes("ipcc_group").get(name or "", name)


def pathway(name: str | None) -> str:
    """Or a discharge."""
    labels = _labels("discharges", "discharge") | _labels("pathways", "pathway")
    return labels.get(name or "") or plain(name)


def edition(name: str) -> str:
    return _labels("editions", "edition").get(name) or name


def gas(name: str) -> str:
    """Its formula, as a compiler writes it."""
    formula, _, kind = name.partition("_")
    return f"{kind} {formula}" if kind == "biogenic" else name.replace("_", " ")


@cache
def _gases() -> dict[str, dict[str, str]]:
    return {row["gas"]: row for row in seed("gases")}


def is_pollutant(name: str) -> bool:
    return name in _gases() and _gases()[name]["kind"] == "pollutant"


def is_greenhouse(name: str) -> bool:
    """The fluorinated gases are not in the seed of gases."""
    return name not in _gases() or _gases()[name]["kind"] == "greenhouse"


def gas_order(name: str) -> tuple[int, str]:
    """As the reporting tables have them."""
    known = list(_gases())
    return (known.index(name) if name in known else len(known), name)


def gases(found: list[str]) -> list[str]:
    return [gas(name) for name in sorted(set(found), key=gas_order)]
