"""plumebook outside its checkout: installed, changed, and as a package of another dbt project."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from helpers import total, write_tables
from plumebook.project import ROOT
from plumebook.warehouse import open_warehouse
from pytest import approx

PARTS = "analyses examples macros models scripts seeds tests/data dbt_project.yml profiles.yml pyproject.toml README.md LICENSE .gitignore"
VOLUMES = {"wastewater_volumes": "region,year,category,value,unit\nDEU,2020,5D1,1e9,m3"}


def run(*arguments, **options):
    result = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture
def copy(tmp_path):
    for name in PARTS.split():
        (tmp_path / "copy" / name).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copyfile)(ROOT / name, tmp_path / "copy" / name)
    return tmp_path / "copy"


def wheel(copy):
    run(sys.executable, "-m", "build", "--wheel", copy)
    return next((copy / "dist").glob("*.whl"))


def git_url(copy):
    for step in ("init", "add .", "-c user.name=test -c user.email=test@example.org commit -m test"):
        run("git", *step.split(), cwd=copy)
    return "git+" + copy.as_uri()


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_works_and_writes_nothing_into_itself(copy, tmp_path, source):
    site, work = tmp_path / "site", tmp_path / "work"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, source(copy))
    shutil.rmtree(copy)
    for path in site.rglob("*"):
        path.chmod(0o555 if path.is_dir() else 0o444)
    before = {path: path.stat().st_mtime_ns for path in site.rglob("*")}
    work.mkdir()
    options = {"cwd": work, "env": os.environ | {"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}}
    options["env"]["PLUMEBOOK_CACHE"] = str(tmp_path / "cache")
    assert str(site) in run(sys.executable, "-c", "from plumebook.project import ROOT; print(ROOT)", **options)
    for step in (
        "init inputs --example uk",
        "build inputs",
        "report --out r.html",
        "export nfr --inventory default --out n.xlsx",
    ):
        run(sys.executable, "-m", "plumebook", *step.split(), **options)
    assert sorted(path.name for path in work.iterdir()) == ["inputs", "n.xlsx", "plumebook.duckdb", "r.html"]
    assert {path: path.stat().st_mtime_ns for path in site.rglob("*")} == before


def replace(file, old, new):
    text = file.read_text(encoding="utf-8")
    assert old in text
    file.write_text(text.replace(old, new, 1), encoding="utf-8")


def test_the_cache_is_never_stale(copy, tmp_path):
    inputs = write_tables(tmp_path / "inputs", VOLUMES)
    cache = Path(os.environ["PLUMEBOOK_CACHE"])

    def nmvoc_t():
        run(
            sys.executable,
            "-m",
            "plumebook",
            "build",
            inputs,
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(copy / "scripts")},
        )
        warehouse = open_warehouse(tmp_path / "plumebook.duckdb")
        with warehouse.connection:
            return total(warehouse, "fct_emissions")

    assert nmvoc_t() == approx(15)
    replace(inputs / "wastewater_volumes.csv", "1e9", "2e9")
    assert nmvoc_t() == approx(30)
    replace(copy / "seeds" / "factors" / "default_factors.csv", ",15,mg/m3,", ",20,mg/m3,")
    assert nmvoc_t() == approx(40)
    replace(copy / "models" / "marts" / "fct_emissions.sql", "sum(emissions_t)", "2 * sum(emissions_t)")
    assert nmvoc_t() == approx(80)
    known = set(cache.glob("project-*"))
    replace(copy / "scripts" / "plumebook" / "__init__.py", '__version__ = "', '__version__ = "9')
    assert nmvoc_t() == approx(80) and set(cache.glob("project-*")) - known


def test_the_manuals_new_category(copy, tmp_path):
    """1,000 t of dry sludge at 10 g/kg give 10 t of CH4; the mass is within 30 %, and the factor at most 20."""
    page = (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
    ((path, sql),) = re.findall(r"```sql (\S+)\n(.*?)```", page, re.DOTALL)
    (copy / path).parent.mkdir()
    (copy / path).write_text(sql, encoding="utf-8")
    replace(copy / "seeds/vocabularies/categories.csv", "5D1,", re.findall(r"```csv\n(.*\n)", page)[0] + "5D1,")
    replace(copy / "models/intermediate/ledger/int_terms.sql", "['wastewater',", "['composting', 'wastewater',")
    write_tables(tmp_path / "inputs", {"sludge": "region,year,route,value,unit\nDEU,2020,composting,1000,t"})
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(copy / "scripts")}}
    for step in ("build inputs", "uncertainty", "explain --category 5B1 --gas CH4 --json"):
        output = run(sys.executable, "-m", "plumebook", *step.split(), **options)
    result = json.loads(output)
    assert result["emissions_t"] == approx(10) and len(result["uncertainty"]) == 2
    assert result["uncertainty"][0]["upper_t"] == approx(10 + (3**2 + 10**2) ** 0.5)


def test_another_dbt_project_builds_the_marts_from_its_own_tables(copy, tmp_path):
    project = write_tables(tmp_path / "theirs" / "seeds", {"volumes": VOLUMES["wastewater_volumes"]}).parent
    (project / "packages.yml").write_text("packages:\n  - local: ../copy\n")
    (project / "profiles.yml").write_text(
        "theirs: {target: a, outputs: {a: {type: duckdb, path: theirs.duckdb, threads: 2}}}"
    )
    (project / "dbt_project.yml").write_text(
        "name: theirs\nprofile: theirs\nflags: {send_anonymous_usage_stats: false}\n"
        "vars:\n  input_tables: {wastewater_volumes: volumes, population: raw.people}\n"
    )
    with duckdb.connect(project / "theirs.duckdb") as connection:
        connection.execute(
            "create schema raw; create table raw.people as select 'DEU' as region, 2020 as year, 1000 as value"
        )
    dbt = Path(sys.executable).with_name("dbt")
    run(dbt, "deps", cwd=project)
    run(dbt, "build", "--exclude-resource-type", "unit_test", cwd=project)
    with duckdb.connect(project / "theirs.duckdb") as connection:
        found = dict(connection.sql("select gas, emissions_t from fct_emissions").fetchall())
    assert found["NMVOC"] == approx(15) and found["CH4"] > 0
