"""Landfills, composting, digestion and burning. Parameters are those of IPCC vol. 5."""

import csv
import shutil
from math import exp

import pytest
from helpers import PUBLIC_DATA, errors, failed_data_tests, findings, needs_public_data, one, together, total
from plumebook import diff, montecarlo
from plumebook.explain import explain
from plumebook.warehouse import open_warehouse
from pytest import approx


def food(region, years, tonnes=1000):
    return "".join(f"{region},{year},landfill,food,managed_anaerobic,,{tonnes},t,{tonnes},{tonnes}\n" for year in years)


def decayed(years_since, k=0.185):
    """The share of a deposit that decomposes in a later year."""
    return exp(-k * (years_since - 1)) * (1 - exp(-k))


CH4_PER_T = 0.15 * 0.5 * 0.5 * 16 / 12
EXACT = "\n".join(
    f",{region},{name},{value},{value},{value},{keys}"
    for region in ("Open", "Closed")
    for name, value, keys in (
        ("doc", 0.15, "food,,"),
        ("docf", 0.5, "food,,"),
        ("landfill_mcf", 1, ",managed_anaerobic,"),
        ("methane_fraction", 0.5, ",,"),
    )
)
TABLES = {
    "inventories": "inventory,edition,last_year\ndefault,ipcc2006,2020\nrevised,ipcc2006,2020\nnew,ipcc2019,2020",
    "regions": "region,country,climate,waste_method\n"
    + "".join(
        f"{name},IRL,temperate_wet,\n"
        for name in ("One", "Open", "Closed", "Table", "Delay", "Gas", "Dated", "Sludge", "Shares")
    )
    + "KEN,,tropical_dry,defaults",
    "waste": "region,year,route,waste,site,basis,value,unit,low,high\n"
    + food("One", [2000])
    + food("Open", [1950, 2020])
    + food("Closed", [1950, 2005])
    + food("Table", [2000, 2006], 4000 / 3)
    + food("Delay", [2000])
    + food("Gas", [2000])
    + food("Dated", [2000, 2001])
    + food("NoClimate", [2000])
    + """Gas,2000,landfill,food,unmanaged_deep,,1000,t,,
Sludge,2020,recycling,,,,5,t,,
Fire,2020,incineration,plastic,batch_stoker,,1000,t,,
Fire,2020,incineration,paper,,,1000,t,,
Fire,2020,open_burning,textiles,,,1000,t,,
Fire,2020,energy_recovery,,,,1000,t,,
Fire,2020,composting,,,,1000,t,,
Fire,2020,anaerobic_digestion,food,,dry,1000,t,,""",
    "waste_": "inventory,region,year,route,waste,site,value,unit\nrevised,Closed,1950,landfill,food,managed_anaerobic,5000,t",
    "landfill_gas": "region,year,value,unit\nGas,2001,2,t\nGas,2002,50,t",
    "factors": f"""inventory,region,parameter,value,low,high,waste,site,year
{EXACT}
,Table,decay_rate,0.1,,,food,,
,Delay,delay_months,3,,,,,
,Gas,oxidation,0.1,,,,managed_anaerobic,
,Dated,decay_rate,0.1,,,food,,2000
,Dated,decay_rate,0.2,,,food,,2001
revised,One,decay_rate,0.1,,,food,,""",
    "population": """
        region,year,group,value
        Box,2020,,1500000
        KEN,2019,urban,1000000
        KEN,2019,rural,3000000
        Sludge,2019,,1000
        Sludge,2020,,1000
        DEU,2020,,1000
        """,
    "sludge": "region,route,unit,2019\nSludge,landfill,t,100\nSludge,incineration,t,100\nSludge,composting,t,100\nDEU,landfill,t,100",
    "waste_generation": "region,year,value,unit\nBox,2020,0.57,kg/person/day\nShares,2018,1,kt\nShares,2020,1,kt\nFire,2020,9,kt",
    "waste_routes": "region,year,route,share\nBox,2020,open_burning,0.35\nBox,2020,other,0.65\nShares,2020,landfill,0.8\nShares,2020,recycling,0.2",
    "waste_composition": "region,year,waste,share\nShares,2020,food,50\nShares,2020,inert,50\nBox,2020,food,1",
    "measures": "inventory,table,region,first_year,last_year,move_from,move_to,waste\nrevised,waste_routes,Shares,2018,2020,landfill,composting,food",
}

HISTORY = {
    "regions": "region,climate\nTZA,tropical_dry",
    "population": "region,2000,2010\nTZA,100,200",
    "waste": "region,route,unit,1950,2010\nTZA,landfill,t,10,10",
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**together(TABLES, HISTORY))


