"""Tables as people save them."""

import datetime
import resource
import zipfile

import openpyxl
import pyarrow as pa
import pytest
import xlsxwriter
import xlwt
from helpers import command, read, said, total
from odf import opendocument, table, text
from plumebook import templates
from plumebook.reader import limits
from pyarrow import parquet
from pytest import approx

ROWS = [["region", "year", "value"], ["DEU", 2019, 1234.5], ["FRA", 2020, 7]]
EXPECTED = [("DEU", 2019, 1234.5), ("FRA", 2020, 7)]


def people(folder, content=None, name="population.csv"):
    if content is not None:
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return read(folder, "population", "region", "year", "value")


@pytest.mark.parametrize(
    "content",
    [
        "region;year;value\r\nDEU;2019;1234,5\r\nFRA;2020;7\r\n",
        "region\tyear\tvalue\rDEU\t2019\t1 234,5\rFRA\t2020\t7",
        "region|year|value\nDEU|2019|1'234.5\nFRA|2020|7",
        "sep=;\nregion;year;value\nDEU;2019;1.234,5\nFRA;2020;7",
        'region,year,value\nDEU,2019,"1,234.5"\nFRA,2020,7',
        "region,year,value\nDEU,2019.0,1.2345E+03\nFRA,2020-01-01,7e0",
        "region;year;value\nDEU;31.12.2019;1234,5 e\nFRA;01/01/2020;7 bp",
        "Table 1, residents\n\n,Region , YEAR,,Value\n,Germany,2019,,1234.5\n,,,,\n,fr,2020,,7\n\nSource: made up, 2021",
        "region,year,value\nDEU,2019,1234.5\nFRA,2020,7\nTotal,2020,1241.5\nTOTAL,,1241.5",
        "region,2019,2020,2021\nDEU,1234.5,:,..\nFRA,-,7,\nTotal,1234.5,7,",
        "region,year,value,\nDEU,2019,1234.5,revised\nFRA,2020,7,",
        *(
            "region,year,value\nDEU,2019,1234.5\nFRA,2020,7".encode(code)
            for code in ("utf-8-sig", "utf-16", "utf-16-be")
        ),
    ],
)
def test_dialects(tmp_path, content):
    assert people(tmp_path, content, " Population .CSV") == EXPECTED


@pytest.mark.parametrize(
    ("page", "words"),
    [("cp1252", "Côte d’Azur"), ("cp1251", "Население по данным переписи"), ("cp1253", "Πληθυσμός της απογραφής")],
)
def test_code_pages(tmp_path, page, words):
    (tmp_path / "population.csv").write_bytes(f"region;year;value;note\nDEU;2019;1;{words}".encode(page))
    assert read(tmp_path, "population", "note") == [(words,)]


@pytest.mark.parametrize("word", ["units", "Country", "year", "value", "notes", "low", "group", "inventory"])
def test_a_name_may_be_that_of_a_column(tmp_path, word):
    assert people(tmp_path, f"region,year,value\n{word},2019,7\nFRA,2020,7") == [(word, 2019, 7), ("FRA", 2020, 7)]
    assert people(tmp_path, f"region,2019,2020\nFRA,,7\n{word},7,800")[:2] == [(word, 2019, 7), ("FRA", 2020, 7)]
    (tmp_path / "fuel_use.csv").write_text(f"region,year,sector,fuel,value,unit\n{word},2019,paper,coal,NO,TJ")
    assert read(tmp_path, "fuel_use", "region") == [(word,)]


def test_a_row_may_have_the_names_of_two_columns(tmp_path):
    (tmp_path / "inventories.csv").write_text("inventory,baseline\nlow,\nhigh,low")
    assert people(tmp_path, "inventory,region,year,value\nhigh,units,2020,5000") == [("units", 2020, 5000)]
    assert read(tmp_path, "inventories", "inventory") == [("low",), ("high",)]


def test_a_second_header_is_not_read_as_a_row(tmp_path):
    assert people(tmp_path, "region,2019\nDEU,1234.5\ncountry,2020\nFRA,7") == EXPECTED
    (tmp_path / "population.csv").write_text("region,2019,2020\nDEU,1,2\nunits,2021,2022\nFRA,3,4")
    assert 'the column "region" is missing' in said(tmp_path, "error")


@pytest.mark.parametrize(("gap", "is_queried"), [("", True), ("\n", False)])
def test_a_header_that_may_be_a_region_and_its_figures_is_queried(tmp_path, gap, is_queried):
    people(tmp_path, f"region,2019,2020\nDEU,1,2\n{gap}country,2000,2010\nFRA,3,4")
    assert ("is read as the header of another table" in said(tmp_path, "warning")) == is_queried


