"""Freezing, recalculations, exports and the report."""

import csv
import math
import os
import re
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
from helpers import PUBLIC_DATA, command_in_process, needs_public_data, one, total, write_tables
from plumebook import diff
from plumebook.errors import UserError
from plumebook.exports import export, nfr
from plumebook.project import ROOT
from plumebook.report import write_report
from plumebook.submission import freeze
from plumebook.warehouse import open_warehouse
from pytest import approx

VERSION_1 = ROOT / "tests" / "fixtures" / "submission-v1"
NASTY = "=1+1 <script>alert('x')</script> {{ x }} \"q\""
QUOTED = '"' + NASTY.replace('"', '""') + '"'


def emissions(warehouse):
    return dict(
        warehouse.connection.execute(
            "select (inventory, region, year, category, gas)::text, emissions_t from fct_emissions"
        ).fetchall()
    )


@pytest.fixture(scope="module")
def frozen(example, tmp_path_factory):
    folder = tmp_path_factory.mktemp("frozen") / "it's [2026]"
    freeze(example("germany"), folder)
    return folder


def test_a_submission_rebuilds_and_reads_like_a_warehouse(build, example, frozen):
    assert emissions(open_warehouse(frozen)) == emissions(example("germany"))
    assert emissions(build(frozen)) == approx(emissions(example("germany")), rel=1e-12)
    with pytest.raises(UserError, match="never overwritten"):
        freeze(example("germany"), frozen)
    assert command_in_process("uncertainty", "--db", frozen).returncode == 1


@pytest.mark.parametrize("name", ["marts/fct_term_factors.parquet", "inputs/series_rules.csv", "manifest.json"])
@pytest.mark.parametrize(
    "harm", [Path.unlink, lambda file: file.write_bytes(file.read_bytes()[:-3])], ids=["gone", "cut"]
)
def test_a_damaged_submission_is_refused_by_name(frozen, tmp_path, name, harm):
    shutil.copytree(frozen, tmp_path / "copy")
    harm(tmp_path / "copy" / name)
    with pytest.raises(UserError, match=name):
        open_warehouse(tmp_path / "copy")


def test_version_1_opens_in_every_command(build, tmp_path):
    """The fixture is made up: a million Germans with no treatment, 10 TJ of gas and a million m3."""
    methane_t = 1e6 * 62 * 365e-6 * 0.6 * 0.11
    old, rebuilt = open_warehouse(VERSION_1), build(VERSION_1 / "inputs")
    assert emissions(rebuilt) == approx(emissions(old))
    assert (
        f"{methane_t:,.2f} t"
        in command_in_process("explain", "--db", VERSION_1, "--category", "5D1", "--gas", "CH4").stdout
    )
    assert command_in_process("diff", VERSION_1, rebuilt.path).stdout.strip() == "No emission has changed."
    write_report(old, tmp_path / "report.html")
    for kind in ("nfr", "crt", "primap2", "csv", "parquet"):
        assert "Wrote" in export(old, kind, tmp_path / kind)


def test_germanys_recalculation(example, tmp_path):
    """The volumes and emissions are those of the German Informative Inventory Report 2023."""
    result = command_in_process(
        "diff", "nir2022", "nir2023", "--db", example("germany").path, "--out", tmp_path / "causes.csv"
    )
    assert all(
        figure in result.stdout for figure in ("256,964,683", "254,395,036", "246,839,249", "188,264,411", "12.9152306")
    )
    rows = list(csv.DictReader((tmp_path / "causes.csv").open()))
    assert {row["cause"] for row in rows} == {"wastewater_volumes"}
    assert [float(row["change_t"]) for row in rows] == approx(
        [new - 12.99877466 for new in (12.9152306, 12.8327471, 12.75131, 12.6709055)], abs=1e-7
    )


def test_causes_by_logarithmic_mean(build):
    warehouse = build(
        inventories="inventory\nold\nnew",
        wastewater_volumes="inventory,region,category,industry,unit,2020\nold,DEU,5D2,a,m3,1e9\nnew,DEU,5D2,a,m3,2e9\nold,DEU,5D2,b,m3,1e9",
        factors="inventory,parameter,value\nnew,ef_nmvoc,45",
    )
    causes = {
        row["cause"]: row["change_t"]
        for row in diff.compare(diff.Side(warehouse, "old"), diff.Side(warehouse, "new")).causes
    }
    assert causes == approx(
        {"wastewater_volumes": 75 * math.log(2, 6), "ef_nmvoc": 75 * math.log(3, 6), "source removed": -15}
    )


