"""export workbook: its formulas give the marts' figures, and after a change what a new build gives."""

import re
import shutil
import zipfile

import pytest
from helpers import PUBLIC_DATA, command_in_process, needs_public_data, together
from plumebook import api
from plumebook.errors import UserError
from plumebook.exports import export
from plumebook.project import EXAMPLES, ROOT
from plumebook.warehouse import open_warehouse
from recalculated import Book, apart, marts_totals, recalculated

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
NAMES = sorted(folder.name for folder in EXAMPLES.iterdir())
VERSION_1 = ROOT / "tests" / "fixtures" / "submission-v1"
TRICK = '=HYPERLINK(""x"") {0}'

GIVEN = {"coal": 50, "gas": 900, "oil": 0, "food": 200, "paper": 90, "composted": 30, "rate": 0.08, "people": 1e6}
# Each is a region of the build: what it changes in the inputs, and the same in the workbook of the region "given".
CHANGES = {
    "more_coal": ({"coal": 80}, [("1A2f", "^Fuel burnt.*Coal", 2020, 80e3)]),
    "less_than_captured": (
        {"coal": 1, "gas": 9},
        [("1A2f", "^Fuel burnt.*Coal", 2020, 1e3), ("1A2f", "^Fuel burnt.*Natural gas", 2020, 9)],
    ),
    "oil_from_nothing": ({"oil": 40}, [("1A2f", "^Fuel burnt.*Gas oil", 2020, 40)]),
    "more_food": ({"food": 700}, [("5A1", "^Waste: .*Food", 2017, 700e3)]),
    "less_than_recovered": (
        {"food": 0, "paper": 1},
        [("5A1", "^Waste: .*Food", 2017, 0), ("5A1", "^Waste: .*Paper", 2018, 1e3)],
    ),
    "faster_decay": ({"rate": 0.11}, [("5A1", "^Rate of decay.*Paper", "Constant", 0.11)]),
    "more_compost": ({"composted": 45}, [("5B1", "^Waste: ", 2020, 45e3)]),
    "more_people": ({"people": 3e6}, [("5D1", "^Population", 2020, 3e6)]),
}


def tables(region, coal, gas, oil, food, paper, composted, rate, people):
    """Capture shared by fuels, and recovery by two sites. Food's rate changes, and paper starts to decay early."""
    return {
        "regions": f"region,country,climate\n{region},PRT,temperate_wet",
        "fuel_use": f"""
            region,year,sector,fuel,value,unit,reference
            {region},2020,cement,coal,{coal},kt,"{TRICK}"
            {region},2020,cement,natural_gas,{gas},TJ,
            {region},2020,cement,gas_oil,{oil},TJ,
            {region},2020,paper,peat,0,m3,
            {region},2020,international_aviation,jet_kerosene,10,TJ,
            """,
        "co2_captured": f"region,year,sector,value,unit\n{region},2020,cement,40,kt",
        "waste": f"""
            region,route,waste,site,unit,2016,2017,2018,2019,2020
            {region},landfill,food,managed_anaerobic,kt,5,{food},5,5,5
            {region},landfill,paper,semi_aerobic,kt,2,2,{paper},2,2
            {region},composting,food,,kt,9,9,9,9,{composted}
            """,
        "landfill_gas": f"region,year,use,value,unit\n{region},2020,flared,1,kt",
        "factors": f"""
            region,parameter,waste,site,gas,year,value,unit
            {region},decay_rate,food,,,2016,0.2,
            {region},decay_rate,food,,,2018,0.15,
            {region},decay_rate,paper,,,,{rate},
            {region},delay_months,paper,,,,2,
            {region},oxidation,,managed_anaerobic,,,0.1,
            {region},ef_landfill_gas,,,NMVOC,,5,kg/t
            {region},ef_landfill,,,TSP,,0.5,g/t
            """,
        "population": f"region,year,value\n{region},2020,{people}",
        "domestic_pathways": f"region,year,pathway,share\n{region},2020,aerobic_secondary,1",
    }


@pytest.fixture(scope="module")
def made_up(build):
    regions = {"given": {}} | {name: inputs for name, (inputs, _) in CHANGES.items()}
    return build(**together(*(tables(name, **GIVEN | inputs) for name, inputs in regions.items())))


