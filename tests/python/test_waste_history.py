"""Solid waste through its history and its scenarios: rules, ranges, tiers, recovery and waste that is given twice."""

import shutil
from math import sqrt

import duckdb
import pytest
from helpers import errors, failed_data_tests, findings, one, together, total
from plumebook import api, diff
from plumebook.warehouse import open_warehouse
from pytest import approx
from test_solid_waste import CH4_PER_T, decayed

MANAGED, DUMP = "managed_anaerobic", "unmanaged_deep"


def deposits(region, *years, site=MANAGED, value=1000, basis="", ends=",", inventory=""):
    return "".join(f"{inventory},{region},{year},landfill,food,{site},{basis},{value},t,{ends}\n" for year in years)


def methane(first, last, year=2020):
    """From 1,000 t of food a year in a managed site."""
    return sum(1000 * CH4_PER_T * decayed(year - deposit) for deposit in range(first, min(last + 1, year)))


def exact(region):
    factors = [("doc", 0.15, "food,"), ("docf", 0.5, "food,"), ("decay_rate", 0.185, "food,")]
    factors += [("landfill_mcf", 1, f",{site}") for site in (MANAGED, DUMP)] + [("methane_fraction", 0.5, ",")]
    return "".join(f",{region},,{name},{value},{value},{value},{keys}\n" for name, value, keys in factors)


OWN = ["Closed", "Named", "New", "Keyed", "Ranges", "Revised", "Dry", "Gas", "Secret", "Tier 3", "Tier 2", "Compost"]
OWN += ["Mixed", "Shut", "Shares", "Rate", "More", "Lost", "Unsorted"]
TABLES = {
    "inventories": "inventory,edition,gwp,gases,baseline\nbase,ipcc2006,AR6,greenhouse,\nplan,,,,base",
    "regions": "region,country,climate,waste_method\n"
    + "".join(f"{name},IRL,temperate_wet,\n" for name in OWN)
    + "".join(f"{country},,tropical_wet,defaults\n" for country in ("UGA", "FJI", "NZL", "IRL"))
    + "Dump,PRT,,",
    "waste": "inventory,region,year,route,waste,site,basis,value,unit,low,high\n"
    + "".join(deposits(name, 1950, 2020) for name in ("Closed", "Named", "Gas", "Secret", "Tier 3", "Tier 2", "Dump"))
    + "".join(deposits(name, 1950, 2000, site=DUMP) for name in ("Closed", "Named", "Shut"))
    + "".join(deposits(name, 1990, 2020, site=DUMP) + deposits(name, 2000, 2020) for name in ("New", "Keyed"))
    + deposits("Keyed", 1999, value="NO")
    + deposits("Ranges", 1950, 1989, ends="400,1600")
    + deposits("Ranges", 1990, 2020, ends="950,1050")
    + deposits("Revised", 1950, 1959, 1960, 2020)
    + deposits("Revised", 1950, 1959, value=2000, inventory="plan")
    + deposits("Dry", 1950, 2020, value=400, basis="dry")
    + deposits("More", 2010, 2020)
    + deposits("More", 2000, inventory="plan")
    + deposits("More", 2019, inventory="plan").replace("food", "paper")
    + deposits("Lost", 2018, 2020)
    + deposits("Lost", 2019, value="NE")
    + deposits("Unsorted", 1950, 2020, site="uncategorised")
    + """,New,1980,incineration,food,,,5,t,,
,Shut,2020,composting,food,,,5,t,,
,Compost,1990,composting,food,,,1000,t,,
,Compost,2020,composting,food,,,1000,t,,
,Mixed,2019,composting,,,,10,t,,
,Mixed,2019,composting,food,,,30,t,,
,Mixed,2020,composting,,,,50,t,,
,Mixed,2020,composting,food,,,30,t,,""",
    "series_rules": """
        inventory,region,table,rule,to_year,site
        plan,Closed,waste,hold,2030,
        plan,Shut,waste,hold,2030,
        plan,Named,waste,hold,2030,unmanaged_deep
        ,New,waste,hold,1950,
        ,Keyed,waste,hold,1950,
        """,
    "series_rules_": f"region,table,rule,to_year,site\nKeyed,waste,hold,1950,{MANAGED}",
    "factors": "inventory,region,year,parameter,value,low,high,waste,site\n"
    + exact("Ranges")
    + exact("Shares")
    + f"""plan,Revised,,doc,0.18,,,food,
,Dry,,doc,0.15,,,food,
,Tier 3,,doc,0.16,,,food,
,Tier 3,,docf,0.55,,,food,
,Tier 3,,decay_rate,0.16,,,food,
,Tier 2,,doc,0.16,,,food,
,Tier 2,,landfill_mcf,0.9,,,,{MANAGED}
plan,Closed,2030,oxidation,0.1,,,,{MANAGED}""",
    "landfill_gas": "region,unit,2018,2019,2020\nGas,t,,3,\nSecret,t,3,3,C\nTier 3,t,,,3\nRate,t,,,1\nDump,t,3,3,",
    "waste_generation": """
        region,year,value,unit,low,high
        Shares,1950,1000,t,1000,1000
        Shares,2020,1000,t,1000,1000
        Rate,2015,270,kg/person/year,,
        """,
    "waste_routes": f"""
        inventory,region,year,route,site,share
        ,Shares,1950,landfill,{DUMP},1
        ,Shares,2020,landfill,{MANAGED},0.9
        ,Shares,2020,landfill,{DUMP},0.1
        ,Rate,2015,landfill,{MANAGED},1
        plan,Rate,2030,recycling,,1
        """,
    "waste_composition": "region,year,waste,share\nShares,2020,food,1",
    "population": "region,year,group,value\nRate,1950,,1e4\nRate,2020,,1e4\nUGA,2019,,4000\n"
    + "".join(f"{name},2020,urban,1000\n{name},2020,rural,3000\n" for name in ("UGA", "FJI", "NZL", "IRL")),
    "population_": "inventory,region,year,value\nplan,Rate,2030,1e4",
    "protein": "inventory,region,year,value,unit\nplan,Rate,2030,90,g/person/day",
    "reported_emissions": "region,year,category,gas,value,unit\nUnsorted,2020,5A1,CH4,30,t\nUnsorted,2020,5A3,CH4,NO,t",
    "measured_emissions": "region,year,category,gas,value,unit\nStack,2020,1A1a,CH4,10,t\nStack,2020,5C1,CH4,10,t",
}

