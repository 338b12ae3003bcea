"""What must hold for any solid waste, on generated inputs. PLUMEBOOK_TEST_SEED draws others."""

import math
import os
import random
import shutil
from collections import defaultdict

import pytest
from generated import as_text
from helpers import findings, one, total
from plumebook import diff, montecarlo
from plumebook.warehouse import open_warehouse
from pytest import approx

SEED = int(os.environ.get("PLUMEBOOK_TEST_SEED", 1))
LAST = 2020
SITES = ["managed_anaerobic", "unmanaged_deep", "uncategorised"]
ROUTES = [("landfill", site) for site in SITES] + [
    (route, None) for route in ("composting", "open_burning", "incineration", "recycling")
]
AT_WORKS = {"anaerobic_digestion": "anaerobic_digestion", "composting_onsite": "composting"}
SLUDGE_ROUTES = ["landfill", "composting", "incineration", *AT_WORKS]


class Tables(defaultdict):
    def __init__(self):
        super().__init__(list)
        self.chance = random.Random(SEED)

    def add(self, table, /, **row):
        self[table].append(row)

    def region(self, name, **choices):
        self.add("regions", region=name, country="IRL", climate="temperate_wet", **choices)

    def series(self, table, years, low=500, high=900, **keys):
        for year in years:
            self.add(table, year=year, value=self.chance.uniform(low, high), **keys)

    def shares(self, count):
        weights = [self.chance.uniform(0.2, 1) for _ in range(count)]
        return [weight / sum(weights) for weight in weights]

    def split(self, region, year, routes=ROUTES, **keys):
        for (route, site), share in zip(routes, self.shares(len(routes)), strict=True):
            self.add("waste_routes", region=region, year=year, route=route, site=site, share=share, **keys)

    def composition(self, region, year, **keys):
        for waste, share in zip(["food", "paper", "plastic"], self.shares(3), strict=True):
            self.add("waste_composition", region=region, year=year, waste=waste, share=share, **keys)


