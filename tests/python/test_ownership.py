"""Who owns a category, and when a total is complete. Each region is one made-up case; Italy's submission is real."""

import csv
import math
import shutil

import pytest
from helpers import errors, findings, needs_public_data, one, total, write_tables
from pytest import approx

EUROSTAT = "DATAFLOW,LAST UPDATE,freq,nrg_bal,siec,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n" + "".join(
    f"ESTAT:NRG_BAL_C(1.0),01/01/21 00:00:00,A,{flow},{fuel},TJ,{country},2020,{value},\n"
    for country in ("EE", "LV")
    for flow, fuel, value in [
        ("TI_EHG_MAPE_E", "G3000", 700),
        ("FC_IND_CPC_E", "G3000", 200),
        ("FC_OTH_HH_E", "G3000", 300),
        ("FC_OTH_HH_E", "O4652XR5210B", 50),
    ]
)
TABLES = {
    "inventories": "inventory,edition,gases\nonly,ipcc2006,greenhouse",
    "balance": EUROSTAT + "ESTAT:NRG_BAL_C(1.0),01/01/21 00:00:00,A,TI_EHG_MAPE_E,G3000,TJ,LT,2020,10,",
    "regions": """
        region,climate,whole_balance,domestic_method
        X_SLUDGE,temperate_wet,,
        X_SHORT,temperate_wet,,
        X_WHOLE,,yes,
        X_SECRET,,yes,
        X_BLOCK,,yes,
        X_PARENT_TREND,,yes,
        X_METHOD,,,population
        """,
    "fuel_use": """
        region,year,sector,fuel,value,unit
        X_TAKEOVER,2019,paper,coal,100,TJ
        X_TAKEOVER,2020,paper,coal,100,TJ
        X_IE,2020,paper,coal,100,TJ
        X_AIR,2020,paper,coal,100,TJ
        X_IE_NAMED,2020,paper,coal,100,TJ
        X_IE_ACCEPTED,2020,paper,coal,100,TJ
        X_UNDER_PARENT,2020,paper,coal,100,TJ
        X_NO_OWNER,2020,paper,coal,100,TJ
        X_WHOLE,2019,paper,coal,100,TJ
        X_WHOLE,2020,paper,coal,100,TJ
        X_SECRET,2020,paper,coal,100,TJ
        X_SECRET,2020,chemicals,coal,C,TJ
        X_PARENT_TREND,2020,paper,coal,100,TJ
        X_CARRIED,2019,paper,coal,100,TJ
        X_CARRIED,2020,paper,coal,100,TJ
        X_GROUP,2020,paper,coal,100,TJ
        X_KEY_HOLDS,2019,chemicals,coal,NO,TJ
        X_KEY_HOLDS,2019,paper,coal,100,TJ
        X_KEY_HOLDS,2020,paper,coal,100,TJ
        X_HOLE,2018,paper,coal,100,TJ
        X_HOLE,2019,paper,coal,100,TJ
        X_HOLE,2020,paper,coal,100,TJ
        X_SIBLING,2020,public_power,coal,1000,TJ
        X_BLOCK,2020,paper,coal,100,TJ
        EST,2019,public_power,natural_gas,500,TJ
        LVA,2020,residential,natural_gas,300,TJ
        """,
    "fuel_use_": """
        region,year,sector,fuel,value,unit,reference
        X_COPIED,2019,paper,coal,100,TJ,submission: made up C7
        X_COPIED,2020,paper,coal,100,TJ,submission: made up C7
        """,
    "reported_emissions_": """
        region,category,name,gas,unit,2019,2020
        X_NAMES,1A3b,diesel,CO2,t,200,200
        X_NAMES,1A3b,petrol,CO2,t,100,
        X_RENAMED,1A3b,diesel,CO2,t,200,200
        X_RENAMED,1A3b,petrol,CO2,t,100,
        X_RENAMED,1A3b,gasoline,CO2,t,,100
        X_NO_LAND,1A1,,CO2,t,1,1
        X_NO_LAND,2A1,,CO2,t,1,1
        X_NO_LAND,3A,,CH4,t,1,1
        X_NO_LAND,4A,,CO2,t,-1,
        X_NO_LAND,5A,,CH4,t,1,1
        """,
    "series_rules": "region,table,rule,to_year\nEST,fuel_use,hold,2021",
    "carried_emissions": """
        region,year,category,gas,value,unit,source,fuel,stage
        X_CARRIED,2019,1A2d,CO2,40,t,paper,natural_gas,
        X_CARRIED,2019,1A2d,CO2,7,t,paper,coal,
        X_HOLE,2018,1A2d,CO2,40,t,paper,natural_gas,
        X_HOLE,2020,1A2d,CO2,40,t,paper,natural_gas,
        X_COPIED,2019,1A2d,CO2,40,t,paper,natural_gas,
        X_GROUP,2020,1A2d,CO2,40,t,paper,solid_fuels,
        X_WHOLE,2020,1A2d,CO2,40,t,paper,natural_gas,
        X_METHOD,2020,5D1,N2O,10,t,overall,,treatment
        """,
    "population": "region,year,value\nX_METHOD,2020,1000",
    "protein": "region,year,value,unit\nX_METHOD,2020,100,g/person/day",
    "domestic_pathways": "region,year,pathway,share\nX_METHOD,2020,aerobic_secondary,1",
    "waste": """
        region,year,route,waste,site,value,unit
        X_SLUDGE,2020,composting,food,,10,t
        X_SHORT,2015,landfill,food,managed_anaerobic,1000,t
        X_SHORT,2020,landfill,food,managed_anaerobic,1000,t
        X_KINDS,2020,composting,food,,1000,t
        X_KINDS,2020,composting,unspecified,,1000,t
        """,
    "factors": "region,parameter,route,waste,gas,value\nX_KINDS,ef_biological,composting,unspecified,CH4,4",
    "sludge": "region,year,route,value,unit\nX_SLUDGE,1960,landfill,100,t\nX_SLUDGE,2020,landfill,100,t",
    "measured_emissions": "region,year,category,gas,plant,value,unit\nX_PLANT,2020,1A1a,CO2,North,10,t",
    "reported_emissions": """
        region,year,category,gas,value,unit,scheme,reference
        X_TAKEOVER,2019,1A2d,CO2,9000,t,,
        X_TAKEOVER,2020,1A2d,CO2,9000,t,,
        X_IE,2020,1A2a,CO2,20000,t,,
        X_IE,2020,1A2d,CO2,IE,t,,
        X_IE_NAMED,2020,1A2a,CO2,20000,t,,
        X_IE_NAMED,2020,1A2d,CO2,IE,t,,
        X_IE_ACCEPTED,2020,1A2a,CO2,20000,t,,
        X_IE_ACCEPTED,2020,1A2d,CO2,IE,t,,
        X_UNDER_PARENT,2020,1A2,CO2,20000,t,,
        X_NO_OWNER,2020,2A1,CO2,500,t,,
        X_WHOLE,2019,1A2f,CO2,9000,t,,
        X_SECRET,2020,1A2c,CO2,300,t,,
        X_SECRET,2020,1A2d,CO2,9000,t,,
        X_PARENT_TREND,1990,1A2,CO2,9460,t,,
        X_PARENT_TREND,1990,3A,CH4,100,t,,
        X_PARENT_TREND,2020,3A,CH4,300,t,,
        X_SLUDGE,2020,5A1,CH4,5000,t,,
        X_SHORT,2020,5A1,CH4,5000,t,,
        X_PLANT,2020,1A1a,CO2,5000,t,,
        LTU,2020,1A1a,CO2,5000,t,,
        LVA,2020,1A4bii,CO2,5000,t,,
        X_REVISED,2020,3,CH4,190,t,,
        X_REVISED,2020,3A,CH4,100,t,,
        X_REVISED,2020,3A1,CH4,150,t,,
        X_REVISED,2020,3B,CH4,30,t,,
        X_NE,2020,3,CH4,100,t,,
        X_NE,2020,3A,CH4,100,t,,
        X_NE,2020,3C,CH4,NE,t,,
        X_EXPLAINED,2020,3A,CH4,100,t,,
        X_EXPLAINED,2020,3C,CH4,NE,t,,
        X_IMPORTED,2020,3A,CH4,100,t,,
        X_IMPORTED,2020,3C,CH4,NE,t,,submission: made up
        X_IMPORTED,2021,3A,CH4,100,t,,
        X_C,2020,3,CH4,130,t,,
        X_C,2020,3A,CH4,100,t,,
        X_C,2020,3C,CH4,C,t,,
        X_C_LOST,2020,3,CH4,100,t,,
        X_C_LOST,2020,3A,CH4,100,t,,
        X_C_LOST,2020,3C,CH4,C,t,,
        X_SIBLING,2020,1A1a,CO2,94600,t,,
        X_SIBLING,2020,1A1b,CO2,50,t,,
        X_BLOCK,2020,1A2f,CO2,90000,t,,
        X_LATE_GAS,1990,2A1,CO2,100,t,,
        X_LATE_GAS,2020,2A1,CO2,100,t,,
        X_LATE_GAS,2020,2E1,NF3,1,t,,
        X_2006,2020,1A1a,CO2,1000,t,ipcc2006,
        X_2006,2020,2A1,CO2,NO,t,ipcc2006,
        X_2006,2020,3A1,CH4,10,t,ipcc2006,
        X_2006,2020,3B1,CO2,-500,t,ipcc2006,
        X_2006,2020,4A,CH4,1,t,ipcc2006,
        """,
    "reported_emissions__": "region,year,category,gas,value,unit\nX_AIR,2020,1.A.2.d,NOx,7,t",
    "coverage": """
        region,category,taken_from,first_year
        X_TAKEOVER,1A,reported,
        X_TAKEOVER,1A2,calculated,2020
        X_IE_NAMED,1A2a,reported,
        X_IE_NAMED,1A2d,calculated,
        X_UNDER_PARENT,1A2d,calculated,
        X_NO_OWNER,2,calculated,
        X_NE,5A,reported,
        X_SIBLING,1A1,calculated,
        X_AIR,1A2d,calculated,
        """,
    "explanations": "region,category,about,text\nX_EXPLAINED,3C,notation_key,No survey of rice yet",
    "accepted_findings": "region,check_name,reason\nX_IE_ACCEPTED,overlap,The mill is new",
}
COAL_CO2 = 100 * 94.6  # IPCC 2006 vol. 2, Table 2.3


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


