"""Every method on Spark and on DuckDB. PLUMEBOOK_TEST_MASTER names another master, such as local-cluster[2,1,1024]."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from helpers import command, differences, marts_that_differ, write_tables
from plumebook import montecarlo
from plumebook.build import Spark, spark
from plumebook.errors import UserError
from plumebook.project import seed
from plumebook.warehouse import open_warehouse
from pyarrow import parquet

needs_java = pytest.mark.skipif(not shutil.which("java"), reason="Java is not installed")
MASTER = os.environ.get("PLUMEBOOK_TEST_MASTER", "local[2]")


@pytest.fixture(autouse=True)
def quick_java(monkeypatch):
    """With so few rows, the optimising compiler costs more than it gains. Without it, the code cache is too small."""
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=512m -XX:+UseSerialGC")


@needs_java
@pytest.mark.spark_full
def test_the_staged_observations_agree(all_inputs, all_built, tmp_path):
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
    result = subprocess.run([sys.executable, "-c", program, all_inputs, MASTER], cwd=tmp_path, capture_output=True)
    assert result.returncode == 0, result.stderr.decode()
    found = parquet.read_table(tmp_path / "found").to_pylist()
    assert len(found) > 500 and differences(all_built.rows("from main_intermediate.int_observations"), found) == []


@needs_java
@pytest.mark.spark_full
def test_every_mart_agrees(all_inputs, all_built, tmp_path):
    methods = {row["code"] for row in seed("codes") if row["vocabulary"].endswith("_method")}
    assert methods <= set(all_built.column("select method from fct_emission_terms"))
    for step in (["build", all_inputs], ["uncertainty", "--draws", 100]):
        result = command(*step, "--target", "spark", "--master", MASTER, cwd=tmp_path)
        assert result.returncode == 0, result.stderr
    copy = shutil.copyfile(all_built.path, tmp_path / "expected.duckdb")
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
