"""Air pollutants of waste, and what a first report lacks. The inputs are made up; the factors are the Guidebook's."""

import csv

import openpyxl
import pytest
from helpers import PUBLIC_DATA, failed_data_tests, findings, needs_public_data, one, together, total
from plumebook import advice
from plumebook.exports import export
from plumebook.exports.nfr_compliance import compliance_total
from plumebook.project import seed
from plumebook.report import write_report
from pytest import approx
from python_calamine import CalamineWorkbook

OWN_REGIONS = {
    "regions": "region,country,climate\nAir,PRT,temperate_wet\nDump,PRT,temperate_wet",
    "waste": """
        region,year,route,waste,site,basis,value,unit
        Air,2020,composting,food,,,1000,t
        Air,2020,composting,garden,,dry,400,t
        Air,2020,open_burning,paper,,,1000,t
        Air,2020,anaerobic_digestion,food,,,1000,t
        Air,2020,incineration,clinical,,,1000,t
        Wet,2020,anaerobic_digestion,food,,,1000,t
        Dump,2019,landfill,food,managed_anaerobic,,1000,t
        """,
    "cremations": "region,year,value\nAir,2020,1000\nDump,2020,NO",
    "feedstock_nitrogen": "region,year,value,unit\nAir,2020,14,t N",
    "latrine_users": "region,year,value\nAir,2020,500",
    "factors": "region,parameter,gas,value,unit\nDump,ef_landfill,TSP,2,g/t\nDump,ef_landfill_gas,NMVOC,5,kg/t",
}
OTHERS = {
    "population": "region,group,2019,2020\nKEN,urban,250000,250000\nKEN,rural,750000,750000\nKept,,1000,1000",
    "domestic_pathways": """
        region,pathway,2019,2020
        KEN,latrine_wet,0.4,0
        KEN,untreated,0.6,1
        Kept,latrine_dry_family,1,1
        """,
    "waste": """
        region,year,route,waste,value,unit
        Kept,2020,composting,food,1000,t
        Kept,2020,open_burning,paper,1000,t
        Kept,2020,anaerobic_digestion,food,1000,t
        Own,2020,composting,food,1000,t
        Own,2020,open_burning,paper,1000,t
        """,
    "factors": "region,parameter,route,gas,value\nOwn,ef_biological,composting,NH3,1\nOwn,ef_burning,,NOx,2",
    "waste_": """
        region,year,route,waste,basis,value,unit
        Dry sludge,2020,incineration,sludge,dry,1000,t
        Wet sludge,2020,incineration,sludge,wet,10000,t
        Dry wood,2020,incineration,wood,dry,850,t
        Rows,2020,incineration,clinical,,1000,t
        Inside,2020,incineration,clinical,,1000,t
        Whole,2020,incineration,clinical,,1000,t
        """,
    "cremations": "region,year,value\nWhole,2020,1000",
    "fuel_use_": "region,year,sector,fuel,value,unit\nRevised,2020,chemicals,natural_gas,80,TJ",
    "reported_activity": """
        region,year,nfr_code,activity,value
        Revised,2020,1A2c,Gaseous Fuels,40
        Revised,2020,1A3bi,Gaseous Fuels,10
        Revised,2020,NATIONAL TOTAL,Gaseous Fuels,50
        Revised,2020,COMPLIANCE TOTAL (NECR),Gaseous Fuels,48
        Revised,2020,1A3bi,Liquid Fuels,20
        Revised,2020,1A3c,Liquid Fuels,C
        Revised,2020,NATIONAL TOTAL,Liquid Fuels,25
        """,
    "reported_emissions_": """
        region,year,category,gas,value,unit
        Rows,2020,5C1a,NOx,50,t
        Rows,2020,5C1biii,NOx,9,t
        Rows,2020,5.C.1.b.i,CO2,500,t
        Rows,2020,5.C.1.b.ii,CO2,600,t
        Inside,2020,5C1a,NOx,50,t
        Inside,2020,5C1biii,NOx,IE,t
        Whole,2020,5C1,NOx,50,t
        """,
    "fuel_use": "region,year,sector,fuel,value,unit\nGas,2020,1A1a,biogas,10,TJ",
    "explanations": "region,category,about,text\nKEN,5D2,notation_key,No survey of industry yet.",
    "reported_emissions": """
        region,year,category,gas,value,unit
        Kept,2020,5B1,NH3,7,t
        Kept,2020,5B2,NH3,NA,t
        Kept,2020,5C2,NOx,9,t
        Kept,2020,5D1,NH3,11,t
        Own,2020,5B1,NH3,7,t
        KEN,2019,5B2,CH4,NO,t
        Parent,2020,5.C,CO2,5,t
        Parent,2020,5.D,CH4,5,t
        Parent,2020,5.D.1,CH4,5,t
        Parent,2020,2.F.1,HFC-134a,5,t
        """,
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**together(OWN_REGIONS, OTHERS))