@pytest.fixture(scope="module")
def given(made_up, tmp_path_factory):
    out = tmp_path_factory.mktemp("given") / "given.xlsx"
    export(made_up, "workbook", out, region="given")
    return Book(out)


def with_more_fuel(italy, folder, build):
    """Italy with one figure changed: its warehouse, and the same change in the workbook."""
    fuel_use = shutil.copytree(italy.path.with_name("inputs"), folder / "italy") / "fuel_use.csv"
    text, count = re.subn(
        r"(?m)^(ITA,residential,gaseous_fuels,2023,)[^,]*", r"\g<1>700000", fuel_use.read_text("utf-8")
    )
    assert count == 1
    fuel_use.write_text(text, "utf-8")
    return build(fuel_use.parent), [("1A4bi", "^Fuel burnt.*Gaseous", 2023, 700000)]


@pytest.fixture(scope="module")
def cases(example, imported_once, made_up, given, build, tmp_path_factory):
    """By name: the workbook as exported, as LibreOffice works it out, and the figures that it should then have."""
    folder = tmp_path_factory.mktemp("workbooks")
    warehouses = {name: example(name) for name in NAMES} | {"version_1": open_warehouse(VERSION_1)}
    if PUBLIC_DATA.is_dir():
        warehouses["italy"] = imported_once("crt-italy-2025-year-2023.xlsx")
    books, expected, changes = {"given": given}, {"given": marts_totals(made_up, "default", "given")}, {}
    for name, warehouse in warehouses.items():
        (place,) = warehouse.connection.sql(
            "select inventory, region from fct_emission_terms inner join fct_term_factors using (term_id) group by all"
            " order by count(distinct (method, parameter, origin)) desc, count(*), 1, 2 limit 1"
        ).fetchall()
        export(warehouse, "workbook", folder / f"{name}.xlsx", *place)
        books[name], expected[name] = Book(folder / f"{name}.xlsx"), marts_totals(warehouse, *place)
    for name, (_, cells) in CHANGES.items():
        books[name], expected[name], changes[name] = given, marts_totals(made_up, "default", name), cells
    books["peat"], expected["peat"], changes["peat"] = given, {}, [("1A2d", "^Fuel burnt.*Peat", 2020, 5)]
    if "italy" in books:
        rebuilt, changes["more_in_italy"] = with_more_fuel(warehouses["italy"], folder, build)
        books["more_in_italy"], expected["more_in_italy"] = books["italy"], marts_totals(rebuilt, "default", "ITA")
    (folder / "bare").mkdir()
    files = [
        book.without_results(folder / "bare" / f"{name}.xlsx", changes.get(name, ())) for name, book in books.items()
    ]
    worked_out = recalculated(files, folder / "recalculated")
    return {name: (books[name], worked_out[name], expected[name]) for name in books}


def cells_of(book):
    return {
        (sheet, row, column): cell
        for sheet in ["Summary", *book.categories]
        for row, cells in enumerate(book.sheets[sheet])
        for column, cell in enumerate(cells)
        if cell != ""
    }


@needs_libreoffice
@pytest.mark.parametrize("name", [*NAMES, "given", "version_1", pytest.param("italy", marks=needs_public_data)])
def test_recalculated_it_equals_the_marts_and_its_stored_results(cases, name):
    stored, worked_out, expected = cases[name]
    assert expected and apart(worked_out.totals(), expected) == {}
    assert apart(cells_of(worked_out), cells_of(stored)) == {}


@needs_libreoffice
@pytest.mark.parametrize("name", [*CHANGES, pytest.param("more_in_italy", marks=needs_public_data)])
def test_a_changed_figure_gives_what_a_new_build_gives(cases, name):
    stored, worked_out, expected = cases[name]
    assert apart(stored.totals(), expected), "the change must matter"
    # The Guidebook's table for gas oil lacks these, so they show #N/A, which is read as a blank.
    lacking = {"HCB", "NH3", "PCB", "Se"} if name == "oil_from_nothing" else set()
    assert apart(worked_out.totals(), expected) == {
        key: (None, expected[key]) for key in expected if key[0] == "1A2f" and key[1] in lacking
    }


