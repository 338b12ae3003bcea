"""Seeded random inventories: what must not change the result, and what a recalculation must add up to."""

import random
from collections import defaultdict

import pytest
from helpers import together
from plumebook import diff
from plumebook.project import seed
from pytest import approx

PATHWAYS = [row["pathway"] for row in seed("pathways") if row["pathway"] not in ("overall", "latrine_emptied")]
COUNTRIES = ["AUS", "BRA", "DEU", "EGY", "IND", "JPN", "NAM", "NOR", "USA"]
EDITIONS = "inventory,edition\na,ipcc2019\nb,ipcc2006\nc,ipcc2019_draft"


def inventory(number):
    """Rows of (region, year, other keys, value) for each table."""
    chance = random.Random(number)
    tables = defaultdict(list)
    for region in COUNTRIES:
        tables["population"] += [
            (region, year, (), chance.uniform(1e5, 1e7)) for year in (2000, chance.randint(2001, 2003), 2004)
        ]
        tables["protein"] += [
            (region, year, (), chance.uniform(50, 120)) for year in chance.sample(range(1998, 2006), 2)
        ]
        tables["sludge"] += [
            (region, 2002, (chance.choice(["anaerobic_digestion", "farmland"]),), chance.choice([0, 1e3, 1e5]))
        ]
        for year in chance.sample(range(2000, 2005), 2):
            weights = {pathway: chance.random() for pathway in chance.sample(PATHWAYS, 4)}
            tables["domestic_pathways"] += [
                (region, year, (p,), weight / sum(weights.values())) for p, weight in weights.items()
            ]
    return tables


def written(tables, wide=False, other_units=False, shuffle=None):
    layouts = {
        "population": ("unit", "value", ("people",), ("thousand", 1e-3)),
        "protein": ("unit", "value", ("g/person/day",), ("kg/person/year", 0.365)),
        "sludge": ("route,unit", "value", ("t",), ("kt", 1e-3)),
        "domestic_pathways": ("pathway,note", "share", ("",), ("", 100)),
    }
    texts = {}
    for name, rows in tables.items():
        columns, measure, (unit,), (other, scale) = layouts[name]
        series = defaultdict(dict)
        for region, year, keys, value in rows:
            series[",".join([region, *keys, other if other_units else unit])][year] = value * (
                scale if other_units else 1
            )
        years = range(1998, 2006)
        if wide:
            lines = [",".join([key, *(str(values.get(year, "")) for year in years)]) for key, values in series.items()]
        else:
            lines = [f"{key},{year},{value}" for key, values in series.items() for year, value in values.items()]
        if shuffle:
            shuffle(lines)
        texts[name] = "\n".join(
            [f"region,{columns},{','.join(map(str, years)) if wide else f'year,{measure}'}", *lines]
        )
    return texts


def results(warehouse, query, regions):
    return dict(warehouse.connection.execute(query, [regions]).fetchall())


# Each form in which a third of the countries are written again.
FORMS = {
    "order": (COUNTRIES[0::3], {"shuffle": random.Random(2).shuffle}),
    "layout": (COUNTRIES[1::3], {"wide": True}),
    "units": (COUNTRIES[2::3], {"other_units": True}),
}
HALVES = {"north": 0.3, "south": 0.7}
HALF_REGIONS = [f"{code} {half}" for code in COUNTRIES for half in HALVES]
# A weak hash confuses some of these, whichever bytes the two characters that differ fall on.
ALIKE = [
    f"{'x' * pad}{first}1234567{second}123456789" for pad in range(8) for first in range(10) for second in range(10)
]


@pytest.fixture(scope="module")
def plain(build):
    return build(inventories=EDITIONS, **written(inventory(1)))


@pytest.fixture(scope="module")
def rewritten(build):
    """The same countries in other forms, each of them again in two halves, and France with keys that are alike."""
    tables = inventory(1)
    forms = [
        written({name: [row for row in rows if row[0] in countries] for name, rows in tables.items()}, **options)
        for countries, options in FORMS.values()
    ]
    halves = {
        name: [
            (f"{region} {half}", year, keys, value * (part if name in ("population", "sludge") else 1))
            for region, year, keys, value in rows
            for half, part in HALVES.items()
        ]
        for name, rows in tables.items()
    }
    return build(
        inventories=EDITIONS,
        regions="region,country" + "".join(f"\n{name},{name[:3]}" for name in HALF_REGIONS),
        wastewater_volumes="inventory,region,year,category,industry,value,unit"
        + "".join(f"\na,FRA,2020,5D2,{name},1e9,m3" for name in ALIKE),
        **together(*forms, written(halves)),
    )


@pytest.fixture(scope="module")
def redrawn(build):
    return build(inventories=EDITIONS, **written(inventory(2)))


@pytest.mark.parametrize("form", FORMS)
def test_the_form_of_the_inputs_does_not_matter(plain, rewritten, form):
    query = "select concat_ws(' ', inventory, term_key, term_id), emissions_t from fct_emission_terms where region in ?"
    countries, _ = FORMS[form]
    expected = results(plain, query, countries)
    assert len(expected) > 500
    assert results(rewritten, query, countries) == approx(expected, rel=1e-9, abs=1e-9)


def test_splitting_a_region_keeps_the_total(plain, rewritten):
    query = (
        "select (inventory, region[:3], year, gas), sum(emissions_t) from fct_emissions where region in ? group by 1"
    )
    expected = results(plain, query, COUNTRIES)
    assert expected and results(rewritten, query, HALF_REGIONS) == approx(expected, rel=1e-9)


@pytest.mark.parametrize(("is_redrawn", "old", "new"), [(True, None, None), (True, "a", "b"), (False, "b", "c")])
def test_causes_add_up_to_the_change(plain, redrawn, is_redrawn, old, new):
    result = diff.compare(diff.Side(plain, old), diff.Side(redrawn if is_redrawn else plain, new))
    sums = defaultdict(float)
    for row in result.causes:
        sums[row["inventory"], row["region"], row["year"], row["gas"]] += row["change_t"]
    changes = {(row["inventory"], row["region"], row["year"], row["gas"]): row["difference_t"] for row in result.totals}
    assert len(changes) > 50
    assert sums == approx(changes, rel=1e-8, abs=1e-7)


def test_keys_that_differ_in_two_characters_stay_apart(rewritten):
    amounts = rewritten.column("select emissions_t from fct_emissions_by_source where region = 'FRA'")
    assert amounts == approx([15] * len(ALIKE))
