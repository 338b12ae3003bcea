"""Publishers' files. Where a test needs the public data, its expected value is a cell of that file."""

import csv
import shutil
from pathlib import Path

import pytest
from helpers import (
    PUBLIC_DATA,
    data_interface,
    failed_data_tests,
    findings,
    needs_public_data,
    one,
    total,
    write_tables,
)
from pytest import approx


def download(folder, *names):
    """Puts publishers' files into a folder, under names that do not tell what they are."""
    for index, name in enumerate(names):
        shutil.copyfile(PUBLIC_DATA / "extracts" / name, folder / f"download {index}{Path(name).suffix}")
    return folder


def rows_of(name):
    with (PUBLIC_DATA / name).open(encoding="utf-8-sig", errors="replace", newline="") as file:
        return list(csv.DictReader(file))


# The publishers' layouts, with made-up figures.
TABLES = {
    "bank": """
        "Data Source","World Development Indicators",

        "Last Updated Date","2024-01-01",

        "Country Name","Country Code","Indicator Name","Indicator Code","2019","2020",
        "Italy","ITA","Population, total","SP.POP.TOTL","1000","2000",
        "World","WLD","Population, total","SP.POP.TOTL","9000","9000",
        """,
    "balance": """
        DATAFLOW,LAST UPDATE,freq,nrg_bal,siec,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG
        ESTAT:NRG_BAL_C(1.0),01/01/24,A,FC_IND_CPC_E,G3000,TJ,EL,2020,100,e
        ESTAT:NRG_BAL_C(1.0),01/01/24,A,FC_IND_CPC_E,G3000,KTOE,EL,2020,2.388,
        ESTAT:NRG_BAL_C(1.0),01/01/24,A,FC_IND_CPC_E,TOTAL,TJ,EL,2020,900,
        ESTAT:NRG_BAL_C(1.0),01/01/24,A,FC_IND_CPC_E,G3000,TJ,EU27_2020,2020,900,
        """,
    "prodcom": """
        DATAFLOW,LAST UPDATE,freq,reporter,product,indicators,TIME_PERIOD,OBS_VALUE
        ESTAT:DS-059358(1.0),01/01/24,A,ES,10111140,PRODQNT,2020,2000000
        ESTAT:DS-059358(1.0),01/01/24,A,ES,10111140,QNTUNIT,2020,KG
        ESTAT:DS-059358(1.0),01/01/24,A,ES,10111140,PRODVAL,2020,7
        """,
    "industrial_pathways": "region,year,pathway,share\nESP,2020,lagoon_deep,1\nITA,2020,lagoon_deep,1",
    "products": "product,industry\n10111140,meat_poultry",
    "food": """
        Domain,Area Code (M49),Area,Element,Item,Year,Unit,Value,Flag
        Food Balances,380,Italy,Protein supply quantity (g/capita/day),Grand Total,2020,g/cap/d,100,E
        Food Balances,380,Italy,Protein supply quantity (g/capita/day),Wheat and products,2020,g/cap/d,30,E
        Food Balances,001,World,Protein supply quantity (g/capita/day),Grand Total,2020,g/cap/d,80,E
        Crops,380,Italy,Production,Wine,2020,t,5000,A
        """,
    "plants": """
        countryName,reportingYear,LCPInspireId,installationPartName,featureType,unit,featureValue
        Greece,2020,EL.1,A,NaturalGas,TJ,40
        Greece,2020,EL.1,A,NOX,t,2
        Greece,2020,EL.2,B,NaturalGas,TJ,5000
        """,
    "plant_choices": "region,plant,sector\nGRC,EL.1,chemicals",
}


@pytest.fixture(scope="module")
def made_up(build):
    return build(**TABLES)


def test_world_banks_wide_download(made_up):
    assert made_up.column("select value from fct_series where input_table = 'population' order by year") == [1000, 2000]


def test_eurostat(made_up):
    assert total(made_up, region="GRC", gas="CO2") == approx(100 * 56.1)
    assert total(made_up, "fct_wastewater_loads", "tow_kg", region="ESP") == approx(2000 * 13 * 4.1)


def test_faostat(made_up):
    assert one(made_up, "fct_series", input_table="protein", year=2020)["value"] == 100
    assert total(made_up, "fct_wastewater_loads", "tow_kg", region="ITA", category="5D2") == approx(5000 * 23 * 1.5)


def test_large_combustion_plants(made_up):
    assert total(made_up, region="GRC", gas="NOx", size_class="large") == approx(2)


def test_the_build_says_what_it_recognised_and_left_out(made_up):
    text = " ".join(made_up.column("select message from fct_findings"))
    assert text.count("Recognised as") == 5
    assert all(why in text for why in ("groups and aggregates", "plants without a sector", "protein in single foods"))


