import json
import math

import numpy as np
import pytest
from helpers import PUBLIC_DATA, command_in_process, errors, findings, needs_public_data, one, together
from plumebook import montecarlo
from plumebook.montecarlo.kernel import Ledger, Quantity, Term, simulate
from plumebook.warehouse import open_warehouse
from pytest import approx

TABLES = {
    "inventories": "inventory,edition\nnew,ipcc2019\nold,ipcc2006",
    "population": "region,year,value,low,high\nDEU,2000,1000000,990000,1020000\nDEU,2001,2000000,,\nFRA,2001,1000000,,",
    "domestic_pathways": "region,year,pathway,share\nDEU,2000,latrine_wet,0.5\nDEU,2000,lagoon_deep,0.5\nFRA,2000,aerobic_secondary,1",
    "production": "region,year,industry,value,unit,low,high\nITA,2001,meat_poultry,1000,t,980,1020\nESP,2001,meat_poultry,1000,t,,",
    "industrial_pathways": """
        region,year,pathway,share,low,high
        ITA,2001,lagoon_deep,0.7,0.68,0.72
        ITA,2001,soil,0.3,0.29,0.31
        ESP,2001,aerobic_secondary,1,,
        """,
    "factors": """
        parameter,value,low,high,region,category,industry,pathway
        b0,0.25,0.245,0.255,ITA,5D2,,
        cod,4,3.9,4.1,ITA,,meat_poultry,
        mcf,0.8,0.79,0.81,ITA,,,lagoon_deep
        mcf_discharge,0,,,ITA,,,
        """,
    "reported_emissions": """
        region,year,category,gas,value,unit,partial
        DEU,2001,5,CH4,100,kt,
        DEU,2001,5.A,CH4,60,kt,
        DEU,2001,5.D.1,CH4,30,kt,
        DEU,2001,2.B.1,CO2,10,kt,
        DEU,2001,2.B.10,CO2,5,kt,
        DEU,2001,1.AA,CO2,1000,kt,
        DEU,2001,1.AB,CO2,999,kt,
        DEU,2001,International bunkers,CO2,999,kt,
        DEU,2001,4.A,CO2,-500,kt,
        DEU,2001,2.F,HFCs,7,kt CO2e,
        FRA,2001,5.D,CH4,50,kt,
        ESP,2001,5D2,CH4,9,kt,yes
        POL,2000,1.A,CO2,100,t,
        POL,2000,2.A,CO2,100,t,
        POL,2001,1.A,CO2,160,t,
        POL,2001,2.A,CO2,80,t,
        POL,2001,2.G,CO2,20,t,
        """,
}

# The two years differ by the last bit of one figure.
FLAT = {
    "reported_emissions": """
        region,year,category,name,gas,value,unit
        HUN,2000,1.A,a,CO2,0.1,t
        HUN,2000,1.A,,CO2,0.3,t
        HUN,2001,1.A,a,CO2,0.1,t
        HUN,2001,1.A,,CO2,0.30000000000000004,t
        """
}


@pytest.fixture(scope="module")
def warehouse(build):
    path = build(**together(TABLES, FLAT)).path
    montecarlo.run(path, 20_000, 1, {})
    return open_warehouse(path)


def interval(warehouse, approach=1, **keys):
    return one(warehouse, "fct_uncertainty", inventory="new", approach=approach, **keys)


def test_a_shared_factor_does_not_average_out(warehouse):
    """Two pathways share population, BOD and b0. Each variable's effect is summed over them before it is squared."""
    latrine, lagoon = (0.5 * 1e6 * 62 * 365e-6 * 0.6 * factor for factor in (0.7, 0.8 * 1.25))
    both, share = latrine + lagoon, 0.2 * (lagoon - latrine) / 2
    shared = [0.3 * both, 0.3 * both, 0.2 * lagoon, share, share]
    row = one(
        warehouse, "fct_uncertainty", inventory="old", region="DEU", year=2000, category="5D1", gas="CH4", approach=1
    )
    assert row["upper_t"] - both == approx(math.hypot(0.02 * both, *shared, latrine * 0.3 / 0.7, lagoon * 0.25))
    assert both - row["lower_t"] == approx(math.hypot(0.01 * both, *shared))
    assert row["activity_pct"] == approx(1.5)