# Projections that the baseline has too
PLANNED = {
    "regions": "region,country,climate,waste_method\nEngine,IRL,temperate_wet,\nFires,IRL,temperate_wet,generation\n"
    "ETH,,tropical_dry,defaults",
    "waste": "inventory,region,year,route,waste,site,basis,value,unit,low,high\n"
    + deposits("Engine", 1950, 2020)
    + deposits("Engine", 2025, value="NO", inventory="plan")
    + deposits("Fires", 1950, 2000, site=DUMP).replace("food", "industrial"),
    "landfill_gas": """
        inventory,region,use,unit,2018,2019,2020,2025
        ,Engine,flared,t,20,,,
        ,Engine,energy,t,,20,20,
        plan,Engine,energy,t,,,,30
        """,
    "waste_generation": """
        inventory,region,year,value,unit
        ,Fires,1950,1000,t
        ,Fires,2020,1000,t
        plan,ETH,2025,100,kg/person/year
        """,
    "waste_routes": f"region,year,route,site,share\nFires,2020,landfill,{MANAGED},0.5\nFires,2020,open_burning,,0.5",
    "population": "inventory,region,year,group,value\n,ETH,2020,urban,1\n,ETH,2020,rural,3\nplan,ETH,2025,urban,1\n"
    "plan,ETH,2025,rural,3",
    "series_rules": """
        region,table,rule,to_year,index
        Engine,waste,hold,2030,
        Engine,landfill_gas,hold,2030,
        Fires,waste,hold,2030,
        Fires,waste_generation,hold,2030,
        Rate,waste_generation,driver,2020,population
        """,
    "measures": """
        inventory,region,table,first_year,last_year,move_from,move_to,parameter,change
        plan,Fires,waste,2020,2022,open_burning,landfill,,
        plan,Fires,landfill_gas,2020,2022,,,,0.5
        plan,Fires,factors,2020,2022,,,oxidation,0.5
        """,
    "factors": "region,parameter,waste,value\nFires,decay_rate,municipal,0.1",
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**together(TABLES, PLANNED))