def histories():
    """Series that start and end at random, and three ways to go on from them."""
    tables = Tables()
    year = tables.chance.randint
    tables["inventories"] = [
        {"inventory": "base", "edition": "ipcc2006", "gases": "greenhouse"},
        {"inventory": "rules", "baseline": "base"},
        {"inventory": "rows", "baseline": "base"},
        {"inventory": "measures", "baseline": "base", "first_projected_year": LAST + 1},
    ]
    food = {"unit": "t", "route": "landfill", "waste": "food"}
    tables.region("Amounts")
    tables.series("waste", [1990, LAST], region="Amounts", site=SITES[0], **food)
    tables.series("waste", [1985, year(1995, 2015)], region="Amounts", site=SITES[1], **food)
    tables.series("waste", [2000, year(2010, 2018)], region="Amounts", route="composting", unit="t")
    tables.series("landfill_gas", [year(2010, 2018)], 1, 2, region="Amounts", unit="t")
    tables.region("Shares", waste_method="generation")
    tables.series("population", [1985, LAST], 1e4, 2e4, region="Shares")
    tables.series("waste_generation", [1990, 2000, year(2005, 2015)], region="Shares", unit="kg/person/year")
    tables.series("sludge", [year(2005, 2015)], region="Shares", route="landfill", unit="t")
    for when in (1990, year(2005, 2015)):
        tables.split("Shares", when)
        tables.composition("Shares", when)

    for scenario in ("rules", "measures"):
        for table in ("waste", "landfill_gas", "population", "waste_generation"):
            tables.add("series_rules", inventory=scenario, table=table, rule="growth", rate=0.02, to_year=2026)
    later = {"inventory": "measures", "first_year": LAST, "last_year": 2025}
    tables.add("measures", table="waste", move_from="landfill", move_to="composting", waste="food", share=0.6, **later)
    tables.add("measures", table="waste", move_from=SITES[1], move_to="semi_aerobic", share=0.3, **later)
    tables.add("measures", table="waste", move_from="composting", move_to="open_burning", share=0.2, **later)
    tables.add("measures", table="factors", parameter="doc", change=-0.2, **later)
    own = {"inventory": "rows", "unit": "t"}
    for site in SITES:
        tables.series("waste", [2026], region="Amounts", site=site, **food | own)
    tables.series("waste", [2026], region="Amounts", route="incineration", **own)
    tables.series("waste", [2026], region="Shares", route="landfill", waste="sludge", **own)
    tables.series("population", [2026], 1e4, 2e4, region="Shares", inventory="rows")
    tables.series("waste_generation", [2026], region="Shares", inventory="rows", unit="kg/person/year")
    tables.split("Shares", 2026, [*ROUTES[2:], ("anaerobic_digestion", None)], inventory="rows")
    tables.composition("Shares", 2026, inventory="rows")
    tables.series("factors", [2026], 0.1, 0.2, inventory="rows", parameter="doc", waste="food", site=SITES[0])
    tables.series("factors", [2026], 0.1, 0.2, inventory="rows", parameter="oxidation")
    tables.series("factors", [None], 0.1, 0.2, region="Amounts", parameter="doc", waste="food")
    tables.series("factors", [None], 0.1, 0.2, parameter="oxidation")
    tables.region("Defaults", waste_method="defaults")
    tables.series("population", [2005, LAST], 1e4, 2e4, region="Defaults")
    tables.series("population", [2026], 1e4, 2e4, region="Defaults", inventory="rows")
    tables.series("sludge", [2026], region="Defaults", route="landfill", **own)
    tables.split("Defaults", 2026, inventory="rows")
    tables.composition("Defaults", 2026, inventory="rows")

    # One series, and the same in two parts. The two kinds of site have the same MCF.
    deposits = {when: tables.chance.uniform(500, 900) for when in range(2003, LAST + 1)}
    cut, part = year(2012, 2016), tables.chance.random()
    for region, first in {"Whole": lambda _: 1, "By site": lambda _: part, "By years": lambda when: when < cut}.items():
        tables.region(region)
        for when, mass in deposits.items():
            for site, share in {"semi_aerobic_poor": first(when), "active_aeration_poor": 1 - first(when)}.items():
                if share:
                    tables.add("waste", region=region, year=when, site=site, value=mass * share, **food)
        tables.add("landfill_gas", region=region, year=LAST, value=3, unit="t")

    for number in range(8):
        region = f"Sludge {number}"
        tables.region(region)
        tables.add("population", region=region, year=LAST, value=1e6)
        tables.add("domestic_pathways", region=region, year=LAST, pathway="aerobic_secondary", share=1)
        tables.add("waste", region=region, year=LAST, route="recycling", value=1, unit="t")
        routes = tables.chance.sample(SLUDGE_ROUTES, 3)
        for route in routes:
            tables.series("sludge", [LAST], region=region, route=route, unit="t")
        # Some of the same tonnes again
        for row in tables["sludge"][-3:][: number % 4]:
            again = {"route": AT_WORKS.get(row["route"], row["route"]), "waste": "sludge", "basis": "dry"}
            if not any(other | again == other for other in tables["waste"] if other["region"] == region):
                tables.add("waste", **row | again)
    return tables


HISTORIES = histories()


@pytest.fixture(scope="module")
def projected(build):
    return build(**as_text(HISTORIES))


@pytest.mark.parametrize("scenario", ["rules", "rows", "measures"])
def test_a_scenario_changes_no_earlier_year(projected, scenario):
    def past(query, inventory):
        where = f"where inventory = ? and year <= {LAST}"
        return dict(projected.connection.execute(f"{query} {where}", [inventory]).fetchall())

    for query in (
        "select (region, year, category, gas, notation_key, is_complete), coalesce(emissions_t, -1) from fct_emissions",
        "select (region, year, category, gas), tier from fct_national_inventory",
        "select (region, year, category, gas), upper_t from fct_uncertainty",
        "select (region, year, pool, is_complete), total_t from fct_national_totals",
    ):
        assert len(past(query, "base")) > 100
        assert past(query, scenario) == approx(past(query, "base"), rel=1e-9)
    for region in ("Amounts", "Shares"):
        assert total(projected, inventory=scenario, region=region, year=2026, category="5A1") > 0


