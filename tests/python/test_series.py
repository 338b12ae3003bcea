"""Series rules against fits made with NumPy, and measures."""

import numpy as np
import pytest
from helpers import errors, failed_data_tests, findings, one, together, total
from pytest import approx

YEARS, PEOPLE, INDEX = [2000, 2001, 2002, 2004], [100, 130, 120, 170], [10, 14, 12, 16]
RULED = "hold trend mean growth surrogate rejected overlap ignore"
TABLES = {
    "inventories": "inventory,baseline,first_projected_year\nbase,,2005\nplan,base,",
    "regions": "region,country\n" + "\n".join(f"{name},DEU" for name in RULED.split()),
    "population": "region,2000,2001,2002,2004\nfalling,30,20,10,\n"
    + "\n".join(f"{name},100,130,120,170" for name in RULED.split()),
    "protein": "region,year,value,unit,basis\nhold,2000,100,g/person/day,supply\nhold,2002,80,g/person/day,consumed",
    "domestic_pathways": """
        region,year,pathway,share
        hold,2000,aerobic_primary,0.4
        hold,2000,untreated,0.6
        hold,2002,aerobic_primary,0.8
        hold,2002,aerobic_secondary,0.2
        """,
    "indices": """
        index,1998,1999,2000,2001,2002,2004
        close,8,9,10,14,12,16
        inverse,1,1,16,12,14,10
        """,
    "series_rules": """
        table,region,rule,to_year,first_year,last_year,rate,index
        population,hold,hold,2008,,,,
        population,trend,trend,2006,,,,
        population,trend,trend,1999,,2002,,
        population,falling,trend,2006,,,,
        population,mean,mean,2005,2001,2002,,
        population,growth,growth,2006,,,2 %,
        population,growth,growth,1998,,,0.1,
        population,surrogate,surrogate,1998,,,,close
        population,rejected,surrogate,1998,,,,inverse
        population,overlap,overlap,,,,,close
        population,ignore,ignore,,2001,2002,,
        """,
    "measures": """
        inventory,table,first_year,last_year,move_from,move_to,share,parameter,pathway,change
        plan,domestic_pathways,2004,2008,aerobic_primary,aerobic_secondary,0.5,,,
        plan,domestic_pathways,2004,2008,aerobic_primary,aerobic_tertiary,0.5,,,
        plan,factors,2004,2008,,,,mcf,aerobic_tertiary,-50%
        """,
}

CHAINED = {
    "population": "region,2000,2002\nBEL,1,1",
    "domestic_pathways": "region,pathway,2000\nBEL,untreated,0.5\nBEL,septic_tank,0.5",
    "measures": """
        inventory,region,table,first_year,last_year,move_from,move_to
        base,BEL,domestic_pathways,2000,2001,untreated,septic_tank
        base,BEL,domestic_pathways,2001,2002,septic_tank,lagoon_deep
        """,
}
JUMPS = {"population": "region,2000,2001\nDEU,0.3,0.45\nFRA,5.326499999999999,9\nITA,5.326500000000001,9"}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**together(TABLES, CHAINED, JUMPS))


def people(warehouse, region, year):
    return one(warehouse, "fct_series", inventory="base", input_table="population", region=region, year=year)


@pytest.mark.parametrize(
    ("region", "year", "filled_by", "expected"),
    [
        ("hold", 2003, "interpolated", 145),
        ("hold", 2008, "hold", 170),
        ("trend", 2006, "trend", np.polyval(np.polyfit(YEARS, PEOPLE, 1), 2006)),
        ("trend", 1999, "trend", np.polyval(np.polyfit(YEARS[:3], PEOPLE[:3], 1), 1999)),
        ("falling", 2006, "trend", 0),
        ("mean", 2005, "mean", 125),
        ("growth", 2006, "growth", 170 * 1.02**2),
        ("growth", 1998, "growth", 100 / 1.1**2),
        ("surrogate", 1998, "surrogate", 100 * 8 / 10),
        ("overlap", 1999, "overlap", 9 * np.mean(np.divide(PEOPLE, INDEX))),
        ("ignore", 2001, "interpolated", 117.5),
    ],
)
def test_rules(warehouse, region, year, filled_by, expected):
    row = people(warehouse, region, year)
    assert (row["value"], row["filled_by"], row["origin"]) == (approx(expected), filled_by, "filled")


