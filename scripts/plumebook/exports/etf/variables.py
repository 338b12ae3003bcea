"""The reporting tool's variables, and which of them the tool adds up into which.

variables.csv has the identifiers, from the US EPA's list of the variables common to the CRF and the CRT. That of 5.D.1's
N2O from effluent is from a file that the IPCC Inventory Software wrote.
"""

import csv
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from plumebook.crt_layout import codes_of, is_within
from plumebook.project import seed

VARIABLES = Path(__file__).with_name("variables.csv")
PART_OF = {row["quantity"]: row["part_of"] for row in seed("crt_columns") if row["part_of"]}
AMOUNTS = {row["quantity"] for row in seed("crt_quantities") if row["is_summed"] == "true"} - PART_OF.keys()
_BIOMASS = {row["label"] for row in seed("crt_fuel_rows") if row["co2_as"]}
_GROUPS = {row["fuel"]: row["label"] for row in seed("crt_fuel_rows") if not row["for_code"]}
_PARTS_OF_GROUPS = {row["label"]: _GROUPS[row["part_of"]] for row in seed("crt_fuel_rows") if row["part_of"]}
# The tool's name for the total of CO2, which leaves biomass out
_FOSSIL = "Fossil fuels"


class Variable(NamedTuple):
    code: str
    fuel: str
    measure: str
    gas: str

    @property
    def is_biogenic(self) -> bool:
        return self.gas == "CO2" and (
            self.fuel in _BIOMASS or any(is_within(self.code, code) for code in codes_of("biogenic"))
        )


def known() -> dict[str, Variable]:
    with VARIABLES.open(encoding="utf-8", newline="") as file:
        return {
            uid: Variable(code, "" if fuel == _FOSSIL else fuel, *rest) for uid, code, fuel, *rest in csv.reader(file)
        }


def codes_above(code: str) -> list[str]:
    """The code itself comes first, and its sector last."""
    return [code.rsplit(".", depth)[0] for depth in range(code.count(".") + 1)]


@cache
def above(variable: Variable) -> frozenset[Variable]:
    """The other variables whose figures include this one's."""
    code, fuel, measure, gas = variable
    fuels = {"", fuel, _PARTS_OF_GROUPS.get(fuel, fuel)}
    found = {
        Variable(wider_code, wider_fuel, wider_measure, gas)
        for wider_code in codes_above(code)
        for wider_fuel in fuels
        for wider_measure in (measure, PART_OF.get(measure, measure))
    }
    return frozenset(each for each in found if each.is_biogenic == variable.is_biogenic) - {variable}


def lowest(numbers: Mapping[Variable, float]) -> dict[Variable, float]:
    """The figures that are no sum of others."""
    parents = {parent for variable, number in numbers.items() if number for parent in above(variable)}
    # A parent's row for one fuel is a sum too, where its children have only their totals.
    totals = {parent for at, number in numbers.items() if number and not at.fuel for parent in above(at)}
    return {
        at: number
        for at, number in numbers.items()
        if at not in parents and (at.is_biogenic or at._replace(fuel="") not in totals)
    }


def added_up(numbers: Mapping[Variable, float]) -> dict[Variable, float]:
    """Every figure as the tool works it out, from the lowest."""
    sums: dict[Variable, float] = defaultdict(float)
    for variable, number in lowest(numbers).items():
        for holder in (variable, *above(variable)):
            sums[holder] += number
    return sums
