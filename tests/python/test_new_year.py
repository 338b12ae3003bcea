"""plumebook request, and the form when it comes back."""

import re
import shlex
import shutil

import openpyxl
import pytest
from helpers import PUBLIC_DATA, command_in_process, needs_public_data, one, read, said, total, write_tables
from plumebook import api
from plumebook.errors import UserError
from plumebook.exports import export
from plumebook.project import ROOT
from plumebook.warehouse import open_warehouse
from pytest import approx

TABLES = {
    "inventories": "inventory,edition,gases\ndefault,ipcc2006,greenhouse",
    "fuel_use": """
        region,sector,fuel,unit,2022,2023,reference
        ALB,cement,coal,kt,1,2,
        ALB,public_power,gaseous_fuels,TJ,900,1000,submission: made up
        ALB,public_power,liquid_fuels,TJ,50,NO,
        """,
    "co2_captured": "region,year,sector,value,unit\nALB,2023,public_power,2,kt",
    "factors": """
        region,parameter,sector,fuel,route,gas,year,value,unit
        ALB,ef_combustion,public_power,gaseous_fuels,,CO2,2023,59,t/TJ
        ALB,ef_biological,,,composting,N2O,2023,NA,
        """,
    "waste": "region,route,waste,unit,2022,2023\nALB,composting,food,t,9,10\nMNE,composting,food,t,5,NO",
    "production": """
        region,industry,product,unit,2022,2023
        ALB,dairy,milk,t,100,100
        ALB,dairy,cheese,t,10,10
        """,
    "industrial_pathways": "region,year,pathway,share\nALB,2022,lagoon_deep,1",
    "reported_emissions": """
        region,category,name,gas,unit,low,high,2022,2023
        ALB,1.A.1.a,,CO2,kt,,,50,57
        ALB,1.D.1.a,,CO2,kt,,,9,9
        ALB,2.A.1,,CO2,kt,5 %,5 %,30,40
        ALB,2.A.2,,CO2,kt,,,3,NO
        ALB,2.A.3,,CO2,kt,,,0,0
        ALB,2.A.4,,CO2,kt,,,NE,NE
        ALB,2.H.3,=one,CO2,kt,,,2,2
        ALB,2.H.3,two,CO2,kt,,,1,1
        ALB,3.A,,CH4,kt,,,10,10
        ALB,3.A.1,,CH4,kt,,,8,8
        MNE,2.A.1,,CO2,t,,,1,1
        """,
    "reported_emissions_": """
        region,category,gas,unit,2022,2023,reference
        MNE,3.A,CH4,t,1,NE,submission: made up
        """,
    "explanations": "category,about,text,year\n2.A,notation_key,No data,2022\n2.A,notation_key,No data,2023\n5B,notation_key,None,",
}


def sheets(file):
    book = openpyxl.load_workbook(file)
    return {
        sheet.title: [dict(zip(next(sheet.values), row, strict=True)) for row in list(sheet.values)[1:]]
        for sheet in book
    }


def fill(form, filled, is_left=lambda row: False):
    """Each figure 2 % above last year's."""
    book = openpyxl.load_workbook(form)
    for sheet in book:
        for *_, was, new in (row for row in sheet.iter_rows(min_row=2) if not is_left([cell.value for cell in row])):
            new.value = 1.02 * was.value
    book.save(filled)


@pytest.fixture(scope="module")
def asked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("new_year")
    api.request(write_tables(folder / "inputs", TABLES), folder / "form.xlsx", year=2024)
    return folder


def test_the_form_asks_for_what_the_year_lacks_largest_first(asked):
    form = sheets(asked / "form.xlsx")
    assert list(form) == ["reported_emissions", "fuel_use", "co2_captured", "production", "waste"]
    reported = [(row["region"], row["category"], row["name"]) for row in form["reported_emissions"]]
    assert reported[:5] == [
        ("ALB", "3.A", None),
        ("ALB", "3.A.1", None),
        ("ALB", "2.A.1", None),
        ("ALB", "2.H.3", "=one"),
        ("ALB", "2.H.3", "two"),
    ]
    assert reported[5:] == [("MNE", "2.A.1", None)]
    assert [row["fuel"] for row in form["fuel_use"]] == ["gaseous_fuels", "coal"]
    assert list(form["fuel_use"][1].items())[-4:] == [("unit", "kt"), ("was 2022", 1), ("was 2023", 2), ("2024", None)]
    assert form["reported_emissions"][2]["label"] == "Cement production"
    assert openpyxl.load_workbook(asked / "form.xlsx")["reported_emissions"]["C5"].data_type == "s"