@pytest.mark.parametrize(
    ("region", "year", "category", "gas", "tonnes"),
    [
        ("One", 2000, "5A1", "CH4", 0),
        ("One", 2001, "5A1", "CH4", 1000 * CH4_PER_T * decayed(1)),
        ("One", 2002, "5A1", "CH4", 1000 * CH4_PER_T * decayed(2)),
        ("Delay", 2000, "5A1", "CH4", 1000 * CH4_PER_T * (1 - exp(-0.185 / 4))),
        ("Delay", 2001, "5A1", "CH4", 1000 * CH4_PER_T * exp(-0.185 / 4) * decayed(1)),
        ("Dated", 2005, "5A1", "CH4", 1000 * CH4_PER_T * (decayed(5, 0.1) + decayed(4, 0.2))),
        ("Gas", 2001, "5A1", "CH4", (1000 * CH4_PER_T * decayed(1) - 2) * 0.9),
        ("Gas", 2001, "5A2", "CH4", 1000 * CH4_PER_T * decayed(1) * 0.8),
        ("Gas", 2002, "5A1", "CH4", 0),
        ("Shares", 2019, "5A3", "CH4", 1000 * 0.8 * 0.5 * CH4_PER_T * decayed(1) * 0.6),
        ("Sludge", 2020, "5A3", "CH4", 100 * 0.5 * 0.5 * 0.6 * decayed(1) * 0.5 * 16 / 12),
        ("Sludge", 2020, "5B1", "CH4", 100 * 10e-3),
        ("Sludge", 2020, "5C1", "N2O", 100 * 990e-6),
        ("Fire", 2020, "5B1", "N2O", 1000 * 0.24e-3),
        ("Fire", 2020, "5B2", "CH4", 1000 * 2e-3),
        ("Fire", 2020, "5C1", "CO2", 1000 * (0.75 + 0.9 * 0.46 * 0.01) * 44 / 12),
        ("Fire", 2020, "5C1", "CO2_biogenic", 1000 * 0.9 * 0.46 * 0.99 * 44 / 12),
        ("Fire", 2020, "5C1", "CH4", 1000 * (60 + 0.2) * 1e-6),
        ("Fire", 2020, "5C1", "NOx", 2000 * 1071e-6),
        ("Fire", 2020, "5C2", "CO2", 1000 * 0.8 * 0.5 * 0.2 * 0.58 * 44 / 12),
        ("Fire", 2020, "5C2", "N2O", 1000 * 0.8 * 150e-6),
        ("Box", 2020, "5C2", "CH4", 1.5e6 * 0.35 * 0.57e-3 * 0.6 * 365 * 6500e-6),
    ],
)
def test_emissions(warehouse, region, year, category, gas, tonnes):
    row = one(warehouse, "fct_emissions", inventory="default", region=region, year=year, category=category, gas=gas)
    assert row["emissions_t"] == approx(tonnes, rel=1e-9) and row["is_complete"]


def test_table_3a1_1_and_box_5_1(warehouse):
    rows = warehouse.select("fct_landfill_decay", "year", inventory="default", region="Table")[:7]
    assert [round(row["ddocm_stock_t"], 1) for row in rows] == [100, 190.5, 272.4, 346.4, 413.5, 474.1, 529.0]
    assert [round(row["ddocm_decomposed_t"], 1) for row in rows] == [0, 9.5, 18.1, 25.9, 33.0, 39.3, 45.1]
    box = {"inventory": "default", "region": "Box"}
    assert total(warehouse, "fct_waste_flows", "mass_t", route="open_burning", **box) / 1000 == approx(65.54, abs=0.005)
    assert total(warehouse, "fct_waste_flows", "mass_t", **box) == approx(1.5e6 * 0.57e-3 * 365)


def test_defaults_apply_only_where_they_are_named(warehouse):
    # Table 2A.1 has 0.11 t for each person in Kenya's towns, and Table 2.1 has 98 % of Eastern Africa's waste dumped.
    assert total(warehouse, "fct_waste_flows", "mass_t", inventory="new", region="KEN", route="landfill") == approx(
        1e6 * 0.11 * 0.98, rel=0.003
    )
    assert findings(warehouse, "waste_defaults", region="KEN", severity="warning")
    assert warehouse.column("select distinct category from fct_emissions where region = 'DEU'") == ["5D1"]


def test_what_is_missing_or_does_not_balance_is_said(warehouse):
    assert one(warehouse, "fct_emissions", inventory="default", region="NoClimate", year=2005)["notation_key"] == "NE"
    assert (
        one(
            warehouse,
            "fct_emissions_by_source",
            inventory="default",
            region="Fire",
            source="energy_recovery",
            gas="CO2",
        )["notation_key"]
        == "IE"
    )
    for check, region in [
        ("no_climate", "NoClimate"),
        ("closed_site", "Closed"),
        ("deposits_end", "One"),
        ("short_history", "One"),
        ("high_recovery", "Gas"),
        ("waste_balance", "Fire"),
    ]:
        assert findings(warehouse, check, region=region), check
    assert not findings(warehouse, "short_history", region="Open") and failed_data_tests(warehouse) == []


