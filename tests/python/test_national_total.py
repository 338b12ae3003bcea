"""What the national total takes from us and from reported figures. Each region is one made-up case."""

import pytest
from helpers import data_interface, findings, needs_public_data, one, total
from pytest import approx

TABLES = {
    "inventories": "inventory,fgas_base_year\nonly,1995",
    "production": """
        region,year,industry,value,unit
        DEU,2015,coffee,500,kt
        DEU,2015,wine_vinegar,1,kt
        NOR,2015,wine_vinegar,50,kt
        NOR,2015,starch,0,kt
        """,
    "industrial_pathways": "region,year,pathway,share\nDEU,2015,lagoon_deep,1",
    "fuel_use": """
        region,year,sector,fuel,value,unit
        FRA,2015,other_industry,coal,1000,TJ
        ITA,2015,paper,coal,1000,TJ
        ITA,2016,paper,coal,1000,TJ
        ITA,2017,paper,coal,1000,TJ
        """,
    "reported_emissions": """
        region,year,category,gas,value,unit,factor_uncertainty
        DEU,2015,5.D.2,CH4,900,t,
        FRA,2015,1.A.2.g,CO2,130,kt,
        FRA,2015,1.A.2.g.iv,CO2,60,kt,
        FRA,2015,1.A.2.g.vii,CO2,30,kt,
        FRA,2015,1.A.2.g.viii,CO2,40,kt,
        ITA,2015,3.A,CH4,10,kt,
        ITA,2016,3.A,CH4,11,kt,
        ITA,2015,1.A.3.b.i,NOx,2,kt,20
        ITA,2016,1.A.3.b.i,NOx,1,kt,20
        ESP,2015,5.C.1,CO2,20,kt,
        ESP,2015,5.C.1.a,CO2,300,kt,
        ESP,2015,5.C.1.b,CO2,20,kt,
        POL,1990,1.A.1.a,CO2,1000,kt,
        POL,1995,1.A.1.a,CO2,950,kt,
        POL,2015,1.A.1.a,CO2,900,kt,
        POL,1990,2.F.1,HFCs,1,kt CO2e,
        POL,1995,2.F.1,HFCs,30,kt CO2e,
        POL,2015,2.F.1,HFCs,80,kt CO2e,
        """,
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


def test_an_incomplete_estimate_does_not_replace_a_reported_figure(warehouse):
    assert total(warehouse, "fct_national_inventory", "amount_t", region="DEU", gas="CH4") == approx(900 * 28)
    assert findings(warehouse, "reported_stands", region="DEU", severity="warning")


def test_other_industry_stands_for_all_stationary_1a2g(warehouse):
    assert total(warehouse, "fct_national_inventory", "amount_t", region="FRA", gas="CO2") == approx(94600 + 30000)


def test_biogenic_co2_from_waste_stays_out(warehouse):
    assert one(warehouse, "fct_national_totals", region="ESP")["total_t"] == approx(20000)


def test_a_year_that_lacks_a_sector_has_no_trend_and_no_key_categories(warehouse):
    late = {"region": "ITA", "year": 2017, "pool": "CO2e"}
    row = one(warehouse, "fct_national_totals", **late)
    assert (row["is_complete"], row["lacking_sectors"]) == (False, "3")
    assert not one(warehouse, "fct_uncertainty", region="ITA", year=2017, category="total", gas="CO2e")["is_complete"]
    assert warehouse.select("fct_key_categories", **late) == []
    assert [row["year"] for row in warehouse.select("fct_trend_uncertainty", region="ITA")] == [2016]


def test_the_interval_says_what_share_it_covers(warehouse):
    ours = 1000 * (94.6 + 0.01 * 28 + 0.0015 * 265)
    row = one(warehouse, "fct_uncertainty", region="ITA", year=2015, category="total", gas="CO2e")
    assert row["covered_share"] == approx(ours / (ours + 280000))


def test_an_air_pollutant_has_an_interval_and_a_trend(warehouse):
    row = one(warehouse, "fct_uncertainty", region="ITA", year=2015, category="total", gas="NOx")
    ours = one(warehouse, "fct_uncertainty", region="ITA", year=2015, category="1A2d", gas="NOx")
    assert row["estimate_t"] == approx(2000 + 173)
    assert row["upper_t"] - row["estimate_t"] == approx((400**2 + (ours["upper_t"] - 173) ** 2) ** 0.5)
    trend = one(warehouse, "fct_pollutant_trend_uncertainty", region="ITA", year=2016, gas="NOx")
    assert trend["trend_pct"] == approx(100 * (1173 / 2173 - 1)) and trend["uncertainty_pct"] > 0


def test_zero_activity_does_not_hide_that_the_rest_is_not_estimated(warehouse):
    row = one(warehouse, "fct_emissions", region="NOR", gas="CH4")
    assert (row["emissions_t"], row["notation_key"]) == (None, "NE")


def test_fluorinated_gases_have_a_base_year_of_their_own(warehouse):
    keys = {"assessment": "trend", "approach": 1, "aggregation": "detailed", "land_use": True}
    row = one(warehouse, "fct_key_categories", region="POL", year=2015, gas="HFCs", **keys)
    assert row["share"] == approx((80 - 30) / (80 - 30 + 1000 - 900))


def test_every_line_has_one_name_in_the_tree(warehouse):
    keys = warehouse.column("select category_key from dim_category")
    assert len(keys) == len(set(keys))
    assert set(warehouse.column("select category_key from fct_national_inventory")) <= set(keys)
    assert len({row["label"] for row in warehouse.select("dim_category", category="5C1a")}) == 2


@needs_public_data
def test_germany_from_the_data_interface(build, tmp_path):
    """The file's own "Total GHG emissions without LULUCF" for 2018."""
    data_interface("unfccc-di-co2.csv", 2018, tmp_path)
    row = one(build(tmp_path), "fct_national_totals", region="DEU", year=2018)
    assert row["without_land_use_t"] / 1000 == approx(754811, abs=1)
