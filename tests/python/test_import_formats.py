"""What import reads, refuses and lists, and the folder that it writes. Every submission here is made up."""

import csv
import math
import re
import shutil
from collections import Counter

import openpyxl
import pytest
from helpers import PUBLIC_DATA, findings, needs_public_data, one, total, write_tables
from plumebook import api, display, importing
from plumebook.build import BuildRefused
from plumebook.errors import UserError
from plumebook.importing import import_submissions
from plumebook.importing.sources import read_parties
from plumebook.importing.tables import Tables
from plumebook.importing.weights import settle_gwps
from plumebook.warehouse import open_warehouse
from pytest import approx

HEADER = ["party", "year", "category", "classification", "measure", "gas", "unit", "numberValue", "stringValue"]
EMITTED = "Net emissions/removals"
CATEGORIES = "GREENHOUSE GAS SOURCE AND SINK CATEGORIES"


def emitted(party, year, category, gas, value, fuel="Total for category", measure=EMITTED, unit=None):
    unit = unit or ("kt CO₂ equivalent" if gas in ("Aggregate GHGs", "HFCs") else "kt")
    return [party, year, category, fuel, measure, gas, unit, *(["", value] if str(value).isalpha() else [value, ""])]


def long_file(path, rows, delimiter=","):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows([HEADER, *rows])
    return path