def test_a_measure_moves_food_and_loses_none(warehouse):
    place = {"inventory": "revised", "region": "Shares", "year": 2019}
    assert total(warehouse, "fct_waste_flows", "mass_t", route="composting", **place) == approx(1000 * 0.8 * 0.5 / 2)
    assert total(warehouse, "fct_waste_flows", "mass_t", **place) == approx(1000)


@pytest.mark.parametrize(("region", "deposits"), [("Open", range(1950, 2020)), ("Closed", range(1950, 2006))])
def test_both_approaches_read_the_curve_of_decay(warehouse, tmp_path, region, deposits):
    amounts = [sum(decayed(2020 - year, k) for year in deposits) for k in (0.1, 0.185, 0.2)]
    expected = sorted(100 * (amount / amounts[1] - 1) for amount in amounts[::2])
    copy = shutil.copyfile(warehouse.path, tmp_path / "copy.duckdb")
    montecarlo.run(copy, 40_000, 0, {"inventory": "default", "region": region})
    rows = open_warehouse(copy).select("fct_uncertainty", inventory="default", region=region, year=2020, gas="CH4")
    assert len(rows) == 2
    for row in rows:
        found = [100 * (row[end] / row["estimate_t"] - 1) for end in ("lower_t", "upper_t")]
        assert found == approx(expected, rel=1e-6 if row["approach"] == 1 else 0.1, abs=1e-3)


def test_diff_names_a_rate_or_an_old_deposit_and_explain_leads_to_the_deposits(warehouse):
    causes = diff.compare(diff.Side(warehouse, "default"), diff.Side(warehouse, "revised"), year=2010).causes
    assert {(row["region"], row["cause"]) for row in causes} == {("One", "decay_rate"), ("Closed", "waste")}
    years = explain(warehouse, "5A1", "CH4", "default", "Dated", 2005)["deposit_years"]
    assert {row["deposit_year"]: row["ch4_generated_t"] for row in years} == {
        2000: approx(1000 * CH4_PER_T * decayed(5, 0.1)),
        2001: approx(1000 * CH4_PER_T * decayed(4, 0.2)),
    }


def test_history_makes_no_results_and_no_totals(warehouse, example):
    assert example("waste").column(
        "select min(year) from fct_emissions union select min(year) from fct_wastewater_loads"
    ) == [1990]
    assert example("waste").column("select min(year) from fct_landfill_decay") == [1950]
    for first in ("min(year) from fct_national_totals", "min(base_year) from fct_trend_uncertainty"):
        assert warehouse.column(f"select {first} where region = 'TZA'") == [2000]


def test_wrong_inputs_are_refused(build):
    refusal = errors(
        build,
        regions="region,climate\nKEN,hot",
        waste="region,year,route,site,value,unit\nKEN,2020,landfill,,-5,t\nKEN,2020,composting,batch_stoker,5,t",
        waste_routes="region,year,route,share\nKEN,2020,landfill,0.5",
        factors="parameter,value\ndelay_months,9",
    )
    assert all(
        words in refusal
        for words in ("not a known climate", "-5 is negative", "not a site of the route", "sum to 0.5", "6 at most")
    )


@needs_public_data
def test_the_ipcc_waste_model(build):
    """Its workbooks' results, in Gg, for 1950 to 2030."""

    def published(name):
        with (PUBLIC_DATA.parent / "reference" / "ipcc" / f"fod-check-{name}.csv").open(encoding="utf-8") as file:
            return [
                row | {"waste": row.get("waste", "").replace("industry", "industrial")} for row in csv.DictReader(file)
            ]

    def lines(pattern, rows):
        return "".join(pattern.format(**row) + "\n" for row in rows)

    deposits, totals = published("by-waste"), published("totals")
    warehouse = build(
        waste="region,year,route,waste,value,unit\n"
        + lines("{case},{year},landfill,{waste},{deposited_gg},Gg", deposits),
        landfill_gas="region,year,value,unit\n" + lines("{case},{year},{ch4_recovered_gg},Gg", totals),
        factors="region,year,parameter,waste,site,value\n"
        + lines(
            "{case},,doc,{waste},,{doc}\n{case},,docf,{waste},,{docf}\n{case},,decay_rate,{waste},,{k_per_yr}",
            published("parameters"),
        )
        + lines("{case},{year},landfill_mcf,{waste},uncategorised,{mcf}", deposits)
        + lines("{case},{year},oxidation,,,{ox}", totals),
    )
    emitted = {(row["region"], row["year"]): row["emissions_t"] / 1000 for row in warehouse.select("fct_emissions")}
    assert emitted == {
        (row["case"], int(row["year"])): approx(float(row["ch4_emitted_gg"]), rel=1e-9) for row in totals
    }
    stocks = {
        (row["region"], row["waste"], row["year"]): row["ddocm_stock_t"] / 1000
        for row in warehouse.select("fct_landfill_decay")
    }
    assert stocks == {
        (row["case"], row["waste"], int(row["year"])): approx(float(row["ddocm_accumulated_gg"]), rel=1e-9)
        for row in deposits
    }