def sheets(warehouse, kind, folder, **chosen):
    export(warehouse, kind, folder / "out.xlsx", **chosen)
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(folder / "out.xlsx")}


@pytest.mark.parametrize(
    ("region", "year", "category", "gas", "tonnes"),
    [
        ("Air", 2020, "5B1", "NH3", (1000 + 400 / 0.4) * 0.24e-3),
        ("Air", 2020, "5B2", "NH3", 14 * 0.0286 * 17 / 14),
        ("Air", 2020, "5C2", "NOx", 1000 * 3.18e-3),
        ("Air", 2020, "5C2", "BC", 1000 * 4.19e-3 * 0.42),
        ("Air", 2020, "5C2", "PCDD/F", 1000 * 10e-12),
        ("Air", 2020, "5C1bv", "Hg", 1000 * 1.49e-6),
        ("Air", 2020, "5C1bv", "PCDD/F", 1000 * 0.027e-12),
        ("Air", 2020, "5D1", "NH3", 500 * 1.6e-3),
        ("KEN", 2019, "5D1", "NH3", 1e6 * 0.4 * 1.6e-3),
        ("KEN", 2020, "5D1", "NH3", 0),
        ("Dump", 2019, "5A1", "TSP", 1000 * 2e-6),
        ("Dry sludge", 2020, "5C1", "NOx", 0.87),
        ("Wet sludge", 2020, "5C1", "NOx", 0.87),
        ("Dry wood", 2020, "5C1", "NOx", 850 / 0.85 * 1071e-6),
        ("Own", 2020, "5B1", "NH3", 1),
    ],
)
def test_emissions(warehouse, region, year, category, gas, tonnes):
    row = one(warehouse, "fct_emissions", region=region, year=year, category=category, gas=gas)
    assert row["emissions_t"] == approx(tonnes, rel=1e-9, abs=0) and row["is_complete"]


def test_a_closed_landfill_gives_off_gas_and_no_dust(warehouse):
    closed = {"region": "Dump", "year": 2020, "category": "5A1"}
    assert total(warehouse, gas="NMVOC", **closed) == approx(0.005 * total(warehouse, gas="CH4", **closed))
    assert one(warehouse, "fct_emissions", gas="TSP", **closed)["notation_key"] == "NO"
    assert failed_data_tests(warehouse) == []


def test_what_is_lacking_or_doubtful_is_said(warehouse):
    assert one(warehouse, "fct_emissions", region="Wet", gas="NH3")["notation_key"] == "NE"
    assert "feedstock_nitrogen" in findings(warehouse, "not_estimated", region="Wet", gas="NH3")[0]
    assert findings(warehouse, "pollutant_omitted", region="Wet", category="5C1bv")
    assert [
        row["category"] for row in warehouse.select("fct_findings", check_name="pollutant_omitted", region="Air")
    ] == ["5D"]
    assert findings(warehouse, "factor_without_route", region="Own")
    outside = {
        row["gas"]: row["message"] for row in warehouse.select("fct_findings", check_name="default_outside_range")
    }
    assert outside.keys() == {"Cd", "SOx"} and "0.3 to 3" in outside["Cd"] and "32 to 182" in outside["SOx"]


