import csv
import random

import pytest
from helpers import PUBLIC_DATA, analysis, failed_data_tests, findings, needs_public_data, one, total
from plumebook.project import seed
from plumebook.reader.codes import Codes
from pytest import approx

MIX = 0.05 * 135 + 0.95 * (73 + 40 + 48) / 3
TABLES = {
    "inventories": "inventory,combustion_method,gwp\nnow,,AR6\nfirst,tier2_2020,\nsimple,tier1,",
    "fuel_use": """
        region,year,sector,fuel,value,unit,basis
        GBR,2020,chemicals,natural_gas,10000,TJ,
        GBR,2020,chemicals,coal,500,TJ,
        GBR,2020,chemicals,lpg,1000,TJ,
        GBR,2020,commercial,biomass,100,TJ,
        DEU,2020,paper,natural_gas,1,ktoe,gross
        DEU,2020,paper,lpg,100,GWh,gross
        DEU,2020,agriculture,coal,2,kt,
        DEU,2020,glass,gas_oil,1000000,therms,
        DEU,2020,paper,tyres,10,TJ,
        DEU,2020,public,lignite,5,t,
        FRA,2010,paper,natural_gas,1000,TJ,
        FRA,2016,paper,natural_gas,1000,TJ,
        ITA,2010,paper,coal,100,TJ,
        ITA,2013,paper,coal,100,TJ,
        """,
    "plant_fuel_use": """
        region,year,plant,register,sector,fuel,value,unit
        GBR,2020,A,lcp,chemicals,natural_gas,3000,TJ
        GBR,2020,A,lcp,chemicals,coal,600,TJ
        GBR,2020,A,lcp,chemicals,Other solid fuel,600,TJ
        GBR,2020,A,ets,chemicals,natural_gas,3500,TJ
        GBR,2020,A,ets,chemicals,coal,600,TJ
        GBR,2020,B,ets,chemicals,natural_gas,2000,TJ
        GBR,2020,B,ets,chemicals,lpg,4,TJ
        GBR,2020,B,ets,glass,peat,4,TJ
        FRA,2012,P,lcp,paper,Other gases,200,TJ
        FRA,2012,P,ets,paper,natural_gas,300,TJ
        FRA,2014,P,lcp,paper,natural_gas,9000,TJ
        FRA,2014,P,ets,paper,natural_gas,400,TJ
        FRA,2014,Q,ets,paper,natural_gas,100,TJ
        FRA,2015,P,ets,paper,natural_gas,600,TJ
        ITA,2010,R,ets,paper,coal,10,TJ
        ITA,2012,R,ets,paper,coal,50,TJ
        ITA,2013,R,ets,paper,coal,60,TJ
        """,
    "plant_emissions": "region,year,plant,gas,value,unit\nGBR,2020,A,NOx,300,t\nGBR,2020,Z,NOx,1,t\nFRA,2012,P,dust,4,t",
    "plant_choices": "region,plant,year,reported_fuel,fuel,believe\nFRA,P,,other_gases,natural_gas,\nFRA,P,2014,,,ets",
    "fuel_splits": "region,year,sector,fuel,size_class,share\nITA,2013,paper,coal,large,1",
    "series_rules": "table,region,sector,rule,last_year\nfuel_splits,ITA,paper,ignore,2011",
    "fuels": "fuel,fuel_group,ipcc_group\ntyres,solid,other_fossil",
    "sectors": "sector,category\nglass,1A2gviii",
    "factors": "parameter,value,fuel,gas,region\ncalorific_value,25,coal,,\nef_combustion,85000,tyres,CO2,\nef_combustion,0.1,gas_oil,PM10,DEU",
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


def shares(warehouse, region, year):
    return [
        row["share"]
        for row in warehouse.select("fct_fuel_splits", "size_class", inventory="now", region=region, year=year)
    ]


@pytest.mark.parametrize(
    ("fuel", "size", "printed"),
    [
        ("natural_gas", "large", 160.3563),
        ("natural_gas", "medium", 100),
        ("natural_gas", "small", 259.8),
        ("coal", "large", 116.3697),
    ],
)
def test_worked_example(warehouse, fuel, size, printed):
    assert total(warehouse, inventory="now", region="GBR", gas="NOx", fuel=fuel, size_class=size) == approx(
        printed, abs=5e-5
    )


@pytest.mark.parametrize(
    ("inventory", "fuel", "size", "gas", "factor"),
    [
        ("now", "natural_gas", "small", "NOx", MIX),
        ("first", "natural_gas", "small", "NOx", 74),
        ("simple", "natural_gas", "unsplit", "NOx", 74),
        ("now", "lpg", "unsplit", "NOx", 74),
        ("now", "biomass", "small", "PM10", 38),
        ("first", "biomass", "small", "PM10", 143),
        ("now", "coal", "large", "BC", 3.4 * 0.022),
    ],
)
def test_default_factors(warehouse, inventory, fuel, size, gas, factor):
    assert one(
        warehouse, "fct_combustion_factors", inventory=inventory, region="GBR", fuel=fuel, size_class=size, gas=gas
    )["factor_g_gj"] == approx(factor)


@pytest.mark.parametrize(
    ("fuel", "category", "tj", "co2"),
    [
        ("natural_gas", "1A2d", 41.868 * 0.9, 56.1),
        ("lpg", "1A2d", 360 * 0.95, 63.1),
        ("coal", "1A4ci", 50, 94.6),
        ("gas_oil", "1A2gviii", 105.505585, 74.1),
        ("tyres", "1A2d", 10, 85),
    ],
)
def test_units_and_carbon_dioxide(warehouse, fuel, category, tj, co2):
    assert total(warehouse, inventory="now", region="DEU", fuel=fuel, category=category, gas="CO2") == approx(tj * co2)


def test_methane_by_category_and_the_memo_item(warehouse):
    assert total(warehouse, column="co2e_t", inventory="now", category="1A4ci", gas="CH4") == approx(50 * 0.3 * 29.8)
    assert total(warehouse, column="co2e_t", inventory="now", fuel="biomass", gas="CH4") == approx(100 * 0.3 * 27)
    memo = one(warehouse, "fct_emissions", inventory="now", gas="CO2_biogenic")
    assert (memo["emissions_t"], memo["co2e_t"]) == (approx(11200), None)


@pytest.mark.parametrize(
    ("region", "year", "expected"),
    [
        ("FRA", 2010, [0.2, 0.1, 0.7]),
        ("FRA", 2013, [0.3, 0.1, 0.6]),
        ("FRA", 2014, [0.4, 0.1, 0.5]),
        ("FRA", 2016, [0.48, 0.12, 0.4]),
        ("ITA", 2010, [0, 0.5, 0.5]),
        ("ITA", 2013, [1]),
    ],
)
def test_splits_through_the_years(warehouse, region, year, expected):
    assert shares(warehouse, region, year) == approx(expected)


def test_reported_dust_scales_the_other_particles(warehouse):
    rows = {
        row["gas"]: row
        for row in warehouse.select(
            "fct_combustion_factors", inventory="now", region="FRA", year=2011, size_class="large"
        )
    }
    assert [rows[gas]["factor_g_gj"] for gas in ("TSP", "PM10", "PM2.5", "NOx")] == approx([20, 20, 20, 48])
    assert (rows["PM10"]["measured_share"], rows["NOx"]["measured_share"]) == (1, 0)


@pytest.mark.parametrize(
    ("check", "says"),
    [
        ("registers_exceed_national", ["600 TJ of coal in chemicals for 2020, and the national figure is 500 TJ"]),
        ("one_register", ["FRA has one register in 2015, so the ratio of large to medium plant is that of 2014"]),
        ("fuel_unsplit", ["too little lpg in GBR"]),
        ("plant_fuel_not_national", ["plant B burns peat in chemicals in 2020"]),
        ("plant_two_sectors", ["plant B is in two sectors in 2020, glass and chemicals"]),
        ("plant_without_fuel", ["plant Z reports NOx for 2020"]),
        ("lcp_fuel_assumed", ['"other_solid_fuel" at plant A is taken as duplicate']),
        # 4 t of dust from 200 TJ
        ("implied_factor", [f"20 g/GJ of {gas} for large natural_gas" for gas in ("PM10", "PM2.5", "TSP")]),
        ("particle_order", ["unsplit gas_oil in glass"]),
        ("jump", ["plant R register ets jumps from 10 in 2010 to 50 TJ in 2012"]),
    ],
)
def test_findings(warehouse, check, says):
    messages = sorted(set(findings(warehouse, check)))
    assert len(messages) == len(says) and all(text in message for text, message in zip(says, messages, strict=True))


def test_data_tests(warehouse):
    assert failed_data_tests(warehouse) == []


def test_the_methods_side_by_side(example):
    rows = {
        row["method"]: row
        for row in analysis(example("registers"), "combustion_methods_compared")
        if (row["year"], row["gas"]) == (2018, "NOx")
    }
    assert rows["tier1"]["total_t"] == approx((11500 * 74 + 500 * 173 + 300 * 513 + 2000 * 91) / 1000)
    assert rows["tier2_2020"]["total_t"] - rows["tier2"]["total_t"] == approx(4800 * (74 - MIX) / 1000)
    (message,) = set(findings(example("registers"), "lcp_against_prtr"))
    assert "plant A reports 260 t of NOx to the LCP register and 520 t to the pollutant register in 2019" in message


def test_random_registers_keep_the_fuel_and_the_order_of_particles(build):
    chance = random.Random(4)
    sectors, fuels = ["paper", "public", "offshore", "glass"], [row["fuel"] for row in seed("fuels")][:18]
    national, entries, reports = (
        ["region,year,sector,fuel,value,unit"],
        ["region,year,plant,register,sector,fuel,value,unit"],
        ["region,year,plant,gas,value,unit"],
    )
    for region in range(8):
        burnt = chance.sample(fuels, 4)
        national += [
            f"R{region},{year},{s},{f},{chance.uniform(0, 900)},TJ"
            for s in sectors
            for f in burnt
            for year in (2010, 2014)
        ]
        for plant, year in ((plant, year) for plant in range(6) for year in chance.sample(range(2009, 2016), 3)):
            for register in chance.sample(["lcp", "ets"], chance.randint(1, 2)):
                entries += [
                    f"R{region},{year},{plant},{register},{sectors[plant % 4]},{f},{chance.uniform(0, 600)},TJ"
                    for f in chance.sample(burnt, 2)
                ]
            reports += [f"R{region},{year},{plant},dust,{chance.uniform(0, 50)},t"] * chance.randint(0, 1)
    warehouse = build(
        fuel_use="\n".join(national), plant_fuel_use="\n".join(entries), plant_emissions="\n".join(reports)
    )
    assert {row["gas"] for row in warehouse.select("fct_combustion_factors", basis="implied")} == {
        "BC",
        "PM2.5",
        "PM10",
        "TSP",
    }
    assert not findings(warehouse, "particle_order")
    assert failed_data_tests(warehouse) == []


@needs_public_data
def test_seeds_match_the_guidebook_export():
    with (PUBLIC_DATA / "extracts" / "emep-eea-guidebook-factors.csv").open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if "US Region" not in (row["Region"], row["Abatement"])]
    tables = {(row["export_nfr"], row["export_table"]): row["guidebook_table"] for row in seed("guidebook_tables")}
    codes = Codes()
    exported = {
        (tables[row["NFR"], row["Table"]], codes.code(("gas",), row["Pollutant"])): (
            row["Value"],
            row["Unit"].replace("µ", "u"),
            row["CI_lower"],
            row["CI_upper"],
        )
        for row in reversed(rows)  # Of two rows for one pollutant, the first counts.
        if (row["NFR"], row["Table"]) in tables and row["Value"]
    }
    assert {
        (r["guidebook_table"], r["gas"]): (r["value"], r["unit"], r["low"], r["high"])
        for r in seed("guidebook_factors")
        if r["guidebook_table"].startswith("1A")
    } == exported