@pytest.mark.parametrize(
    ("inventory", "region", "year", "category", "tonnes"),
    [
        ("plan", "Closed", 2020, "5A2", 0.8 * methane(1950, 2000)),
        ("plan", "Closed", 2030, "5A2", 0.8 * methane(1950, 2000, 2030)),
        ("plan", "Closed", 2030, "5A1", 0.9 * methane(1950, 2030, 2030)),
        ("plan", "Closed", 2020, "5A1", methane(1950, 2020)),
        ("plan", "Shut", 2030, "5A2", 0.8 * methane(1950, 2000, 2030)),
        ("plan", "Named", 2030, "5A2", 0.8 * methane(1950, 2030, 2030)),
        ("plan", "Closed", 2029, "5A1", methane(1950, 2030, 2029)),
        ("base", "Engine", 2020, "5A1", methane(1950, 2020) - 20),
        ("plan", "Engine", 2024, "5A1", methane(1950, 2024, 2024) - 20),
        ("plan", "Engine", 2026, "5A1", methane(1950, 2024, 2026) - 30),
        # Industrial waste has the DOC of food, and the rate of bulk waste.
        ("base", "Fires", 2020, "5A2", 800 * CH4_PER_T * sum(decayed(2020 - x, 0.09) for x in range(1950, 2001))),
        ("base", "New", 2020, "5A1", methane(2000, 2020)),
        ("base", "New", 2020, "5A2", 0.8 * methane(1950, 2020)),
        ("base", "Keyed", 2020, "5A1", methane(2000, 2020)),
        # Table 2.4 has a DOC of 0.38 for dry food.
        ("base", "Dry", 2020, "5A1", methane(1950, 2020) * 0.4 * 0.38 / 0.15),
    ],
)
def test_emissions(warehouse, inventory, region, year, category, tonnes):
    row = one(warehouse, "fct_emissions", inventory=inventory, region=region, year=year, category=category)
    assert row["emissions_t"] == approx(tonnes, rel=1e-9) and row["is_complete"]


def test_a_scenario_goes_in_a_straight_line_from_the_end_of_history(warehouse):
    recycled = warehouse.select("fct_waste_flows", "year", inventory="plan", region="Rate", route="recycling")
    assert {row["year"]: row["mass_t"] for row in recycled} == approx(
        {2020 + step: 270 * step for step in range(1, 11)}
    )


def test_a_scenario_keeps_the_defaults_until_its_own_row_and_its_totals_when_burning_ends(warehouse):
    masses = [
        total(warehouse, "fct_waste_flows", "mass_t", inventory="plan", region="ETH", year=y) for y in (2020, 2025)
    ]
    assert masses == approx([0.29, 4 * 0.1])
    place = {"inventory": "plan", "region": "Fires", "year": 2030}
    counted = one(warehouse, "fct_national_totals", pool="CO2e", **place)
    assert counted["total_t"] == approx(27 * total(warehouse, gas="CH4", **place)) and counted["is_complete"]
    assert len(findings(warehouse, "measure_unused")) == 2


def test_each_year_of_deposit_weighs_by_what_it_still_emits(warehouse):
    row = one(warehouse, "fct_uncertainty", inventory="base", region="Ranges", year=2020, category="5A1", gas="CH4")
    assert row["upper_t"] == approx(1.6 * methane(1950, 1989) + 1.05 * methane(1990, 2020))
    result = diff.compare(diff.Side(warehouse, "base"), diff.Side(warehouse, "plan"), region="Revised")
    causes = {row["cause"]: row["change_t"] for row in result.causes if row["year"] == 2020}
    assert causes == approx({"waste": 1.1 * methane(1950, 1959), "doc": 0.2 * methane(1950, 2020)}, rel=0.01)
    assert {(row["year"], row["old_value"], row["new_value"]) for row in result.activities} == {
        (year, 1000, 2000) for year in range(1950, 1960)
    }


def test_a_new_series_or_a_longer_history_is_put_down_to_the_waste(warehouse):
    result = diff.compare(diff.Side(warehouse, "base"), diff.Side(warehouse, "plan"), "More", 2020)
    paper = 1000 * 0.4 * 0.5 * 0.5 * 16 / 12 * decayed(1, k=0.06)
    assert {row["cause"]: row["change_t"] for row in result.causes} == approx({"waste": methane(2000, 2009) + paper})


def test_a_warehouse_without_the_years_of_deposit_gives_the_same_causes(warehouse, tmp_path):
    path = shutil.copyfile(warehouse.path, tmp_path / "earlier.duckdb")
    with duckdb.connect(path) as connection:
        connection.execute("drop table fct_term_years; drop table fct_term_lags")
    result = diff.compare(diff.Side(open_warehouse(path), "base"), diff.Side(warehouse, "plan"), "Revised", 2020)
    causes = {row["cause"]: row["change_t"] for row in result.causes}
    assert causes == approx({"waste": 0, "doc": 0.2 * methane(1950, 2020)}, abs=1e-3)


