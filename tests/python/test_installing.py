"""plumebook outside its checkout: installed, changed, and as a package of another dbt project."""

import json
import os
import shutil
import sys

import duckdb
import pytest
from helpers import DBT, replace, run, write_tables
from plumebook.build.compiled import fingerprint
from pytest import approx

VOLUMES = "region,year,category,value,unit,colour\nDEU,2020,5D1,1e9,m3,red"
SUBMISSION = """party,year,category,classification,measure,gas,unit,numberValue,stringValue
NOR,2020,1.A.2.c  Chemicals,Total for category,Net emissions/removals,CO₂,kt,50,
NOR,2020,1.A.2.c  Chemicals,Gaseous Fuels,Net emissions/removals,CO₂,kt,50,
NOR,2020,1.A.2.c  Chemicals,Gaseous Fuels,Fuel Consumption,No gas,TJ,1000,
"""
TOOLS_FILE = {"version": {"country": "NOR"}, "data": {"values": [{"inventory_year": 2020, "values": []}]}}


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
    assert str(site) in run(sys.executable, "-c", "from plumebook.project import ROOT; print(ROOT)", **options)
    (tmp_path / "long.csv").write_text(SUBMISSION, encoding="utf-8")
    (tmp_path / "tool.json").write_text(json.dumps(TOOLS_FILE), encoding="utf-8")
    steps = ["init example --example waste", "import ../long.csv --out inputs", "build inputs", "report --out report"]
    if source is wheel:
        steps += [f"export {kind} --out {kind}" for kind in ("crt", "primap2", "parquet")]
        steps += ["export etf --template ../tool.json --out etf"]
        steps += ["build example", "export nfr --inventory default --out nfr"]
    for step in steps:
        run(sys.executable, "-m", "plumebook", *step.split(), **options)
    assert "Chemicals" in (work / "report").read_text(encoding="utf-8")
    written = {"example", "inputs", "plumebook"} | {step.split()[-1] for step in steps[3:]}
    assert {path.stem for path in work.iterdir()} == written
    assert {path: path.stat().st_mtime_ns for path in site.rglob("*")} == before


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("seeds/factors/default_factors.csv", ",15,mg/m3,", ",20,mg/m3,"),
        ("models/marts/fct_emissions.sql", "select *", "select distinct *"),
        ("macros/registry.sql", "'reported'", "'protein'"),
        ("dbt_project.yml", "enforced: true", "enforced: false"),
        ("scripts/plumebook/__init__.py", '__version__ = "', '__version__ = "9'),
    ],
)
def test_the_cache_is_never_stale(copy, file, old, new):
    program = "from plumebook.build.compiled import fingerprint; print(fingerprint())"
    replace(copy / file, old, new)
    changed = run(sys.executable, "-c", program, env=os.environ | {"PYTHONPATH": str(copy / "scripts")})
    assert changed.strip() != fingerprint()


def test_another_dbt_project_builds_the_marts_from_its_own_tables(copy, tmp_path):
    project = write_tables(tmp_path / "theirs" / "seeds", {"volumes": VOLUMES}).parent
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
    run(*DBT, "deps", cwd=project)
    output = run(*DBT, "build", "--exclude-resource-type", "unit_test", "--log-level-file", "none", cwd=project)
    with duckdb.connect(project / "theirs.duckdb") as connection:
        found = dict(connection.sql("select gas, emissions_t from fct_emissions").fetchall())
        unknown = connection.sql(
            "select severity, input_file, input_column from fct_findings where check_name = 'unknown_column'"
        ).fetchall()
    assert unknown == [("warning", "wastewater_volumes", "colour")]
    assert 'the column "colour" of volumes is left out' in output and "depends on the root project" not in output
    assert found["NMVOC"] == approx(15) and found["CH4"] > 0
