import pytest
from helpers import failed_data_tests, findings, one, total
from pytest import approx

TABLES = {
    "inventories": """
        inventory,edition,industrial_method,industrial_discharge
        new,ipcc2019,,
        old,ipcc2006,,
        uk,ipcc2019,,untreated
        load,ipcc2006,organic_load,
        """,
    "production": """
        region,year,industry,product,value,unit
        DEU,2020,meat_poultry,,100000,t
        FRA,2020,iron_steel,,1,Mt
        FRA,2020,meat_poultry,,1,kt
        ITA,2020,leather,,1,kt
        ESP,2020,dairy,,1,kt
        AUT,2018,,011,10,thousand hl
        AUT,2020,,011,40,thousand hl
        AUT,2018,,012,10,t
        AUT,2019,,012,10,t
        AUT,2020,,012,C,t
        AUT,2020,,099,5,piece
        NLD,2020,starch,,1,kt
        """,
    "products": "product,industry,mass_kg,per\n011,beer_malt,1.01,l\n012,beer_malt,,",
    "industrial_pathways": """
        region,year,industry,pathway,share
        DEU,2020,,aerobic_secondary,0.6
        DEU,2020,,lagoon_deep,0.3
        DEU,2020,,untreated,0.1
        FRA,2020,,untreated,1
        ITA,2020,,untreated,1
        ITA,2020,leather,anaerobic_reactor,1
        AUT,2020,,lagoon_deep,1
        NLD,2020,,anaerobic_reactor,1
        """,
    "trade_effluent": "region,year,value,unit\nDEU,2020,1066,t COD\nFRA,2020,1,kt",
    "industrial_loads": "region,year,industry,substance,value,unit,inventory\nNLD,2020,starch,BOD,10000,pe,\nBEL,2000,dairy,COD,100,t,load",
    "sludge": "region,year,industry,pathway,value,unit\nNLD,2020,starch,anaerobic_reactor,25.6,t",
    "methane_recovery": "region,year,industry,pathway,value,unit\nNLD,2020,starch,anaerobic_reactor,60,t",
    "factors": "parameter,value,industry,pathway\nwastewater_per_tonne,30,leather,\ncod,5,leather,\nmcf,0.4,,overall",
    "indices": "index,2000,2002\noutput,80,100",
    "series_rules": "inventory,table,region,rule,index\nload,industrial_loads,BEL,driver,output",
    "wastewater_volumes": "region,category,unit,2014,2017\nDEU,5D1,million m3,100,130",
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


def test_worked_example(warehouse):
    ours = [
        total(warehouse, inventory="new", region="DEU", gas=g, stage=s)
        for g in ("CH4", "N2O")
        for s in ("treatment", "discharge")
    ]
    assert ours == approx([255.84, 27.5561, 2.9809, 0.9936], abs=5e-5)
    assert one(warehouse, "fct_wastewater_loads", inventory="new", region="DEU")["weighted_mcf"] == approx(0.24)


def test_editions_and_the_choice_of_discharges(warehouse):
    untreated_t = (5330 - 1066) * 0.1 * 0.25
    assert total(warehouse, inventory="old", region="DEU", gas="CH4", stage="discharge") == approx(untreated_t * 0.1)
    assert total(warehouse, inventory="uk", region="DEU", gas="CH4", stage="discharge") == approx(untreated_t * 0.11)
    assert one(warehouse, "fct_emissions", inventory="old", region="DEU", gas="N2O")["notation_key"] == "NA"


def test_trade_effluent_is_capped_and_spares_an_industry_without_cod(warehouse):
    assert findings(warehouse, "trade_effluent_capped", region="FRA")
    assert total(warehouse, inventory="new", region="FRA", gas="N2O") == approx(1e6 * 5 * 0.25e-3 * 0.005 * 44 / 28)
    methane = one(warehouse, "fct_emissions", inventory="new", region="FRA", gas="CH4")
    assert (methane["emissions_t"], methane["is_complete"]) == (0, False)
    line = one(warehouse, "fct_national_inventory", inventory="new", region="FRA", gas="CH4")
    assert (line["amount_t"], line["uncertainty_pct"]) == (0, None)


def test_an_added_industry_and_a_missing_split(warehouse):
    assert total(warehouse, inventory="new", region="ITA", gas="CH4", stage="treatment") == approx(150 * 0.25 * 0.8)
    assert "industrial_pathways" in findings(warehouse, "not_estimated", region="ESP", gas="CH4")[0]
    assert {row["notation_key"] for row in warehouse.select("fct_emissions", inventory="new", region="ESP")} == {"NE"}
    assert one(warehouse, "fct_wastewater_loads", inventory="new", region="ESP")["tow_kg"] == approx(1000 * 7 * 2.7)


def test_measured_loads_with_sludge_and_recovery(warehouse):
    assert total(warehouse, inventory="new", region="NLD", gas="CH4", stage="treatment") == approx(
        (219 * 2.4 - 25.6) * 0.2 - 60
    )
    assert one(warehouse, "fct_wastewater_loads", inventory="new", region="NLD")["tn_kg"] == approx(1000 * 9 * 0.9)


def test_products(warehouse):
    tonnes_2019 = 2525 + 10
    assert total(warehouse, inventory="new", region="AUT", year=2019, gas="CH4", stage="treatment") == approx(
        tonnes_2019 * 6.3 * 2.9e-3 * 0.2
    )
    assert [
        row["is_complete"]
        for row in warehouse.select("fct_emissions", "year", inventory="new", region="AUT", gas="CH4")
    ] == [True, True, False]
    review = one(warehouse, "fct_product_review", inventory="new")
    assert (review["product"], review["gap_years"], review["jump_years"]) == ("011", 1, "2019, 2020")
    assert '"099"' in findings(warehouse, "unmapped_product")[0]


def test_organic_load_follows_its_index(warehouse):
    rows = warehouse.select("fct_emissions", "year", inventory="load", region="BEL", gas="CH4")
    assert [row["emissions_t"] for row in rows] == approx([10, 11.25, 12.5])


def test_nmvoc_between_surveys(warehouse):
    assert total(warehouse, inventory="new", gas="NMVOC", year=2015) == approx(110e6 * 15e-9)


def test_germany(example):
    """German Informative Inventory Report 2023, 5.D.2."""
    for inventory, printed in (
        ("nir2023", [12.9152306, 12.8327471, 12.7513100, 12.6709055]),
        ("nir2022", [12.9987747] * 4),
    ):
        rows = example("germany").select("fct_emissions", "year", inventory=inventory)
        assert [row["emissions_t"] for row in rows[1:]] == approx(printed, abs=5e-8)


def test_data_tests(warehouse):
    assert failed_data_tests(warehouse) == []