def workbook(path, sheets, hidden=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def table(*rows, year=2021, party="Peru"):
    return [["", "", "", year], ["", "", "", party], [], [], *(["", *row] for row in rows)]


def crt(*waste, **corner):
    """Peru's waste, by AR5: 20 kt of CH4 from landfills, and CO2 under the Party's flexibility."""
    rows = [["5. Total waste", "FX", 20], ["5.A. Solid waste disposal", "FX", 20], *waste]
    return {
        "Table5": table([CATEGORIES, "CO2", "CH4"], ["", "(kt)"], *rows, **corner),
        "Summary2": table(
            [CATEGORIES, "CO2", "CH4"],
            ["", "CO2 equivalents (kt)"],
            ["Total (net emissions)", "FX", 560],
            ["5. Waste", "FX", 560],
            ["Memo items:"],
            ["Indirect CO2", 7],
        ),
    }


def nfr(year, country="LV", title="ANNEX 1"):
    above = [[title], ["COUNTRY:", country], ["YEAR:", year], ["", "", "", "", "NOx"]]
    return [*above, ["GNFR", "NFR Code", "Long name", "Notes", "kt"], ["A", "1A1a", "Power", "", 10]]


SOFTWARE = [
    ["Inventory Year: 2020"],
    ["", "Emissions (Gg)", "", "Emissions CO2 Equivalents (Gg)", "", "Emissions (Gg)"],
    ["Categories", "Net CO2 (1)(2)", "CH4", "HFCs", "SF6", "NOx"],
    ["Total National Emissions and Removals", "-4,000.000", "100.000", "30.000", "47.000", "2.000"],
    ["1 - Energy", "1,000.000", "0.000", "", "", "2.000"],
    ["   1.A.3 - Transport", "1,000.000", "0.000", "", "", "2.000"],
    ["2 - Industrial Processes and Product Use", "0.000", "", "30.000", "47.000"],
    ["3 - Agriculture, Forestry, and Other Land Use", "-5,000.000", "60.000"],
    ["   3.A - Livestock", "", "60.000"],
    ["   3.B - Land", "-5,000.000"],
    ["4 - Waste", "", "40.000"],
    ["Memo Items (5)"],
    ["1.A.3.a.i - International Aviation (International Bunkers) (1)", "300.000"],
]


def read(*files, gwp=None, region=None):
    """The rows of each table, and what is left out, without a build."""
    left_out = Counter()
    parties = read_parties(list(files), region, left_out)
    settle_gwps(parties, gwp)
    tables = Tables(left_out)
    for years in parties.values():
        tables.add_party(years)
    return tables


def reported(tables, gas):
    rows = [row for row in tables.rows["reported_emissions"] if row["gas"] == gas]
    return {(" ".join(filter(None, (row["category"], row["name"]))), row["year"]): row["value"] for row in rows}


def ghana(year, forests=-3000):
    """The 1996 Guidelines and SAR: 1,000 + (100 + 10) x 21 without land use."""
    return [
        emitted("GHA", year, "1.  Energy", "CO₂", 1000),
        emitted("GHA", year, "2.  Industrial Processes", "CO₂", "NO"),
        emitted("GHA", year, "4.  Agriculture", "CH₄", 100),
        emitted("GHA", year, "4.  Agriculture", "Aggregate GHGs", 2100),
        emitted("GHA", year, "5.  Land-Use Change and Forestry", "CO₂", forests),
        emitted("GHA", year, "6.  Waste", "CH₄", 10),
        emitted("GHA", year, "6.B  Wastewater Handling", "CH₄", 10),
        emitted("GHA", year, "Total GHG emissions excluding LULUCF/LUCF", "Aggregate GHGs", 3310),
    ]


def austria(year, soils):
    """AR4. Chemicals has 5 kt of CO2 beyond its fuel, and 2.A has 10 beyond cement."""
    chemicals = "1.A.2.c  Chemicals"
    landfills = "5.A.1.a  Anaerobic"
    rows = [
        ("Total GHG emissions with LULUCF", "CO₂", 55 + 40 + 3),
        ("Total GHG emissions with LULUCF", "N₂O", soils or 0),
        (chemicals, "CO₂", 55),
        (chemicals, "CO₂", 50, "Gaseous Fuels"),
        (chemicals, "N₂O", "NE", "Gaseous Fuels"),
        (chemicals, "No gas", 1000, "Gaseous Fuels", "Fuel Consumption", "TJ"),
        ("1.A.3.b  Road Transportation", "CO₂", 3),
        ("1.A.3.b  Road Transportation", "CO₂", 3, "Diesel Oil"),
        ("1.A.3.b  Road Transportation", "No gas", 40, "Diesel Oil", "Fuel Consumption", "TJ"),
        ("2.A  Mineral Industry", "CO₂", 40),
        ("2.A.1  Cement Production", "CO₂", 30),
        ("2.A.2  Lime Production", "CO₂", "NE"),
        ("3.A  Enteric Fermentation", "CH₄", 2),
        ("3.A  Enteric Fermentation", "Aggregate GHGs", 50),
        *[("3.D  Agricultural Soils", "N₂O", soils)] * bool(soils),
        (landfills, "CH₄", 4),
        (landfills, "No gas", 500, "Total for category", "Annual waste at the SWDS", "kt"),
        (landfills, "No gas", 0.9, "Total for category", "MCF", "no unit"),
        (landfills, "CH₄", 0.1, "Total for category", "Amount of CH₄ flared", "kt"),
        ("1.AB  Reference Approach", "No gas", 2000, "Naphtha", "Imports", "Mg"),
        ("1.AB  Reference Approach", "No gas", 2000, "Naphtha", "Source apparent consumption", "Mg"),
        ("1.AB  Reference Approach", "No gas", 90, "Naphtha", "Apparent consumption", "TJ"),
        ("1.AB  Reference Approach", "C", 21, "Naphtha", "Carbon emission factor", "t/TJ"),
        ("1.AB  Reference Approach", "C", 0.21, "Naphtha", "Carbon stored", "kt"),
        ("1.AD  Feedstocks", "No gas", 40, "Naphtha", "Fuel quantity", "TJ"),
    ]
    return [emitted("AUT", year, *row) for row in rows]


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    files = [
        long_file(folder / "long.csv", [*ghana(2010), *austria(2019, None), *austria(2020, 1)]),
        workbook(folder / "peru.xlsx", crt()),
        workbook(folder / "software.xlsx", {"Table A Summary Table": SOFTWARE}),
    ]
    said = import_submissions(
        files, folder / "inputs", xlsx=True, gwp="AR5", region="Rwanda", db=folder / "built.duckdb"
    )
    return folder / "inputs", open_warehouse(folder / "built.duckdb"), said


def test_each_party_has_its_own_gwps_numbering_and_total(imported):
    _, warehouse, said = imported
    totals = {
        (row["inventory"], row["region"], row["year"]): (row["without_land_use_t"] / 1000, row["total_t"] / 1000)
        for row in warehouse.select("fct_national_totals", pool="CO2e", is_complete=True)
    }
    assert totals == {
        ("AUT", "AUT", 2019): approx((98 + 6 * 25,) * 2),
        ("AUT", "AUT", 2020): approx((98 + 6 * 25 + 298,) * 2),
        ("GHA", "GHA", 2010): approx((3310, 310)),
        ("PER", "PER", 2021): approx((560, 560)),
        ("RWA", "RWA", 2020): approx((1000 + 2800 + 77, 1000 + 2800 + 77 - 5000)),
    }
    assert one(warehouse, "fct_category_totals", region="GHA", gas="CH4", code="5.D")["emissions_t"] == approx(10_000)
    assert "differs" not in said and "gives the 5 totals that RWA states" in said and "Indirect CO2" in said


def test_the_workbook_has_lowest_rows_with_labels_and_years_across(imported):
    book = openpyxl.load_workbook(imported[0] / "inventory.xlsx")
    header, *lines = book["reported_emissions"].values
    rows = [row for line in lines if (row := dict(zip(header, line, strict=True)))["region"] == "AUT"]
    assert [(row["category"], row["name"], row[2019], row[2020]) for row in rows] == [
        ("2.A", "remainder", 10, 10),
        ("2.A.1", None, 30, 30),
        ("2.A.2", None, "NE", "NE"),
        ("3.A", None, 2, 2),
        ("3.D", None, "NE", 1),
        ("5.A.1.a", None, 4, 4),
    ]
    assert rows[1]["category label"] == "Cement production" and rows[1]["reference"].startswith("submission: long.csv")
    assert sorted(file.name for file in imported[0].iterdir()) == ["README.md", "inventory.xlsx"]


def test_transport_is_calculated_and_the_reference_approach_is_taken_in(imported):
    _, warehouse, _ = imported
    place = {"region": "AUT", "year": 2020}
    owners = {row["category"]: row["taken_from"] for row in warehouse.select("fct_coverage", gas="CO2", **place)}
    assert (owners["1A3b"], owners["1A2c"], owners["2A1"]) == ("calculated", "calculated", "reported")
    assert one(warehouse, "fct_reported_comparison", category="1A2c", gas="CO2", **place)["reported_t"] == 55_000
    assert total(warehouse, "fct_reference_approach", "co2_t", **place) == approx((90 * 21 - 210) * 44 / 12)


@pytest.fixture(scope="module")
def edited(build, imported, tmp_path_factory):
    """Austria gets a climate, and 2021 without its remainder. Beside it are two Parties that were not imported so."""
    inputs = shutil.copytree(imported[0], tmp_path_factory.mktemp("edited") / "inputs")
    book = openpyxl.load_workbook(inputs / "inventory.xlsx")
    for name in ("fuel_use", "reported_emissions", "carried_emissions"):
        sheet = book[name]
        header = [cell.value for cell in sheet[1]]
        new = 1 + (header.index(2021) if 2021 in header else len(header))
        sheet.cell(1, new, 2021)
        for number, line in enumerate(list(sheet.values)[1:], 2):
            row = dict(zip(header, line, strict=False))
            if row["region"] == "AUT" and row.get("name") != "remainder" and not isinstance(row[2020], str):
                sheet.cell(number, new, row[2020] * (1000 if row.get("sector") == "road" else 1))
    book.save(inputs / "inventory.xlsx")
    tables = {
        "regions": "region,climate\nAUT,temperate_wet",
        # As the first version of import wrote a CRF: parents beside children, and "I. Livestock" as 3.I
        "reported_emissions": """
            inventory,region,category,name,gas,year,value,unit,reference
            PER,GBR,3,,CH4,2021,10,kt,submission: crf.xlsx [Table3s1] C7
            PER,GBR,3.I,,CH4,2021,9,kt,submission: crf.xlsx [Table3s1] C8
            PER,GBR,3.A,,CH4,2021,9,kt,submission: crf.xlsx [Table3s1] C9
            PER,GBR,3.C,,CH4,2021,1,kt,submission: crf.xlsx [Table3s2] C7""",
        "population": "inventory,region,year,value\nPER,DEU,2020,1000000",
        "domestic_pathways": "inventory,region,year,pathway,share\nPER,DEU,2020,anaerobic_reactor,1",
        "methane_recovery": """
            inventory,region,year,pathway,use,value,unit
            PER,DEU,2020,anaerobic_reactor,flared,100,t
            PER,DEU,2020,lagoon_deep,flared,30,t
            PER,DEU,2020,lagoon_deep,energy,20,t""",
    }
    return build(write_tables(inputs, tables))


def test_a_folder_with_parents_keeps_its_total(edited):
    assert one(edited, "fct_national_totals", region="GBR")["total_t"] == approx(10_000 * 28)


def test_table_5d_has_only_the_recovery_that_was_deducted(edited):
    cells = edited.select("fct_crt_cells", region="DEU", table_name="Table5.D", code="5.D.1")
    recovered = {
        row["quantity"]: row["value"] for row in cells if row["quantity"] in ("flared", "energy") and row["value"]
    }
    assert recovered == {"flared": approx(-0.1)}


def test_a_year_that_the_user_adds_is_checked_and_landfills_can_be_compared(edited):
    gaps = edited.select("fct_gaps", region="AUT", year=2021, is_declared=False)
    assert [(row["code"], row["gas"]) for row in gaps] == [("2.A", "CO2")]
    assert findings(edited, "jump", region="AUT")
    # IPCC 2006 vol. 5, Eq. 3.2 to 3.6, with the default DOC and rate of bulk waste
    generated_t = 500_000 * 0.18 * 0.5 * 0.9 * (1 - math.exp(-0.09)) * 0.5 * 16 / 12
    compared = one(edited, "fct_reported_comparison", region="AUT", year=2020, category="5A1", gas="CH4")
    assert (compared["emissions_t"], compared["reported_t"]) == (approx(generated_t - 100), 4000)
    assert one(edited, "fct_category_totals", region="AUT", year=2020, code="5.A", gas="CH4")["emissions_t"] == 4000


def test_parts_that_exceed_their_parent_give_way_only_if_the_total_sides_with_it(tmp_path):
    def agriculture(year, national):
        rows = [
            ("3.  Agriculture", 10),
            ("3.A  Enteric Fermentation", 8),
            ("3.B  Manure Management", 2 + 100 * (year > 2000)),
        ]
        return [
            emitted("KEN", year, name, "CH₄", value)
            for name, value in [*rows, ("Total GHG emissions with LULUCF", national)]
        ]

    rows = [*agriculture(2000, 10), *agriculture(2001, 10), *agriculture(2002, 110)]
    tables = read(long_file(tmp_path / "long.csv", rows), gwp="AR5")
    by_year = [
        [reported(tables, "CH4")[code, year] for code in ("3 remainder", "3.A", "3.B")] for year in range(2000, 2003)
    ]
    assert by_year == [["NO", 8, 2], [10, "IE", "IE"], ["NO", 8, 102]]
    assert ["taken whole" in remark for remark in tables.remarks] == [True, False]


def test_a_rounded_parent_keeps_its_parts(tmp_path):
    rows = [("1.  Energy", "CH₄", 92), ("1.A  Fuel Combustion", "CH₄", 92.09), ("1.  Energy", "CO₂", 50_000)]
    rows += [("Total GHG emissions with LULUCF", "Aggregate GHGs", 50_000 + 92 * 28)]
    tables = read(long_file(tmp_path / "long.csv", [emitted("KEN", 2000, *row) for row in rows]), gwp="AR5")
    assert reported(tables, "CH4") == {("1.A", 2000): 92.09}


def test_a_blank_is_a_declared_gap_only_if_a_total_adds_up_without_it(tmp_path):
    rows = [emitted("KEN", year, "3.C  Rice Cultivation", "CH₄", 1) for year in range(2000, 2004)]
    rows += [emitted("KEN", 2000, "3.A  Enteric Fermentation", "CH₄", 9)]
    rows += [
        emitted("KEN", year, "Total GHG emissions with LULUCF", "Aggregate GHGs", total)
        for year, total in [(2001, 28), (2002, 280)]
    ]
    tables = read(long_file(tmp_path / "long.csv", rows), gwp="AR5")
    assert [reported(tables, "CH4").get(("3.A", year)) for year in range(2000, 2004)] == [9, "NE", None, None]
    assert [(row["year"], row["text"][:10]) for row in tables.rows["explanations"]] == [(2001, "The import")]
    assert [remark[:13] for remark in tables.remarks] == ["KEN 2002: 3.A", "KEN 2003: 3.A"]


def test_an_explanation_of_a_gap_never_reaches_a_year_that_has_a_figure(tmp_path):
    series = {"3.A  Enteric Fermentation": (9, "NE"), "3.B  Manure Management": (2, "IE")}
    series |= {"3.C  Rice Cultivation": ("NE", "NE"), "1.A.1  Energy Industries": (1, 1)}
    rows = [emitted("AUT", 2000 + n, name, "CH₄", values[n]) for name, values in series.items() for n in range(2)]
    found = read(long_file(tmp_path / "long.csv", rows), gwp="AR5").rows["explanations"]
    assert {(row["category"], row["for_key"], row["year"]) for row in found} == {
        ("3.A", "NE", 2001),
        ("3.B", "IE", ""),
        ("3.C", "NE", ""),
    }


def test_a_missing_activity_does_not_occur_only_if_a_total_adds_up_without_it(tmp_path):
    def year_of(year, national, industry=None, paper=None):
        rows = [("Total GHG emissions with LULUCF", "CO₂", national)]
        rows += [("1.A.2  Manufacturing Industries and Construction", "CO₂", industry)] * bool(industry)
        for code, kt in (("1.A.2.c  Chemicals", 50), ("1.A.2.d  Pulp, Paper and Print", paper)):
            fuel = (code, "No gas", 1000, "Gaseous Fuels", "Fuel Consumption", "TJ")
            rows += [(code, "CO₂", kt), (code, "CO₂", kt, "Gaseous Fuels"), fuel] * bool(kt)
        return [emitted("AUT", year, *row) for row in rows]

    rows = year_of(2000, 105, paper=55) + year_of(2001, 50) + year_of(2002, 105) + year_of(2003, 105, industry=105)
    tables = read(long_file(tmp_path / "long.csv", rows), gwp="AR5")
    assert [row["value"] for row in tables.rows["fuel_use"] if row["sector"] == "paper"] == [1000, "NO", "NE", "IE"]
    assert tables.rows["explanations"] == []


@pytest.mark.parametrize("key", ["C", "NE"])
def test_a_category_whose_only_known_fuel_is_biomass_is_ours_for_every_gas(tmp_path, key):
    code = "1.A.2.e  Food Processing, Beverages and Tobacco"
    rows = [(code, "CO₂", 50), (code, "CH₄", 3), (code, "CH₄", 2, "Biomass")]
    rows += [(code, gas, key, "Gaseous Fuels") for gas in ("CO₂", "CH₄")]
    rows += [
        (code, "No gas", tj, fuel, "Fuel Consumption", "TJ") for fuel, tj in (("Biomass", 9), ("Gaseous Fuels", key))
    ]
    tables = read(long_file(tmp_path / "long.csv", [emitted("AUT", 2000, *row) for row in rows]), gwp="AR5")
    assert {row["gas"]: row["value"] for row in tables.rows["carried_emissions"]} == {"CO2": 50, "CH4": 3 - 2}
    assert {row["gas"] for row in tables.rows["coverage"] if row["taken_from"] == "calculated"} >= {"CO2", "CH4"}
    assert ("C" in [row["value"] for row in tables.rows["fuel_use"]]) == (key == "C")


def test_a_long_file_gives_the_keys_of_all_fuel_combustion(tmp_path):
    combustion = "1.AA  Fuel Combustion - Sectoral approach"
    rows = [emitted("NOR", 2018, combustion, "CO₂", 50), emitted("NOR", 2018, combustion, "CO₂", "NO", "Peat")]
    cells = read(long_file(tmp_path / "long.csv", rows), gwp="AR5").rows["reported_cells"]
    assert [(row["category"], row["text"]) for row in cells if row["fuel"] == "Peat"] == [("1.A", "NO")]


def test_a_kind_of_site_that_emits_and_has_no_deposits_is_named(tmp_path):
    rows = [*austria(2020, 1), emitted("AUT", 2020, "5.A.2  Unmanaged Waste Disposal Sites", "CH₄", 1)]
    notes = read(long_file(tmp_path / "long.csv", rows)).notes
    assert [note.split()[0] for note in notes if "no deposits" in note] == ["5.A.2"]


def test_what_a_build_refuses_is_carried_as_reported(tmp_path, monkeypatch):
    def refusing_fuel(folder, db, progress):
        if (folder / "fuel_use.csv").exists():
            raise BuildRefused([{"input_file": "fuel_use.csv", "input_row": 2, "message": "made up."}])
        build(folder, db)

    build = importing.build
    monkeypatch.setattr(importing, "build", refusing_fuel)
    said = import_submissions([long_file(tmp_path / "long.csv", austria(2020, 1))], tmp_path / "inputs")
    assert "a build refuses this: fuel_use.csv, row 2: made up." in said and "gives the 2 totals " in said


@needs_public_data
def test_kenya_gives_its_own_totals(tmp_path, capsys):
    import_submissions(
        [PUBLIC_DATA / "submissions" / "unfccc-di-KEN.csv.gz"], tmp_path / "in", db=tmp_path / "built.duckdb"
    )
    warehouse = open_warehouse(tmp_path / "built.duckdb")
    rows = warehouse.select("fct_national_totals", "year", pool="CO2e", is_complete=True)
    submitted = [21466.2252384, 34213.05, 34868.51, 39765.16, 49964.09]
    assert sorted(row["without_land_use_t"] / 1000 for row in rows) == approx(submitted, rel=1e-4)
    display.totals(warehouse)
    assert re.search(r"national total of KEN in 2010 .* is 71,1[\d,]+ t CO2e, and is complete", capsys.readouterr().out)
    with api.open(warehouse.path) as results:
        results.report(tmp_path / "report.html")
    assert "In 1994 it was a net removal of 6,53" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_years_in_two_numberings_take_the_crts(tmp_path):
    files = long_file(tmp_path / "long.csv", ghana(2010)), workbook(tmp_path / "s.xlsx", {"Summary": SOFTWARE})
    tables = read(*files, region="GHA")
    land = {place: value for place, value in reported(tables, "CO2").items() if place[0].startswith("4")}
    assert land == {("4", 2010): -3000, ("4", 2020): -5000}
    assert reported(tables, "CH4")["3", 2020] == 60 and reported(tables, "CH4")["5.D", 2010] == 10


def test_table_9_explains_the_keys(tmp_path):
    table9 = table(
        ['Sources and sinks not estimated ("NE")'],
        ["GHG", "Sector", "Source/sink category", "Explanation"],
        ["CH4", "5. Waste", "Sectors/Totals > Waste > Biological treatment of solid waste > Composting", "No survey."],
    )
    sheets = crt(["5.B.1. Composting", "", "NE"], ["5.B.2. Anaerobic digestion", "", "NE"]) | {"Table9": table9}
    rows = read(workbook(tmp_path / "crt.xlsx", sheets)).rows["explanations"]
    assert {(row["category"], row["gas"]): row["text"] for row in rows} == {
        ("5.A", "CO2"): "as submitted",
        ("5.B.1", "CH4"): "No survey.",
        ("5.B.2", "CH4"): "as submitted",
    }


def test_what_is_not_used_is_listed_by_name(tmp_path):
    sheets = crt(["Note: revised"], ["5.D. Wastewater", 3], ["Our own row", "", 1]) | {
        "Tabel3": [[1]],
        "Table4": [[1]],
    }
    nfr_sheets = {"2020": nfr(2020), "2021": nfr(2021), "2030_WM": nfr(2030), "remarks": [["x"]]}
    tables = read(
        workbook(tmp_path / "crt.xlsx", sheets, hidden=["Table4"]),
        workbook(tmp_path / "nfr.xlsx", nfr_sheets, hidden=["2021"]),
        long_file(
            tmp_path / "long.csv", [*ghana(2010), emitted("GHA", 2010, "6.C  Waste Incineration", "Aggregate GHGs", 1)]
        ),
    )
    listed = " ".join(tables.left_out)
    assert [
        name
        for name in ("Our own row", "Tabel3", "Table4", "[2021]", "2030_WM", "remarks", "6.C of GHA")
        if name not in listed
    ] == []
    assert reported(tables, "CO2")["5.D", 2021] == 3 and reported(tables, "NOx") == {("1.A.1.a", 2020): 10}


def test_a_long_file_is_read_however_it_is_saved(tmp_path):
    rows = ghana(2010, forests=-3000.5)
    commas = [[str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in row] for row in rows]
    files = [
        long_file(tmp_path / "semicolons.csv", commas, ";"),
        workbook(tmp_path / "saved.xlsx", {"data": [["A title"], HEADER, *rows]}),
    ]
    for file in files:
        assert reported(read(file), "CO2") == {("1", 2010): 1000, ("2", 2010): "NO", ("5", 2010): -3000.5}


@pytest.mark.parametrize(
    ("given", "options", "message"),
    [
        ([*ghana(2010), emitted("GHA", 2010, "6.  Waste", "CH₄", 11)], {}, "row 7 and .*row 10 give two values"),
        (ghana(20181231), {}, "row 2.*not a year"),
        ([emitted("GHA", 2010, "1.  Energy", "CH?", 1)], {}, 'row 2: "CH\\?" is not a known gas'),
        ([emitted("GHA", 2010, "1.  Energy", "CO₂", 1, unit="bags")], {}, '"bags" is not known'),
        ([emitted("GHA", 2010, "1.  Energy", "CH₄", 1)], {}, "Say which with --gwp"),
        (ghana(2010), {"gwp": "AR5"}, "are by SAR"),
        (ghana(2010), {"region": "KEN"}, "the files are for GHA"),
        ([*ghana(2010), emitted("GHA", 2010, "4.A  Forest Land", "CO₂", 1)], {}, "mixes two numberings"),
        (crt(["5.B. Biological treatment", "", "3,957"]), {}, r"\[Table5\] D9.*ambiguous"),
        (crt(["5.A. Solid waste disposal", "FX", 21]), {}, "two values"),
        (crt(year=2020), {}, "is for 2020, and Summary2 for 2021"),
        (crt(party="Chile"), {}, "is for CHL, and Summary2 for PER"),
        ({"2005": nfr(2022)}, {}, "its name says 2005"),
        ({"2020": nfr(2020), "2021": nfr(2021, "EE")}, {}, "is for EST"),
        ({"Summary": SOFTWARE}, {"gwp": "AR5"}, "--region"),
    ],
)
def test_what_would_be_a_guess_is_refused(tmp_path, given, options, message):
    file = workbook(tmp_path / "in.xlsx", given) if isinstance(given, dict) else long_file(tmp_path / "in.csv", given)
    with pytest.raises(UserError, match=message):
        read(file, **options)