def test_nfr_cells_equal_the_marts_and_read_back(build, example, tmp_path):
    uk = example("uk")
    export(uk, "nfr", tmp_path / "last year" / "nfr.xlsx", "default")
    sheet = openpyxl.load_workbook(tmp_path / "last year" / "nfr.xlsx")["2016"]
    keys = {"inventory": "default", "year": 2016, "category": "1A2c"}
    assert (sheet["B4"].value, sheet["B19"].value, sheet["H19"].value) == ("GB", "1A2c", "NE")
    for cell, gas, per_tonne in (("E19", "NOx", 1e-3), ("P19", "Hg", 1), ("W19", "PCDD/F", 1e6), ("AC19", "HCB", 1e3)):
        assert sheet[cell].value == approx(total(uk, gas=gas, **keys) * per_tonne)
    assert sheet["AH19"].value == approx(1686.33 * 41.868 * 0.9)
    assert "HCB" in sheet["D19"].value
    back = build(tmp_path / "last year")
    assert total(back, year=2016, region="GBR", gas="CO2") == approx(
        total(uk, inventory="default", year=2016, gas="CO2")
    )
    assert one(back, "fct_reported_comparison", year=2016, category="1A2c", gas="NOx")["reported_t"] == approx(
        total(uk, gas="NOx", **keys)
    )


@needs_public_data
def test_nfr_has_the_cells_of_a_real_submission(example, tmp_path):
    export(example("uk"), "nfr", tmp_path / "nfr.xlsx", "default", year=2016)
    ours = openpyxl.load_workbook(tmp_path / "nfr.xlsx")["2016"]
    theirs = list(
        openpyxl.load_workbook(PUBLIC_DATA / "extracts" / "nfr-annex-i-flanders-2021.xlsx", read_only=True)[
            "2019"
        ].values
    )
    cells = [(row, 2) for row in range(13, 165)] + [(row, column) for row in (12, 13) for column in range(5, 39)]
    assert [str(ours.cell(*cell).value or "").split() for cell in cells] == [
        str(theirs[r - 1][c - 1] or "").split() for r, c in cells
    ]


def test_crt_cells_equal_the_marts(example, tmp_path):
    uk = example("uk")
    export(uk, "crt", tmp_path / "crt.xlsx", "default", year=2016)
    book = openpyxl.load_workbook(tmp_path / "crt.xlsx")
    domestic, industrial = list(book["Table5.D"].values)[3:5]
    keys = {"inventory": "default", "year": 2016, "category": "5D1"}
    tow, ch4 = total(uk, "fct_wastewater_loads", "tow_kg", **keys) / 1e6, total(uk, gas="CH4", **keys) / 1e3
    assert (domestic[2], domestic[5], domestic[7], industrial[-1]) == (
        approx(tow),
        approx(ch4 / tow),
        approx(ch4),
        "N2O",
    )
    gas = next(row for row in book["Table1.A(a)"].values if row[2] == "Gaseous fuels")
    assert gas[5:8] == approx((56.1, 1, 0.1))
    assert "not the import format" in book["About"]["A4"].value
    assert book["Uncertainty"].max_row > 8 and book["Key categories"].max_row > 8


def test_an_export_that_needs_a_choice_lists_them(example, tmp_path):
    with pytest.raises(UserError, match="baseline, default, ipcc2006, technology"):
        export(example("uk"), "crt", tmp_path / "crt.xlsx")


