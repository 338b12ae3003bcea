import os
import subprocess
import sys
import textwrap
from itertools import zip_longest
from pathlib import Path

import pytest
from plumebook.build import BuildRefused, build, engine
from plumebook.display import located
from plumebook.project import ROOT
from plumebook.reader import read_inputs
from plumebook.warehouse import condition, open_warehouse
from pytest import approx

PUBLIC_DATA = Path(os.environ.get("PLUMEBOOK_PUBLIC_DATA", ROOT.parent / "shared" / "data"))
needs_public_data = pytest.mark.skipif(not PUBLIC_DATA.is_dir(), reason="the public data files are not at hand")


def write_tables(folder, tables):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(textwrap.dedent(text).strip() + "\n", encoding="utf-8")
    return folder


def built(folder, inputs, tables):
    build(inputs or write_tables(folder / "inputs", tables), folder / "plumebook.duckdb")
    return open_warehouse(folder / "plumebook.duckdb")


def errors(build, **tables):
    with pytest.raises(BuildRefused) as refused:
        build(**tables)
    return "\n".join(map(located, refused.value.findings))


def said(folder, severity):
    """What the reader says about a folder, as a user sees it."""
    rows = read_inputs(folder).tables["reader_findings"].to_pylist()
    return "\n".join(located(row) for row in rows if row["severity"] == severity)


def read(folder, table, *columns):
    """Some columns of a table that the reader takes without an error."""
    inputs = read_inputs(folder)
    assert [finding for finding in inputs.findings.items if finding.severity == "error"] == []
    return [tuple(row.values()) for row in inputs.tables[table].select(columns).to_pylist()]


def total(warehouse, mart="fct_emissions_by_source", column="emissions_t", **equal):
    where, parameters = condition(equal)
    return warehouse.column(f"select sum({column}) from {mart} where {where}", parameters)[0]


def one(warehouse, mart, **equal):
    (row,) = warehouse.select(mart, **equal)
    return row


def findings(warehouse, check, **equal):
    return [row["message"] for row in warehouse.select("fct_findings", check_name=check, **equal)]


def command(*arguments, **options):
    return subprocess.run(
        [sys.executable, "-m", "plumebook", *map(str, arguments)], capture_output=True, text=True, **options
    )


def on_a_copy(warehouse, arguments):
    """Runs a dbt command on a copy of a warehouse."""
    copy = warehouse.path.with_name("copy.duckdb")
    copy.write_bytes(warehouse.path.read_bytes())
    return engine.dbt(arguments, ROOT, Path(os.environ["PLUMEBOOK_CACHE"]) / "target", copy)


def failed_data_tests(warehouse):
    results = on_a_copy(warehouse, ["test", "--select", "test_type:data"]).result.results
    assert len(results) >= 10
    return [(result.node.name, result.message) for result in results if result.status != "pass"]


def analysis(warehouse, name):
    (result,) = on_a_copy(warehouse, ["compile", "--select", name]).result.results
    return warehouse.rows(result.node.compiled_code.replace('"copy".', ""))


def differences(expected, found):
    """The pairs of rows that differ by more than 1e-9, relative to the cell; or near zero, to its row."""

    def order(row):
        others = [str(cell) for cell in row.values() if not isinstance(cell, float)]
        return others, [float(f"{cell:.7g}") for cell in row.values() if isinstance(cell, float)]

    def agree(first, second):
        size = max((abs(cell) for name, cell in first.items() if name.endswith("_t") and cell), default=1)
        return all(
            second[name] == (approx(cell, rel=1e-9, abs=1e-9 * min(size, 1)) if isinstance(cell, float) else cell)
            for name, cell in first.items()
        )

    pairs = zip_longest(sorted(expected, key=order), sorted(found, key=order))
    return [pair for pair in pairs if not (all(pair) and agree(*pair))][:3]


def marts_that_differ(first, second):
    assert first.marts() == second.marts()
    return {mart: rows for mart in first.marts() if (rows := differences(first.select(mart), second.select(mart)))}