def test_what_a_measure_moves_is_put_down_to_the_measure(projected):
    causes = diff.compare(diff.Side(projected, "rules"), diff.Side(projected, "measures"), "Shares", 2026).causes
    assert {row["cause"] for row in causes} == {"measures", "doc"}


def test_every_tonne_of_waste_is_on_one_route(projected):
    given = """
        select (inventory, region, year), if(
            region = 'Shares',
            sum(value) filter (input_table = 'population') * sum(value) filter (input_table = 'waste_generation') / 1e6,
            sum(value) filter (input_table = 'waste')
        ) as mass_t
        from fct_series where region in ('Amounts', 'Shares') group by inventory, region, year having mass_t > 0
        """
    routed = """
        select (inventory, region, year), sum(mass_t) from fct_waste_flows
        where region in ('Amounts', 'Shares') and kind <> 'sludge' group by all having sum(mass_t) > 0
        """
    expected, found = (dict(projected.connection.execute(query).fetchall()) for query in (given, routed))
    assert len(expected) > 250 and found == approx(expected, rel=1e-9)


def test_every_tonne_of_sludge_is_on_one_route_or_overlap_says_otherwise(projected):
    outcomes = set()
    for region in {row["region"] for row in HISTORIES["sludge"]} - {"Shares", "Defaults"}:
        place = {"inventory": "base", "region": region}
        removed = {row["route"]: row["value"] for row in HISTORIES["sludge"] if row["region"] == region}
        at_works = projected.column(
            "select coalesce(sum(value), 0) from fct_emission_terms inner join fct_term_factors using (term_id)"
            " where (inventory, region, stage, gas, parameter) = ('base', ?, 'sludge', 'CH4', 'sludge')",
            [region],
        )[0]
        elsewhere = total(projected, "fct_waste_flows", "mass_t", kind="sludge", **place) or 0
        is_once = at_works + elsewhere == approx(sum(removed.values()))
        assert is_once or findings(projected, "overlap", **place), region
        outcomes.add(is_once)
    assert outcomes == {True, False}


@pytest.mark.parametrize("region", ["By site", "By years"])
def test_splitting_a_series_changes_neither_the_estimate_nor_its_tier(projected, region):
    whole, split = (
        projected.select("fct_national_inventory", "year", inventory="base", region=name) for name in ("Whole", region)
    )
    assert [row["amount_t"] for row in split] == approx([row["amount_t"] for row in whole], rel=1e-9)
    assert {row["tier"] for row in whole} == {row["tier"] for row in split} == {2}
    assert {row["tier"] for row in projected.select("fct_emissions_by_source", inventory="base", region=region)} == {2}


STEP = 1e-5
YEARS = range(LAST - 15, LAST + 1)