def test_a_half_filled_form_is_incomplete_until_a_second_has_the_rest(asked, build, tmp_path):
    inputs = shutil.copytree(asked / "inputs", tmp_path / "inputs")
    # Without a form, each of these would count as zero or as a declared gap.
    left = {"cheese", "two", "3.A.1", "composting"}
    fill(
        asked / "form.xlsx",
        inputs / "notes.xlsx",
        lambda row: left & set(row) or row[-4:-1] == ["kt", None, 2] or row[-3:-1] == ["kt", 2],
    )
    half = build(inputs)
    assert not one(half, "fct_national_totals", region="ALB", year=2024)["is_complete"]
    owed = half.select("fct_gaps", region="ALB", year=2024, kind="owed", is_declared=False)
    assert {row["category"] for row in owed} == {"1A1a", "2H3", "3A1", "total"}
    assert len(half.select("fct_finding_details", check_name="still_owed")) == 5
    with pytest.raises(UserError, match="not be replaced"):
        api.request(inputs, inputs / "notes.xlsx", year=2024)

    assert "asks for 6 figures" in api.request(inputs, tmp_path / "rest.xlsx", year=2024, everything=True)
    assert sheets(tmp_path / "rest.xlsx")["reported_emissions"][-1]["category"] == "1.D.1.a"
    fill(tmp_path / "rest.xlsx", inputs / "rest.xlsx")
    write_tables(inputs, {"fuel_use_": "region,sector,fuel,unit,2024\nALB,public_power,lignite,TJ,0"})
    whole = build(inputs)
    for region in ("ALB", "MNE"):
        before, after = (one(whole, "fct_national_totals", region=region, year=year) for year in (2023, 2024))
        assert before["is_complete"] and after["is_complete"] and after["total_t"] == approx(1.02 * before["total_t"])
    assert not {"still_owed", "unknown_column"} & set(whole.column("select check_name from fct_findings"))
    assert total(whole, "fct_national_inventory", "uncertainty_pct", region="ALB", year=2024, category="2A1") == approx(
        5
    )


@pytest.fixture(scope="module")
def edited(asked, build, tmp_path_factory):
    """The form less three rows, with one of them explained, and with an NE below an explained parent. Beside it, food
    takes the place of unspecified waste, and a landfill's history reaches back beyond the wastewater."""
    inputs = shutil.copytree(asked / "inputs", tmp_path_factory.mktemp("edited") / "inputs")
    fill(asked / "form.xlsx", inputs / "form.xlsx")
    book = openpyxl.load_workbook(inputs / "form.xlsx")
    del book["co2_captured"]
    book["production"].delete_rows(3)
    *_, last = book["reported_emissions"].iter_rows()
    last[-1].value = "NE"
    book["reported_emissions"].delete_rows(4)
    book.save(inputs / "form.xlsx")
    more = {
        "explanations_": """
            region,category,about,text
            ALB,2.A.1,notation_key,Late
            MNE,2,notation_key,Of something else
            MNE,3.A,notation_key,Our own words
            """,
        "reported_emissions__": """
            region,category,gas,unit,2022,2023,2024
            MNE,2.B.1,CO2,t,1,1,1
            MNE,2.B.8,CO2,t,1,1,
            MNE,2.B.8.a,CO2,t,,,NO
            MNE,2.C.1,CO2,t,1,1,
            MNE,2.C,CO2,t,,,NE
            """,
        "waste_": """
            region,route,waste,unit,2020,2022,2023
            SRB,composting,unspecified,t,10,10,NO
            SRB,composting,food,t,NO,NO,10
            SRB,landfill,food,t,10,10,10
            """,
        "factors_": "region,parameter,route,waste,gas,value\nSRB,ef_biological,composting,unspecified,CH4,1",
        "regions": "region,climate\nSRB,temperate_wet",
        "population": "region,2022,2023\nSRB,1000,1000",
        "domestic_pathways": "region,year,pathway,share\nSRB,2022,anaerobic_reactor,1",
        "methane_recovery": "region,year,pathway,use,value,unit\nSRB,2023,anaerobic_reactor,flared,1,t",
    }
    return build(write_tables(inputs, more))


def test_a_row_that_is_deleted_from_the_form_is_still_owed_whatever_explains_it(edited):
    owed = edited.select("fct_finding_details", "input_file", region="ALB", check_name="still_owed")
    assert [row["input_file"] for row in owed] == ["co2_captured.csv", "production.csv", None]
    assert owed[-1]["message"].startswith("CO2 from 2.A.1 is still owed for 2024")
    gap = one(edited, "fct_gaps", region="ALB", year=2024, category="2A1")
    assert (gap["kind"], gap["is_declared"]) == ("owed", False)
    totals = edited.select("fct_national_totals", "year", region="ALB")
    assert [row["is_complete"] for row in totals if row["year"] > 2022] == [True, False]


