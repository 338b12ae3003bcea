"""The command when things go wrong around it."""

import os
import resource
import signal
import subprocess
import sys

import duckdb
import pytest
from helpers import command, command_in_process, total, write_tables
from plumebook.warehouse import open_warehouse
from pytest import approx

BUILD = [sys.executable, "-m", "plumebook", "build"]


def volumes(folder, million_m3):
    return write_tables(
        folder, {"wastewater_volumes": f"region,year,category,value,unit\nDEU,2020,5D1,{million_m3},million m3"}
    )


def nmvoc_kg(folder):
    warehouse = open_warehouse(folder / "plumebook.duckdb")
    with warehouse.connection:
        return total(warehouse, gas="NMVOC") * 1000


@pytest.fixture(scope="module")
def started(tmp_path_factory):
    """The templates, with one of them filled in and built."""
    folder = tmp_path_factory.mktemp("started")
    assert command("init", "inputs", cwd=folder).returncode == 0
    volumes(folder / "inputs", 1)
    assert command("build", "inputs", "--strict", cwd=folder).returncode == 0
    return folder


@pytest.fixture
def folder(started, tmp_path):
    """A folder with an awkward name, a warehouse of 15 kg, and new inputs of 30 kg."""
    folder = tmp_path / 'l\'été {{ 2026 }} [é] "x"'.replace('"', "" if os.name == "nt" else '"')
    volumes(folder / "new", 2)
    (folder / "plumebook.duckdb").write_bytes((started / "plumebook.duckdb").read_bytes())
    return folder


def test_all_errors_come_in_one_run_and_the_warehouse_stays(folder):
    tables = {
        "population": "region,year,value\nDEU,2020,-5\nDEU,2021,many\nDEU,2022,1\nGermany,2022,2",
        "domestic_pathways": "region,year,pathway,share\nDEU,2020,septic_tnak,1\nDEU,2021,soil,0.9",
        "protein": "region,year,value,unit\nDEU,2020,90,TJ",
    }
    result = command("build", write_tables(folder / "new", tables), cwd=folder)
    assert result.returncode == 1 and "Traceback" not in result.stderr
    for place in (
        "population.csv, row 2",
        "population.csv, row 3",
        "population.csv, row 5",
        "pathways.csv, row 3",
        "protein.csv, row 2",
    ):
        assert place in result.stderr
    assert 'The nearest is "septic_tank"' in result.stderr and nmvoc_kg(folder) == approx(15)


def test_a_killed_build_loses_nothing_and_the_next_tidies_up(folder):
    process = subprocess.Popen([*BUILD, "new"], cwd=folder, stderr=subprocess.PIPE, text=True)
    assert any("Running the models" in line for line in process.stderr)
    process.kill()
    process.wait()
    assert nmvoc_kg(folder) == approx(15)
    assert command("build", "new", cwd=folder).returncode == 0
    assert sorted(path.name for path in folder.iterdir()) == ["new", "plumebook.duckdb"]


@pytest.mark.parametrize("read_only", [True, False])
def test_a_build_while_another_program_has_the_warehouse_open(folder, read_only):
    with duckdb.connect(folder / "plumebook.duckdb", read_only=read_only) as other:
        assert command("build", "new", cwd=folder).returncode == 0
        assert other.execute("select sum(emissions_t) from fct_emissions").fetchone() == approx((0.015,))
    assert nmvoc_kg(folder) == approx(30)


def test_two_builds_at_once(folder):
    volumes(folder / "other", 3)
    processes = [
        subprocess.Popen([*BUILD, name], cwd=folder, stderr=subprocess.PIPE, text=True) for name in ("new", "other")
    ]
    ends = [(process.communicate()[1], process.returncode) for process in processes]
    assert all(code == 0 or "Another" in text for text, code in ends)
    assert round(nmvoc_kg(folder)) in [kg for kg, (_, code) in zip((30, 45), ends, strict=True) if code == 0]


def test_a_full_disk(folder):
    def small_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    result = command("build", "new", cwd=folder, preexec_fn=small_files)
    assert result.returncode == 1 and "Nothing was changed" in result.stderr and "Traceback" not in result.stderr
    assert nmvoc_kg(folder) == approx(15)


def test_a_folder_that_cannot_be_written(folder, monkeypatch, capsys):
    from plumebook import cli

    def refuse(path, *_, **__):
        raise PermissionError(13, "Permission denied", str(path))

    # Permissions do not bind root, which CI often is.
    monkeypatch.setattr(os, "mkdir", refuse)
    monkeypatch.setattr(
        sys, "argv", ["plumebook", "build", str(folder / "new"), "--db", str(folder / "plumebook.duckdb")]
    )
    with pytest.raises(SystemExit):
        cli.main()
    assert "Permission denied" in capsys.readouterr().err and nmvoc_kg(folder) == approx(15)


def test_sql_only_reads(folder):
    for query in ("drop table fct_emissions", "copy fct_emissions to 'out.csv'", "selct 1"):
        result = command_in_process("sql", query, cwd=folder)
        assert result.returncode == 1 and "Traceback" not in result.stderr and not (folder / "out.csv").exists()
    assert command_in_process("sql", "select gas from fct_emissions", "--csv", cwd=folder).stdout.split() == [
        "gas",
        "NMVOC",
    ]


def test_init_never_overwrites_and_its_templates_build(started):
    assert "would be lost" in command_in_process("init", "inputs", cwd=started).stderr
    assert nmvoc_kg(started) == approx(15)
