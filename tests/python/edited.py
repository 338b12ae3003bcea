"""Made-up inventories, an edit of each, and the total that each should have, worked out without the product."""

import copy
import csv
import io
import math
from dataclasses import dataclass, field

GWP = {"CO2": 1, "CH4": 28, "N2O": 265}  # AR5
# The category, the fuel, and t/TJ of each gas: IPCC 2006 vol. 2, Tables 2.2, 2.3 and 2.5.
SECTORS = {
    "public_power": ("1.A.1.a", "natural_gas", {"CO2": 56.1, "CH4": 0.001, "N2O": 0.0001}),
    "chemicals": ("1.A.2.c", "coal", {"CO2": 94.6, "CH4": 0.01, "N2O": 0.0015}),
    "paper": ("1.A.2.d", "coal", {"CO2": 94.6, "CH4": 0.01, "N2O": 0.0015}),
    "residential": ("1.A.4.b.i", "natural_gas", {"CO2": 56.1, "CH4": 0.005, "N2O": 0.0001}),
}
LEAVES = {
    **dict.fromkeys(["1.A.1.a", "1.A.2.c", "1.A.2.d", "1.A.2.f", "1.A.4.b.i", "1.B.1", "2.A.1", "4.A"], "CO2"),
    **dict.fromkeys(["3.A.1.a", "3.A.1.b", "3.A.2", "3.B", "5.A.1", "5.A.2"], "CH4"),
}
PARENTS = {"1.A.2": "CO2", "1.A": "CO2", "3.A.1": "CH4", "3.A": "CH4", "3": "CH4", "5.A": "CH4"}
FIRST_DEPOSIT = 2005


def within(code, parent):
    return f"{code}.".startswith(f"{parent}.")


@dataclass
class Inventory:
    years: list
    reported: dict = field(default_factory=dict)  # by year and code: tonnes or a key
    parents: dict = field(default_factory=dict)
    fuel: dict = field(default_factory=dict)  # by year and sector: TJ or a key
    carried: dict = field(default_factory=dict)  # by year: t CO2 from the gas of chemicals
    deposits: float = 0  # t of food a year
    site: str = ""
    waste_method: str = "amounts"
    is_whole: bool = False
    is_imported: bool = False
    held_to: int = 0
    owners: dict = field(default_factory=dict)


def generated(random):
    made = Inventory([2019, 2020], is_imported=random.random() < 0.5, is_whole=random.random() < 0.25)
    sectors = random.sample(sorted(SECTORS), random.randint(1, 3))
    parents = [code for code in PARENTS if random.random() < 0.5]
    has_carried = "chemicals" in sectors and random.random() < 0.6
    for year in made.years:
        made.reported |= {(year, code): random.randint(1000, 90000) * (-1 if code == "4.A" else 1) for code in LEAVES}
        made.fuel |= {(year, sector): random.randint(100, 900) for sector in sectors}
        for parent in parents:
            made.parents[year, parent] = sum(made.reported[year, code] for code in LEAVES if within(code, parent))
        if has_carried:
            made.carried[year] = random.randint(100, 900)
    if random.random() < 0.5:
        made.deposits, made.site = random.randint(1000, 9000), random.choice(["", "managed_anaerobic"])
    if random.random() < 0.3:
        made.owners[random.choice(["5.A", "1.A.2", "1.A.1.a"])] = "reported"
    return made


def _landfill_ch4(made, year):
    """IPCC 2006 vol. 5, Eq. 3.2 to 3.6 for a constant deposit of food: DOC 0.15, DOCf 0.5, k 0.185 and F 0.5."""
    mcf = 1 if made.site else 0.6
    return made.deposits * 0.15 * 0.5 * mcf * (1 - math.exp(-0.185 * (year - FIRST_DEPOSIT))) * 0.5 * 16 / 12


def _estimates(made, year):
    """By code and gas: tonnes, and whether that is complete."""
    ours = {}
    for sector, (code, _, factors) in SECTORS.items():
        given = {each: amount for (each, named), amount in made.fuel.items() if named == sector}
        if given:
            amount = given.get(year, given[max(given)] if made.held_to else "NE")
            for gas, factor in factors.items():
                ours[code, gas] = (0, amount in ("NO", "IE")) if isinstance(amount, str) else (amount * factor, True)
    if made.carried and not made.is_whole:
        amount, is_complete = ours.get(("1.A.2.c", "CO2"), (0, True))
        ours["1.A.2.c", "CO2"] = (amount + made.carried.get(year, 0), is_complete and year in made.carried)
    if made.deposits:
        ours["5.A.1" if made.site else "5.A.3", "CH4"] = (_landfill_ch4(made, year), True)
    return ours


def total(made, year):
    """In CO2e, from the lowest rows alone: a parent that nobody has revised should make no difference."""

    def stated(code):
        return next((made.owners[each] for each in sorted(made.owners, reverse=True) if within(code, each)), None)

    def block(code):
        if code.startswith("5"):
            return "5.A" if not made.site or made.waste_method == "generation" else code
        is_broken = any(stated(other) == "reported" for other, _ in ours if other[:5] == code[:5])
        return code[:5] if made.is_whole and not is_broken else code

    ours = _estimates(made, year)
    reported = {
        (code, LEAVES.get(code, "CO2")): amount
        for (each, code), amount in made.reported.items()
        if each == year and not isinstance(amount, str)
    }
    tonnes, replaced = 0, set()
    for (code, gas), (amount, _) in ours.items():
        in_block = {key for key in reported if key[1] == gas and within(key[0], block(code))}
        is_complete = all(done for (other, its), (_, done) in ours.items() if (block(other), its) == (block(code), gas))
        replaces = is_complete or not in_block
        if stated(code) == "calculated" or (stated(code) is None and replaces):
            tonnes += amount * GWP[gas]
        if replaces and stated(code) != "reported":
            replaced |= in_block
    return tonnes + sum(
        amount * GWP[gas]
        for (code, gas), amount in reported.items()
        if stated(code) == "reported" or (stated(code) is None and (code, gas) not in replaced)
    )