def test_a_parents_explanation_does_not_declare_a_figure_that_became_a_key(edited):
    for category in ("2A1", "2C"):
        assert not one(edited, "fct_gaps", region="MNE", year=2024, category=category)["is_declared"]


def test_a_childs_key_does_not_stand_for_its_parents_figure(edited):
    assert one(edited, "fct_gaps", region="MNE", year=2024, category="2B8")["kind"] == "owed"


def test_a_key_that_holds_has_the_compilers_words_in_table_9(edited, tmp_path):
    export(edited, "crt", tmp_path / "crt.xlsx", region="MNE", year=2024)
    rows = openpyxl.load_workbook(tmp_path / "crt.xlsx")["Table9"].values
    assert any("3.A" in str(row) and "Our own words" in row for row in rows)


def test_naming_the_waste_does_not_lose_its_factor_in_silence(edited):
    lost = one(edited, "fct_finding_details", region="SRB", check_name="factor_lost")
    assert (lost["year"], lost["category"], lost["gases"]) == (2023, "5B1", "CH4")


def test_recovery_is_asked_for_only_in_years_that_have_wastewater(edited):
    missing = edited.select("fct_finding_details", region="SRB", check_name="recovery_missing")
    assert [row["year"] for row in missing] == [2022]


@needs_public_data
def test_the_readmes_steps_take_italy_to_2024(tmp_path):
    shutil.copy(PUBLIC_DATA / "submissions" / "crt-italy-2025-year-2023.xlsx", tmp_path / "CRT-2023.xlsx")
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    (steps,) = re.findall(r"```sh\n(plumebook import .*?)```", readme, re.DOTALL)
    for step in steps.splitlines():
        if step.startswith("# fill in"):
            assert 100 < sum(map(len, sheets(tmp_path / "form-2024.xlsx").values())) < 400
            assert "landfill" in [
                row["route"] or "landfill" for row in sheets(tmp_path / "form-2024.xlsx")["landfill_gas"]
            ]
            fill(tmp_path / "form-2024.xlsx", tmp_path / "inputs" / "form-2024.xlsx")
        else:
            result = command_in_process(*shlex.split(step, comments=True)[1:], cwd=tmp_path)
            assert result.returncode == 0, result.stderr
    warehouse = open_warehouse(tmp_path / "plumebook.duckdb")
    keys = {"year": 2023, "pool": "CO2e", "aggregation": "grouped", "assessment": "level", "approach": 1}
    ours = {
        (row["category"], row["name"], row["gas"])
        for row in warehouse.select("fct_key_categories", is_key=True, **keys)
    }
    table_7 = openpyxl.load_workbook(tmp_path / "CRT-2023.xlsx", read_only=True)["Table7"]
    theirs = [(row[1].split()[0].replace(".", ""), row[2].split()[-1]) for row in table_7.values if row[3] == "X"]
    # Table 7 also ranks 855 kt of indirect CO2. With it, the rows before rice come to 94.97 %, and not to 95.18 %.
    assert sorted([("3C", "CH4"), *((category, gas) for category, _, gas in ours)]) == sorted(theirs)
    before, after = (warehouse.select("fct_national_totals", "pool", year=year) for year in (2023, 2024))
    assert len(after) > 1 and all(row["is_complete"] for row in after)
    assert [row["total_t"] for row in after] == approx([1.02 * row["total_t"] for row in before], rel=1e-9)


def test_spellings_of_codes_regions_and_dates(tmp_path):
    tables = {
        "reported_emissions": "region,year,category,gas,value,unit\nQu\u00e9bec,2020,1 A 3 a i (i),NOx,1,t",
        "population": "region,year,value\nQue\u0301bec,2020,5",
        "consents": "region,permit,effective_date\nGBR,a,07/23/94\nGBR,b,02/03/2001",
    }
    folder = write_tables(tmp_path, tables)
    assert read(folder, "reported_emissions", "region", "category") == [("Qu\u00e9bec", "1.A.3.a.i")]
    assert read(folder, "population", "region") == [("Qu\u00e9bec",)]
    assert [str(day) for (day,) in read(folder, "consents", "effective_date")] == ["1994-07-23", "2001-02-03"]
    assert "month first" in said(folder, "warning")


@pytest.mark.parametrize(
    ("cells", "is_refused"),
    [
        ("4.A - Solid Waste Disposal,,", True),
        ("3.B,Land,", True),
        ("4.A Forest land,,ipcc2006", True),
        ("4.A - Solid Waste Disposal,,ipcc2006", False),
        ("4.A Forest land,,", False),
    ],
)
def test_a_label_of_another_scheme_is_refused(tmp_path, cells, is_refused):
    text = f"region,year,category,name,scheme,gas,value,unit\nRWA,2020,{cells},CH4,1,kt"
    assert ("of the scheme" in said(write_tables(tmp_path, {"reported_emissions": text}), "error")) == is_refused
