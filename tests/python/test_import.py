"""From a past submission to the next. Expected values are cells of the submissions."""

import csv
import gzip
import json
import re
import shutil
import zipfile

import openpyxl
import pytest
from helpers import PUBLIC_DATA, failed_data_tests, findings, needs_public_data, one, total
from plumebook import diff, submission
from plumebook.errors import UserError
from plumebook.exports import etf, export
from plumebook.importing import import_submissions
from plumebook.warehouse import open_warehouse
from pytest import approx
from python_calamine import CalamineWorkbook

SUBMISSIONS = PUBLIC_DATA / "submissions"
EMITTED = "Net emissions/removals"
MADE_UP = [
    ("Total GHG emissions with LULUCF", "", EMITTED, "CO₂", "kt", 121),
    ("1.  Energy", "", EMITTED, "CO₂", "kt", 120),
    ("1.A.2  Industry", "", EMITTED, "CO₂", "kt", 70),
    ("1.A.2.c  Chemicals", "", EMITTED, "CO₂", "kt", 70),
    ("1.A.2.c  Chemicals", "Gaseous Fuels", "Fuel Consumption", "No gas", "TJ", 1000),
    ("1.A.2.c  Chemicals", "Gaseous Fuels", EMITTED, "CO₂", "kt", 50),
    ("1.A.2.c  Chemicals", "Gaseous Fuels", "Amount captured", "CO₂", "kt", 7),
    ("1.A.2.c  Chemicals", "Gaseous Fuels", EMITTED, "CH₄", "kt", "IE"),
    ("1.A.2.c  Chemicals", "Solid Fuels", "Fuel Consumption", "No gas", "TJ", "C"),
    ("1.A.2.c  Chemicals", "Solid Fuels", EMITTED, "CO₂", "kt", 20),
    ("2.  Industrial Processes", "", EMITTED, "HFCs", "kt CO₂ equivalent", 9),
    ("5.D.1  Domestic Wastewater", "", EMITTED, "CH₄", "kt", 2),
    ("5.D.1  Domestic Wastewater", "", EMITTED, "Aggregate GHGs", "kt CO₂ equivalent", 50),
    ("5.D.1  Domestic Wastewater", "", "Total organic product", "No gas", "kt DC", 100),
    ("5.D.1  Domestic Wastewater", "", "Sludge removed", "No gas", "kt DC", 20),
    ("5.D.1  Domestic Wastewater", "", "Amount of CH₄ flared", "CH₄", "kt", 6),
    ("5.D.1  Domestic Wastewater", "", "N in effluent", "No gas", "kt", "NO"),
    ("5.D.2  Industrial Wastewater", "", EMITTED, "CH₄", "kt", "IE"),
    ("5.A  Solid Waste Disposal", "", EMITTED, "CH₄", "kt", 4),
    ("5.A  Solid Waste Disposal", "", EMITTED, "Aggregate GHGs", "kt CO₂ equivalent", 100),
]