def _set_reported(value):
    def edit(made, random):
        code = random.choice(sorted(LEAVES))
        made.reported[2020, code] = value(made.reported[2020, code], random)
        return code

    return edit


def _set_fuel(value):
    def edit(made, random):
        sector = random.choice(sorted({sector for _, sector in made.fuel}))
        made.fuel[2020, sector] = value(made.fuel[2020, sector], random)
        return SECTORS[sector][0]

    return edit


def _remove_reported(made, random):
    code = random.choice(sorted(LEAVES))
    del made.reported[2020, code]
    return code


def _add_reported(made, random):
    made.reported[2020, "2.B.1"] = random.randint(1000, 9000)
    return "2.B.1"


def _add_fuel(made, random):
    sector = random.choice(sorted(SECTORS.keys() - {sector for _, sector in made.fuel}))
    made.fuel |= {(year, sector): random.randint(100, 900) for year in made.years}
    return SECTORS[sector][0]


def _remove_fuel(made, random):
    sector = random.choice(sorted({sector for _, sector in made.fuel}))
    made.fuel = {key: amount for key, amount in made.fuel.items() if key[1] != sector}
    return SECTORS[sector][0]


def _change_carried(made, random):
    made.carried = {year: made.carried.get(year, 0) + random.randint(100, 900) for year in made.years}
    made.fuel = {(year, "chemicals"): 500 for year in made.years} | made.fuel
    return "1.A.2.c"


def _add_deposits(made, random):
    made.deposits += random.randint(1000, 9000)
    return "5.A"


def _add_year(made, random):
    made.years.append(2021)
    made.reported |= {(2021, code): made.reported[2020, code] + random.randint(1, 900) for code in LEAVES}
    if random.random() < 0.5:
        made.held_to = 2021
    else:
        made.fuel |= {(2021, sector): amount + 50 for (year, sector), amount in made.fuel.items() if year == 2020}
    return "1.A"


def _switch_method(made, random):
    if made.deposits:
        made.waste_method = "generation"
        return "5.A"
    made.is_whole = not made.is_whole
    return "1.A"


def _switch_owner(made, random):
    code = random.choice(sorted({code for code, _ in _estimates(made, 2020) if code[0] == "1"} | {"5.A"}))
    made.owners[code] = random.choice(["calculated", "reported"])
    return code


EDITS = {
    "raise_reported": _set_reported(lambda amount, random: amount + random.randint(100, 9000)),
    "lower_reported": _set_reported(lambda amount, random: amount - random.randint(100, 900)),
    "key_reported": _set_reported(lambda _, random: random.choice(["NO", "IE", "NE"])),
    "remove_reported": _remove_reported,
    "add_reported": _add_reported,
    "change_fuel": _set_fuel(lambda amount, random: amount + random.randint(-90, 900)),
    "key_fuel": _set_fuel(lambda _, random: random.choice(["NO", "IE", "C"])),
    "add_fuel": _add_fuel,
    "remove_fuel": _remove_fuel,
    "change_carried": _change_carried,
    "add_deposits": _add_deposits,
    "add_year": _add_year,
    "switch_method": _switch_method,
    "switch_owner": _switch_owner,
}
# These only replace or add rows, so a scenario can make them.
IN_SCENARIOS = ("raise_reported", "lower_reported", "key_reported", "change_fuel", "key_fuel", "add_fuel")


def edited(made, name, random):
    """The inventory after one edit, and the code of the category that the edit is about."""
    after = copy.deepcopy(made)
    return after, EDITS[name](after, random)


def rows(made):
    """Its input tables, as pairs of a table and a row."""
    yield (
        "regions",
        {"climate": "temperate_wet", "whole_balance": "yes" if made.is_whole else ""}
        | ({"waste_method": made.waste_method} if made.deposits else {}),
    )
    for (year, code), value in (made.reported | made.parents).items():
        gas, reference = (LEAVES | PARENTS).get(code, "CO2"), "submission: made up" if made.is_imported else ""
        row = {"year": year, "category": code, "gas": gas, "value": value, "unit": "t", "reference": reference}
        yield "reported_emissions", row
    for (year, sector), value in made.fuel.items():
        yield "fuel_use", {"year": year, "sector": sector, "fuel": SECTORS[sector][1], "value": value, "unit": "TJ"}
    for year, value in made.carried.items():
        source = {"category": "1A2c", "gas": "CO2", "source": "chemicals", "fuel": "natural_gas"}
        yield "carried_emissions", {"year": year, **source, "value": value, "unit": "t"}
    for year in (FIRST_DEPOSIT, max(made.years)) if made.deposits else ():
        amount, route = {"year": year, "value": made.deposits, "unit": "t"}, {"route": "landfill", "site": made.site}
        if made.waste_method == "amounts":
            yield "waste", amount | route | {"waste": "food"}
        else:
            yield "waste_generation", amount
            yield "waste_routes", {"year": year, "share": 1} | route
            yield "waste_composition", {"year": year, "share": 1, "waste": "food"}
    if made.held_to:
        yield "series_rules", {"table": "fuel_use", "rule": "hold", "to_year": made.held_to}
    for code, owner in made.owners.items():
        yield "coverage", {"category": code, "taken_from": owner}


def as_csv(table_rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list({name: None for row in table_rows for name in row}), lineterminator="\n")
    writer.writeheader()
    writer.writerows(table_rows)
    return text.getvalue()
