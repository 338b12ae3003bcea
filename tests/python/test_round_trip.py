"""A submission that is imported and exported has its cells in their places. The expected values are the Party's own."""

from itertools import product

import openpyxl
import pytest
from helpers import PUBLIC_DATA, needs_public_data, one
from plumebook.explanation import explain
from plumebook.exports import export
from plumebook.importing import import_submissions, workbooks
from plumebook.warehouse import open_warehouse
from submitted import agree, cells_exported, cells_submitted

pytestmark = needs_public_data
SUBMISSIONS = PUBLIC_DATA / "submissions"
ITALY = "crt-italy-2025-year-2023.xlsx"


def is_defined_otherwise(table, code, _, fuel, column):
    """The CRF's implied factors leave out energy recovery, and take the CO2 reported for non-energy use. Its total of
    other fossil fuels in Table 1.A(d) leaves out waste. The UK has NO for captured CO2, whose two parts are NA."""
    return (table, column) in (("Table5.A", "Implied CH4 factor"), ("Table1.A(d)", "Implied carbon factor")) or (
        (table, fuel) == ("Table1.A(d)", "other fossil fuels totals") or code == "1.D.4"
    )


@pytest.mark.parametrize("name", ["crt-italy-2025-year-1990.xlsx", ITALY, "crf-uk-2023-year-2021.xlsx"])
def test_every_figure_and_key_comes_out_in_its_place(imported_once, tmp_path, name):
    said = export(imported_once(name), "crt", tmp_path / "crt.xlsx")
    assert "left out" not in said and "not the sum" not in said
    submitted, exported = cells_submitted(SUBMISSIONS / name), cells_exported(tmp_path / "crt.xlsx")
    assert len(submitted) > 3400
    differing = {
        place: (cell, exported.get(place)) for place, cell in submitted.items() if not agree(cell, exported.get(place))
    }
    assert len(differing) < 0.01 * len(submitted)
    assert {at: cells for at, cells in differing.items() if not ("crf" in name and is_defined_otherwise(*at))} == {}


def test_a_parent_keeps_its_fuels_beside_a_confidential_category(tmp_path):
    """Italy's tables, with the fuel of refineries and a whole row made confidential.

    So are the gas and the totals of the paper industry, which leaves a remainder in 1.A.2; every fuel of the metal
    industry; the gas oil of marine bunkers; the fossil fuels of the food industry, whose CO2 then stays reported; the
    LPG of cars; and aviation bunkers.
    """
    book = openpyxl.load_workbook(SUBMISSIONS / ITALY, data_only=True)
    for name in book.sheetnames:
        if not workbooks.is_read(name):
            del book[name]
    for sheet, rows, columns in (
        ("Table1.A(a)s1", (31, 32, 34), "CEFG"),
        ("Table1.A(a)s2", (25, 26, 27), "CEFG"),
        ("Table1.D", (16,), "CDEF"),
        ("Table1.D", (11,), "CDEFGHI"),
        ("Table1.A(a)s2", (32, 41, 46, 48), "CEFGHIJ"),
        ("Table1.A(a)s3", (23, 31), "CEFGHIJ"),
        ("Table1.A(a)s2", (38,), "HIJ"),
        ("Table1", (20,), "CDE"),
    ):
        for row, column in product(rows, columns):
            book[sheet][f"{column}{row}"] = book[sheet][f"{column}{row}"].value and "C"
    book.save(tmp_path / "edited.xlsx")
    said = import_submissions([tmp_path / "edited.xlsx"], tmp_path / "inputs", db=tmp_path / "built.duckdb")
    assert "Then set the remainder of 1.A.2 in reported_emissions to 0" in said
    built = open_warehouse(tmp_path / "built.duckdb")
    # Each confidential fuel keeps its key and its own emission, beside the fuels that are known.
    carried = built.select("fct_emissions_by_source", category="1A2b", gas="CO2")
    assert {row["fuel"] for row in carried if row["emissions_t"]} == {"liquid_fuels", "solid_fuels", "gaseous_fuels"}
    marine = one(built, "fct_bunkers", category="1D1b", gas="CO2")
    assert (marine["emissions_t"], marine["is_complete"]) == (pytest.approx(4_529_331.455), True)
    gas_oil = one(built, "fct_crt_cells", code="1.D.1.b", quantity="activity", fuel="Gas/diesel oil")
    assert gas_oil["notation_key"] == "C"
    assert "left out" not in export(built, "crt", tmp_path / "crt.xlsx")
    assert built.select("fct_findings", check_name="overlap") == []
    exported = cells_exported(tmp_path / "crt.xlsx")
    tables = ("Table1", "Table1.A(a)", "Table1.D")
    submitted = {at: cell for at, cell in cells_submitted(tmp_path / "edited.xlsx").items() if at[0] in tables}
    assert submitted["Table1", "1.D.3", "", "", "CO2"] == pytest.approx(42_294.78)
    assert submitted["Table1.A(a)", "1.A.3.b.i", "", "", "CO2"] == pytest.approx(63_942.68)
    assert submitted["Table1.A(a)", "1.A.2.b", "", "gaseous fuels", "Consumption"] == "C"
    # The category has only its other fuels, and says so.
    paper, liquid = (("Table1.A(a)", "1.A.2.d", "", fuel) for fuel in ("", "liquid fuels"))
    assert exported[*paper, "Incomplete"] == "CH4, CO2, N2O"
    submitted[*paper, "CO2"] = submitted[*liquid, "CO2"]
    for gas in ("CH4", "N2O"):
        submitted[*paper, gas] = submitted[*liquid, gas] + submitted[*paper[:3], "biomass", gas]
    in_table_1 = ("Table1", "1.A.2.d", "", "")
    submitted |= {(*in_table_1, gas): submitted[*paper, gas] for gas in ("CO2", "CH4", "N2O")}
    submitted[*in_table_1, "Total"] = sum(
        submitted[*paper, gas] * gwp for gas, gwp in (("CO2", 1), ("CH4", 28), ("N2O", 265))
    )
    assert {at: (cell, exported.get(at)) for at, cell in submitted.items() if not agree(cell, exported.get(at))} == {}