def counted(warehouse, region, gas, year=2020, category="total", **equal):
    row = one(warehouse, "fct_category_totals", region=region, year=year, category=category, gas=gas, **equal)
    return row["emissions_t"]


@pytest.mark.parametrize(
    ("region", "year", "category", "gas", "owner", "reason", "tonnes"),
    [
        ("X_TAKEOVER", 2019, "1A2d", "CO2", "reported", "stated", 9000),
        ("X_TAKEOVER", 2020, "1A2d", "CO2", "calculated", "stated", COAL_CO2),
        ("X_SECRET", 2020, "1A2d", "CO2", "reported", "incomplete", 9300),
        ("X_SLUDGE", 2020, "5A3", "CH4", "reported", "piece", 5000 + 10 * 0.004),
        ("X_SHORT", 2020, "5A1", "CH4", "reported", "piece", 5000),
        ("X_PLANT", 2020, "1A1a", "CO2", "reported", "piece", 5000),
        ("LTU", 2020, "1A1a", "CO2", "reported", "piece", 5000),
        ("X_WHOLE", 2019, "1A2f", "CO2", "calculated", "replaces", COAL_CO2),
        ("LVA", 2020, "1A4bii", "CO2", "reported", "only_reported", 1200 * 56.1 + 5000),
    ],
)
def test_the_owner_its_reason_and_the_total(warehouse, region, year, category, gas, owner, reason, tonnes):
    row = one(warehouse, "fct_coverage", region=region, year=year, category=category, gas=gas)
    assert (row["taken_from"], row["reason"]) == (owner, reason)
    assert counted(warehouse, region, gas, year) == approx(tonnes)