def formulas(book, sheet):
    with zipfile.ZipFile(book.path) as archive:
        text = archive.read(f"xl/worksheets/sheet{list(book.sheets).index(sheet) + 1}.xml").decode()
    return dict(re.findall(r'<c r="(\w+)"[^>]*><f>([^<]*)</f>', text))


def test_a_landfill_is_a_running_stock_beside_its_equations(given):
    at, stock = given.line("5A1", "^DDOCm in the site.*paper")
    assert stock[1:3] == ["t C", "Eq. 3.4"]
    assert re.fullmatch(rf"I{at + 1}\*EXP\(-\$E\d+\)\+J{at}", formulas(given, "5A1")[f"J{at + 1}"])
    # 2 kt x DOC 0.4 x DOCf 0.5 x MCF 0.5, which decays for 4 months of its own year
    assert stock[given.years("5A1")[2016]] == pytest.approx(200 * 2.718281828459045 ** (-0.08 * 4 / 12))
    assert given.line("5A1", "^Degradable.*paper")[1][1:4] == ["fraction", "default", "IPCC 2006 vol. 5 Table 2.4"]


def test_users_text_stays_text(given):
    assert TRICK.replace('""', '"') in given.line("1A2f", "^Fuel burnt.*Coal")[1][3]
    assert [text for sheet in given.sheets for text in formulas(given, sheet).values() if "HYPERLINK" in text] == []


@needs_libreoffice
def test_what_sql_derived_is_marked_and_a_shared_figure_is_given_once(cases):
    waste, registers = cases["waste"][0], cases["registers"][0]
    assert waste.line("5A1", "^Waste generated")[1][2] == "fixed (filled), input"
    assert waste.line("5C2", "^Waste generated")[1][2] == "link"
    assert any(row[4] == "fixed (derived)" and row[5] for row in registers.sheets["Sources"])


@needs_libreoffice
def test_a_zero_that_lacks_a_factor_does_not_grow_without_it(cases):
    """Peat has no density, which does not matter until some is burnt. The error value is read as a blank."""
    stored, worked_out, _ = cases["peat"]
    assert stored.totals()["1A2d", "CO2", 2020] == 0
    assert "#N/A" in stored.line("1A2d", "^CO2, fuel")[1][3]
    assert ("1A2d", "CO2", 2020) not in worked_out.totals()


@pytest.mark.parametrize(("wanted", "sheets"), [("5.a", ["5A1"]), ("5", ["5A1", "5B1", "5D1"]), ("1A2f", ["1A2f"])])
def test_a_category_has_the_sheets_below_it(made_up, tmp_path, wanted, sheets):
    with api.open(made_up.path) as results:
        results.export("workbook", tmp_path / "one.xlsx", region="given", category=wanted)
    assert Book(tmp_path / "one.xlsx").categories == sheets


def test_one_year_keeps_the_deposits_before_it(made_up, tmp_path):
    arguments = ("--db", made_up.path, "--region", "given", "--year", 2019, "--category", "5A1")
    assert command_in_process("export", "workbook", "--out", tmp_path / "one.xlsx", *arguments).returncode == 0
    book = Book(tmp_path / "one.xlsx")
    assert list(book.years("5A1")) == [2016, 2017, 2018, 2019]
    assert {year for _, _, year in book.totals()} == {2019}


def test_a_wrong_request_says_what_to_do(made_up, tmp_path):
    with pytest.raises(UserError, match=r'Nothing is calculated in category "2A".*1A2f, 1D1a, 5A1'):
        export(made_up, "workbook", tmp_path / "x.xlsx", region="given", category="2A")
    with pytest.raises(UserError, match="no other format takes it"):
        export(made_up, "crt", tmp_path / "x.xlsx", region="given", category="5A")
    assert not list(tmp_path.iterdir())


def test_a_warehouse_without_the_years_of_deposit_says_so(made_up, tmp_path):
    earlier = open_warehouse(made_up.path)
    earlier.connection.execute("create temp view fct_term_years as from plumebook.main.fct_term_years limit 0")
    said = export(earlier, "workbook", tmp_path / "old.xlsx", region="given", category="5A")
    assert re.search("In 5A1, years of deposit are summed as fixed values.*build its inputs again", said)
    assert Book(tmp_path / "old.xlsx").section("5A1", "Running stocks") == []