@pytest.fixture
def both(italy, tmp_path):
    """The rows of a sheet that Italy submitted, from its tenth on, and those of ours."""
    export(italy, "crt", tmp_path / "crt.xlsx", year=2023)
    theirs = openpyxl.load_workbook(SUBMISSIONS / ITALY, read_only=True, data_only=True)
    ours = openpyxl.load_workbook(tmp_path / "crt.xlsx", read_only=True)
    return lambda name: (
        [row[1:] for row in theirs[name].iter_rows(min_row=10, values_only=True)],
        list(ours[name].values)[3:],
    )


def test_the_summaries_are_the_partys(italy, both):
    theirs, ours = both("Summary3")
    assert len(ours) == 47
    for submitted, exported in zip(theirs, ours, strict=False):
        assert submitted[0].split()[0].rstrip(".") == exported[1].split()[0]
        assert all(agree(str(cell), str(own)) for cell, own in zip(submitted[1:17], exported[2:18], strict=True))
    cell = {"table_name": "Table1.A(a)", "code": "1.A.1.a", "quantity": "emissions", "gas": "CO2"}
    assert {row["method"] for row in italy.select("fct_crt_cells", **cell) if row["value"]} == {"T3"}
    assert explain(italy, "1A1a", "CO2")["stated_method"] == "NA,T3"

    theirs, ours = both("Summary2")
    exported = {row[1].split()[0] if row[1][0].isdigit() else row[1][:12]: row[2:11] for row in ours}
    memo = [row for row in theirs if str(row[0]).startswith(("1.D", "5.F", "Indirect"))]
    assert len(memo) == 9
    for label, *cells in memo:
        own = exported[label.split()[0].rstrip(".") if label[0].isdigit() else label[:12]]
        assert all(agree(cell, ours) for cell, ours in zip(cells, own, strict=False) if cell), label

    theirs, ours = both("Table10s6")
    latest = {row[0]: row[2] for row in ours}
    for index, label in enumerate(["CO2 without LULUCF", "CO2 with LULUCF", "CH4 without LULUCF", "CH4 with LULUCF"]):
        assert agree(theirs[index][-3], latest[label])
    assert agree(theirs[13][-3], latest["Total without LULUCF, with indirect CO2"])


def test_table_7_has_the_official_rows_and_the_partys_largest(both):
    """With one year there is no trend. Rice lies at the threshold, and Italy assesses biomass burning apart."""
    theirs, ours = both("Table7")
    assert [row[1] for row in theirs[:228]] == [row[2] for row in ours[:228]]
    differing = [row[0] for row, own in zip(theirs[:228], ours, strict=False) if bool(row[2]) != bool(own[3])]
    assert differing == ["3.C Rice Cultivation"]
    assert "The trend is not assessed" in ours[228][-1]
