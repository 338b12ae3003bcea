"""Where two features meet. Each region is one made-up case, and takes Germany's defaults."""

import pytest
from helpers import failed_data_tests, findings, one, total
from pytest import approx

BOD_T = 62 * 365 / 1e6  # of one person in a year
REGIONS = "OPEN ENDS SPREAD STAYS BURNS GROWS ETS PHASE LAST ZERO TWICE MOVES GROSS WOOD OWN DATED PLAIN TRADE FLOOR"
TABLES = {
    "inventories": "inventory,edition,baseline\nnew,ipcc2019,\nold,ipcc2006,\nplan,,new",
    "regions": "region,country,domestic_method\n"
    + "".join(f"{name},DEU,{'plants' * (name in ('OPEN', 'ENDS', 'STAYS'))}\n" for name in REGIONS.split()),
    "population": """
        region,year,value
        OPEN,2010,200000
        ENDS,2010,200000
        ENDS,2012,200000
        SPREAD,2010,200000
        STAYS,2010,200000
        BURNS,2010,200000
        GROWS,2010,200000
        GROWS,2013,200000
        DATED,2010,200000
        DATED,2011,220000
        PLAIN,2010,200000
        PLAIN,2011,220000
        AT-9,2010,200000
        """,
    "protein": "region,year,value,unit\n"
    + "".join(
        f"{name},2010,90,g/person/day\n"
        for name in ("OPEN", "ENDS", "SPREAD", "STAYS", "BURNS", "GROWS", "DATED", "PLAIN", "AT-9")
    ),
    "domestic_pathways": """
        region,year,pathway,share
        OPEN,2010,aerobic_secondary,0.7
        OPEN,2010,sewer_stagnant,0.3
        ENDS,2010,aerobic_secondary,1
        SPREAD,2010,untreated,0.25
        SPREAD,2010,lagoon_deep,0.75
        STAYS,2010,aerobic_secondary,0.8
        STAYS,2010,septic_tank,0.2
        BURNS,2010,aerobic_secondary,1
        GROWS,2010,septic_tank,0.4
        GROWS,2010,aerobic_secondary,0.45
        GROWS,2010,untreated,0.15
        DATED,2010,aerobic_secondary,1
        PLAIN,2010,aerobic_secondary,1
        AT-9,2010,septic_tank,1
        """,
    "treatment_plants": """
        region,year,plant,pathway,value,unit
        OPEN,2010,Mill,aerobic_secondary,175000,pe
        STAYS,2010,Mill,aerobic_secondary,200000,pe
        ENDS,2011,Great Works,aerobic_secondary,240000,pe
        ENDS,2011,Brook,aerobic_secondary,500,pe
        ENDS,2012,Brook,aerobic_secondary,500,pe
        """,
    "sludge": """
        region,year,value,unit,pathway,route
        SPREAD,2010,800,t BOD,,
        STAYS,2010,3000,t,aerobic_secondary,
        BURNS,2010,3000,t,,incineration_onsite
        """,
    "production": "region,year,industry,value,unit\nTRADE,2010,dairy,100,kt\nFLOOR,2010,dairy,100,kt",
    "industrial_pathways": "region,year,pathway,share\nTRADE,2010,lagoon_deep,1\nFLOOR,2010,anaerobic_reactor,1",
    "trade_effluent": "region,year,value,unit\nTRADE,2010,1417.5,t",
    "methane_recovery": "region,year,pathway,industry,value,unit\nFLOOR,2010,anaerobic_reactor,dairy,5000,t",
    "fuel_use": """
        region,year,sector,fuel,value,unit,basis
        ETS,2010,paper,natural_gas,5000,TJ,
        ETS,2011,paper,natural_gas,5000,TJ,
        PHASE,2010,paper,natural_gas,5000,TJ,
        PHASE,2011,paper,natural_gas,5000,TJ,
        LAST,2010,glass,natural_gas,500,TJ,
        LAST,2012,glass,natural_gas,500,TJ,
        ZERO,2010,chemicals,coal,2000,TJ,
        TWICE,2010,paper,natural_gas,800,TJ,
        TWICE,2012,paper,natural_gas,800,TJ,
        MOVES,2010,paper,natural_gas,5000,TJ,
        MOVES,2012,paper,natural_gas,5000,TJ,
        GROSS,2010,steelworks,blast_furnace_gas,300,TJ,gross
        WOOD,2010,other_industry,biomass,1000,TJ,
        WOOD,2010,paper,lignite,1000,TJ,
        OWN,2010,paper,natural_gas,1000,TJ,
        """,
    "plant_fuel_use": """
        region,year,plant,register,sector,fuel,value,unit
        ETS,2010,Big,lcp,paper,natural_gas,3000,TJ
        ETS,2010,Big,ets,paper,natural_gas,3000,TJ
        ETS,2010,Mid,ets,paper,natural_gas,1000,TJ
        ETS,2011,Big,ets,paper,natural_gas,3000,TJ
        ETS,2011,Mid,ets,paper,natural_gas,1000,TJ
        PHASE,2010,Big,lcp,paper,natural_gas,4000,TJ
        PHASE,2010,Big,ets,paper,natural_gas,4000,TJ
        PHASE,2011,Big,lcp,paper,natural_gas,1000,TJ
        PHASE,2011,Big,ets,paper,natural_gas,1000,TJ
        LAST,2010,Kiln,ets,glass,natural_gas,500,TJ
        LAST,2011,Kiln,ets,glass,natural_gas,500,TJ
        ZERO,2010,Big,lcp,chemicals,coal,2000,TJ
        ZERO,2010,Big,ets,chemicals,coal,2000,TJ
        TWICE,2010,Mid,ets,paper,natural_gas,800,TJ
        TWICE,2012,Mid,ets,paper,natural_gas,800,TJ
        MOVES,2010,Mid,ets,paper,natural_gas,1000,TJ
        """,
    "plant_emissions": """
        region,year,plant,gas,value,unit,register
        ETS,2010,Big,NOx,90,t,lcp
        ETS,2010,Mid,NOx,170,t,prtr
        ETS,2011,Mid,NOx,170,t,prtr
        PHASE,2010,Big,NOx,640,t,lcp
        PHASE,2011,Big,NOx,80,t,lcp
        LAST,2010,Kiln,NOx,210,t,prtr
        ZERO,2010,Big,PM10,0,t,lcp
        TWICE,2010,Mid,NOx,60,t,prtr
        TWICE,2012,Mid,NOx,36,t,prtr
        """,
    "series_rules": """
        table,region,rule,pathway,sector,rate,to_year,last_year
        domestic_pathways,GROWS,growth,septic_tank,,-0.2,2013,
        fuel_splits,PHASE,ignore,,paper,,,2010
        """,
    "measures": """
        table,region,first_year,last_year,parameter,gas,change,move_from,move_to
        factors,TWICE,2010,2012,ef_combustion,NOx,-40%,,
        fuel_splits,MOVES,2010,2012,,,,small,medium
        """,
    "factors": """
        parameter,value,region,year,fuel,gas,inventory
        bod_per_capita,50,AUT,,,,
        ef_n2o_discharge,0.005,DATED,2010,,,
        ef_n2o_discharge,0.005,DATED,2011,,,
        ef_combustion,65,OWN,,natural_gas,NOx,
        ef_combustion,20,,,natural_gas,CO,
        ef_combustion,25,OWN,,natural_gas,CO,
        ef_combustion,10,,,natural_gas,CO,plan
        """,
    "reported_emissions": "region,year,category,gas,value,unit\nAUT,2010,1.A.1.a,CO2,50,kt",
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


SEWER_T = 200000 * 0.3 * BOD_T * 1.25
SPREAD_T = 200000 * BOD_T * (0.25 + 0.75 * 1.25)
ESTIMATES = {
    "open sewers beside plants": (
        {"region": "OPEN", "gas": "CH4", "source": "sewer_stagnant"},
        SEWER_T * 0.6 * (0.5 + 0.11),
    ),
    "2006 sludge lowers untreated too": (
        {"inventory": "old", "region": "SPREAD", "gas": "CH4", "source": "untreated"},
        200000 * BOD_T * 0.25 * (1 - 800 / SPREAD_T) * 0.6 * 0.1,
    ),
    "2006 sludge stays with the plants": (
        {"inventory": "old", "region": "STAYS", "gas": "CH4", "source": "septic_tank"},
        200000 * 0.2 * BOD_T * 0.6 * 0.5,
    ),
    "sludge burnt on site": ({"region": "BURNS", "gas": "N2O", "stage": "sludge"}, 3000 * 990 / 1e6),
    "a country's factor in its region": (
        {"region": "AT-9", "gas": "CH4", "stage": "treatment"},
        200000 * 50 * 365 / 1e6 * (1 - 0.5 * 0.5) * 0.6 * 0.5,
    ),
    "a year with one register": ({"region": "ETS", "year": 2011, "gas": "NOx", "size_class": "medium"}, 170),
    "an ignored trading phase": ({"region": "PHASE", "gas": "NOx", "size_class": "large"}, 640),
    "a year without reports": ({"region": "LAST", "year": 2012, "gas": "NOx"}, 210),
    "a report of zero": ({"region": "ZERO", "gas": "PM10"}, 2000 * 7.7 / 1000),
    "a measure and a report": ({"region": "TWICE", "year": 2012, "gas": "NOx"}, 36),
    "gross blast furnace gas": ({"region": "GROSS", "gas": "CO2"}, 300 * 260),
    "PCB from biomass": ({"region": "WOOD", "gas": "PCB", "fuel": "biomass"}, 1e6 * 0.06e-12),
}


@pytest.mark.parametrize("case", ESTIMATES)
def test_estimates(warehouse, case):
    keys, tonnes = ESTIMATES[case]
    assert total(warehouse, **{"inventory": "new", "year": 2010} | keys) == approx(tonnes, rel=1e-9, abs=0)


def test_the_books_balance(warehouse):
    assert failed_data_tests(warehouse) == []


def test_a_plant_that_ends_is_named_and_a_year_without_plants_is_incomplete(warehouse):
    assert any("Great Works" in message for message in findings(warehouse, "plant_missing", region="ENDS"))
    rows = warehouse.select("fct_emissions", "year", inventory="new", region="ENDS", gas="CH4")
    assert {row["year"]: row["is_complete"] for row in rows} == {2010: False, 2011: True, 2012: False}


def test_the_other_shares_take_up_what_a_rule_takes_from_one(warehouse):
    rows = warehouse.select("fct_series", inventory="new", region="GROWS", year=2013, input_table="domestic_pathways")
    rest = (1 - 0.4 * 0.8**3) / 0.6
    assert {row["pathway"]: row["value"] for row in rows} == approx(
        {"septic_tank": 0.4 * 0.8**3, "aerobic_secondary": 0.45 * rest, "untreated": 0.15 * rest}
    )


def test_a_measure_moves_the_shares_of_registers(warehouse):
    splits = {"inventory": "new", "region": "MOVES", "size_class": "medium"}
    fuel = [total(warehouse, "fct_fuel_splits", "fuel_tj", year=year, **splits) for year in (2010, 2011, 2012)]
    assert fuel == approx([1000, 3000, 5000])


def test_what_is_set_aside_is_said(warehouse):
    assert findings(warehouse, "plant_report_zero", region="ZERO", severity="warning")
    assert findings(warehouse, "region_not_in_total", region="AUT", severity="warning")
    (overruled,) = findings(warehouse, "factor_overruled", inventory="plan", severity="warning")
    assert "row 7" in overruled
    assert total(warehouse, inventory="plan", region="OWN", gas="CO") == approx(25)


def test_an_edition_cites_itself(warehouse):
    cited = warehouse.column(
        "select distinct reference from fct_term_factors inner join fct_emission_terms using (term_id)"
        " where inventory = 'old' and region = 'SPREAD' and parameter in ('b0', 'mcf', 'bod_per_capita', 'nitrogen_in_protein', 'ef_n2o_discharge')"
    )
    assert len(cited) >= 4 and all("2006" in text and "2019" not in text for text in cited)


def test_default_factors_earn_no_high_tier(warehouse):
    def tiers(**keys):
        return {row["tier"] for row in warehouse.select("fct_emissions_by_source", inventory="new", **keys)}

    assert tiers(region="OPEN", source="aerobic_secondary", stage="treatment") == {2}
    assert tiers(region="WOOD", fuel="lignite", gas="NOx") == {1}
    assert tiers(region="OWN", gas="NOx") == {2}


def test_a_dated_factor_is_one_variable(warehouse):
    dated, plain = (
        one(warehouse, "fct_trend_uncertainty", inventory="new", region=region, year=2011)["uncertainty_pct"]
        for region in ("DATED", "PLAIN")
    )
    # Only the population, at 5 % in each year, is not shared between the years.
    assert dated == approx(plain) == approx(110 * 0.05 * 2**0.5)


def test_the_load_after_trade_effluent_is_a_difference(warehouse):
    """Three quarters of 1,890 t of COD go to the sewer, so W x COD at +100 % is +400 % of the rest."""
    row = one(warehouse, "fct_uncertainty", inventory="old", region="TRADE", category="5D2", gas="CH4")
    rises = [4 * 1.0, 4 * 0.25, 3 * 0.1, 0.3, 0.25]  # W x COD, production, trade effluent, b0, MCF
    assert row["upper_t"] / row["estimate_t"] - 1 == approx(sum(rise**2 for rise in rises) ** 0.5)


def test_an_interval_under_the_floor_stays_there(warehouse):
    row = one(warehouse, "fct_uncertainty", inventory="old", region="FLOOR", category="5D2", gas="CH4")
    assert (row["estimate_t"], row["lower_t"], row["upper_t"]) == approx((0, 0, 0), abs=1e-6)