def test_reported_pollutants_keep_their_totals_until_a_factor_is_given(warehouse):
    for region, gas, tonnes in (("Kept", "NH3", 18), ("Kept", "NOx", 9), ("Own", "NH3", 1)):
        row = one(warehouse, "fct_national_totals", region=region, year=2020, pool=gas)
        assert row["total_t"] == approx(tonnes) and row["is_complete"]
    assert findings(warehouse, "reported_stands", region="Kept", category="5B1")


def test_one_kind_of_incinerated_waste_replaces_only_its_own_row(warehouse, tmp_path):
    for region, tonnes in (("Rows", 50 + 2.6), ("Inside", 2.6), ("Whole", 2.6 + 0.825)):
        row = one(warehouse, "fct_national_totals", region=region, pool="NOx")
        assert row["total_t"] == approx(tonnes) and row["is_complete"], region
    rows = {row[1]: row[4] for row in sheets(warehouse, "nfr", tmp_path, region="Rows")["2020"]}
    assert [rows[code] for code in ("5C1a", "5C1biii", "NATIONAL TOTAL")] == approx([0.05, 0.0026, 0.0526])
    warned = warehouse.select("fct_findings", check_name="reported_row_replaced")
    assert {(row["region"], row["gas"], row["cause"]) for row in warned} == {
        ("Rows", "CO2", "5.C.1.b.i"),
        ("Inside", "NOx", "5.C.1.a"),
    }


def test_the_nfrs_totals_of_fuel_follow_a_revision(warehouse, tmp_path):
    """Chemicals burnt 40 TJ more gas than was submitted. Only the submitted total has the railways' confidential oil."""
    rows = {row[1]: row for row in sheets(warehouse, "nfr", tmp_path, region="Revised")["2020"]}
    assert [rows[code][33] for code in ("1A2c", "NATIONAL TOTAL", "COMPLIANCE TOTAL (NECD)")] == [80, 90, 88]
    assert rows["NATIONAL TOTAL"][31] == 25 and "as submitted" in rows["NATIONAL TOTAL"][3]


def test_the_example_fills_every_waste_row_of_the_nfr(example, tmp_path):
    book = sheets(example("waste"), "nfr", tmp_path, inventory="default")
    for year in ("1990", "2023", "2035"):
        rows = {row[1]: row for row in book[year] if row[0] == "J_Waste"}
        assert len(rows) == 15 and all(None not in (*row[4:30], *row[31:37]) for row in rows.values())
    rows = {row[1]: row for row in book["2023"]}
    assert rows["5C1bv"][4] == approx(19000 * 0.825e-6) and rows["5C1bv"][36] == 19000
    assert [rows[code][4] for code in ("5C1a", "5C1bi", "5D1", "5E")] == ["IE", "NE", "NA", "NE"]


@needs_public_data
def test_the_seed_has_the_guidebooks_figures():
    with (PUBLIC_DATA / "extracts" / "emep-eea-guidebook-factors.csv").open(encoding="utf-8-sig") as file:
        published = {
            (
                f"{row['NFR'].replace('.', '')} {row['Table'].replace('_', ' ')}",
                row["Value"],
                row["CI_lower"],
                row["CI_upper"],
            )
            for row in csv.DictReader(file)
        }
    rows = [row for row in seed("waste_pollutants") if row["waste_basis"] != "dry"]
    assert {(row["reference"].split(", ")[1], row["value"], row["low"], row["high"]) for row in rows} <= published


def omitted(warehouse, region, key="NE"):
    rows = warehouse.select("fct_omissions", region=region, year=2020, notation_key=key)
    return {f"{row['category']} {row['gas']}" for row in rows}


def test_a_first_report_knows_what_it_lacks(warehouse):
    burning = {f"{category} {gas}" for category in ("5C1", "5C2") for gas in ("CO2", "CH4", "N2O")}
    others = {"5A1 CH4", "5A2 CH4", "5A3 CH4", "5B1 CH4", "5B1 N2O", "5D2 CH4", "5D2 N2O"}
    assert omitted(warehouse, "KEN") == burning | others
    assert warehouse.column("select distinct category from fct_emissions where region = 'KEN'") == ["5D1"]
    assert one(warehouse, "fct_national_totals", region="Air", pool="CO2e")["is_complete"] and omitted(warehouse, "Air")
    assert not findings(warehouse, "row_unused")


