"""The table uncertainties, ranges in per cent, and the rows of the key categories."""

import math

import pytest
from helpers import errors, findings, one, read, said, write_tables
from plumebook import montecarlo
from plumebook.warehouse import open_warehouse
from pytest import approx

TABLES = {
    "fuel_use": """
        region,sector,fuel,unit,2000,2020
        X_OURS,public_power,natural_gas,TJ,600,1000
        X_OURS,refineries,natural_gas,TJ,400,1000
        X_OURS,public_power,coal,TJ,100,100
        X_OURS,public_power,lignite,TJ,100,100
        """,
    "reported_emissions": """
        region,category,gas,unit,2000,2020,activity_uncertainty,factor_uncertainty
        X_ANNEX,3.A.1.a,CH4,t CO2e,500,600,,
        X_ANNEX,3.A.2,CH4,t CO2e,300,200,,
        X_ANNEX,3.A.3,CH4,t CO2e,100,100,0,50
        X_ANNEX,4.A.1,CO2,t,-400,-700,,
        X_ANNEX,4.A.2,CO2,t,100,200,,
        X_ANNEX,2.F.1.a,HFC-125,t CO2e,10,150,,
        X_ANNEX,2.F.1.b,HFC-32,t CO2e,10,150,,
        X_PARENT,3.A,CH4,t,10,10,3,20
        X_PARENT,3.A.1,CH4,t,7,7,,
        X_PARENT,3.A.2,CH4,t,2,2,,
        X_KEYS,1.A.3.b.i,CO2,t,50,50,,
        X_KEYS,1.A.3.b.ii,CO2,t,36,36,,
        X_KEYS,2.A.1,CO2,t,10,10,2,2
        X_KEYS,2.A.2,CO2,t,4,4,2,2
        """,
    "uncertainties": """
        region,category,gas,fuel,activity_uncertainty,factor_uncertainty
        X_OURS,1A1,CO2,Gaseous fuels,3,4
        X_OURS,1A1a,CO2,coal,,12 %
        X_ANNEX,3,CH4,,90,90
        X_ANNEX,3A,CH4,,±3,20
        X_ANNEX,4A,CO2,,30,40
        X_ANNEX,2F,HFCs,,6,8
        X_ANNEX,2C1,CO2,,5,5
        """,
}
INVENTORIES = "inventory,gases,key_category_threshold\ndefault,greenhouse,\nflexible,greenhouse,85 %"


@pytest.fixture(scope="module")
def warehouse(build):
    path = build(**TABLES, inventories=INVENTORIES).path
    montecarlo.run(path, 20_000, 1, {"inventory": "default"})
    return open_warehouse(path)


def interval(warehouse, region, approach=1, category="total", gas="CO2e"):
    keys = {"region": region, "year": 2020, "approach": approach, "category": category, "gas": gas}
    row = one(warehouse, "fct_uncertainty", inventory="default", **keys)
    return (row["upper_t"] - row["lower_t"]) / 2


def test_the_total_and_its_trend_are_those_of_table_3_2(warehouse):
    """Each row has its base year, its latest year, and the uncertainties of its activity and its factor."""
    rows = [(800, 800, 0.03, 0.2), (100, 100, 0, 0.5), (-300, -500, 0.3, 0.4), (20, 300, 0.06, 0.08)]
    level = math.hypot(*(latest * math.hypot(activity, factor) for _, latest, activity, factor in rows))
    assert interval(warehouse, "X_ANNEX") == approx(level)
    assert interval(warehouse, "X_ANNEX", approach=2) == approx(level, rel=0.03)
    base_total, total, variance = 620, 700, 0
    for base, latest, activity, factor in rows:
        type_a = 100 * ((total + latest / 100) / (base_total + base / 100) - total / base_total)
        variance += (100 * type_a * factor) ** 2 + (100 * latest / base_total * activity * math.sqrt(2)) ** 2
    trend = one(warehouse, "fct_trend_uncertainty", inventory="default", region="X_ANNEX", year=2020, approach=1)
    assert (trend["uncertainty_pct"], trend["covered_share"]) == approx((math.sqrt(variance), 1))


def test_a_row_takes_the_place_of_our_ranges_for_its_fuel(warehouse):
    assert interval(warehouse, "X_OURS", category="1A1b", gas="CO2") == approx(56100 * 0.05)
    assert interval(warehouse, "X_OURS", 2, category="1A1b", gas="CO2") == approx(56100 * 0.05, rel=0.03)
    # Coal keeps the 5 % of its activity. Lignite keeps that too, and the IPCC's range of 90.9 to 115 t/TJ.
    shared = [9460 * 0.05, 9460 * 0.12, 10100 * 0.05]
    width = (math.hypot(*shared, 11500 - 10100) + math.hypot(*shared, 10100 - 9090)) / 2
    keys = {"inventory": "default", "region": "X_OURS", "year": 2020, "gas": "CO2", "name": "solid"}
    assert one(warehouse, "fct_national_inventory", **keys)["uncertainty_pct"] == approx(100 * width / 19560)


