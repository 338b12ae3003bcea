"""Measurements, plants' own factors and national loads. Each region is one made-up case."""

import pytest
from helpers import errors, failed_data_tests, findings, one, total
from pytest import approx

PE_T = 60 * 365 / 1e6  # BOD of one p.e. in a year
N2O = 44 / 28
TABLES = {
    "inventories": "inventory,edition\nnew,ipcc2019\nold,ipcc2006",
    "treatment_plants": """
        region,year,plant,pathway,value,unit
        DEU,2015,North,lagoon_deep,30000,pe
        DEU,2015,South,lagoon_deep,10000,pe
        FRA,2015,North,lagoon_deep,30000,pe
        FRA,2015,South,lagoon_deep,10000,pe
        ITA,2015,North,lagoon_deep,2400,t COD
        ESP,2015,North,lagoon_deep,30000,pe
        """,
    "waterbase": "rptMStateKey,uwwCode,uwwState,uwwLoadEnteringUWWTP\nIT,Blank,1,10000",
    "extracts": "year\n2015",
    "measured_emissions": """
        region,year,category,gas,value,unit,source,plant,stage
        DEU,2015,5D1,CH4,40,t,,North,treatment
        DEU,2015,5D1,CH4,7,t,,Nowhere,
        ESP,2015,5D1,CH4,55,t,,,
        ESP,2015,5D1,CH4,50,t,,North,
        NLD,2015,1A2c,NOx,12,t,chemicals,,
        """,
    "wastewater_loads": """
        region,year,category,substance,value,unit,stage
        IRL,2015,5D1,BOD,100,kt,
        IRL,2015,5D1,N,20,kt,effluent
        IRL,2015,5D2,COD,50,kt,
        IRL,2015,5D2,N,2,kt,effluent
        AUT,2015,5D1,BOD,100,kt,
        AUT,2015,5D1,N,30,kt,
        """,
    "domestic_pathways": "region,year,pathway,share\nAUT,2015,aerobic_secondary,0.9\nAUT,2015,septic_tank,0.1",
    "sludge": "region,year,value,unit\nIRL,2015,30,kt BOD",
    "methane_recovery": "region,year,value,unit\nIRL,2015,1500,t",
    "factors": """
        parameter,value,region,category,plant
        mcf,0.5,FRA,,North
        ef_ch4,0.06,IRL,5D1,
        ef_ch4,0.01,IRL,5D2,
        fossil_co2_fraction,0.05,FRA,,
        """,
    "fuel_use": """
        region,year,sector,fuel,value,unit
        NLD,2015,chemicals,natural_gas,1000,TJ
        NLD,2015,chemicals,coal,100,TJ
        BEL,2015,paper,natural_gas,1000,TJ
        POL,2015,commercial,natural_gas,1000,TJ
        """,
    "plant_fuel_use": "region,year,plant,register,sector,fuel,value,unit\nBEL,2015,Mill,ets,paper,natural_gas,400,TJ",
    "plant_emissions": "region,year,plant,gas,value,unit,register\nBEL,2015,Mill,CO2,23,kt,ets",
    "combustion_technologies": """
        region,sector,fuel,guidebook_table,share
        POL,commercial,natural_gas,1A4 Table 3-30,25%
        POL,commercial,natural_gas,1A4 Table 3-26,75%
        """,
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


def test_the_books_balance(warehouse):
    assert failed_data_tests(warehouse) == []


def test_a_plants_measurement_replaces_its_own_part(warehouse):
    here = {"inventory": "new", "region": "DEU", "gas": "CH4"}
    assert total(warehouse, stage="treatment", **here) == approx(40 + 10000 * PE_T * 0.6 * 0.8)
    row = one(warehouse, "fct_measured_emissions", plant="North", **here)
    assert (row["fate"], row["measured_t"], row["replaced_t"]) == ("replaces", 40, approx(30000 * PE_T * 0.6 * 0.8))
    assert one(warehouse, "fct_emission_terms", method="measured", **here)["tier"] == 3
    assert '"Nowhere"' in findings(warehouse, "measurement_unused", region="DEU")[0]


def test_a_categorys_measurement_holds_those_of_its_plants(warehouse):
    assert total(warehouse, inventory="new", region="ESP", gas="CH4") == approx(55)
    assert one(warehouse, "fct_measured_emissions", inventory="new", region="ESP", plant="North")["fate"] == (
        "within_another"
    )


def test_a_sectors_measurement_replaces_all_its_fuels(warehouse):
    assert total(warehouse, inventory="new", region="NLD", gas="NOx") == approx(12)
    assert total(warehouse, inventory="new", region="NLD", gas="CO2") == approx(1000 * 56.1 + 100 * 94.6)


def test_a_plants_co2_from_the_ets(warehouse):
    assert total(warehouse, inventory="new", region="BEL", gas="CO2") == approx(23000 + 600 * 56.1)


def test_a_plants_own_factor(warehouse):
    here = {"inventory": "new", "region": "FRA", "gas": "CH4", "stage": "treatment"}
    assert total(warehouse, **here) == approx((30000 * 0.5 + 10000 * 0.8) * PE_T * 0.6)
    assert {row["plant"]: row["tier"] for row in warehouse.select("fct_emission_terms", **here)} == {
        "North": 3,
        None: 2,
    }


def test_a_load_as_cod_and_a_plant_of_unknown_pathway(warehouse):
    assert total(warehouse, inventory="new", region="ITA", gas="CH4", stage="treatment") == approx(1000 * 0.6 * 0.8)
    assert total(warehouse, "fct_wastewater_loads", "tn_kg", inventory="new", region="ITA") == approx(
        (1000 / PE_T + 10000) * 11 * 365 / 1000
    )


def test_fossil_co2_needs_the_users_fraction(warehouse):
    carbon_t = 40000 * PE_T * 2.4 / 3
    assert total(warehouse, inventory="new", region="FRA", gas="CO2") == approx(carbon_t * 0.05 * 44 / 12)
    assert warehouse.select("fct_emissions", region="DEU", gas="CO2") == []


def test_national_loads_with_the_users_factor(warehouse):
    def tonnes(inventory, category, gas):
        return total(warehouse, inventory=inventory, region="IRL", category=category, gas=gas)

    assert tonnes("old", "5D1", "CH4") == approx((100000 - 30000) * 0.06 - 1500)
    assert tonnes("old", "5D1", "N2O") == approx(20000 * 0.005 * N2O)
    assert tonnes("old", "5D2", "CH4") == approx(50000 * 0.01)
    assert tonnes("new", "5D2", "N2O") == approx(2000 * 0.005 * N2O)
    assert (
        one(warehouse, "fct_emissions", inventory="old", region="IRL", category="5D2", gas="N2O")["notation_key"]
        == "NA"
    )


def test_national_loads_with_pathways(warehouse):
    here = {"inventory": "new", "region": "AUT", "stage": "treatment"}
    assert total(warehouse, gas="CH4", **here) == approx(100000 * 0.6 * (0.9 * 0.03 + 0.1 * 0.5))
    assert total(warehouse, gas="N2O", **here) == approx(30000 * 0.9 * 0.016 * N2O)
    assert findings(warehouse, "no_effluent_load", inventory="new", region="AUT")


def test_a_users_mix_of_guidebook_tables(warehouse):
    assert total(warehouse, inventory="new", region="POL", gas="NOx") == approx(0.25 * 135 + 0.75 * 73)


def test_a_mix_must_be_whole(build):
    mix = "sector,fuel,guidebook_table,share\npaper,coal,1A2 Table 3-2,0.5"
    assert "combustion_technologies.csv, row 2" in errors(
        build, fuel_use=TABLES["fuel_use"], combustion_technologies=mix
    )