def test_a_parent_holds_its_children_unless_it_is_only_their_sum(warehouse):
    lacking = omitted(warehouse, "Parent")
    assert {"5C2 CH4", "5D2 CH4", "2F2 HFCs", "2A1 CO2"} <= lacking
    assert not lacking & {"5C2 CO2", "5D1 CH4", "2F1 HFCs", "3A CH4"}


def test_omissions_are_in_the_crt_and_the_report(warehouse, example, tmp_path):
    book = sheets(warehouse, "crt", tmp_path, region="KEN", year=2020)
    table5 = {str(row[1]).split()[0]: row[2:5] for row in book["Table5"][3:]}
    assert table5["5.C.2"] == table5["5.C"] == ("NE", "NE", "NE") and table5["5.B"] == (None, "NE,NO", "NE")
    assert table5["5.B.2"] == (None, "NO", "NA")
    reasons = {str(row[2]).split()[0]: row[5] for row in book["Table9"][3:]}
    assert "burnt in the open in waste" in reasons["5.C.2"] and reasons["5.D.2"] == "No survey of industry yet."
    write_report(warehouse, tmp_path / "report.html", region="KEN")
    assert "burnt in the open in waste" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert omitted(example("waste"), "Exampleland") == {"5D2 CH4", "5D2 N2O"}


def test_what_would_add_most_is_ranked_by_a_rough_estimate(warehouse):
    # Tables 2A.1 and 2.1: 0.11 t for each person in Kenya's towns, and 98 % of it dumped
    landfills_t = 250_000 * 0.11 * 0.98 * 0.18 * 0.5 * 0.6 * 0.5 * 16 / 12 * 28
    assert one(warehouse, "fct_rough_estimates", region="KEN", category="5A")["co2e_t"] == approx(landfills_t, rel=0.01)
    fires = one(warehouse, "fct_rough_estimates", region="KEN", category="5C2", gas="CH4")
    assert fires["co2e_t"] == approx(750_000 * 0.11 * 0.6 * 6.5e-3 * 28, rel=0.01)
    first, second, third = (step.text for step in advice.steps(warehouse)[:3])
    assert "5A1" in first and "5C2" in second and third.startswith("protein")


@pytest.mark.parametrize(
    ("name", "year", "gas", "expected"),
    [
        ("CLRTAP", 2022, "NOx", 100 - 5 - 20 + 18),
        ("NECD", 2019, "NOx", 96),
        ("NECD", 2005, "NOx", 89),
        ("NECD", 2022, "NH3", 96),
    ],
)
def test_compliance_totals_follow_the_notes_of_the_template(name, year, gas, expected):
    column = {"ADJUSTMENTS": -5.0, "ADJUSTMENTS AND FLEXIBILITIES": -2.0, "3B1a": 3.0, "3Da1": 4.0, "3F": 1.0}
    column |= {"1A3bi": 20.0, "1A3bi(fu)": 18.0, "1A3bii": 9.0, "1A3bii(fu)": "NE"}
    assert compliance_total(f"COMPLIANCE TOTAL ({name})", year, gas, 100.0, column) == expected


@needs_public_data
@pytest.mark.parametrize("year", [2005, 2019, 2022])
def test_the_uks_compliance_totals_follow_from_its_other_rows(year):
    book = CalamineWorkbook.from_path(PUBLIC_DATA / "submissions" / "nfr-annex-i-uk-2024.xlsx")
    rows = book.get_sheet_by_name(f"NFR-19 {year}").to_python(skip_empty_area=False)[13:154]
    for gas in (row for row in seed("gases") if row["nfr_column"]):
        column = {row[1]: row[int(gas["nfr_column"]) - 1] for row in rows}
        for ours, theirs in (("CLRTAP", "CLRTAP"), ("NECD", "NECR")):
            found = compliance_total(f"COMPLIANCE TOTAL ({ours})", year, gas["gas"], column["NATIONAL TOTAL"], column)
            assert found == approx(column[f"COMPLIANCE TOTAL ({theirs})"], rel=1e-7)