def test_a_method_runs_beside_the_reported_figure(warehouse):
    row = one(warehouse, "fct_coverage", region="X_TAKEOVER", year=2019, gas="CO2")
    assert (row["calculated_t"], row["reported_t"]) == approx((COAL_CO2, 9000))


def test_a_finding_names_the_row_of_coverage_to_add(warehouse):
    assert '"5A, calculated"' in findings(warehouse, "reported_stands", region="X_SLUDGE")[0]


@pytest.mark.parametrize(
    ("region", "year", "is_complete", "warning"),
    [
        ("X_IE", 2020, False, "overlap"),
        ("X_IE_NAMED", 2020, True, None),
        ("X_IE_ACCEPTED", 2020, True, "overlap"),
        ("X_UNDER_PARENT", 2020, False, "overlap"),
        ("X_GROUP", 2020, False, "overlap"),
        ("X_KINDS", 2020, False, "overlap"),
        ("X_NO_OWNER", 2020, False, "owner_has_nothing"),
        ("X_NE", 2020, False, "source_missing"),
        ("X_EXPLAINED", 2020, True, None),
        ("X_IMPORTED", 2020, True, None),
        ("X_IMPORTED", 2021, True, None),
        ("X_C", 2020, True, None),
        ("X_LATE_GAS", 1990, True, None),
        ("X_WHOLE", 2020, True, None),
        ("X_KEY_HOLDS", 2020, True, None),
        ("X_CARRIED", 2019, True, None),
        ("X_CARRIED", 2020, False, None),
    ],
)
def test_completeness(warehouse, region, year, is_complete, warning):
    keys = {"region": region, "year": year}
    assert one(warehouse, "fct_national_totals", **keys)["is_complete"] == is_complete
    assert one(warehouse, "fct_category_totals", category="total", gas="CO2e", **keys)["is_complete"] == is_complete
    checks = {row["check_name"] for row in warehouse.select("fct_findings", region=region)}
    assert checks & {"overlap", "owner_has_nothing", "source_missing"} == {warning} - {None}


