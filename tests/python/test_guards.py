"""Nothing of the user's is overwritten."""

import resource
import shutil
import signal
import subprocess
import sys

import duckdb
import openpyxl
import pytest
import xlsxwriter
from helpers import command, command_in_process, total, write_tables
from plumebook import submission
from plumebook.build import build
from plumebook.errors import UserError
from plumebook.exports import export
from plumebook.own_files import is_own
from plumebook.project import ROOT
from plumebook.report import write_report
from plumebook.warehouse import open_warehouse

TABLES = {"population": "region,year,value\nKEN,2020,1000", "regions": "region,name\nKEN,Ke\x0bnya"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A warehouse whose input was saved anew while its models ran, and its frozen submission."""
    folder = tmp_path_factory.mktemp("guards")
    inputs = write_tables(folder / "inputs", TABLES | {"sources": "Country Name,Country Code,2020\nPeru,PER,5"})

    def edit(step, *_):
        if step != "Reading the inputs":
            (inputs / "population.csv").write_text("region,year,value\nKEN,2020,2000")

    build(inputs, folder / "draft?" / "w.duckdb", progress=edit)
    shutil.copyfile(folder / "draft?" / "w.duckdb", folder / "w.duckdb")
    submission.freeze(open_warehouse(folder / "w.duckdb"), folder / "frozen")
    return folder


def test_a_submission_holds_the_bytes_that_were_built_from(folder):
    assert (folder / "frozen" / "inputs" / "population.csv").read_text().strip() == TABLES["population"]
    (folder / "frozen" / "inputs" / "population.csv:Zone.Identifier").write_text("[ZoneTransfer]")
    assert total(open_warehouse(folder / "frozen"), "fct_series", "value", region="KEN") == 1000


@pytest.mark.parametrize(
    "target", ["w.duckdb", "inputs/population.csv", "inputs/sources.csv", "frozen/manifest.json", "frozen/marts/new"]
)
def test_out_spares_warehouses_inputs_and_submissions(folder, target):
    before = {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}
    warehouse = open_warehouse(folder / "w.duckdb")
    for write in (lambda out: export(warehouse, "crt", out), lambda out: write_report(warehouse, out)):
        with pytest.raises(UserError, match="not be replaced|never changed"):
            write(folder / target)
    assert command_in_process("diff", "frozen", "w.duckdb", "--out", target, cwd=folder).returncode == 1
    assert {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()} == before


def test_an_earlier_export_is_replaced_and_a_strangers_yaml_is_not(folder, tmp_path):
    warehouse = open_warehouse(folder / "w.duckdb")
    for name in ("a.csv", "a.csv"):
        export(warehouse, "primap2", tmp_path / name)
    (tmp_path / "b.yaml").write_text("mine: true")
    with pytest.raises(UserError, match="b.yaml"):
        export(warehouse, "primap2", tmp_path / "b.csv")
    assert sorted(file.name for file in tmp_path.iterdir()) == ["a.csv", "a.yaml", "b.yaml"]


def test_a_build_keeps_the_users_tables_and_refuses_another_database(folder, tmp_path):
    ours, theirs = shutil.copyfile(folder / "w.duckdb", tmp_path / "w.duckdb"), tmp_path / "other.duckdb"
    with duckdb.connect(ours) as connection:
        connection.execute(
            "create schema mine; create table mine.notes (id int primary key); insert into mine.notes values (7)"
        )
        connection.execute("create view people as select sum(value) as people from fct_series where region = 'KEN'")
    with duckdb.connect(theirs) as connection:
        connection.execute("create table accounts as select 1")
    build(folder / "inputs", ours)
    assert open_warehouse(ours).rows("from mine.notes, people") == [{"id": 7, "people": 2000}]
    with pytest.raises(UserError, match="not a warehouse"):
        build(folder / "inputs", theirs)


@pytest.mark.parametrize(
    ("limit", "size", "status", "words"),
    [(resource.RLIMIT_AS, 3 << 30, 0, "Wrote"), (resource.RLIMIT_FSIZE, 2000, 1, "The disk that holds")],
)
def test_a_report_under_a_limit_is_written_or_says_why_not(folder, tmp_path, limit, size, status, words):
    arguments = ["--db", folder / "w.duckdb", "--out", tmp_path / "report.html"]
    result = command("report", *arguments, preexec_fn=lambda: resource.setrlimit(limit, (size, size)))
    assert result.returncode == status and words in result.stdout + result.stderr and "Traceback" not in result.stderr


def test_a_control_character_does_not_end_a_report(folder, tmp_path):
    warehouse = open_warehouse(folder / "w.duckdb")
    assert warehouse.column("select distinct region from fct_emissions order by 1") == ["KEN", "PER"]
    write_report(warehouse, tmp_path / "report.html")
    assert "<svg" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_only_what_plumebook_wrote_is_replaced(folder, tmp_path):
    warehouse = open_warehouse(folder / "w.duckdb")
    writers = {
        "crt.xlsx": lambda out: export(warehouse, "crt", out, region="KEN"),
        "report.html": lambda out: write_report(warehouse, out),
        "csv": lambda out: export(warehouse, "csv", out),
        "parquet": lambda out: export(warehouse, "parquet", out),
    }
    for name, write in [*writers.items()] * 2:
        write(tmp_path / name)
    # The user saves the workbook again, and puts files of their own in the place of the others.
    openpyxl.load_workbook(tmp_path / "crt.xlsx").save(tmp_path / "crt.xlsx")
    (tmp_path / "report.html").write_text("<!doctype html><p>Mine, on what was written by plumebook</p>")
    (tmp_path / "csv" / "dim_gas.csv").write_text("gas,remark\nCH4,mine")
    duckdb.sql("select 1 as mine").write_parquet(str(tmp_path / "parquet" / "dim_gas.parquet"))
    before = {file: file.read_bytes() for file in tmp_path.rglob("*.*")}
    for name, write in writers.items():
        with pytest.raises(UserError, match="not be replaced"):
            write(tmp_path / name)
    assert {file: file.read_bytes() for file in tmp_path.rglob("*.*")} == before


def test_the_files_of_earlier_releases_are_known(tmp_path):
    for text, is_known in (("The sum of the rows that are filled", True), ("NATIONAL TOTAL", False)):
        with xlsxwriter.Workbook(tmp_path / "nfr.xlsx") as book:
            book.add_worksheet("2020").write_string(0, 0, text)
        assert is_own(tmp_path / "nfr.xlsx") == is_known
    marts = list((ROOT / "tests" / "fixtures" / "submission-v1" / "marts").iterdir())
    assert marts and [file.name for file in marts if not is_own(file)] == []


def test_a_folder_that_exists_or_is_a_link_stays_the_same_folder(folder, tmp_path):
    warehouse = open_warehouse(folder / "w.duckdb")
    (tmp_path / "disk" / "lost+found").mkdir(parents=True)
    (tmp_path / "link").symlink_to("disk")
    (tmp_path / "to-come").symlink_to("later")
    node = (tmp_path / "disk").stat().st_ino
    for name in ("link", "to-come"):
        submission.freeze(warehouse, tmp_path / name)
        assert (tmp_path / name).is_symlink() and open_warehouse(tmp_path / name).marts() == warehouse.marts()
    assert (tmp_path / "disk").stat().st_ino == node
    assert {each.name for each in (tmp_path / "disk").iterdir()} == {"inputs", "marts", "manifest.json", "lost+found"}


def test_ctrl_c_shows_no_traceback_and_leaves_nothing(folder, tmp_path):
    with subprocess.Popen(
        [sys.executable, "-m", "plumebook", "build", folder / "inputs"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as running:
        next(line for line in running.stderr if "Running the models" in line)
        running.send_signal(signal.SIGINT)
        assert (running.stderr.read().strip(), running.wait()) == ("Interrupted.", 130)
    assert not (tmp_path / "plumebook.duckdb").exists()