def test_a_zero_factor_with_a_range_has_an_effect(warehouse):
    row = one(warehouse, "fct_uncertainty_by_source", inventory="new", region="ESP", gas="CH4", stage="treatment")
    assert (row["estimate_t"], row["lower_t"], row["upper_t"]) == (0, 0, approx(13 * 4.1 * 0.25 * 0.1))


def test_the_approaches_agree_where_ranges_are_small(warehouse):
    first, second = (interval(warehouse, approach, region="ITA", category="5D2", gas="CH4") for approach in (1, 2))
    assert first["uncertainty_pct"] == approx(math.hypot(2, 2, 2.5, 1.25, 100 * 0.02 * 0.3 / 0.7, 1))
    assert second["uncertainty_pct"] == approx(first["uncertainty_pct"], rel=0.03)


def test_variance_shares(warehouse):
    rows = warehouse.select("fct_variance_shares", "rank", inventory="old", region="DEU", year=2000, pool="CO2e")
    assert sum(row["variance_share"] for row in rows) == approx(1)
    assert {row["parameter"] for row in rows[:2]} == {"b0", "bod_per_capita"}


def test_a_trend_between_years_that_report_different_categories_warns(warehouse):
    assert findings(warehouse, "reported_years", region="DEU")


def test_the_national_total(warehouse):
    ours = one(warehouse, "fct_emissions", inventory="new", region="DEU", year=2001, gas="CH4")["co2e_t"]
    totals = {
        region: interval(warehouse, region=region, year=2001, category="total", gas="CO2e")["estimate_t"]
        for region in ("DEU", "FRA")
    }
    assert totals == approx({"DEU": ours + 70e3 * 28 + (15 + 1000 - 500 + 7) * 1e3, "FRA": 50e3 * 28})
    assert one(warehouse, "fct_national_inventory", inventory="new", region="ESP", gas="CH4")["amount_t"] == 9e3 * 28
    assert findings(warehouse, "only_parent_reported", region="FRA")
    assert one(warehouse, "fct_reported_comparison", inventory="new", region="DEU")["difference_t"] == approx(
        ours / 28 - 30e3
    )


@pytest.mark.parametrize(
    ("inventory", "scores"), [("new", [60, 20, 20]), ("old", [0.5 * (0.6 - 0.3), 0.5 * (0.2 + 0.3), 20 / 200])]
)
def test_trend_assessment_by_edition(warehouse, inventory, scores):
    rows = warehouse.select(
        "fct_key_categories",
        "category",
        inventory=inventory,
        region="POL",
        assessment="trend",
        aggregation="detailed",
        land_use=True,
    )
    assert [row["share"] for row in rows] == approx([score / sum(scores) for score in scores])


def test_rounding_dust_makes_no_trend_key(warehouse):
    assert warehouse.select("fct_key_categories", region="HUN", assessment="level")
    assert warehouse.select("fct_key_categories", region="HUN", assessment="trend") == []


def test_land_use_grouping_and_tier_advice(warehouse):
    def categories(**keys):
        return {
            row["category"]
            for row in warehouse.select("fct_key_categories", inventory="new", region="DEU", year=2001, **keys)
        }

    assert categories(land_use=True) - categories(land_use=False) == {"4A"}
    assert categories(aggregation="grouped") ^ categories(aggregation="detailed") == {"5D", "5D1"}
    assert "Figure 6.2" in findings(warehouse, "key_category_at_tier1", region="DEU")[0]


@needs_public_data
def test_finland(build):
    """The results of the IPCC's Approach 1 tool (2019 Refinement, vol. 1, chapters 3 and 4)."""
    finland = build(PUBLIC_DATA / "finland")
    level = one(finland, "fct_uncertainty", year=2016, category="total")
    assert 100 * (level["upper_t"] / level["estimate_t"] - 1) == approx(43.97, abs=0.005)
    assert one(finland, "fct_trend_uncertainty", year=2016)["uncertainty_pct"] == approx(34.43, abs=0.005)
    keys = {"year": 2016, "aggregation": "detailed", "approach": 1, "land_use": True, "is_key": True}
    counts = [len(finland.select("fct_key_categories", assessment=kind, **keys)) for kind in ("level", "trend")]
    assert counts == [31, 33]