def test_shares_sum_to_one_and_composted_amounts_vary_by_year(warehouse):
    place = {"inventory": "base", "year": 2020}
    shares = {row["category"]: row for row in warehouse.select("fct_uncertainty", region="Shares", gas="CO2e", **place)}
    assert shares["total"]["uncertainty_pct"] == approx(0, abs=1e-6) and shares["5A2"]["uncertainty_pct"] > 10
    assert one(warehouse, "fct_trend_uncertainty", region="Compost", **place)["uncertainty_pct"] == approx(30 * sqrt(2))


@pytest.mark.parametrize(("region", "tier"), [("Rate", 1), ("UGA", 1), ("Gas", 2), ("Tier 2", 2), ("Tier 3", 3)])
def test_tiers(warehouse, region, tier):
    where = "where (inventory, region, year) = ('base', ?, 2020) and category like '5A%'"
    for mart in ("fct_national_inventory", "fct_emissions_by_source", "fct_emission_terms"):
        assert warehouse.column(f"select distinct tier from {mart} {where}", [region]) == [tier]


def test_recovery_that_is_confidential_or_missing(warehouse):
    secret = warehouse.select("fct_emissions", "year", inventory="base", region="Secret")
    assert [row["is_complete"] for row in secret[-2:]] == [True, False]
    assert secret[-1]["emissions_t"] == approx(methane(1950, 2020))
    cell = {"inventory": "base", "region": "Secret", "year": 2020, "code": "5.A.1.a", "quantity": "flared"}
    assert one(warehouse, "fct_crt_cells", **cell)["notation_key"] == "C"
    missing = warehouse.select("fct_finding_details", check_name="recovery_missing", inventory="base")
    assert {(row["region"], row["year"]) for row in missing} == {("Gas", 2020)}


def test_what_is_left_alone_or_may_count_twice_is_said(warehouse):
    for check, region in [
        ("rule_passes_over", "Closed"),
        ("rule_passes_over", "New"),
        ("factor_basis", "Dry"),
        ("factor_unused", "Fires"),
        ("rule_per_person", "Rate"),
        ("not_estimated", "Lost"),
        ("scenario_history", "Rate"),
    ]:
        assert findings(warehouse, check, region=region), check
    overlaps = warehouse.select("fct_finding_details", check_name="overlap")
    assert {(row["region"], row["year"]) for row in overlaps} == {("Mixed", 2020), ("Unsorted", 2020)}
    without_climate = warehouse.select("fct_findings", region="Dump", inventory="base", severity="warning")
    assert [row["check_name"] for row in without_climate] == ["no_climate"]
    assert failed_data_tests(warehouse) == []


def test_a_total_beside_its_parts_is_refused(build):
    refusal = errors(
        build,
        waste="""
            region,year,route,waste,site,value,unit
            KEN,2022,composting,Municipal waste,,50,kt
            KEN,2022,composting,food,,30,kt
            KEN,2022,composting,garden,,20,kt
            """,
    )
    assert refusal.startswith("waste.csv, row 2") and "is the sum of the 2 others" in refusal


# 2006 Table 2.1 has 0.29 t for Africa and 0.69 t for Oceania, and Table 2A.1 0.60 t for Ireland.
@pytest.mark.parametrize(
    ("region", "year", "tonnes"),
    [("UGA", 2020, 290), ("UGA", 2019, 1160), ("FJI", 2020, 690), ("NZL", 2020, 2760), ("IRL", 2020, 2400)],
)
def test_a_rate_for_the_urban_population(warehouse, region, year, tonnes):
    assert total(warehouse, "fct_waste_flows", "mass_t", inventory="base", region=region, year=year) == approx(tonnes)
    warned = "everyone in 2019," in " ".join(findings(warehouse, "waste_defaults", region=region))
    assert warned == (region == "UGA")


def test_measured_methane_takes_the_gwp_of_its_category(warehouse):
    rows = warehouse.select("fct_emissions", inventory="base", region="Stack")
    assert {row["category"]: row["co2e_t"] for row in rows} == approx({"1A1a": 298, "5C1": 270})


def test_the_report_gives_the_deposits_of_one_year(warehouse, tmp_path):
    with api.open(warehouse.path) as opened:
        opened.report(tmp_path / "report.html", inventory="base", region="Gas")
    activity = (
        (tmp_path / "report.html")
        .read_text(encoding="utf-8")
        .split("<caption>Activity in 2020")[1]
        .split("</table>")[0]
    )
    assert '>1</td><td class="short">kt' in activity and ">71<" not in activity