def edit(file, change):
    with file.open(encoding="utf-8-sig", newline="") as handle:
        rows = list(csv.DictReader(handle))
    rows = change(rows)
    with file.open("w", encoding="utf-8", newline="") as handle:
        writer = csv.DictWriter(handle, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def imported(file, folder):
    """Imports into `folder / "inputs"`, and opens the warehouse with which the import checked itself."""
    assert "differs" not in import_submissions([file], folder / "inputs", db=folder / "built.duckdb")
    return open_warehouse(folder / "built.duckdb")


def sheet(file, name):
    return [list(row) for row in openpyxl.load_workbook(file, read_only=True)[name].values]


@pytest.fixture(scope="module")
def made_up(tmp_path_factory):
    folder = tmp_path_factory.mktemp("import")
    with (folder / "long.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(
            ["party", "year", "category", "classification", "measure", "gas", "unit", "numberValue", "stringValue"]
        )
        for year in ("Base year", 2020):
            for category, fuel, *what, value in MADE_UP:
                cells = ["", value] if isinstance(value, str) else [value, ""]
                writer.writerow(["NOR", year, category, fuel or "Total for category", *what, *cells])
    return folder, import_submissions([folder / "long.csv"], folder / "inputs", db=folder / "built.duckdb")


@pytest.fixture(scope="module")
def warehouse(made_up):
    return open_warehouse(made_up[0] / "built.duckdb")


def test_our_equations_give_the_submission(made_up, warehouse):
    assert one(warehouse, "fct_series", parameter="ef_ch4")["value"] == approx((2 + 6) / (100 - 20))
    assert one(warehouse, "fct_series", parameter="ef_combustion", gas="CO2")["value"] == approx(57_000)
    chemicals = one(warehouse, "fct_emissions", category="1A2c", gas="CO2")
    assert (chemicals["emissions_t"], chemicals["is_complete"]) == (approx(70_000), True)
    assert one(warehouse, "fct_emissions_by_source", fuel="gaseous_fuels", gas="CH4")["notation_key"] == "IE"
    assert total(warehouse, "fct_national_totals", "total_t") == approx((120 + 9 + (2 + 4) * 25) * 1000)
    assert "is 121 kt CO2e, and its categories add up to 120" in made_up[1] and '"Base year"' in made_up[1]
    assert failed_data_tests(warehouse) == []


def test_a_change_of_gwps_or_of_a_reported_figure_is_explained(build, made_up, warehouse, tmp_path):
    inputs = shutil.copytree(made_up[0] / "inputs", tmp_path / "inputs")
    edit(inputs / "inventories.csv", lambda rows: [row | {"gwp": "AR5"} for row in rows])
    edit(
        inputs / "reported_emissions.csv",
        lambda rows: [row | {"value": 5} if row["category"] == "5.A" else row for row in rows],
    )
    later = build(inputs)
    result = diff.compare(diff.Side(warehouse, None), diff.Side(later, None))
    causes = [(row["category"], row["cause"], row["change_co2e_t"]) for row in result.causes]
    assert causes == [
        ("5A", "reported_emissions", approx(25_000)),
        ("5A", "gwp", approx(15_000)),
        ("5D1", "gwp", approx(6000)),
    ]
    assert result.national[0]["difference_co2e_t"] == approx(46_000)
    assert result.causes[0]["share_of_total_pct"] == approx(100 * 25 / 279)
    assert "HFCs" in findings(later, "other_gwp")[0] and not findings(warehouse, "other_gwp")


def test_what_is_no_submission_or_is_there_already_is_refused(made_up, tmp_path):
    long = made_up[0] / "long.csv"
    (tmp_path / "people.csv").write_text("region,year,value\nDEU,2020,5")
    openpyxl.Workbook().save(tmp_path / "empty.xlsx")
    with zipfile.ZipFile(tmp_path / "again.zip", "w") as archive:
        archive.write(long, "inside/again.csv")
    for files, out, message in [
        ([tmp_path / "people.csv"], tmp_path / "new", "not a submission"),
        ([tmp_path / "empty.xlsx"], tmp_path / "new", "not a submission"),
        ([long, tmp_path / "again.zip"], tmp_path / "new", "both give NOR in 2020"),
        ([long], made_up[0] / "inputs", "never overwritten"),
    ]:
        with pytest.raises(UserError, match=message):
            import_submissions(files, out)
    assert not (tmp_path / "new").exists()


def test_the_reporting_tools_file_is_filled_and_otherwise_left_alone(warehouse, tmp_path):
    with etf.VARIABLES.open(encoding="utf-8") as file:
        uids = {tuple(rest): uid for uid, *rest in csv.reader(file)}
    wanted = {
        ("1.A.2.c", "Gaseous fuels", "activity", ""): {"type": "numeric", "value": 1000},
        ("1.A.2.c", "Gaseous fuels", "emissions", "CO2"): {"type": "numeric", "value": approx(50)},
        ("1.A.2.c", "Gaseous fuels", "emissions", "CH4"): {"type": "NK", "value": 32},
        ("1.A.2.c", "Gaseous fuels", "method", "CO2"): {"type": "NK", "value": 2097152},
        ("1.A.2.c", "Gaseous fuels", "factor", "CO2"): {"type": "NK", "value": 4},
        ("1.A.2.c", "Solid fuels", "emissions", "CO2"): {"type": "numeric", "value": approx(20)},
        ("5.D.1", "", "emissions", "CH4"): {"type": "numeric", "value": approx(2)},
        ("5.D.1", "", "flared", ""): {"type": "numeric", "value": -6},
        ("1.A.1.b", "Gaseous fuels", "activity", ""): "old",
    }
    values = [{"variable_uid": uid.upper(), "value": "old"} for uid in [*map(uids.get, wanted), "theirs"]]
    template = {
        "version": {"country": "NOR"},
        "more": [1],
        "data": {"values": [{"inventory_year": 2020, "values": values}]},
    }
    (tmp_path / "in.json").write_text(json.dumps(template))
    message = export(warehouse, "etf", tmp_path / "out.json", template=tmp_path / "in.json")
    for value, expected in zip(values, wanted.values(), strict=False):
        value["value"] = expected
    assert json.loads((tmp_path / "out.json").read_text()) == template
    assert "1.A.2.c, Gaseous fuels, captured: 2020" in message and "Gaseous fuels, activity" not in message
    (tmp_path / "in.json").write_text(json.dumps({"version": {"country": "SWE"}, "data": {"values": []}}))
    with pytest.raises(UserError, match="is for SWE"):
        export(warehouse, "etf", tmp_path / "out.json", template=tmp_path / "in.json")


def test_table_5d_and_table_9(warehouse, tmp_path):
    export(warehouse, "crt", tmp_path / "crt.xlsx", year=2020)
    domestic, industrial = sheet(tmp_path / "crt.xlsx", "Table5.D")[3:5]
    assert (domestic[5], domestic[10], industrial[7]) == (approx((2 + 6) / 100), -6, "IE")
    assert ["IE", "CH4", "5.D.2 Industrial wastewater"] in [row[:3] for row in sheet(tmp_path / "crt.xlsx", "Table9")]


@needs_public_data
def test_a_compilers_year_in_ireland(build, tmp_path):
    inputs = tmp_path / "inputs"
    before = imported(SUBMISSIONS / "unfccc-di-IRL.csv.gz", tmp_path)
    with gzip.open(SUBMISSIONS / "unfccc-di-IRL.csv.gz", "rt", encoding="utf-8") as file:
        totals = [
            row
            for row in csv.reader(file)
            if re.fullmatch("Total GHG emissions with(out)? LULUCF", row[3]) and row[2].isdigit()
        ]
    submitted = {
        (int(row[2]), "without" in row[3]): approx(float(row[8]) * 1000, rel=1e-6)
        for row in totals
        if row[6] == "Aggregate GHGs"
    }
    ours = before.select("fct_national_totals", pool="CO2e")
    assert len(ours) == 29 and all(row["is_complete"] for row in ours)
    assert {
        (row["year"], flag): row["without_land_use_t" if flag else "total_t"] for row in ours for flag in (True, False)
    } == submitted
    assert len(before.select("fct_findings", severity="warning")) < 10
    submission.freeze(before, tmp_path / "frozen")

    for file in inputs.glob("*.csv"):
        edit(file, lambda rows: rows + [row | {"year": 2019} for row in rows if row.get("year") == "2018"])
    revised = ("2015", "food_drink", "gaseous_fuels")
    edit(
        inputs / "fuel_use.csv",
        lambda rows: [
            row | {"value": float(row["value"]) + 1000} if (row["year"], row["sector"], row["fuel"]) == revised else row
            for row in rows
        ],
    )
    edit(
        inputs / "inventories.csv",
        lambda rows: [row | {"edition": "ipcc2019", "domestic_method": "population"} for row in rows],
    )
    edit(inputs / "methane_recovery.csv", lambda rows: [row | {"pathway": "anaerobic_reactor"} for row in rows])
    (inputs / "domestic_pathways.csv").write_text(
        "region,year,pathway,share\nIRL,2018,anaerobic_reactor,0.7\nIRL,2018,septic_tank,0.3"
    )
    after, frozen = build(inputs), open_warehouse(tmp_path / "frozen")
    result = diff.compare(diff.Side(frozen, None), diff.Side(after, None))
    assert {(row["category"], row["cause"]) for row in result.causes} == {("5D1", "method"), ("1A2e", "fuel_use")}
    assert {row["year"] for row in result.new_years} == {2019}
    export(after, "crt", tmp_path / "crt.xlsx", year=2015, previous=frozen)
    changed = {
        (row[1].split()[0], row[9]) for row in sheet(tmp_path / "crt.xlsx", "Table8")[3:] if row[5] and "." in row[1]
    }
    assert changed == {("1.A", "1A2e: fuel_use"), ("1.A.2", "1A2e: fuel_use"), ("5.D", "5D1: method")}
    export(before, "crt", tmp_path / "crt.xlsx", year=2018)
    assert sheet(tmp_path / "crt.xlsx", "Table5.D")[3][5] == approx(0.0608, abs=5e-5)


def original(book, *names):
    """The rows of a submission's sheets, each as its first words and its cells, read by another library than ours."""
    first = 1 if "Index" in book.sheetnames else 0  # The CRT leaves its first column empty, and the CRF does not.
    for name in names:
        book[name].reset_dimensions()  # The UK's sheets state a smaller size than they have.
    rows = [row[first:] for name in names for row in book[name].values]
    return [(" ".join(str(row[0]).lower().split()), list(row[1:])) for row in rows if row and row[0]]


def by_category_and_fuel(rows):
    """The cells of Table 1.A(a). Below a numbered category, the CRF writes "a." for 1.A.4.a and "ii." for 1.A.4.a.ii."""
    found, code = {}, []
    for label, cells in rows:
        mark = label.split()[0].rstrip(".")
        if mark.startswith("1.a"):
            code, fuel = mark.split("."), "total"
        elif re.match(r"[a-h]\. ", label):
            code, fuel = [*code[:3], mark], "total"
        elif re.match(r"[iv]+\. ", label):
            code, fuel = [*code[:4], mark], "total"
        else:
            fuel = label.split("(")[0].strip()
        found.setdefault((".".join(code), fuel), cells)
    return found


def agree(ours, theirs):
    """Every cell of ours is theirs: the same number, the same notation keys in any order, or blank where theirs is."""

    def meaning(cell):
        return {key.strip() for key in cell.split(",")} if isinstance(cell, str) and cell.strip() else cell or None

    wanted = [approx(cell, rel=1e-7) if isinstance(cell, int | float) else meaning(cell) for cell in theirs]
    return [cell if cell == 0 else meaning(cell) for cell in ours] == wanted[: len(ours)]


def test_agreement_takes_no_blank_for_a_figure_or_a_key():
    assert agree([1.0, "NO,IE", None, 0], [1 + 1e-9, "IE,NO", "", 0, "beyond the table"])
    for ours, theirs in [([None], [1]), ([None], [0]), ([None], ["NO"]), ([0], [None]), ([1], [1.001]), ([1, 2], [1])]:
        assert not agree(ours, theirs)


@needs_public_data
@pytest.mark.parametrize("name", ["crt-italy-2025-year-1990", "crt-italy-2025-year-2023", "crf-uk-2023-year-2021"])
def test_a_workbook_comes_back_as_it_was(imported_once, tmp_path, name):
    file = SUBMISSIONS / f"{name}.xlsx"
    warehouse = imported_once(file.name)
    export(warehouse, "crt", tmp_path / "crt.xlsx", year=int(name[-4:]))
    book = openpyxl.load_workbook(file, read_only=True, data_only=True)
    net = next(cells for label, cells in original(book, "Summary2") if label.startswith("total (net"))
    assert agree(sheet(tmp_path / "crt.xlsx", "Summary2")[3][2:7], net)

    theirs = by_category_and_fuel(original(book, *(f"Table1.A(a)s{number}" for number in "1234")))
    official = [row for row in sheet(tmp_path / "crt.xlsx", "Table1.A(a)")[3:] if ": " not in row[1]]
    filled = [row for row in official if isinstance(row[3], int | float)]
    assert len(filled) > 50
    for row in filled:
        if "crf" in name and row[1] == "1.A.2.g Other" and row[2] != "Total":
            continue  # The CRF has this category's fuels only under its two parts.
        code, fuel = row[1].split()[0].lower(), row[2].lower().split("(")[0].strip()
        if code.startswith("1.a.5") and (code, fuel) not in theirs:
            code = "1.a.5.b" if code == "1.a.5" else "1.a.5"  # Each Party has the fuels in only one of the two.
        cells = theirs[code, fuel]
        if code.startswith("1.a.3"):
            # Transport has no column for captured CO2, and no implied factors for "other" fuels.
            assert agree([row[3], row[8]], [cells[0], cells[5]]), (row, cells)
            continue
        if "crf" in name and (code, fuel) == ("1.a", "biomass"):
            cells[5] = next(row[0] for label, row in original(book, "Table1s2") if "from biomass" in label)
        # A row that we add up from one that the Party gives has its basis, and no key for captured CO2 of its own.
        is_borrowed = (row[1].split()[0].lower(), fuel) not in theirs
        assert agree(row[3:11] if is_borrowed else row[3:12], cells), (row, cells)

    theirs = [cells for label, cells in original(book, "Table5.D") if "wastewater" in label and len(label) < 40][-2:]
    for row, cells in zip(sheet(tmp_path / "crt.xlsx", "Table5.D")[3:5], theirs, strict=True):
        # The CRF has one column for N2O, after those of recovery, which it writes as positive.
        recovered = [-cell if isinstance(cell, float) else cell for cell in row[10:12]]
        assert agree(row[2:12] if "crt" in name else [*row[2:8], *recovered, row[12]], cells), row
    if name == "crt-italy-2025-year-2023":
        # Table 1.A(c)
        (compared,) = warehouse.rows(
            "select sum(reference_co2_t) as ours, sum(sectoral_co2_t) as sectoral from fct_approach_comparison"
        )
        assert compared["ours"] / 1000 == approx(284_172, abs=1)
        assert 100 * (compared["ours"] / compared["sectoral"] - 1) == approx(-4.45, abs=0.005)
        assert total(warehouse, "fct_bunkers", gas="CO2") / 1000 == approx(16_132, abs=1)
        assert (
            warehouse.column(
                "select sum(amount_t) filter (is_ours) / sum(amount_t) from fct_national_inventory where pool = 'CO2e' and not is_land_use"
            )[0]
            > 0.78
        )
    stationary = "from fct_national_inventory where gas = 'CO2' and category[:3] in ('1A1', '1A2', '1A4')"
    assert warehouse.column(f"select sum(amount_t) filter (is_ours) / sum(amount_t) {stationary}")[0] > 0.95


@needs_public_data
@pytest.mark.parametrize("is_imported", [False, True])
def test_an_nfr_workbook_keeps_its_totals_and_its_activity(build, tmp_path, is_imported):
    theirs = (
        CalamineWorkbook.from_path(SUBMISSIONS / "nfr-annex-i-uk-2024.xlsx")
        .get_sheet_by_name("NFR-19 2022")
        .to_python(skip_empty_area=False)
    )
    book = openpyxl.Workbook()
    for row in theirs:
        book.active.append(row)
    book.save(tmp_path / "nfr.xlsx")
    warehouse = imported(tmp_path / "nfr.xlsx", tmp_path) if is_imported else build(tmp_path / "nfr.xlsx")
    export(warehouse, "nfr", tmp_path / "out.xlsx")
    ours = sheet(tmp_path / "out.xlsx", "2022")
    assert ours[140][6] == approx(120.2, abs=0.05) and ours[140][8] == approx(65.9, abs=0.05)
    assert [ours[index][31:36] for index in (140, 151, 153)] == [approx(theirs[140][31:36], rel=1e-9)] * 3
    for index in [*range(13, 140), *range(156, 164)]:
        for column in [*range(4, 27), 28, 29, *range(31, 37)]:
            cell = theirs[index][column]
            assert ours[index][column] == (approx(cell, rel=1e-9) if isinstance(cell, float) else cell or None), (
                index,
                column,
            )