def test_the_file_decides_the_decimal_mark(tmp_path):
    assert people(tmp_path, "region,year,value\nDEU,2019,1.234")[0][2] == 1.234
    assert people(tmp_path, "region;year;value\nDEU;2019;1.234\nDEU;2020;0,5")[0][2] == 1234
    assert people(tmp_path, "region;year;value\nDEU;2019;1.234\nDEU;2020;0.5")[0][2] == 1.234
    assert people(tmp_path, "region;year;value\nDEU;2019;1,234\nDEU;2020;1.000.000")[0][2] == 1.234
    assert people(tmp_path, "decimal=,\nregion;year;value\nDEU;2019;1.234")[0][2] == 1234


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("population", "region;year;value\nDEU;2019;1.234", 'row 2, column value: "1.234" is ambiguous'),
        ("population", "region\tyear\tvalue\nDEU\t2019\t1,234", 'Add a first line "decimal=."'),
        ("population", "region,year,value\nDEU,2019,1,5", 'row 2: "5" has no header'),
        ("population", "region,year,value,note\nDEU,2019,1,5,census", 'row 2: "census" has no header'),
        ("population", "region,year,value\nDEU,20199,5", '"20199" is not a year'),
        ("population", "region,year,value\nDEU,2019,inf", '"inf" is not a number'),
        ("population", "region,year,value,grup\nDEU,2019,5,rural", 'Did you mean "group"?'),
        ("population", 'region,year,value\n"DEU,2019,5\nFRA,2019,5', "quotation mark"),
        ("populaton", "region,year,value\nDEU,2019,5", 'Did you mean "population"?'),
        ("sludge", "region,year,value (kt),unit\nDEU,2019,5,t", "Keep one of them"),
    ],
)
def test_what_cannot_be_read_safely_is_an_error(tmp_path, name, content, message):
    (tmp_path / f"{name}.csv").write_text(content)
    assert message in said(tmp_path, "error")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("population", "", "it is empty"),
        ("fuel_use", "region,sector,fuel,unit,2019\nDEU,Total,coal,TJ,5", "No rows give its parts"),
        ("plant_emissions", "region,plant,gas,unit,2019\nDEU,A,NOx,t,5\nDEU,Total (Leuna),NOx,t,9", "If it is a plant"),
    ],
)
def test_what_is_left_out_and_may_be_missed_is_a_warning(tmp_path, name, content, message):
    (tmp_path / f"{name}.csv").write_text(content)
    assert message in said(tmp_path, "warning")


def test_a_total_below_consents(tmp_path):
    (tmp_path / "consents.csv").write_text("region,permit,effective_date,dwf_m3_day\nGBR,A,2010-01-01,5\nTotal,,,5")
    assert read(tmp_path, "consents", "permit") == [("A",)]


def test_labels_units_and_marks(tmp_path):
    for name, content in {
        "Fuel use": "Region,Year,Sector,Fuel,Value (TJ)\nNO,2019,Chemicals,Natural gas,: c\nNA,2019,chemicals,coal,NO",
        "domestic_pathways": "region;year;pathway;share\nDEU;2019;Septic tank;45 %",
        "reported_emissions": "region,year,category,gas,value,unit\nDEU,2019,1.A.2.c,CH₄,1,kt",
        "wastewater_volumes": "region,year,category,value,unit\nDEU,2019,5.D.1,1,m³",
        "treatment_plants": "region,year,plant,pathway,value,unit\nDEU,2019,1E1,soil,1,p.e.\nDEU,2019,01,soil,NA,",
    }.items():
        (tmp_path / f"{name}.csv").write_text(content, encoding="utf-8")
    assert read(tmp_path, "fuel_use", "region", "fuel", "unit", "notation_key") == [
        ("NOR", "natural_gas", "TJ", "C"),
        ("NAM", "coal", "TJ", "NO"),
    ]
    assert read(tmp_path, "domestic_pathways", "pathway", "share") == [("septic_tank", 0.45)]
    assert read(tmp_path, "reported_emissions", "category", "gas") == [("1.A.2.c", "CH4")]
    assert read(tmp_path, "wastewater_volumes", "category", "unit") == [("5D1", "m3")]
    assert read(tmp_path, "treatment_plants", "plant", "notation_key") == [("1E1", None), ("01", "NA")]