def test_a_declared_gap_keeps_its_key_and_its_explanation(warehouse):
    assert one(warehouse, "fct_gaps", region="X_EXPLAINED")["explanation"] == "No survey of rice yet"
    row = one(warehouse, "fct_category_totals", region="X_EXPLAINED", category="3C", gas="CH4")
    assert (row["emissions_t"], row["notation_key"], row["parent"]) == (None, "NE", "3")


def test_children_above_their_parent_go_up_the_tree_in_its_place(warehouse):
    """3.A is stale. Sector 3 has 10 t beyond 3.A.1 and 3.B, and not 60 t beyond 3.A and 3.B."""
    lines = {
        row["category"]: row["emissions_t"] for row in warehouse.select("fct_national_inventory", region="X_REVISED")
    }
    assert lines == approx({"3A1": 150, "3B": 30, "3": 10})
    assert findings(warehouse, "parent_differs", region="X_REVISED", category="3A")
    assert findings(warehouse, "parent_remainder", region="X_REVISED", category="3")


def test_a_carried_emission_gives_way(warehouse):
    assert counted(warehouse, "X_CARRIED", "CO2", 2019) == approx(COAL_CO2 + 40)
    assert counted(warehouse, "X_WHOLE", "CO2") == approx(COAL_CO2)
    assert total(warehouse, region="X_METHOD", source="overall") is None
    assert all(findings(warehouse, "carried_unused", region=each) for each in ("X_CARRIED", "X_WHOLE", "X_METHOD"))


def test_a_rule_does_not_add_to_the_years_of_a_balance(warehouse):
    found = [counted(warehouse, "EST", "CO2", year, "1A1a") for year in (2019, 2020, 2021)]
    assert found == approx([500 * 56.1, 700 * 56.1, 700 * 56.1])


def test_a_parent_that_becomes_ours_has_no_trend_of_its_own(warehouse):
    keys = {"assessment": "trend", "approach": 1, "aggregation": "detailed", "land_use": True}
    row = one(warehouse, "fct_key_categories", region="X_PARENT_TREND", year=2020, gas="CO2", **keys)
    # IPCC 2006 vol. 1, Eq. 4.2: a row that does not move scores by the trend of the total.
    others = 100 * (0.01 * 28 + 0.0015 * 265)
    trend = (200 * 28 + others) / (9460 + 2800)
    assert (row["category"], row["amount_t"]) == ("1A2", approx(COAL_CO2))
    assert row["share"] == approx(9460 * trend / (9460 * trend + 2800 * (2 - trend) + others))


def test_the_2006_numbering_has_its_place_in_the_tree(warehouse):
    found = [counted(warehouse, "X_2006", "CO2e", category=category) for category in ("3A", "4A", "5A")]
    assert found == approx([280, -500, 28])
    national = warehouse.column("select distinct region from fct_national_totals where is_national order by 1")
    assert national == ["X_2006", "X_NO_LAND"]


def test_an_inventory_of_greenhouse_gases_keeps_the_pollutants_of_a_calculated_category(warehouse):
    nox = one(warehouse, "fct_national_totals", region="X_AIR", pool="NOx")
    assert (nox["total_t"], nox["is_complete"]) == (7, True)


def test_a_row_of_coverage_that_reaches_nothing_is_named(warehouse):
    assert one(warehouse, "fct_findings", check_name="row_unused")["input_row"] == 8


@pytest.mark.parametrize(
    ("region", "year", "lacking"),
    [
        ("X_HOLE", 2019, "1A2d CO2"),
        ("X_HOLE", 2020, None),
        ("X_COPIED", 2020, "1A2d CO2"),
        ("X_NAMES", 2020, "1A3b CO2"),
        ("X_RENAMED", 2020, None),
        ("X_C_LOST", 2020, "3C CH4"),
    ],
)
def test_a_figure_that_one_year_lacks_leaves_it_incomplete(warehouse, region, year, lacking):
    row = one(warehouse, "fct_national_totals", region=region, year=year, pool="CO2e")
    assert (row["lacking"], row["is_complete"]) == (lacking, lacking is None)


