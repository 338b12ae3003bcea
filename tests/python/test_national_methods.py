"""Denmark against NERI Technical Note 208, and uk_companies against a made-up example."""

import shutil

import numpy as np
import pytest
from helpers import analysis, errors, failed_data_tests, findings, one, together, total
from plumebook.project import EXAMPLES
from pytest import approx

PAST, FUTURE = range(1990, 2004), range(2004, 2031)


def numbers(text):
    return [float(word) for word in text.split()]


TABLE_4 = numbers("27.0 27.1 27.2 27.3 27.4 27.5 27.6 27.7 27.8 27.9 28.0 28.1 28.1 28.3")
TABLE_9_DEFAULT = numbers("20.0 20.0 20.1 20.2 20.2 20.3 20.4 20.5 20.5 20.6 20.7 20.7 20.8 20.9")
TABLE_9_LINE = numbers("16.1 16.7 17.2 17.8 18.4 18.9 19.5 20.1 20.7 21.2 21.8 22.4 22.9 23.5")
TABLE_12_GROSS = numbers("18.03 18.34 18.66 18.98 19.30 19.63 19.95 20.28 20.60 20.92 21.24 21.55 21.86")
TABLE_12_NET = numbers("9.52 9.72 9.93 10.14 10.35 10.57 10.78 11.99 11.21 11.16 10.36 10.92 13.21")
TABLE_21_EFFLUENT = numbers("265 252 219 273 268 238 180 158 154 147 157 134 137 109")
TABLE_21_DIRECT = numbers("17 17 17 20 29 37 44 52 59 53 54 50 50 52")
TABLE_24 = {2004: (21.75, 11.39), 2008: (22.45, 9.35), 2010: (22.78, 8.39), 2020: (24.36, 9.98), 2030: (25.89, 11.51)}
TABLE_25 = {2004: 196.39, 2010: 196.99, 2020: 197.48, 2030: 197.83}


def series(warehouse, years, mart="fct_emissions_by_source", per=1, inventory="neri", **keys):
    return [total(warehouse, mart, inventory=inventory, year=year, **keys) / per for year in years]


def test_tables_4_9_and_12(example):
    denmark = example("denmark")
    assert series(denmark, PAST, per=1000, inventory="check", gas="CH4") == approx(TABLE_4, abs=0.05)
    works = denmark.select("main_intermediate.int_denmark__loads", "year", inventory="neri", is_scenario=False)
    assert [row["default_tow_t"] * 0.15e-3 for row in works] == approx(TABLE_9_DEFAULT, abs=0.1)
    assert [row["line_tow_t"] * 0.15e-3 for row in works] == approx(TABLE_9_LINE, abs=0.1)
    assert series(denmark, PAST[:-1], "fct_emission_terms", 1000, component="gross") == approx(TABLE_12_GROSS, abs=0.02)
    assert series(denmark, PAST[:-1], per=1000, gas="CH4") == approx(TABLE_12_NET, rel=0.002)


def test_tables_21_24_and_25(example):
    denmark = example("denmark")
    assert series(denmark, PAST, gas="N2O", stage="discharge") == approx(TABLE_21_EFFLUENT, abs=0.5)
    assert series(denmark, PAST, gas="N2O", stage="treatment") == approx(TABLE_21_DIRECT, abs=0.51)
    assert series(denmark, TABLE_24, "fct_emission_terms", 1000, component="gross") == approx(
        [g for g, _ in TABLE_24.values()], abs=0.02
    )
    assert series(denmark, TABLE_24, per=1000, gas="CH4") == approx([net for _, net in TABLE_24.values()], abs=0.02)
    assert series(denmark, FUTURE, gas="N2O", stage="discharge") == approx([144.03] * 27, abs=0.006)
    assert series(denmark, TABLE_25, gas="N2O") == approx(list(TABLE_25.values()), abs=0.03)
    assert total(denmark, inventory="neri", year=1997, category="5D2", source="sugar_mills") == approx(
        131 * 0.01 * 44 / 28
    )


def test_each_population_scenario_and_their_spread(example):
    """Tables 23 and 25."""

    def scenarios(year, gas):
        return example("denmark").select(
            "fct_population_scenarios", "emissions_t", inventory="neri", year=year, gas=gas
        )

    assert [row["emissions_t"] / 1000 for row in scenarios(2030, "CH4")] == approx([21.2, 21.5, 21.9, 38.9], abs=0.06)
    spread = [scenarios(year, "CH4")[0]["standard_deviation_t"] / 1000 for year in (2004, 2020, 2030)]
    assert spread == approx([1.56, 5.90, 8.69], abs=0.03)
    assert [row["emissions_t"] for row in scenarios(2030, "N2O")] == approx([52.93, 53.79, 54.68], abs=0.02)


def test_the_papers_uncertainties(example):
    rows = example("denmark").select("fct_uncertainty_by_source", inventory="neri_protein", year=2002, category="5D1")
    ours = {
        (row["gas"], row["source"], row["component"] or row["stage"]): round(row["uncertainty_pct"], 1) for row in rows
    }
    printed = {
        ("CH4", "works", "gross"): 50.8,
        ("CH4", "works", "not_emitted"): 58.3,
        ("N2O", "works", "treatment"): 30.8,
    }
    printed |= {("N2O", "scattered_houses", "discharge"): 52.4, ("N2O", "works", "discharge"): 42.4}
    assert printed.items() <= ours.items()
    assert failed_data_tests(example("denmark")) == []


