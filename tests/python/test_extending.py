"""The category and the sector that docs/extending.md adds, followed to the letter, beside a method of positional calls."""

import json
import os
import re
import shutil
import sys

import openpyxl
import pytest
import yaml
from helpers import copy_of_the_project, findings, one, replace, run, total, write_tables
from plumebook import registry
from plumebook.project import ROOT
from plumebook.submission import freeze
from plumebook.warehouse import open_warehouse
from pytest import approx

PAGE = (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
# Terms alone, with no equation; arguments by position; and a call of with_factors that does not list the category.
OLD_STYLE = """
with composted as (
    select
        inventory, region, year, pathway, '5X9' as category, 'composting' as method, route as source,
        value as sludge, quantity_id as sludge_id, {{ each_of(list_of(["'CH4'", "'N2O'", "'NH3'"], 'string')) }} as gas
    from ({{ series_of('sludge') }}) as given
    where route = 'composting' and basis = 'dry'
)

{{ term('sludge', '2006 4.1', 'gas', 'sludge', ['sludge', 'ef_composting'], '1e-3', ['half'], by='pathway') }}
from (
    select *, {{ derived('half', '0.5', 'fraction', "'made up'", 'region', when="gas = 'N2O'") }} as half
    from ({{ with_factors('composted', ['ef_composting'], ['gas']) }}) as factors
) as halved
"""
# A hook, a variable and a query, which only dbt itself can run.
NEEDS_DBT = """
{{ config(post_hook="create table main.hooked as select 1 as one") }}
{% set query = 'select sum(emissions_t) from ' ~ ref('fct_emissions') ~ " where gas = 'NMVOC' and region = 'AUT'" %}
select '{{ env_var("DBT_WHO") }}' as who, {{ run_query(query)[0][0] if execute }} as total_t
"""
TABLES = {
    "wastewater_volumes": "inventory,region,year,category,value,unit\ndefault,AUT,2020,5D1,1e9,m3",
    "inventories": "inventory\ndefault\nown",
    "applied_lime": """
        region,year,lime,value,unit
        DEU,2018,limestone,1,kt
        DEU,2020,Calcic limestone,3,kt
        DEU,2019,dolomite,50,kt
        """,
    "series_rules": "table,rule,to_year,lime\napplied_lime,hold,2020,dolomite",
    "sludge": "region,year,route,value,unit\nDEU,2020,composting,1000,t",
    "fuel_use": "region,year,sector,fuel,value,unit\nFRA,2020,Generators of households,gas_oil,100,TJ",
    "factors": """
        inventory,parameter,value,gas,category,lime
        own,ef_liming,0.09,CO2,3G,dolomite
        own,ef_composting,7,CH4,5X9,
        own,ef_composting,1,NH3,5X9,
        own,ef_composting,4,N2O,5X9,
        """,
}
COMMANDS = {
    "build": "build {{inputs}}",
    "uncertainty": "uncertainty",
    "explain": "explain --region DEU --category 3G --gas CO2 --year 2018 --json",
    "diff": "diff default own",
    "report": "report --region DEU --out report.html",
    "crt": "export crt --inventory default --region DEU --out crt.xlsx",
    "nfr": "export nfr --inventory own --region DEU --out nfr.xlsx",
    "primap2": "export primap2 --out primap.csv",
}
# One process runs them all, and leaves what each prints in a file.
RUNNER = f"""
import contextlib, gc
from plumebook.cli import app
gc.set_threshold(1_000_000)
for name, command in {COMMANDS}.items():
    with open(name + ".txt", "w", encoding="utf-8") as file, contextlib.redirect_stdout(file):
        assert not app(command.split(), standalone_mode=False), command
"""


def leave_out_what_no_build_reads(copy):
    """dbt parses every test and analysis, and writes a comment on each column. That is a large part of its time."""
    shutil.rmtree(copy / "analyses")
    for file in [*copy.glob("models/**/_unit_tests.yml"), *copy.glob("tests/data/*.sql")]:
        if file.stem != "assert_inputs_have_no_errors":
            file.unlink()
    for file in copy.glob("models/**/*.yml"):
        described = yaml.load(file.read_text(encoding="utf-8"), yaml.CSafeLoader)
        for model in described.get("models", []):
            for part in [model, *model.get("columns", [])]:
                part.pop("data_tests", None)
                part.pop("description", None)
        file.write_text(yaml.dump(described, Dumper=yaml.CSafeDumper, sort_keys=False), encoding="utf-8")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("extended")
    copy = copy_of_the_project(folder / "copy")
    leave_out_what_no_build_reads(copy)
    files = re.findall(r"```\w+ (\S+)\n(.*?)```", PAGE, re.DOTALL) + [
        ("models/intermediate/old/int_old__terms.sql", OLD_STYLE),
        ("models/own.sql", NEEDS_DBT),
        ("seeds/vocabularies/categories.csv", "5X9,Made up,5X,5.X.9,4.X,\n"),
    ]
    for path, text in files:
        (copy / path).parent.mkdir(exist_ok=True)
        with (copy / path).open("a", encoding="utf-8") as file:
            file.write(text)
    (entry,) = re.findall(r"```jinja\n(.*?)```", PAGE, re.DOTALL)
    replace(copy / "macros" / "registry.sql", "}) }}", entry + "'old': {'terms': ['int_old__terms']},\n}) }}")
    write_tables(folder / "{{inputs}}", TABLES)
    variables = os.environ | {"PYTHONPATH": str(copy / "scripts"), "DBT_WHO": "me"}
    run(sys.executable, "-c", RUNNER, cwd=folder, env=variables)
    return folder


def printed(folder, command):
    return (folder / f"{command}.txt").read_text(encoding="utf-8")


@pytest.fixture
def warehouse(folder):
    return open_warehouse(folder / "plumebook.duckdb")


def test_hooks_variables_and_queries_are_run_by_dbt(warehouse, tmp_path):
    assert warehouse.rows("from own, hooked") == [{"who": "me", "total_t": 15, "one": 1}]
    assert freeze(warehouse, tmp_path / "frozen")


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


def test_a_derived_factor_given_by_position(warehouse):
    """1,000 t at 4 g a kg, halved."""
    assert total(warehouse, inventory="own", category="5X9", gas="N2O", year=2020) == approx(2)


def test_the_labels_reach_the_dimensions(warehouse):
    assert one(warehouse, "dim_source", source="limestone")["label"] == "Calcic limestone"
    assert one(warehouse, "dim_category", category="3G")["label"] == "Liming"


def test_the_decision_tree_gives_its_advice(warehouse):
    advice = findings(warehouse, "key_category_at_tier1", category="3G")
    assert advice and all("the carbon that lime gives off" in message for message in advice)


def test_the_new_sector_has_its_category_and_factors(warehouse):
    """100 TJ of gas oil, at 74,100 kg of CO2 and 28.6 kg of N2O a TJ: IPCC 2006 vol. 2, Table 3.3.1."""
    emitted = {gas: total(warehouse, inventory="default", category="1A4biii", gas=gas) for gas in ("CO2", "N2O", "NOx")}
    assert emitted.pop("NOx") > 0
    assert emitted == approx({"CO2": 7410, "N2O": 2.86})


def test_the_excerpts_are_in_the_models():
    models = " ".join(" ".join(file.read_text(encoding="utf-8").split()) for file in ROOT.glob("models/**/*terms.sql"))
    excerpts = re.findall(r"```jinja2\n(.*?)```", PAGE, re.DOTALL)
    assert excerpts and [text for text in excerpts if " ".join(text.split()) not in models] == []


def test_the_guide_explains_every_field_of_the_registry():
    fields = {field for method in registry.methods().values() for field in method}
    fields |= {name for method in registry.methods().values() for t in method.get("tables", {}).values() for name in t}
    explained = " ".join(re.findall(r"^\| (.*?) \|", PAGE, re.MULTILINE))
    assert [field for field in sorted(fields) if f"`{field}`" not in explained] == []


def test_explain_and_both_uncertainties(folder, warehouse):
    """In 2018 the mass is within 30 %, and the factor is at least half of its default."""
    result = json.loads(printed(folder, "explain"))
    assert [term["part"] for source in result["sources"] for term in source["terms"]] == ["limestone"] and len(
        result["uncertainty"]
    ) == 2
    assert result["uncertainty"][0]["upper_t"] == approx(440 * 1.3)
    line = one(warehouse, "fct_national_inventory", inventory="default", year=2018, category="3G", gas="CO2")
    assert line["amount_t"] == approx(440)


def test_diff_names_the_factor(folder):
    """50 kt of dolomite, at 0.09 in place of 0.13."""
    assert re.search(r"2020 +3G +CO2 .*ef_liming +-7,333", printed(folder, "diff"))


def test_the_report_charts_it(folder):
    captions = re.findall("<figcaption>(.*?)</figcaption>", (folder / "report.html").read_text(encoding="utf-8"))
    assert captions.count("3G Liming") == 2, "its trend, and the shares of its sources"


def test_the_exports_have_it_or_say_that_they_do_not(folder):
    assert "no table for 3G" in printed(folder, "crt")
    rows = openpyxl.load_workbook(folder / "crt.xlsx")["Other categories"].iter_rows(values_only=True)
    assert (2018, "3.G Liming", "CO2", approx(0.44), "CO2") in rows
    assert "no row for 5X9" in printed(folder, "nfr")
    assert '"3.G"' in (folder / "primap.csv").read_text(encoding="utf-8")