def test_a_total_without_land_use_is_national_and_incomplete(warehouse):
    row = one(warehouse, "fct_national_totals", region="X_NO_LAND", year=2020, pool="CO2e")
    assert (row["is_national"], row["is_complete"]) == (True, False)


def test_a_gap_has_its_latest_figure_at_stake(warehouse):
    assert one(warehouse, "fct_findings", region="X_NO_OWNER", check_name="owner_has_nothing")["at_stake_co2e_t"] == 500


@pytest.mark.parametrize(
    ("region", "lost", "difference_t"), [("X_SIBLING", "1.A.1.b", 50), ("X_BLOCK", "1.A.2.f", 90000 - COAL_CO2)]
)
def test_a_figure_that_goes_with_its_parent_is_named(warehouse, region, lost, difference_t):
    found = one(warehouse, "fct_findings", region=region, check_name="against_reported")
    assert lost in found["message"] and found["at_stake_co2e_t"] == approx(difference_t)


def test_rows_of_coverage_that_cannot_be_followed_are_refused(build):
    said = errors(
        build,
        reported_emissions="region,year,category,gas,value,unit\nDEU,2020,3A,CH4,1,t",
        coverage="""
            category,taken_from,region,gas,first_year,last_year
            5A,calculated,DEU,,,
            5A,reported,,CH4,,
            5A1a,calculated,,,,
            landfills,reported,,,,
            5D,reported,,,2020,2010
            """,
    )
    for expected in ("different owners", "Name 5A1", '"landfills" is not a category', "is after the last"):
        assert expected in said


@needs_public_data
def test_edits_of_italys_submission(build, italy, tmp_path):
    """Each edit is a scenario. The figures that it replaces are read from the imported folder."""
    shutil.copytree(italy.path.with_name("inputs"), tmp_path / "in")

    def imported(table, **equal):
        with (tmp_path / "in" / f"{table}.csv").open(encoding="utf-8-sig") as file:
            return [row for row in csv.DictReader(file) if equal.items() <= row.items()]

    dairy = float(imported("reported_emissions", category="3.A.1.a", gas="CH4")[0]["value"])
    fuels = [row["fuel"] for row in imported("fuel_use", sector="paper")]
    scenarios = ("dairy", "deposits", "beside", "elsewhere")
    # The scenarios bring landfills of their own, and the default inventory has none.
    for table, word in (
        ("waste", ",landfill,"),
        ("landfill_gas", ",landfill,"),
        ("factors", "landfill_mcf"),
        ("coverage", ",5.A,"),
    ):
        lines = (tmp_path / "in" / f"{table}.csv").read_text(encoding="utf-8-sig").splitlines()
        write_tables(tmp_path / "in", {table: "\n".join(line for line in lines if word not in line)})
    write_tables(
        tmp_path / "in",
        {
            "inventories": "inventory,baseline,edition,domestic_method,industrial_method,gases,first_year\n"
            + "default,,ipcc2006,loads,loads,greenhouse,2023\n"
            + "".join(f"{name},default,,,,,\n" for name in scenarios),
            "regions": "region,climate\nITA,temperate_wet",
            "reported_emissions_": "inventory,region,year,category,gas,value,unit\n"
            f"dairy,ITA,2023,3.A.1.a,CH4,{dairy + 50},kt",
            "fuel_use_": "inventory,region,year,sector,fuel,value,unit\n"
            + "".join(f"elsewhere,ITA,2023,paper,{fuel},IE,TJ\n" for fuel in fuels),
            "waste_": "inventory,region,year,route,waste,value,unit\n"
            + "".join(f"{name},ITA,{year},landfill,food,1000,kt\n" for name in scenarios[1:3] for year in (1950, 2023)),
            "coverage_": "inventory,category,taken_from\nbeside,5A,reported",
        },
    )
    warehouse = build(tmp_path / "in")
    change = {
        name: counted(warehouse, "ITA", "CO2e", 2023, inventory=name)
        - counted(warehouse, "ITA", "CO2e", 2023, inventory="default")
        for name in scenarios
    }
    submitted = {code: counted(warehouse, "ITA", "CO2e", 2023, code, inventory="default") for code in ("5A", "1A2d")}
    # IPCC 2006 vol. 5, Eq. 3.2 to 3.6 for a constant deposit of food at an uncategorised site
    ours = 1e6 * 0.15 * 0.5 * 0.6 * (1 - math.exp(-0.185 * 73)) * 0.5 * 16 / 12 * 28
    assert submitted["5A"] == approx(15676.9e3, abs=100)
    assert change == approx(
        {"dairy": 50e3 * 28, "deposits": ours - submitted["5A"], "beside": 0, "elsewhere": -submitted["1A2d"]}, abs=1
    )
