"""Plain dbt, as a data engineer runs it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import test_sites
from helpers import marts_that_differ, write_tables
from plumebook.project import EXAMPLES, ROOT
from plumebook.warehouse import open_warehouse


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("dbt")


def dbt(folder, inputs, *arguments):
    places = ["--target-path", folder / "target", "--log-path", folder, "--vars", json.dumps({"inputs": str(inputs)})]
    return subprocess.run(
        [Path(sys.executable).with_name("dbt"), *arguments, *places],
        cwd=ROOT,
        env=os.environ | {"PLUMEBOOK_DB": str(folder / "plumebook.duckdb")},
        capture_output=True,
        text=True,
    )


@pytest.mark.parametrize("tables", [None, test_sites.TABLES], ids=["registers", "sites"])
def test_every_model_gives_what_the_command_gives_by_skipping_some(build, folder, tmp_path, tables):
    inputs = write_tables(tmp_path, tables) if tables else EXAMPLES / "registers"
    result = dbt(folder, inputs, "build", "--exclude-resource-type", "unit_test")
    assert result.returncode == 0, result.stdout
    plain = open_warehouse(folder / "plumebook.duckdb")
    with plain.connection:
        assert marts_that_differ(build(inputs), plain) == {}


def test_docs_describe_every_column_of_the_marts(folder):
    assert dbt(folder, EXAMPLES / "registers", "docs", "generate", "--no-compile").returncode == 0
    nodes = json.loads((folder / "target" / "manifest.json").read_text(encoding="utf-8"))["nodes"].values()
    marts = [node for node in nodes if node["fqn"][1] == "marts" and node["resource_type"] == "model"]
    assert len(marts) > 30 and all(node["contract"]["enforced"] for node in marts)
    assert all(column["description"] for node in marts for column in node["columns"].values())


def test_wrong_inputs_fail_a_test(folder, tmp_path):
    inputs = write_tables(tmp_path, {"population": "region,year,value\nDEU,2020,-5"})
    result = dbt(folder, inputs, "build", "--select", "+int_input_findings")
    assert result.returncode == 1 and "Failure in test assert_inputs_have_no_errors" in result.stdout
