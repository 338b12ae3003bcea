"""Fixtures. Every input that the tests write is made up, unless its test names a source.

A build takes seconds however few its rows, so a new case is best a new region or inventory of a build that is there.
"""

import gc
import os
import shutil
from functools import cache

import pytest
from filelock import FileLock
from helpers import PUBLIC_DATA, copy_of_the_project, write_tables
from plumebook.build import build as build_warehouse
from plumebook.importing import import_submissions
from plumebook.project import EXAMPLES
from plumebook.warehouse import open_warehouse

# Each worker takes whole files. The longest go first, so that the workers end together.
LONGEST = [
    "test_dbt",
    "test_installing",
    "test_extending",
    "test_invariants",
    "test_import",
    "test_extracts",
    "test_new_year",
    "test_workbook",
    "test_round_trip",
    "test_cycle",
    "test_manual",
    "test_report",
    "test_review",
    "test_ledger",
]

# As the command does, since looking for garbage takes much of the time of dbt and of openpyxl.
gc.set_threshold(200_000)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: LONGEST.index(item.path.stem) if item.path.stem in LONGEST else len(LONGEST))


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory):
    """One folder for the whole run, which the workers of xdist share."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session", autouse=True)
def own_cache(run_folder):
    """make names a cache that it has filled."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PLUMEBOOK_CACHE", os.environ.get("PLUMEBOOK_CACHE", str(run_folder / "cache")))
        yield


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    """Builds a folder, or tables given as CSV text, and opens the result. It lasts until the file's tests end."""
    folders = []

    def built(inputs=None, **tables):
        folder = tmp_path_factory.mktemp("build")
        folders.append(folder)
        build_warehouse(inputs or write_tables(folder / "inputs", tables), folder / "plumebook.duckdb")
        return open_warehouse(folder / "plumebook.duckdb")

    yield built
    for folder in folders:
        shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture(scope="session")
def build_once(run_folder):
    """Builds a folder once for all workers, under a name. A test that writes to the result must copy it first."""

    @cache
    def built(name, inputs):
        path = run_folder / name / "plumebook.duckdb"
        with FileLock(run_folder / f"{name}.lock"):
            if not path.exists():
                build_warehouse(inputs, path)
        return open_warehouse(path)

    return built


@pytest.fixture(scope="session")
def example(build_once):
    return lambda name: build_once(f"example-{name}", EXAMPLES / name)


@pytest.fixture(scope="session")
def imported_once(run_folder):
    """Imports a public submission once for all workers. Its folder is `inputs`, beside the warehouse."""

    @cache
    def imported(name):
        path = run_folder / name / "plumebook.duckdb"
        with FileLock(run_folder / f"{name}.lock"):
            if not path.exists():
                said = import_submissions([PUBLIC_DATA / "submissions" / name], path.with_name("inputs"), db=path)
                assert "differs" not in said
        return open_warehouse(path)

    return imported


@pytest.fixture
def italy(imported_once):
    return imported_once("crt-italy-2025-year-2023.xlsx")


@pytest.fixture(scope="session")
def all_inputs(tmp_path_factory):
    """A folder that reaches every method and gives rows to every mart."""
    import all_cases

    return write_tables(tmp_path_factory.mktemp("all_inputs"), all_cases.TABLES)


@pytest.fixture(scope="session")
def all_built(build_once, all_inputs):
    return build_once("all-cases", all_inputs)


@pytest.fixture
def copy(tmp_path):
    return copy_of_the_project(tmp_path / "copy")
