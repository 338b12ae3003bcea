"""Plain dbt, as a data engineer runs it, gives what plumebook build gives."""

import json
import os
import shutil
import sys

import pytest
from helpers import compiled_models, dbt, marts_that_differ, replace, run, write_tables
from plumebook.build import replay
from plumebook.errors import UserError
from plumebook.project import EXAMPLES, ROOT
from plumebook.submission import freeze
from plumebook.warehouse import open_warehouse


@pytest.fixture(scope="module")
def folder(example, tmp_path_factory):
    """It starts with a warehouse of the command's, so the seeds are there. dbt parses the project once for it."""
    folder = tmp_path_factory.mktemp("dbt")
    shutil.copyfile(example("germany").path, folder / "plumebook.duckdb")
    return folder


def test_the_data_tests_and_the_unit_tests_pass(example, folder):
    shutil.copyfile(example("uk").path, folder / "plumebook.duckdb")
    shutil.rmtree(folder / "inputs", ignore_errors=True)
    shutil.copytree(EXAMPLES / "uk", folder / "inputs")
    result = dbt(ROOT, folder, "test")
    assert result.returncode == 0 and "Done. PASS=" in result.stdout, result.stdout


def test_every_mart_is_the_same(all_inputs, all_built, folder):
    shutil.rmtree(folder / "inputs", ignore_errors=True)
    shutil.copytree(all_inputs, folder / "inputs")
    result = dbt(ROOT, folder, "run")
    assert result.returncode == 0, result.stdout
    plain = open_warehouse(folder / "plumebook.duckdb")
    with plain.connection:
        assert marts_that_differ(all_built, plain) == {}
        with pytest.raises(UserError, match="no record of its inputs"):
            freeze(plain, folder / "frozen")


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.iterdir()))
def test_the_command_skips_no_model_that_has_rows(example, name):
    """dbt runs every model. The command skips those that it expects to be empty, which in an example are many."""
    warehouse = example(name)
    empty = [model for model in compiled_models().values() if not warehouse.rows(f"from {model.table} limit 1")]
    assert empty and [model.table for model in empty if warehouse.rows(model.sql)] == []


@pytest.mark.parametrize("name", ["denmark", "energy"])
def test_the_parts_that_the_command_leaves_out_have_no_rows(example, name):
    """It leaves out the CTEs and branches that it expects to be empty. Here each model's whole SQL is run."""
    warehouse = example(name)
    stored = {
        model.table: warehouse.column(f"select count(*) from {model.table}") for model in compiled_models().values()
    }
    whole = {
        model.table: warehouse.column(f"select count(*) from ({model.sql}\n)")
        for model in compiled_models().values()
        if model.queries and stored[model.table] != [0]
    }
    assert len(whole) > 50 and whole == {table: stored[table] for table in whole}


def test_every_model_is_described(folder):
    assert dbt(ROOT, folder, "docs", "generate", "--no-compile").returncode == 0
    manifest = json.loads((folder / "target" / "manifest.json").read_text(encoding="utf-8"))
    models = [node for node in manifest["nodes"].values() if node["resource_type"] == "model"]
    assert [node["name"] for node in models if not node["description"]] == []
    assert "doc.plumebook.__overview__" in manifest["docs"]
    marts = [node for node in models if node["fqn"][1] == "marts"]
    assert len(marts) > 30 and all(node["contract"]["enforced"] for node in marts)
    assert all(column["description"] for node in marts for column in node["columns"].values())


def test_the_descriptions_are_comments_in_the_warehouse(example):
    for catalogue in ("duckdb_tables()", "duckdb_columns()"):
        comments = example("germany").column(
            f"select comment from {catalogue} where table_name similar to '(fct|dim)_.*'"
        )
        assert len(comments) > 30 and all(comments)


def test_wrong_inputs_fail_a_test(folder):
    shutil.rmtree(folder / "inputs", ignore_errors=True)
    write_tables(folder / "inputs", {"population": "region,year,value\nDEU,2020,-5"})
    result = dbt(ROOT, folder, "build", "--select", "+int_input_findings", "--exclude-resource-type", "seed")
    assert result.returncode == 1 and "Failure in test assert_inputs_have_no_errors" in result.stdout


def test_the_command_does_not_import_dbt(example, tmp_path):
    example("germany")
    program = "from plumebook.build import build; import pathlib, sys; build(*map(pathlib.Path, sys.argv[1:])); print('dbt' in sys.modules)"
    assert run(sys.executable, "-c", program, EXAMPLES / "germany", tmp_path / "plumebook.duckdb") == "False\n"


@pytest.mark.parametrize(
    ("file", "old", "new", "reason"),
    [
        ("dbt_project.yml", "flags:", "on-run-end: select 1\nflags:", "on-run-end"),
        ("profiles.yml", "threads: 2", "threads: 2\n      settings: {ieee_floating_point_ops: false}", "settings"),
        ("models/marts/dim_gas.sql", "select", "-- {{ run_started_at }}\nselect", "run_started_at"),
    ],
)
def test_what_the_files_show_to_need_dbt(copy, tmp_path, file, old, new, reason):
    replace(copy / file, old, new)
    program = "from plumebook.build.compiled import project\nwith project(print) as found: print(found.needs_dbt)"
    variables = os.environ | {"PYTHONPATH": str(copy / "scripts"), "PLUMEBOOK_CACHE": str(tmp_path / "cache")}
    assert reason in run(sys.executable, "-c", program, env=variables)


@pytest.mark.parametrize(
    ("settings", "macro", "reason"),
    [
        ({"post-hook": ["select 1"]}, "ours", "post-hook"),
        ({"sql_header": "set threads = 1;"}, "ours", "sql_header"),
        ({"materialized": "incremental"}, "ours", "incremental"),
        ({}, "duckdb__create_table_as", "create_table_as"),
    ],
)
def test_what_the_manifest_shows_to_need_dbt(settings, macro, reason):
    node = {"name": "own", "resource_type": "model", "unrendered_config": settings}
    macros = [{"name": macro, "package_name": "plumebook"}, {"name": "create_table_as", "package_name": "dbt"}]
    with pytest.raises(replay.NeedsDbt, match=reason):
        replay.check_manifest(
            {"nodes": {0: node | {"config": {"materialized": "table"} | settings}}, "macros": dict(enumerate(macros))}
        )
