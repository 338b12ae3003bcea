"""A submission of version 1 has today's marts and columns, and stays as it is."""

import csv
import io
import shutil

import duckdb
import pytest
from helpers import differences
from plumebook import contracts, migrations
from plumebook.project import ROOT
from plumebook.query import run_query
from plumebook.rendering import Renderer
from plumebook.warehouse import open_warehouse
from pytest import approx

VERSION_1 = ROOT / "tests" / "fixtures" / "submission-v1"


@pytest.fixture(scope="module")
def old():
    return open_warehouse(VERSION_1)


def test_every_mart_has_todays_columns(old):
    for mart in contracts.marts():
        relation = old.connection.sql(f"from {mart}")
        wanted = {name: duckdb.sqltype(kind) for name, kind in contracts.columns(mart).items()}
        assert dict(zip(relation.columns, relation.types, strict=True)) == wanted, mart
        relation.fetchall()


def test_stored_values_are_kept(old):
    for file in (VERSION_1 / "marts").iterdir():
        stored = old.connection.read_parquet(str(file))
        shown = old.connection.sql(f"from {file.stem}").select(*(f'"{name}"' for name in stored.columns))
        assert sorted(shown.fetchall(), key=repr) == sorted(stored.fetchall(), key=repr), file.stem


def test_what_is_missing_is_empty_null_or_worked_out(old):
    assert old.rows("from fct_landfill_decay") == []
    assert old.column("select distinct part from fct_emission_terms") == [None]
    assert sorted(old.column("select message from fct_finding_details")) == sorted(
        old.column("select message from fct_findings")
    )
    assert old.column("select sum(total_t) from fct_national_totals") == approx(
        old.column("select sum(amount_t) from fct_national_inventory")
    )


def test_the_sql_command_shows_the_stored_columns(capsys):
    warehouse = open_warehouse(VERSION_1)
    run_query(warehouse, "from dim_inventory", as_csv=True)
    header = next(csv.reader(io.StringIO(capsys.readouterr().out)))
    assert header == duckdb.read_parquet(str(VERSION_1 / "marts" / "dim_inventory.parquet")).columns
    for mart in {*migrations.LATER_MARTS, *migrations.DERIVED_MARTS} & contracts.marts().keys():
        assert warehouse.rows(f"from {mart}"), mart


def test_seeds_are_read_as_dbt_reads_them(example):
    connection, renderer = example("uk").connection, Renderer(str)
    for file in (ROOT / "seeds").rglob("*.csv"):
        ours, dbts = connection.sql(renderer.node(file.stem)), connection.sql(f"from main_seeds.{file.stem}")
        assert (ours.columns, ours.types) == (dbts.columns, dbts.types), file.stem
        assert sorted(ours.fetchall(), key=repr) == sorted(dbts.fetchall(), key=repr), file.stem


def test_a_derived_mart_is_what_a_build_gives(example, tmp_path):
    built = example("uk")
    derived = [mart for mart in migrations.DERIVED_MARTS if mart in built.marts()]
    with duckdb.connect(shutil.copyfile(built.path, tmp_path / "earlier.duckdb")) as connection:
        for mart in derived:
            connection.execute(f"drop table {mart}")
    earlier = open_warehouse(tmp_path / "earlier.duckdb")
    assert derived and set(derived).isdisjoint(earlier.marts())
    for mart in derived:
        assert not differences(built.select(mart), earlier.select(mart)), mart
