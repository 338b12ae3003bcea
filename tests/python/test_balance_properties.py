"""One made-up country's fuel, written out by many conventions. Each is read as it was meant, or refused."""

import random
from collections import Counter

import pytest
from plumebook.reader import balances
from plumebook.reader.codes import Codes
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid
from plumebook.reader.typed import Typer

FUELS = {
    "crude_oil": "Crude oil",
    "gas_oil": "Diesel",
    "fuel_oil": "Fuel oil",
    "natural_gas": "Natural gas",
    "coal": "Coal",
}
BURNABLE = list(FUELS)[1:]
GROUPS = {
    "Industry": {
        "Iron and steel": "other_steel",
        "Chemicals": "chemicals",
        "Construction": "construction",
        "Other": "other_industry",
    },
    "Transport": {"Road": "road", "Railways": "rail", "Domestic navigation": "domestic_navigation"},
    "Other sectors": {
        "Households": "residential",
        "Services": "commercial",
        "Agriculture": "agriculture",
        "Fishing": "fishing",
    },
}


def times(sign, figures):
    return {fuel: sign * value for fuel, value in figures.items()}


def added(rows):
    total = Counter()
    for _, figures in rows:
        total.update(figures or {})
    return dict(total)


def made_up(seed):
    """The rows of a balance, and the fuel that each sector burns in it."""
    draw = random.Random(seed)
    burnt = {}

    def burn(sector, fuels=BURNABLE):
        figures = {fuel: draw.randint(101, 9999) for fuel in draw.sample(fuels, draw.randint(1, len(fuels)))}
        burnt.update({(sector, fuel): value for fuel, value in figures.items()})
        return figures

    def framed(label, rows, parts=None, styles=("heading", "above", "below", "both", "bare")):
        style, total = draw.choice(styles), added(parts or rows)
        before = {"heading": [(label, None)], "both": [(label, None)], "above": [(label, total)]}.get(style, [])
        return before + rows + [(f"Total {label.lower()}", total)] * (style in ("below", "both"))

    final, uses = [], []
    for group, members in GROUPS.items():
        labels = [label for label in members if label == "Other" or draw.random() < 0.8] or list(members)
        labels = labels if labels != ["Other"] else list(members)
        rows = [(label, burn(members[label])) for label in labels]
        uses += rows
        styles = ("heading", "above", "below", "both") + ("bare",) * (group != "Industry")
        final += framed(group, rows, styles=styles)
    final = framed("Final energy consumption", final, uses)
    feedstock = {"natural_gas": draw.randint(101, 9999)}
    non_energy = draw.choice(
        [
            [("Non-energy use", feedstock)],
            framed("Non-energy use", [("Chemicals", feedstock)], styles=("heading", "above", "both")),
        ]
    )
    power, feed = burn("public_power"), {"crude_oil": draw.randint(20_000, 30_000)}
    products = {"gas_oil": feed["crude_oil"] // 2, "fuel_oil": feed["crude_oil"] // 3}
    inputs, own_sign, export_sign, stock_sign = (draw.choice((1, -1)) for _ in range(4))
    if draw.random() < 0.5:
        outputs = times(draw.choice((1, -inputs)), products)
        rows = draw.sample(
            [("Power plants", times(inputs, power)), ("Oil refineries", times(inputs, feed) | outputs)], 2
        )
        conversion = framed("Transformation", rows)
    else:
        style = (draw.choice(("heading", "above", "below", "both")),)
        rows = [("Power plants", times(inputs, power)), ("Oil refineries", times(inputs, feed))]
        conversion = framed("Transformation input", rows, styles=style) + framed(
            "Transformation output", [("Oil refineries", products)], styles=style
        )
    if draw.random() < 0.5:
        own = [("Own use", times(own_sign, own_use := burn("other_energy")))]
    else:
        own_use = burn("refineries", ["fuel_oil", "natural_gas"])
        own = framed(
            "Own use", [("Oil refineries", times(own_sign, own_use))], styles=("heading", "above", "below", "both")
        )
    needed = added([*uses, ("", feedstock), ("", power), ("", feed), ("", own_use), ("", times(-1, products))])
    exports, stock = ({fuel: draw.randint(101, 999) + extra for fuel in needed} for extra in (20_000, 0))
    imports = {fuel: needed[fuel] + exports[fuel] + stock[fuel] for fuel in needed}
    supply = [
        ("Imports", imports),
        ("Exports", times(export_sign, exports)),
        ("Stock change", times(stock_sign, stock)),
    ]
    supply = [("Supply", None)] * draw.randint(0, 1) + supply + [("Total supply", needed)] * draw.randint(0, 1)
    has_supply = draw.random() < 0.8
    consumption = final + non_energy if draw.random() < 0.7 else non_energy + final
    rows = [["TJ", *FUELS.values(), "Total"]]
    for label, figures in supply * has_supply + conversion + own + consumption:
        cells = [str(figures.get(fuel, draw.choice(("", "-", "0")))) if figures else "" for fuel in FUELS]
        rows.append([label, *cells, str(sum(figures.values())) if figures else ""])
    right = burnt | {("non_energy", "natural_gas"): feedstock["natural_gas"]}
    right |= {("stock_change", fuel): value for fuel, value in stock.items() if has_supply}
    return [list(row) for row in zip(*rows, strict=True)] if draw.random() < 0.3 else rows, right


def outcome(seed):
    rows, right = made_up(seed)
    grid = Grid.from_rows("Kenya 2022.csv", "Kenya 2022", rows, range(1, len(rows) + 1))
    findings, codes = Findings(), Codes()
    blocks = balances.read([grid], [], balances.vocabulary_of([], codes, findings), codes, findings)
    said = [(each.severity, each.check_name, each.message) for each in findings.items if each.severity != "note"]
    found = {
        (row.get("sector") or row["item"], row["fuel"]): row["value"]
        for block in blocks
        for row in Typer(block, codes, findings).table().to_pylist()
        if row["value"] != 0 and row.get("item") not in ("imports", "exports", "made")
    }
    return found, right, said


@pytest.mark.parametrize("seeds", [range(0, 40), range(40, 80)])
def test_any_convention_gives_the_same_fuel_or_is_refused(seeds):
    refused = 0
    for seed in seeds:
        found, right, said = outcome(seed)
        if any(check == "two_readings" for _, check, _ in said):
            refused += 1
        else:
            assert found == right and "stated_total" not in [check for _, check, _ in said], (seed, said)
    assert refused <= len(seeds) / 10