def test_fits_follow_the_data(build, example, tmp_path):
    shutil.copytree(EXAMPLES / "denmark", tmp_path / "changed")
    loads = tmp_path / "changed" / "influent_loads.csv"
    loads.write_text(loads.read_text().replace("399645", "450000"))
    shift_t = np.polyval(np.polyfit([1999, 2000, 2001, 2002], [0, 0, 0, 450000 - 399645], 1), 2002) / 2.5 * 0.15 / 2
    before, after = (
        total(found, inventory="neri", year=2002, gas="CH4")
        for found in (example("denmark"), build(tmp_path / "changed"))
    )
    assert after - before == approx(shift_t)
    refitted = np.polyval(
        np.polyfit([1987, 1997, 1999, 2000, 2001, 2002], [11665, 9340, 9845, 23591, 14543, 6120], 1), 1990
    )
    terms = example("denmark").select("fct_emission_terms", inventory="neri_refit", year=1990, component="not_emitted")
    assert next(row["emissions_t"] for row in terms if "|incineration|" in row["term_key"]) == approx(-0.2 * refitted)


UK_TABLES = {
    "inventories": "inventory,edition\nuk,ipcc2006",
    "regions": "region,country,parent,domestic_method\nGBR,GBR,Kingdom,uk_companies\nFLK,FLK,Kingdom,",
    "population": "region,1995,2013\nGBR,9000000,10000000\nFLK,,3000",
    "domestic_pathways": "region,year,pathway,share\nFLK,2013,septic_tank,1",
    "protein": "region,year,value,unit\nGBR,2013,30,kg/person/year",
    "population_served": "region,1995,2013\nGBR,9000000,10000000",
    "off_grid_households": "region,2013\nGBR,100000",
    "factors": "parameter,value\npeople_per_household,2.5",
    "n2o_elsewhere": "region,category,unit,2013\nGBR,3D,t,25\nGBR,5C,t,5",
    "sludge": "region,year,route,value,unit\nGBR,1995,farmland,20,kt\nGBR,1995,sea,10,kt",
    "company_returns": """
        region,company,item,route,treatment,unit,2013
        GBR,A,pe_served,,,pe,6000000
        GBR,B,pe_served,,,pe,2000000
        GBR,A,ch4,,,t,60
        GBR,B,ch4,,,t,20
        GBR,A,sludge,farmland,digested,kt,30
        GBR,B,sludge,farmland,limed,kt,10
        GBR,A,ch4,farmland,digested,t,300
        GBR,B,ch4,farmland,limed,t,100
        GBR,A,sludge,composting,,kt,8
        GBR,A,sludge,other,,kt,4
        GBR,B,sludge,landfill,,kt,2
        GBR,A,n2o_waters,,,t,40
        """,
}

BARE_DENMARK = {"regions": "region,domestic_method\nDNK,denmark", "population": "region,year,value\nDNK,2000,100"}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**together(UK_TABLES, BARE_DENMARK))


def test_missing_tables_and_short_regressions(build, warehouse):
    assert "influent_loads" in findings(warehouse, "tables_missing", region="DNK")[0]
    assert {row["notation_key"] for row in warehouse.select("fct_emissions", region="DNK")} == {"NE"}
    text = errors(build, **BARE_DENMARK, influent_loads="region,substance,unit,2000,2001\nDNK,COD,t,1,2")
    assert "influent_loads.csv, row 2" in text and "2 points" in text


def test_uk_companies(warehouse):
    """Two companies serve 8 of 10 million p.e. in 2013, so their sludge is grossed up by 1.25.

    works      (60 + 20) t / 8 million p.e. x 10 million             100 t
    farmland   (300 + 100) t / 40 kt x 50 kt                         500 t
    composting 8 kt x 1.25 x 10 g/kg                                 100 t
    other      4 kt x 1.25 x (600 t / 60 kt)                          50 t
    off grid   100,000 x 2.5 x 60 g x 365 x 0.6 x 0.5               1642.5 t
    N2O        (default - 30) x (1 - 6/10) + 40, as company A gives its own
    In 1995 the factors are held back: 20 kt to farmland give 200 t, and 10 kt at sea x 0.8 x 0.6 x 0.1 give 480 t.
    """

    def methane(year):
        rows = warehouse.select("fct_emissions_by_source", region="GBR", year=year, gas="CH4")
        return {row["source"]: row["notation_key"] or row["emissions_t"] for row in rows}

    assert methane(2013) == approx(
        {"works": 100, "farmland": 500, "composting": 100, "other": 50, "landfill": "IE", "septic_tank": 1642.5}
    )
    assert methane(1995) == approx({"works": 90, "farmland": 200, "sea": 480, "septic_tank": 1642.5})
    default_t = 10e6 * 30e-3 * 0.16 * 1.1 * 1.25 * 0.005 * 44 / 28
    assert total(warehouse, region="GBR", year=2013, gas="N2O") == approx((default_t - 30) * 0.4 + 40)
    assert one(warehouse, "fct_emissions_by_source", region="FLK", gas="CH4")["method"] == "population"
    (rolled,) = (row for row in analysis(warehouse, "parent_regions") if (row["year"], row["gas"]) == (2013, "CH4"))
    assert (rolled["whole"], rolled["total_t"]) == ("Kingdom", approx(2392.5 + 3000 * 40 * 365e-6 * 0.3))
    assert failed_data_tests(warehouse) == []