def uncertain_inputs():
    """Each random variable of a landfill, by its cause in diff and a name: its table and rows. All differ by year."""
    tables = Tables()
    variables = defaultdict(list)

    def add(cause, name, table, value, column="value", **row):
        half = value * tables.chance.uniform(0.02, 0.25)
        row |= {"region": "X", column: value, "low": value - half, "high": value + half}
        variables[cause, name, table, column].append(row)

    uniform = tables.chance.uniform
    for year in YEARS:
        add("population", "", "population", uniform(1e4, 2e4), year=year)
        add("waste_generation", "", "waste_generation", uniform(200, 600), year=year, unit="kg/person/year")
        routes = [("landfill", "managed_anaerobic"), ("landfill", "semi_aerobic"), ("recycling", None)]
        for (route, site), share in zip(routes, tables.shares(3), strict=True):
            add("waste_routes", site or route, "waste_routes", share, "share", year=year, route=route, site=site)
        for waste, share in zip(["food", "paper", "plastic"], tables.shares(3), strict=True):
            add("waste_composition", waste, "waste_composition", share, "share", year=year, waste=waste)
        if year < LAST - 5:
            keys = {"route": "landfill", "waste": "industrial", "site": "semi_aerobic", "unit": "t"}
            add("waste", "", "waste", uniform(500, 3000), year=year, **keys)
        for waste in ("food", "paper", "industrial"):
            add("doc", waste, "factors", uniform(0.1, 0.4), year=year, parameter="doc", waste=waste)
            add("docf", waste, "factors", uniform(0.3, 0.7), year=year, parameter="docf", waste=waste)
        for _, site in routes[:2]:
            add("landfill_mcf", site, "factors", uniform(0.4, 0.8), year=year, parameter="landfill_mcf", site=site)
    add("methane_fraction", "", "factors", 0.5, parameter="methane_fraction")
    add("oxidation", "", "factors", 0.1, parameter="oxidation")
    add("landfill_gas", "", "landfill_gas", 5, year=LAST, unit="t")
    # Decay is not linear in its rate, so its interval has a test of its own. Here the rate is exact.
    for waste in ("food", "paper", "industrial"):
        rate = uniform(0.03, 0.3)
        row = {"region": "X", "parameter": "decay_rate", "waste": waste, "value": rate, "low": rate, "high": rate}
        variables["decay_rate", waste, "factors", "value"].append(row)
    row = {"region": "X", "parameter": "delay_months", "value": 6, "low": 6, "high": 6}
    variables["delay_months", "", "factors", "value"].append(row)
    return variables


VARIABLES = uncertain_inputs()


@pytest.fixture(scope="module")
def nudged(build):
    """An inventory with each variable a little way towards the top of its range (if exact, down), and one for all."""
    tables = Tables()
    tables.region("X", waste_method="generation")
    tables["inventories"] = [{"inventory": "base", "first_year": LAST - 1, "gases": "greenhouse"}]
    for inventory in ["base", "all", *map(str, range(len(VARIABLES)))]:
        if inventory != "base":
            tables.add("inventories", inventory=inventory, baseline="base")
        for number, ((_, _, table, column), rows) in enumerate(VARIABLES.items()):
            for row in rows:
                moved = {}
                if inventory in ("all", str(number)):
                    step = STEP * ((row["high"] - row[column]) or -row[column])
                    moved = {column: row[column] + step, "low": None, "high": None}
                # A split is replaced as a whole.
                if moved or inventory == "base" or column == "share":
                    tables.add(table, inventory=inventory, **row | moved)
    return build(**as_text(tables))


def changes(warehouse):
    """What each variable does to the last year, by its cause."""
    base = total(warehouse, inventory="base", year=LAST)
    return [(key[0], total(warehouse, inventory=str(number), year=LAST) - base) for number, key in enumerate(VARIABLES)]


def test_a_landfills_interval_agrees_with_changing_each_input(nudged, tmp_path):
    width = math.hypot(
        *(change / STEP for cause, change in changes(nudged) if cause not in ("decay_rate", "delay_months"))
    )
    copy = shutil.copyfile(nudged.path, tmp_path / "copy.duckdb")
    montecarlo.run(copy, 20_000, 0, {"inventory": "base", "year": LAST})
    for approach, within in ((1, 1e-4), (2, 0.05)):
        row = one(open_warehouse(copy), "fct_uncertainty", inventory="base", year=LAST, gas="CH4", approach=approach)
        assert (row["upper_t"] - row["lower_t"]) / 2 == approx(width, rel=within)
    shares = total(nudged, "fct_variance_shares", "variance_share", inventory="base", year=LAST)
    assert shares == approx(1)


def test_a_landfills_causes_agree_with_changing_each_input(nudged):
    def causes(inventory):
        rows = diff.compare(diff.Side(nudged, "base"), diff.Side(nudged, inventory), year=LAST).causes
        return {row["cause"]: row["change_t"] for row in rows}

    expected = defaultdict(float)
    for cause, change in changes(nudged):
        expected[cause] += change
    assert len(expected) == 13 and causes("all") == approx(expected, rel=1e-3)
    for number, (cause, change) in enumerate(changes(nudged)):
        if cause in ("waste", "population"):
            assert causes(str(number)) == approx({cause: change}, rel=1e-6)