def test_a_surrogate_is_used_only_if_it_fits(warehouse):
    assert people(warehouse, "surrogate", 1998)["r_squared"] == approx(np.corrcoef(PEOPLE, INDEX)[0, 1] ** 2)
    assert findings(warehouse, "surrogate_fit", region="surrogate")[0].endswith("it is used.")
    assert findings(warehouse, "surrogate_fit", region="rejected")[0].endswith("it is not used.")
    assert not warehouse.select("fct_series", region="rejected", year=1999)


def test_a_held_value_is_the_variable_of_its_source(warehouse):
    rows = warehouse.rows(
        "select distinct year, variable_id, origin from fct_emission_terms join fct_term_factors using (term_id)"
        " where region = 'hold' and inventory = 'base' and parameter = 'population' and year in (2003, 2004, 2006) order by year"
    )
    assert [row["origin"] for row in rows] == ["filled", "input", "filled"]
    assert rows[0]["variable_id"] != rows[1]["variable_id"] == rows[2]["variable_id"]


def test_a_gap_between_two_bases_is_not_interpolated(warehouse):
    assert (
        one(warehouse, "fct_emissions", inventory="base", region="hold", year=2001, gas="N2O")["notation_key"] == "NE"
    )


@pytest.mark.parametrize(
    ("inventory", "year", "expected"),
    [
        ("base", 2001, [0.6, 0.1, 0.3]),
        ("plan", 2004, [0.8, 0.2]),
        ("plan", 2006, [0.4, 0.4, 0.2]),
        ("plan", 2008, [0.6, 0.4]),
    ],
)
def test_shares_are_interpolated_and_moved(warehouse, inventory, year, expected):
    keys = {"inventory": inventory, "region": "hold", "year": year}
    rows = warehouse.select("fct_series", "pathway", input_table="domestic_pathways", **keys)
    assert [row["value"] for row in rows] == approx(expected)


def test_a_measure_on_a_factor_and_the_difference_from_the_baseline(warehouse):
    tow_t = 170 * 62 * 365e-6 * 1.25
    assert total(warehouse, inventory="plan", region="hold", year=2008, gas="CH4", stage="treatment") == approx(
        tow_t * 0.6 * (0.6 * 0.03 + 0.4 * 0.015)
    )
    row = one(warehouse, "fct_scenarios", region="hold", year=2008, gas="CH4")
    discharged = (0.6 * 0.15 + 0.4 * 0.1) - (0.8 * 0.6 + 0.2 * 0.15)
    assert (row["difference_t"], row["is_projected"]) == (
        approx(tow_t * 0.6 * (-0.4 * 0.015 + discharged * 0.11)),
        True,
    )


def test_data_tests(warehouse):
    assert failed_data_tests(warehouse) == []


def test_bad_rules_and_measures_are_reported_by_row(build):
    text = errors(
        build,
        population="region,2000,2001\nDEU,1,2\nFRA,1,2\nITA,1,2",
        domestic_pathways="region,year,pathway,share\nDEU,2000,untreated,1",
        indices="index,2000,2003\nshort,1,2",
        series_rules="""
            table,region,rule,to_year,index
            population,ESP,hold,2005,
            population,DEU,driver,2005,absent
            population,DEU,trend,1990,
            population,FRA,driver,2005,short
            population,ITA,hold,2005,
            population,ITA,mean,2004,
            population,FRA,growth,1990,
            """,
        measures="""
            table,first_year,last_year,move_from,move_to,share
            domestic_pathways,2000,2001,untreated,septic_tank,0.7
            domestic_pathways,2000,2001,untreated,lagoon_deep,0.7
            """,
    )
    for row, cause in [
        (2, "matches no series"),
        (3, "not in indices"),
        (4, "2 points"),
        (5, "does not reach 2005"),
        (7, "both extend"),
        (8, "needs rate"),
    ]:
        assert any(f"series_rules.csv, row {row}" in line and cause in line for line in text.splitlines()), (row, text)
    assert "measures.csv, row 2, column share: the measures move 140 %" in text


def test_a_measure_that_follows_another_warns(warehouse):
    rows = warehouse.select("fct_findings", check_name="measure_chain")
    assert {(row["input_file"], row["input_row"]) for row in rows} == {("measures_.csv", 3)}


def test_the_last_digits_neither_make_a_jump_nor_change_its_message(warehouse):
    assert 0.45 - 0.3 > 0.5 * 0.3
    assert findings(warehouse, "jump", region="DEU") == findings(warehouse, "emission_jump", region="DEU") == []
    for region in ("FRA", "ITA"):
        assert "from 5.327 in 2000" in findings(warehouse, "jump", region=region)[0]
