"""What the tests share: writing inputs, reading results, and running the command and dbt."""

import contextlib
import csv
import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
import textwrap
import zlib
from functools import cache
from itertools import zip_longest
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from filelock import FileLock
from plumebook import cli
from plumebook.build import BuildRefused, compiled, engine, replay
from plumebook.display import located
from plumebook.project import EXAMPLES, ROOT
from plumebook.reader import read_inputs
from plumebook.warehouse import condition
from pytest import approx

PROJECT_FOLDERS = ["analyses", "examples", "macros", "models", "scripts", "seeds", "tests/data"]
PROJECT_FILES = ["dbt_project.yml", "profiles.yml", "pyproject.toml", "README.md", "LICENSE", ".gitignore"]
PUBLIC_DATA = Path(os.environ.get("PLUMEBOOK_PUBLIC_DATA", ROOT.parent / "shared" / "data"))
needs_public_data = pytest.mark.skipif(not PUBLIC_DATA.is_dir(), reason="the public data files are not at hand")


def write_tables(folder, tables):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(textwrap.dedent(text).strip() + "\n", encoding="utf-8")
    return folder


def together(*cases):
    """Several cases' tables for one build. Each has its own file: underscores after the name of a table do not count."""
    files = {}
    for tables in cases:
        for name, text in tables.items():
            while name in files:
                name += "_"
            files[name] = text
    return files


def tables_of_example(name):
    return {file.stem: file.read_text(encoding="utf-8") for file in (EXAMPLES / name).glob("*.csv")}


def data_interface(name, year, folder):
    """A download from the UNFCCC's data interface, with all its Parties and categories, as if one year had been asked for."""
    with (PUBLIC_DATA / "extracts" / name).open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    column = next(row for row in rows if str(year) in row).index(str(year))
    rows = [row[:2] + row[column : column + 1] if len(row) > column else row for row in rows]
    with (folder / "download.csv").open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(rows)
    return rows


def errors(build, **tables):
    """Why a build is refused, as a user sees it."""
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


def command_in_process(*arguments, cwd="."):
    """The same without the second that a process takes to start, for a test that is not about the process."""
    with (
        contextlib.chdir(cwd),
        contextlib.redirect_stdout(io.StringIO()) as stdout,
        contextlib.redirect_stderr(io.StringIO()) as stderr,
        mock.patch("sys.argv", ["plumebook", *map(str, arguments)]),
        # The other tests need what the command would take from its process: pandas, and the collecting of garbage.
        mock.patch.object(engine, "start_arrow_without_pandas"),
        mock.patch.object(cli, "gc"),
        pytest.raises(SystemExit) as ended,
    ):
        cli.main()
    return subprocess.CompletedProcess(arguments, ended.value.code or 0, stdout.getvalue(), stderr.getvalue())


def run(*arguments, **options):
    result = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def copy_of_the_project(folder):
    for name in PROJECT_FOLDERS:
        shutil.copytree(ROOT / name, folder / name)
    for name in PROJECT_FILES:
        shutil.copyfile(ROOT / name, folder / name)
    return folder


def replace(file, old, new):
    text = file.read_text(encoding="utf-8")
    assert old in text
    file.write_text(text.replace(old, new, 1), encoding="utf-8")


# dbt's own entry point. Collecting garbage less often saves a fifth of its time.
DBT = [sys.executable, "-c", "import gc; gc.set_threshold(1_000_000); from dbt.cli.main import cli; cli()"]


def dbt(project, folder, *arguments):
    """Plain dbt, on the inputs and the warehouse in `folder`."""
    places = ["--target-path", folder / "target", "--log-path", folder, "--vars", f"inputs: {folder / 'inputs'}"]
    return subprocess.run(
        [*DBT, *arguments, *places, "--log-level-file", "none"],
        cwd=project,
        env=os.environ | {"PLUMEBOOK_DB": str(folder / "plumebook.duckdb")},
        capture_output=True,
        text=True,
    )


@cache
def compiled_models():
    """Each model that a build stores, by its key in dbt, such as model.plumebook.int_terms."""
    with compiled.project(print) as project:
        models = json.loads((project.folder / "plan.json").read_text(encoding="utf-8"))["models"]
    return {key: replay.Model(*model) for key, model in models.items()}


@cache
def compiled_checks():
    """The SQL of each file in tests/data and analyses, by its name. dbt compiles them once, into the cache."""
    sources = sorted([*ROOT.glob("tests/data/*.sql"), *ROOT.glob("analyses/*.sql")])
    checksum = zlib.crc32(b"".join(file.read_bytes() for file in sources))
    target = Path(os.environ["PLUMEBOOK_CACHE"]) / f"checks-{compiled.fingerprint()}-{checksum}"
    with FileLock(target.with_suffix(".lock")), tempfile.TemporaryDirectory() as folder:
        if not target.exists():
            arguments = ["compile", "--select", "test_type:singular", "resource_type:analysis", *engine.LOADED]
            assert not engine.failure(engine.dbt(arguments, ROOT, target, Path(folder) / "plumebook.duckdb"))
    files = [*target.glob("compiled/plumebook/tests/data/*.sql"), *target.glob("compiled/plumebook/analyses/*.sql")]
    return {file.stem: file.read_text(encoding="utf-8") for file in files}


def failed_data_tests(warehouse):
    tests = {name: sql for name, sql in compiled_checks().items() if name.startswith("assert_")}
    assert len(tests) >= 10
    return [name for name, sql in tests.items() if warehouse.rows(sql)]


def analysis(warehouse, name):
    return warehouse.rows(compiled_checks()[name])


def differences(expected, found):
    """The first three pairs of rows that differ by more than 1e-9, relative to the cell; or near zero, to its row."""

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
    doubtful = [mart for mart in first.marts() if not _are_alike(first, second, mart)]
    found = {mart: differences(first.select(mart), second.select(mart)) for mart in doubtful}
    return {mart: rows for mart, rows in found.items() if rows}


def _are_alike(first, second, mart):
    """The quick way to find that two large marts agree to 1e-9."""
    types = {row["column_name"]: row["column_type"] for row in first.rows(f"describe {mart}")}
    numbers = [name for name in types if types[name] == "DOUBLE"]
    order = ", ".join([f'"{name}"' for name in types if name not in numbers] + [f'"{name}"::float' for name in numbers])
    ours, theirs = (side.connection.sql(f"from {mart} order by {order}").to_arrow_table() for side in (first, second))
    return ours.drop_columns(numbers).equals(theirs.drop_columns(numbers)) and all(
        np.allclose(ours[name], theirs[name], rtol=1e-9, atol=1e-12, equal_nan=True) for name in numbers
    )
