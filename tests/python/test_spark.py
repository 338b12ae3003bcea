"""Every method on Spark and on DuckDB. PLUMEBOOK_TEST_MASTER names another master, such as local-cluster[2,1,1024]."""

import os
import re
import shutil
import subprocess
import sys

import pytest
import test_balance
import test_combustion
import test_domestic
import test_extracts
import test_industrial
import test_measured
import test_national_methods
import test_series
import test_sites
import test_solid_waste
import test_uncertainty
from helpers import command, differences, marts_that_differ, write_tables
from plumebook import montecarlo
from plumebook.build import Spark, spark
from plumebook.errors import UserError
from plumebook.project import EXAMPLES, seed
from plumebook.warehouse import open_warehouse
from pyarrow import parquet

needs_java = pytest.mark.skipif(not shutil.which("java"), reason="Java is not installed")
MASTER = os.environ.get("PLUMEBOOK_TEST_MASTER", "local[2]")


def renamed(text):
    """The regions of a case under names of their own, so that they do not meet another case's."""
    return re.sub(r"\b(DEU|FRA|ITA|ESP|NLD|IRL|AUT|BEL|POL)\b", r"\1 2", text)


def elsewhere(text):
    """The same, for a case that needs real countries."""
    others = {
        "AT": "LV",
        "BE": "LT",
        "BEL": "LTU",
        "FR": "PT",
        "FRA": "PRT",
        "DEU": "CZE",
        "NOR": "ISL",
        "KEN": "UGA",
        "Sludge": "Sewage",
    }
    return re.sub(r"\b[A-Z]\w+", lambda code: others.get(code[0], code[0]), text)


CASES = [
    {file.stem: file.read_text(encoding="utf-8") for file in (EXAMPLES / "denmark").glob("*.csv")},
    {name: elsewhere(text) for name, text in test_balance.TABLES.items()},
    {name: elsewhere(text) for name, text in test_solid_waste.TABLES.items()},
    {
        "carried_emissions": "region,year,category,gas,value,unit\nNOR,2020,5D1,N2O,5,t",
        "reported_activity": "region,year,nfr_code,activity,value\nNOR,2020,1A3bi,Liquid Fuels,5",
    },
    test_combustion.TABLES,
    test_domestic.TABLES,
    test_extracts.TABLES | {"industrial_pathways": "region,year,pathway,share\nESP,2020,lagoon_deep,1"},
    test_industrial.TABLES,
    {name: renamed(text) for name, text in test_measured.TABLES.items() if name not in ("waterbase", "extracts")},
    test_national_methods.UK_TABLES,
    test_series.TABLES,
    test_sites.TABLES,
    test_uncertainty.TABLES,
    {
        "waterbase": "rptMStateKey,uwwCode,uwwState,uwwLoadEnteringUWWTP,uwwNRemoval\nNO,N1,1,5000,1\nNO,N2,1,,0",
        "regions": "inventory,region,country,domestic_method\nneri,DNK,DNK,denmark\nneri_refit,DNK,DNK,denmark",
        "extracts": "year\n2016",
        "reported_emissions": "region,category,gas,unit,2019,2020\nNOR,1A3bi,NOx,t,5,4",
        "permit_hits": "file,phrase\nit's.pdf,lagoon",
        "accepted_findings": "check_name,reason\nno_sludge,it's \\ made up",
    },
]
INVENTORIES = """
    inventory,edition,domestic_method,industrial_method,combustion_method,baseline,first_projected_year,unconnected
    neri,,,,,,2004,
    neri_refit,,,,,,2004,
    neri_protein,,,,,neri,,protein
    check,,check,,tier1,,,
    ipcc2019,,,,tier2_2020,,,
    six,ipcc2019_draft,,,,,,
    load,ipcc2006,,organic_load,,,,
    sites,,plants,sites,,,,
    base,,,,,,2005,
    plan,,,,,base,,
    revised,ipcc2006,,,,,,
    """


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    """The inputs of the other tests in one folder. Underscores after the name of a table do not count."""
    folder = write_tables(tmp_path_factory.mktemp("inputs"), {"inventories": INVENTORIES})
    for index, tables in enumerate(CASES):
        write_tables(folder, {name + "_" * index: text for name, text in tables.items() if name != "inventories"})
    return folder


@pytest.fixture(scope="module")
def expected(build, inputs):
    return build(inputs)


@pytest.fixture(autouse=True)
def quick_java(monkeypatch):
    """With so few rows, the optimising compiler costs more than it gains. Without it, the code cache is too small."""
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=512m")


@needs_java
def test_the_staged_observations_agree(inputs, expected, tmp_path):
    program = """if True:
        from pathlib import Path
        import sys
        from plumebook.build import Spark, engine, spark
        from plumebook.project import ROOT
        from plumebook.reader import read_inputs

        session = spark.stage(read_inputs(Path(sys.argv[1])), Spark(Path("spark"), sys.argv[2]))
        arguments = "build --target spark --indirect-selection empty --select +int_observations".split()
        assert not (failure := engine.failure(engine.dbt(arguments, ROOT, Path("dbt").absolute(), Path()))), failure
        session.table("plumebook_intermediate.int_observations").write.parquet("found")
        """
    result = subprocess.run([sys.executable, "-c", program, inputs, MASTER], cwd=tmp_path, capture_output=True)
    assert result.returncode == 0, result.stderr.decode()
    found = parquet.read_table(tmp_path / "found").to_pylist()
    assert len(found) > 500 and differences(expected.rows("from main_intermediate.int_observations"), found) == []


@needs_java
@pytest.mark.spark_full
def test_every_mart_agrees(inputs, expected, tmp_path):
    methods = {row["code"] for row in seed("codes") if row["vocabulary"].endswith("_method")}
    assert methods <= set(expected.column("select method from fct_emission_terms"))
    for step in (["build", inputs], ["uncertainty", "--draws", 100]):
        result = command(*step, "--target", "spark", "--master", MASTER, cwd=tmp_path)
        assert result.returncode == 0, result.stderr
    copy = shutil.copyfile(expected.path, tmp_path / "expected.duckdb")
    montecarlo.run(copy, 100, 0, {})
    ours, theirs = open_warehouse(copy), open_warehouse(tmp_path / "plumebook.duckdb")
    assert all(ours.select(mart) for mart in ours.marts()) and marts_that_differ(ours, theirs) == {}


@needs_java
@pytest.mark.spark_full
def test_wrong_inputs_are_refused_by_row(tmp_path):
    wrong = write_tables(tmp_path / "inputs", {"population": "region,year,value\nDEU,2020,-5"})
    result = command("build", wrong, "--target", "spark", "--master", MASTER, cwd=tmp_path)
    assert result.returncode == 1 and "population.csv, row 2" in result.stderr


@pytest.mark.parametrize(("lacking", "advice"), [("shutil.which", "Java 17"), ("importlib.util.find_spec", "[spark]")])
def test_the_message_says_what_to_install(monkeypatch, tmp_path, lacking, advice):
    monkeypatch.setattr(lacking, lambda *_, **__: None)
    with pytest.raises(UserError, match=re.escape(advice)):
        spark.session(Spark(tmp_path))