def ends(terms):
    (result,) = (row for row in simulate(Ledger("i", "r", {2000: terms}), 200_000, 3) if row.gas == "g")
    return result.lower, result.upper


def test_a_sum_of_normals():
    terms = [Term("c", "g", 1, [Quantity(f"x{index}", 100, 80, 120)]) for index in range(4)]
    assert ends(terms) == approx((360, 440), rel=2e-3)
    assert ends([terms[0]] * 4) == approx((320, 480), rel=3e-3)


def test_a_product_of_lognormals():
    spread = math.exp(math.hypot(math.log(2), math.log(3)))
    assert ends([Term("c", "g", 1, [Quantity("x", 10, 5, 20), Quantity("y", 3, 1, 9)])]) == approx(
        (30 / spread, 30 * spread), rel=0.015
    )


def test_two_pieces_bounds_and_floors():
    assert ends([Term("c", "g", 1, [Quantity("x", 0.005, 0.0005, 0.075)])]) == approx((0.0005, 0.075), rel=0.03)
    assert ends([Term("c", "g", 1, [Quantity("x", 0.9, 0.5, 1.3, 1.0)])]) == approx((0.5, 1), rel=0.01)
    gross = Term("c", "g", 1, [Quantity("x", 10, 5, 15)], floor_group="f")
    assert ends([gross, Term("c", "g", -10, [], floor_group="f")]) == approx((0, 5), rel=0.02)


def test_a_seed_gives_the_same_whatever_the_order_or_the_other_regions(build, warehouse):
    def reversed_rows(text):
        header, *rows = [line.strip() for line in text.strip().splitlines()]
        return "\n".join([header, *(row for row in rows[::-1] if row.startswith("DEU"))])

    path = build(
        inventories=TABLES["inventories"],
        **{name: reversed_rows(TABLES[name]) for name in ("population", "domestic_pathways")},
    ).path
    montecarlo.run(path, 20_000, 1, {})
    query = "select lower_t, upper_t from fct_uncertainty where approach = 2 and region = 'DEU' and category = '5D1' order by inventory, year, gas"
    alone, together = (
        np.array(found.connection.execute(query).fetchall()) for found in (open_warehouse(path), warehouse)
    )
    assert alone.size and (alone == together).all()
    # Population doubles, and every factor is shared, so only the two population figures move the trend.
    trends = open_warehouse(path).select("fct_trend_uncertainty", inventory="new")
    assert [row["uncertainty_pct"] for row in trends] == approx([200 * math.hypot(0.05, 0.015)] * 2, rel=0.03)


def test_an_interrupted_run_changes_nothing(warehouse):
    def interrupt(step, done, total):
        if done:
            raise KeyboardInterrupt

    before = warehouse.path.read_bytes()
    with pytest.raises(KeyboardInterrupt):
        montecarlo.run(warehouse.path, 100, 2, {}, interrupt)
    assert warehouse.path.read_bytes() == before


def test_ranges_must_hold_their_value(build):
    text = errors(build, population="region,year,value,low,high\nDEU,2000,5,6,7\nDEU,2001,5,9,1")
    assert "row 2, column low" in text and "row 3, column low" in text


def test_explain(warehouse):
    arguments = ["explain", "--db", warehouse.path, "--inventory", "new", "--category", "5.D.1"]
    result = json.loads(command_in_process(*arguments, "--region", "Germany", "--gas", "ch4", "--json").stdout)
    terms = [term for source in result["sources"] for term in source["terms"]]
    assert sum(math.prod(factor["value"] for factor in term["factors"]) for term in terms) == approx(
        result["emissions_t"]
    )
    tree = command_in_process(*arguments, "--region", "DEU", "--gas", "CH4").stdout
    assert (
        "population.csv, row 3" in tree
        and "held from domestic_pathways.csv, row 2 (2000)" in tree
        and "Table 6.3" in tree
    )
    assert "missing: protein" in command_in_process(*arguments, "--region", "DEU", "--gas", "N2O").stdout
    refused = command_in_process(*arguments, "--region", "DEU", "--gas", "CH4", "--year", "1990")
    assert (refused.returncode, refused.stderr.strip()) == (1, 'There is no year "1990" here. There are: 2000, 2001.')