def test_a_failed_export_leaves_nothing(example, tmp_path, monkeypatch):
    monkeypatch.setattr(nfr, "_write_rows", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        export(example("uk"), "nfr", tmp_path / "nfr.xlsx", "default")
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(
    not (ROOT / ".venv" / "primap2").exists(), reason="make test gives primap2 an environment of its own"
)
def test_primap2_reads_the_export(example, tmp_path):
    export(example("uk"), "primap2", tmp_path / "uk.csv")
    program = (
        "import sys, primap2.pm2io as io; data = io.from_interchange_format(io.read_interchange_format(sys.argv[1]));"
        "print(data['CH4'].pr.loc[{'scenario': 'default', 'category': '5.D.1', 'time': '2016'}].pint.to('kt CH4 / yr').data.magnitude.item())"
    )
    python = ROOT / ".venv" / "primap2" / ("Scripts" if os.name == "nt" else "bin") / "python"
    result = subprocess.run([python, "-c", program, tmp_path / "uk.yaml"], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert float(result.stdout) == approx(
        total(example("uk"), inventory="default", year=2016, category="5D1", gas="CH4") / 1000
    )


def test_users_text_stays_text(build, tmp_path):
    warehouse = build(
        inventories=f"inventory,note\n{QUOTED},{QUOTED}",
        regions=f"region,country\n{QUOTED},DEU",
        population=f"region,year,value,reference\n{QUOTED},2020,1000,{QUOTED}",
        wastewater_volumes=f"region,year,category,value,unit\n{QUOTED},2020,5D1,1000,m3",
        reported_emissions=f"region,year,category,name,gas,value,unit\n{QUOTED},2020,1.A,{QUOTED},CO2,1,t",
        accepted_findings=f"check_name,reason\ndefault_pathways,{QUOTED}",
    )
    for kind in ("nfr", "crt"):
        export(warehouse, kind, tmp_path / f"{kind}.xlsx")
        cells = [cell for sheet in openpyxl.load_workbook(tmp_path / f"{kind}.xlsx") for row in sheet for cell in row]
        assert {cell.data_type for cell in cells if cell.value == NASTY} == {"s"}
    export(warehouse, "csv", tmp_path / "csv")
    assert {row["region"] for row in csv.DictReader((tmp_path / "csv" / "fct_emissions.csv").open())} == {"'" + NASTY}
    write_report(warehouse, tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<script" not in page and page.count("&lt;script&gt;") > 4 and "{{ x }}" in page


def test_strict_builds_need_every_warning_accepted(tmp_path):
    inputs = write_tables(
        tmp_path / "inputs",
        {
            "population": "region,year,value\nBRA,2020,1000",
            "protein": "region,year,value,unit\nBRA,2020,90,g/person/day",
        },
    )
    refused = command_in_process("build", inputs, "--strict", cwd=tmp_path)
    assert refused.returncode == 1 and "Table 6.5" in refused.stderr and not (tmp_path / "plumebook.duckdb").exists()
    write_tables(inputs, {"accepted_findings": "check_name,region,reason\ndefault_pathways,Brazil,No survey yet"})
    assert command_in_process("build", inputs, "--strict", cwd=tmp_path).returncode == 0


@pytest.fixture(scope="module")
def report(example, tmp_path_factory):
    file = tmp_path_factory.mktemp("report") / "report.html"
    write_report(example("uk"), file, previous=open_warehouse(VERSION_1))
    return file


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")
@pytest.mark.parametrize("width", [1280, 390])
def test_the_report_in_a_browser(report, tmp_path, width):
    shutil.copyfile(report, tmp_path / "report.html")
    (tmp_path / "frame.html").write_text(
        f"""<iframe src="report.html" style="width: {width}px; border: 0" onload="const page = this.contentDocument;
        document.title = [page.documentElement.scrollWidth, [...page.querySelectorAll('svg')].filter(
        chart => chart.getBoundingClientRect().height > 50).length, ...[...page.querySelectorAll('h2')].map(h => h.innerText)].join('|')"></iframe>"""
    )
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-background-networking",
        "--disable-component-update",
        "--allow-file-access-from-files",
        "--dump-dom",
    ]
    flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    dom = subprocess.run(
        ["chromium", *flags, f"--user-data-dir={tmp_path}", (tmp_path / "frame.html").as_uri()],
        capture_output=True,
        text=True,
        timeout=120,
    )
    scrolled, charts, *titles = re.search(r"<title>(.*)</title>", dom.stdout)[1].split("|")
    assert int(scrolled) <= width and int(charts) >= 15
    assert titles == [
        "Summary",
        "Recalculations",
        "Trends",
        "Air pollutants",
        "Completeness",
        "Sources",
        "Flow of organics",
        "Fuel splits",
        "Key categories",
        "Scenarios",
        "Methods and factors",
        "Filled values",
        "Findings",
        "Account of inputs",
        "Categories",
    ]


def test_a_total_that_lacks_a_category_says_so(build, tmp_path):
    warehouse = build(
        fuel_use="region,sector,fuel,unit,2019,2020\nDEU,paper,coal,TJ,1,1",
        production="region,industry,unit,2019\nDEU,starch,t,1",
        industrial_pathways="region,pathway,2019\nDEU,untreated,1",
    )
    assert "has no figures for CO2e in 2020" in one(warehouse, "fct_findings", check_name="source_missing")["message"]
    for year, is_incomplete in ((2019, False), (2020, True)):
        write_report(warehouse, tmp_path / "report.html", year=year)
        assert ("which is incomplete" in (tmp_path / "report.html").read_text(encoding="utf-8")) == is_incomplete