@pytest.fixture(scope="module")
def downloads(build, tmp_path_factory):
    """Files of which each gives results of its own: Flanders' NFR, Waterbase, the UK's fuel, and a changed Guidebook."""
    folder = download(
        tmp_path_factory.mktemp("downloads"), "nfr-annex-i-flanders-2021.xlsx", "eea-waterbase-uwwtps.csv"
    )
    shutil.copytree(PUBLIC_DATA / "uk-fuel", folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    factors = [row for row in rows_of("extracts/emep-eea-guidebook-factors.csv") if row["NFR"].startswith("1.A.2")]
    with (folder / "new.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(factors[0]))
        writer.writeheader()
        for row in factors:
            writer.writerow(row | {"Value": "75"} if (row["Table"], row["Pollutant"]) == ("Table_3-3", "NOx") else row)
    german_gas = "region,year,sector,fuel,value,unit\nDEU,2020,chemicals,natural_gas,1000,TJ"
    return build(write_tables(folder, {"extracts": "year\n2016", "fuel_use_": german_gas}))


@needs_public_data
def test_flanders(downloads):
    assert total(downloads, category="5D1", gas="NMVOC", year=2019) == approx(2.9117, abs=5e-5)
    assert total(downloads, region="BEF", category="1A2c", gas="CO2", year=2019) > 0


@needs_public_data
def test_unfccc(build, tmp_path):
    rows = data_interface("unfccc-di-ch4.csv", 2010, tmp_path)
    warehouse = build(tmp_path)
    cell = next(row[2] for row in rows if row[:1] == ["Germany"] and row[1].startswith("5.D.1"))
    row = one(warehouse, "fct_reported_emissions", region="DEU", year=2010, category="5D1")
    assert row["emissions_t"] == approx(float(cell.replace(",", "")) * 1000)
    assert all(len(region) == 3 for region in warehouse.column("select region from dim_region"))


@needs_public_data
def test_world_bank_has_no_aggregates(build, tmp_path):
    rows = [row for row in rows_of("extracts/world-bank-population.csv") if row["Year"] == "2010"]
    with (tmp_path / "download.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    warehouse = build(tmp_path)
    world = next(row for row in rows if row["Country Code"] == "WLD")
    assert total(warehouse, "fct_series", "value", input_table="population", year=2010) == approx(
        float(world["Value"]), rel=0.005
    )


@needs_public_data
def test_a_newer_guidebook_replaces_the_seeds(downloads):
    assert total(downloads, region="DEU", gas="NOx") == approx(75)


@needs_public_data
def test_waterbase_accounts_for_every_active_plant(downloads):
    loads = {
        row["uwwCode"]: float(row["uwwLoadEnteringUWWTP"] or 0)
        for row in rows_of("extracts/eea-waterbase-uwwtps.csv")
        if row["uwwState"] == "1"
    }
    assert total(downloads, "fct_wastewater_loads", "tow_kg") == approx(sum(loads.values()) * 0.06 * 365, rel=1e-9)
    assert {row["notation_key"] for row in downloads.select("fct_emissions_by_source", source="unspecified")} == {"NE"}
    assert failed_data_tests(downloads) == []


@needs_public_data
def test_the_world(build):
    warehouse = build(PUBLIC_DATA / "world")
    countries, fed, producing = (
        {row["region"] for row in rows_of(f"world/{name}.csv")} for name in ("population", "protein", "production")
    )

    def regions(condition, mart="fct_emissions"):
        return set(warehouse.column(f"select region from {mart} where {condition}"))

    assert (len(countries), len(countries - fed), len(producing)) == (198, 35, 165)
    assert regions("category = '5D1' and gas = 'CH4' and emissions_t > 0") == countries
    assert regions("category = '5D1' and gas = 'N2O' and notation_key = 'NE'") == countries - fed
    assert regions("category = '5D1' and message like '%want of protein%'", "fct_findings") == countries - fed
    assert regions("category = '5D2'") == producing
    # The IPCC gives no nitrogen for dairies.
    dairies = {
        row["region"] for row in rows_of("world/production.csv") if row["industry"] == "dairy" and float(row["value"])
    }
    assert dairies <= regions("category = '5D2' and gas = 'N2O' and not is_complete")
    origins = "select distinct origin from fct_term_factors inner join fct_emission_terms using (term_id)"
    assert warehouse.column(f"{origins} where parameter = 'protein' and year > 2017") == ["filled"]
    assert failed_data_tests(warehouse) == [] and not findings(warehouse, "unknown_column")


@needs_public_data
def test_uk_fuel(downloads):
    burning = "select left(category, 3) from fct_emissions where region = 'GBR' and category < '5' and emissions_t > 0"
    assert set(downloads.column(burning)) == {"1A2"}
    given = sum(float(row["value"]) for row in rows_of("uk-fuel/fuel_use.csv") if row["fuel"] == "natural_gas")
    assert total(downloads, region="GBR", gas="CO2", fuel="natural_gas") == approx(given * 41.868 * 0.9 * 56.1)