def test_a_workbook_as_people_keep_it(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "inputs.xlsx") as book:
        book.add_worksheet("My sums").write_row(0, 0, ["scratch", 1])
        hidden = book.add_worksheet("population")
        hidden.write_row(0, 0, ROWS[0])
        hidden.write_row(1, 0, ROWS[1])
        hidden.hide()
        sheet = book.add_worksheet("Domestic pathways")
        sheet.merge_range("B1:E1", "Shares, from the survey")
        sheet.write_row("B3", ["Region", "Year", "Pathway", "Share (%)"])
        sheet.merge_range("B4:B5", "Germany")
        sheet.write_datetime("C4", datetime.date(2019, 1, 1), book.add_format({"num_format": "yyyy"}))
        sheet.write_row("D4", ["Septic tank", 0.125], book.add_format({"num_format": "0.0%"}))
        sheet.write_row("C5", [2019, "soil"])
        sheet.write_formula("E5", "=100-12.5", None, 87.5)
    (tmp_path / "~$inputs.xlsx").write_bytes(b"lock")
    assert read(tmp_path, "domestic_pathways", "region", "year", "share", "input_row") == [
        ("DEU", 2019, 0.125, 4),
        ("DEU", 2019, 0.875, 5),
    ]
    assert people(tmp_path) == [] and "hidden" in said(tmp_path, "warning")


@pytest.mark.parametrize(("cell", "message"), [("=1+1", "never calculated"), ("#DIV/0!", "#DIV/0!")])
def test_a_formula_without_a_value_is_not_a_gap(tmp_path, cell, message):
    book = openpyxl.Workbook()
    for row in (ROWS[0], ["DEU", 2019, cell]):
        book.active.append(row)
    book.save(tmp_path / "population.xlsx")
    assert message in said(tmp_path, "error")


def write_xls(path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Tabelle1")
    for row, cells in enumerate(ROWS):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(path)


def write_ods(path, rows=ROWS, **repeat):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="population")
    for cells in rows:
        row = table.TableRow(**repeat)
        for value in cells:
            kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            cell = table.TableCell(**kind)
            cell.addElement(text.P(text=str(value)))
            row.addElement(cell)
        sheet.addElement(row)
    book.spreadsheet.addElement(sheet)
    book.save(str(path))


def write_parquet(path):
    parquet.write_table(pa.table({name: cells for name, *cells in zip(*ROWS, strict=True)}), path)


@pytest.mark.parametrize(("suffix", "write"), [("xls", write_xls), ("ods", write_ods), ("parquet", write_parquet)])
def test_other_formats(tmp_path, suffix, write):
    write(tmp_path / f"population.{suffix}")
    assert people(tmp_path) == EXPECTED


def test_the_template_workbook_has_lists_and_builds_when_filled(build, tmp_path):
    templates.init(tmp_path, None, xlsx=True)
    book = openpyxl.load_workbook(tmp_path / "inputs.xlsx")
    rule = next(rule for rule in book["wastewater_volumes"].data_validations.dataValidation if rule.type == "list")
    assert "5D1" in [cell.value for (cell,) in book["codes"][rule.formula1.split("!")[1]]]
    book["wastewater_volumes"].append(["DEU", 2020, "5D1", 2, "million m3"])
    book.save(tmp_path / "inputs.xlsx")
    warehouse = build(tmp_path / "inputs.xlsx")
    assert total(warehouse, gas="NMVOC") == approx(0.03)
    assert not warehouse.select("fct_findings", check_name="unknown_table")


def write_far_cell(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "region")
        sheet.write("XFD1048576", 1)


def write_bomb(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/a.xml", "w") as part,
    ):
        for _ in range(limits.UNPACKED_BYTES // 10**7 + 1):
            part.write(bytes(10**7))


def write_huge(path):
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)


@pytest.mark.parametrize(
    ("suffix", "write", "limit"),
    [
        ("csv", write_huge, "bytes"),
        ("csv", lambda path: path.write_text("region,year,value\n" + "a,1,1\n" * limits.ROWS), "rows"),
        ("csv", lambda path: path.write_text("region,year,value" + ",x" * 50_000), "columns"),
        ("csv", lambda path: path.write_text("region,year,value\nDEU,2020," + "9" * 40_000), "characters in a cell"),
        ("csv", lambda path: path.write_text("region,year,value\n" + "x" * 50_000_000), "characters in a"),
        ("xlsx", write_far_cell, "columns"),
        ("xlsx", write_bomb, "bytes unpacked"),
        ("ods", lambda path: write_ods(path, [[1] * 900], numberrowsrepeated=1_000_000), "cells in a sheet"),
    ],
)
def test_limits_hold_under_a_memory_cap(tmp_path, suffix, write, limit):
    write(tmp_path / f"population.{suffix}")
    result = command(
        "build", tmp_path, cwd=tmp_path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30,) * 2)
    )
    (tmp_path / f"population.{suffix}").unlink()
    assert result.returncode == 1 and "over the limit" in result.stderr and limit in " ".join(result.stderr.split())
