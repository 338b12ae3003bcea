"""The category that docs/extending.md adds, followed to the letter, beside one in the style of version 1's manual."""

import json
import os
import re
import sys

import openpyxl
import pytest
from helpers import copy_of_the_project, one, replace, run, total, write_tables
from plumebook.project import ROOT
from plumebook.warehouse import open_warehouse
from pytest import approx

# Terms alone, with no equation, and a call of with_factors that does not list the category.
OLD_STYLE = """
with composted as (
    select
        inventory, region, year, pathway, '5X9' as category, 'composting' as method, route as source,
        value as sludge, quantity_id as sludge_id, {{ each_of(list_of(["'CH4'", "'N2O'", "'NH3'"], 'string')) }} as gas
    from ({{ series_of('sludge') }}) as given
    where route = 'composting' and basis = 'dry'
)

{{ term('sludge', '2006 4.1', 'gas', 'sludge', ['sludge', 'ef_composting'], '1e-3', by='pathway') }}
from ({{ with_factors('composted', ['ef_composting'], ['gas']) }}) as factors
"""
TABLES = {
    "inventories": "inventory\ndefault\nown",
    "applied_lime": """
        region,year,lime,value,unit
        DEU,2018,limestone,1,kt
        DEU,2020,Calcic limestone,3,kt
        DEU,2019,dolomite,50,kt
        """,
    "series_rules": "table,rule,to_year,lime\napplied_lime,hold,2020,dolomite",
    "sludge": "region,year,route,value,unit\nDEU,2020,composting,1000,t",
    "factors": """
        inventory,parameter,value,gas,category,lime
        own,ef_liming,0.09,CO2,3G,dolomite
        own,ef_composting,7,CH4,5X9,
        own,ef_composting,1,NH3,5X9,
        """,
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("extended")
    copy = copy_of_the_project(folder / "copy")
    page = (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
    files = re.findall(r"```\w+ (\S+)\n(.*?)```", page, re.DOTALL) + [
        ("models/intermediate/old/int_old__terms.sql", OLD_STYLE),
        ("seeds/vocabularies/categories.csv", "5X9,Made up,5X,5.X.9,4.X,\n"),
    ]
    for path, text in files:
        (copy / path).parent.mkdir(exist_ok=True)
        with (copy / path).open("a", encoding="utf-8") as file:
            file.write(text)
    (entry,) = re.findall(r"```jinja\n(.*?)```", page, re.DOTALL)
    replace(copy / "macros" / "registry.sql", "}) }}", entry + "'old': {'terms': ['int_old__terms']},\n}) }}")
    plumebook(folder, "build", write_tables(folder / "inputs", TABLES))
    plumebook(folder, "uncertainty")
    return folder


def plumebook(folder, *arguments):
    variables = os.environ | {"PYTHONPATH": str(folder / "copy" / "scripts")}
    return run(sys.executable, "-m", "plumebook", *arguments, cwd=folder, env=variables)


@pytest.fixture
def warehouse(folder):
    return open_warehouse(folder / "plumebook.duckdb")


CO2_PER_KT = {"limestone": 120 * 44 / 12, "dolomite": 130 * 44 / 12}


def test_each_lime_is_a_series_of_its_own(warehouse):
    rows = warehouse.select("fct_emissions_by_source", "source, year", inventory="default", category="3G", gas="CO2")
    assert rows.pop(0)["notation_key"] == "NE"
    given = [
        ("dolomite", 2019, 50),
        ("dolomite", 2020, 50),
        ("limestone", 2018, 1),
        ("limestone", 2019, 2),
        ("limestone", 2020, 3),
    ]
    assert [(row["source"], row["year"], row["emissions_t"]) for row in rows] == [
        (lime, year, approx(kt * CO2_PER_KT[lime])) for lime, year, kt in given
    ]


def test_a_users_factor_can_name_the_category_and_the_key(warehouse):
    assert total(warehouse, inventory="own", category="3G", year=2020) == approx(3 * 440 + 50 * 330)
    assert [
        total(warehouse, inventory=name, category="5X9", gas="CH4", year=2020) for name in ("default", "own")
    ] == approx([10, 7])


def test_explain_and_both_uncertainties(folder, warehouse):
    """In 2018 the mass is within 30 %, and the factor is at least half of its default."""
    result = json.loads(plumebook(folder, "explain", "--category", "3G", "--gas", "CO2", "--year", 2018, "--json"))
    assert [term["part"] for source in result["sources"] for term in source["terms"]] == ["limestone"] and len(
        result["uncertainty"]
    ) == 2
    assert result["uncertainty"][0]["upper_t"] == approx(440 * 1.3)
    line = one(warehouse, "fct_national_inventory", inventory="default", year=2018, category="3G", gas="CO2")
    assert line["amount_t"] == approx(440)


def test_diff_names_the_factor(folder):
    """50 kt of dolomite, at 0.09 in place of 0.13."""
    assert re.search(r"2020 +3G +CO2 .*ef_liming +-7,333", plumebook(folder, "diff", "default", "own"))


def test_the_report_charts_it(folder):
    plumebook(folder, "report", "--out", "report.html")
    captions = re.findall("<figcaption>(.*?)</figcaption>", (folder / "report.html").read_text(encoding="utf-8"))
    assert {"3G CO2", "3G"} <= set(captions)


def test_the_exports_have_it_or_say_that_they_do_not(folder):
    assert "no table for 3G" in plumebook(folder, "export", "crt", "--inventory", "default", "--out", "crt.xlsx")
    rows = openpyxl.load_workbook(folder / "crt.xlsx")["Other categories"].iter_rows(values_only=True)
    assert (2018, "3.G Liming", "CO2", approx(0.44), "CO2") in rows
    assert "no row for 5X9" in plumebook(folder, "export", "nfr", "--inventory", "own", "--out", "nfr.xlsx")
    plumebook(folder, "export", "primap2", "--out", "primap.csv")
    assert '"3.G"' in (folder / "primap.csv").read_text(encoding="utf-8")
