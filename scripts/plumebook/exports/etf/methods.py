"""The method and the kind of factor of our estimates, in the words of Summary 3."""

from collections.abc import Iterable

from plumebook.exports.etf.parts import Part
from plumebook.exports.etf.variables import codes_above
from plumebook.exports.sheets import keys_of
from plumebook.warehouse import Row

# The tool's measures, and their columns in the marts
COLUMNS = {"method": "method", "factor": "factor_source"}


def words(parts: Iterable[Part], measure: str, statements: list[Row]) -> set[str]:
    """`statements` has one year's rows of fct_reported_methods. An entry keeps only some of the words that are stated."""
    stated = {(row["code"], row["gas"]): row for row in statements}
    found = set()
    for part in (part for part in parts if isinstance(part.value, float)):
        found |= keys_of(part.row[COLUMNS[measure]])
        places = [(code, part.at.gas) for code in codes_above(part.row["code"])]
        nearest = next((stated[place] for place in places if place in stated), None)
        if nearest and not part.row["is_our_method"]:
            found |= keys_of(nearest[COLUMNS[measure]])
    return found - {"NA"}