def test_the_categories_of_one_row_share_its_variables(warehouse):
    keys = {"inventory": "default", "region": "X_OURS", "year": 2020, "variable_id": "stated factor|1.A.1 CO2 gaseous"}
    assert one(warehouse, "fct_variance_shares", **keys)["half_width_t"] == approx(2 * 56100 * 0.04)


def test_a_parents_range_reaches_its_children_and_its_remainder(warehouse):
    assert interval(warehouse, "X_PARENT") == approx(280 * math.hypot(0.03, 0.2))


def test_a_row_that_no_figure_takes_is_named(warehouse):
    rows = warehouse.select("fct_finding_details", "input_row", check_name="range_unused")
    assert [row["input_row"] for row in rows] == [4, 8]
    assert findings(warehouse, "no_range", region="X_KEYS") and not findings(warehouse, "no_range", region="X_ANNEX")


def test_ranges_that_cannot_be_followed_are_refused(build):
    header = "category,gas,region,activity_uncertainty,factor_uncertainty\n"
    reported = {"reported_emissions": "region,year,category,gas,value,unit\nDEU,2020,3A,CH4,1,t"}
    assert "neither is the more specific" in errors(
        build, **reported, uncertainties=header + "3A,CH4,,1,2\n3A,,DEU,1,3"
    )
    threshold = "inventory,key_category_threshold\ndefault,80"
    message = errors(build, **reported, inventories=threshold, uncertainties=header + "9Z,,,1,2")
    assert "from 85 % to 95 %" in message and "not a category" in message


def assessed(warehouse, region, inventory="default", approach=1, aggregation="grouped"):
    keys = {"inventory": inventory, "region": region, "year": 2020, "approach": approach, "aggregation": aggregation}
    return warehouse.select("fct_key_categories", "category, name", assessment="level", land_use=True, **keys)


def test_the_rows_are_those_of_table_7(warehouse):
    rows = {(row["category"], row["gas"]): row["amount_t"] for row in assessed(warehouse, "X_ANNEX")}
    assert rows == approx({("2F1", "F-gases"): 300, ("3A", "CH4"): 900, ("4A1", "CO2"): -700, ("4A2", "CO2"): 200})
    for aggregation, expected in (("grouped", ["1A1", "1A1"]), ("detailed", ["1A1a", "1A1a", "1A1b"])):
        rows = assessed(warehouse, "X_OURS", aggregation=aggregation)
        assert [row["category"] for row in rows if row["gas"] == "CO2"] == expected


def test_the_threshold_may_be_85_per_cent(warehouse):
    assert [row["is_key"] for row in assessed(warehouse, "X_KEYS")] == [True, True, False]
    assert [row["is_key"] for row in assessed(warehouse, "X_KEYS", "flexible")] == [True, False, False]


def test_approach_2_does_not_assess_a_row_without_a_range(warehouse):
    rows = assessed(warehouse, "X_KEYS", approach=2)
    found = [(row["is_assessed"], row["is_key"], row["is_complete"]) for row in rows]
    assert found == [(False, None, False), (True, True, False), (True, True, False)]


@pytest.mark.parametrize(
    ("table", "text", "ends"),
    [
        ("population", "region,year,value,low,high\nDEU,2020,200,5 %,5 %", [(190, 210)]),
        ("population", "region,year,value,low,high\nDEU,2020,200,−10%,+150%", [(180, 500)]),
        ("population", "region,year,value,low,high\nDEU,2020,200,150 %,150 %", [(0, 500)]),
        ("population", "region,year,value,low,high\nDEU,2020,200,170,10 %", [(170, 220)]),
        ("population", "region,low,2019,2020\nDEU,±5 %,100,200", [(95, 105), (190, 210)]),
        ("fuel_use", "region,year,sector,fuel,value (TJ),low (%),high (%)\nDEU,2020,cement,coal,10,5,5", [(9.5, 10.5)]),
        ("reported_emissions", "region,year,category,gas,value,unit,high\nDEU,2020,4A,CO2,-10,t,±20 %", [(-12, -8)]),
        ("domestic_pathways", "region,year,pathway,share,low,high\nDEU,2020,untreated,70 %,60 %,80 %", [(0.6, 0.8)]),
        ("domestic_pathways", "region,year,pathway,share,low,high\nDEU,2020,untreated,50 %,10 %,10 %", [(0.45, 0.55)]),
        ("domestic_pathways", "region,year,pathway,share,low,high\nDEU,2020,untreated,0.5,-10 %,+20 %", [(0.45, 0.6)]),
        ("factors", "parameter,value,unit,low,high\noxidation,10,%,5 %,20 %", [(5, 20)]),
    ],
)
def test_low_and_high_in_per_cent(tmp_path, table, text, ends):
    assert read(write_tables(tmp_path, {table: text}), table, "low", "high") == [approx(pair) for pair in ends]


@pytest.mark.parametrize("cells", ["0.5,40 %,60 %", "62,95 %,105 %", "62,+5 %,+10 %"])
def test_per_cents_that_may_be_the_ends_are_refused(tmp_path, cells):
    folder = write_tables(tmp_path, {"factors": f"parameter,value,low,high\nb0,{cells}"})
    assert "-5 % and +10 %" in said(folder, "error")
