"""Every figure has a fate: a decorated table reads as the clean one, or is refused."""

import csv
import random

import pytest
import xlsxwriter
import xlwt
from helpers import errors, findings, one, read, said, total
from odf import opendocument, table, text
from plumebook.reader import read_inputs
from pytest import approx


def write_csv(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def write_xlsx(path, rows):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)


def write_xls(path, rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for index, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(index, column, cell)
    book.save(path)


def write_ods(path, rows):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet1")
    for cells in rows:
        row = table.TableRow()
        for value in cells:
            kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            cell = table.TableCell(**kind)
            cell.addElement(text.P(text=str(value)))
            row.addElement(cell)
        sheet.addElement(row)
    book.spreadsheet.addElement(sheet)
    book.save(str(path))


WRITERS = {"csv": write_csv, "xlsx": write_xlsx, "xls": write_xls, "ods": write_ods}
HARMLESS = ["Table 3: residents", "Source: census of 2 million homes, 2021", "* provisional", "Population by area"]
SCALING = ["Population in thousands", "Note: figures in '000", "(x 1,000)", "Einwohner in Tsd.", "Unit: 1000 persons"]
TOTALS = ["Total", "TOTAL*", "Overall", "Both", "Urban + rural", "Kokku", "Jumlah", "All groups"]
MARKS = ["", "", "*", "¹", " (1)", " 2)"]


def decorated(pick):
    """A table of people as someone might keep it, what it means, and whether anything in it may be refused."""
    clean, rows, is_doubtful = set(), [], False
    scale = 1000 if pick.random() < 0.2 else 1
    for first_year, regions in [(2018, {"Germany": "DEU", "France": "FRA"}), (2020, {"New Zealand": "NZL"})][
        : pick.randint(1, 2)
    ]:
        years = [first_year, first_year + 1]
        rows += [[pick.choice(HARMLESS)] for _ in range(pick.randint(0, 2))]
        rows.append(["region", "group", *(f"{year}{pick.choice(MARKS + [' (p)'])}" for year in years)])
        for name, code in regions.items():
            groups = {group: [pick.randint(10_000, 90_000) for _ in years] for group in ("urban", "rural")}
            for group, values in groups.items():
                clean |= {(code, group, year, value * scale) for year, value in zip(years, values, strict=True)}
                marked = [f"{value}¹" if pick.random() < 0.1 else value for value in values]
                rows.append([name + pick.choice(MARKS), group + pick.choice(["", "*"]), *marked])
            if pick.random() < 0.4:
                label = pick.choice(TOTALS)
                is_doubtful |= label == "Jumlah"
                rows.append([name, label, *map(sum, zip(*groups.values(), strict=True))])
            if pick.random() < 0.2:
                rows.append([name, "of which capital", 7, 8])
        rows += [[], *([pick.choice(HARMLESS)] for _ in range(pick.randint(0, 1)))]
    if scale > 1:
        rows.insert(pick.choice([0, len(rows)]), [pick.choice(SCALING)])
    return rows, clean, is_doubtful or scale > 1


@pytest.mark.parametrize("suffix", WRITERS)
def test_a_decorated_table_is_the_clean_one_or_a_refusal(tmp_path, suffix):
    outcomes = set()
    for seed in range(120):
        rows, clean, is_doubtful = decorated(random.Random(seed))
        WRITERS[suffix](tmp_path / f"population.{suffix}", rows)
        inputs = read_inputs(tmp_path)
        refusals = [found for found in inputs.findings.items if found.severity == "error"]
        outcomes.add(bool(refusals))
        if refusals:
            assert is_doubtful and all(found.input_row for found in refusals), (rows, refusals)
        else:
            found = inputs.tables["population"].select(["region", "population_group", "year", "value"]).to_pylist()
            assert sorted(tuple(row.values()) for row in found) == sorted(clean), rows
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("population", "region,year,value,unit\nDEU,2019,83,million\nFRA,2019,67,", "row 3, column unit"),
        ("population", "region,year,value,note\nITA,2020,59,500", '"59,500" may be one number'),
        ("population", "region,year,value,note\nITA,2020,59,in millions", "row 2"),
        ("population", "region,year,value\nCHN,2020,1.4 bn", '"1.4 bn" is not a number'),
        ("population", "region,year,value\nCHN,2020,1.4×10⁹", "is not a number"),
        ("population", "region,year,value\nDEU,2020,1e200", "is not a number"),
        ("population", "region,2019,2019/20\nDEU,1,2", "is not one year"),
        ("population", "region,2018,2019\nDEU,1,2\n\nLand,2020,2021\nFRA,3,4", "no header"),
        ("population", "FRA,67\nregion,2020\nDEU,83", "above the header"),
        ("protein", 'region,year,value,unit\nDEU,2020,"38,125",kg/person/year', "is ambiguous"),
        ("fuel_use", "Fuel use (PJ)\nregion,sector,fuel,unit,2020\nDEU,paper,coal,TJ,5", 'says "PJ"'),
        ("fuel_use", "Gross calorific values\nregion,sector,fuel,unit,2020\nDEU,paper,coal,TJ,5", "Gross calorific"),
        ("sludge", "region,year,pathway,value,unit\nSVK,2020,,10,kt\nSVK,2020,lagoon_deep,10,kt", "may be a total"),
        ("treatment_plants", "plant,region,year,pathway,value,unit\n# 1,GBR,2020,soil,600,pe", 'starts with "#"'),
        ("reported_emissions", "region,year,category,gas,value,unit\nNOR,2020,5D1,N20,6,kt CO2e", 'Write "N2O"'),
    ],
)
def test_what_is_not_certain_is_refused(tmp_path, name, content, message):
    (tmp_path / f"{name}.csv").write_text(content, encoding="utf-8")
    assert message in said(tmp_path, "error")


@pytest.mark.parametrize(
    ("name", "content", "values"),
    [
        ("population", "In thousands\nregion,unit,2020\nDEU,thousand,83", [83]),
        ("population", "region,year,value,unit\nDEU,2019,83,million\nFRA,2019,67000000,", [83, 67e6]),
        ("population", "region;2020\nFrance;67 000\nNew Zealand;5.1E+03", [67000, 5100]),
        ("fuel_use", "Fuel (TJ) for plants above 50 MW\nregion,sector,fuel,unit,2020\nDEU,paper,coal,TJ,5", [5]),
        (
            "production",
            "region,industry,product,unit,2020\nDEU,dairy,All cheeses,kt,40\nDEU,dairy,milk,kt,100",
            [40, 100],
        ),
        (
            "treatment_plants",
            "region,plant,pathway,unit,2020\nPOL,A,soil,pe,600\nPOL,B,soil,pe,400\nPOL,C,soil,pe,1000",
            [600, 400, 1000],
        ),
        (
            "treatment_plants",
            "region,plant,pathway,unit,2020\nPOL,A,soil,pe,6\nPOL,B,soil,pe,4\nPOL,Total Poland,soil,pe,10",
            [6, 4],
        ),
        (
            "wastewater_volumes",
            "region,category,industry,unit,2020\nDEU,5D2,dairy,m3,5\nDEU,5D1,Total,m3,100",
            [5, 100],
        ),
        (
            "methane_recovery",
            "region,pathway,use,unit,2020\nAUT,soil,,t,10\nAUT,soil,flared,t,4\nAUT,soil,energy,t,6",
            [4, 6],
        ),
    ],
)
def test_what_is_certain_is_read(tmp_path, name, content, values):
    (tmp_path / f"{name}.csv").write_text(content, encoding="utf-8")
    assert read(tmp_path, name, "value") == [(value,) for value in values]


def test_what_a_cell_shows_is_what_it_means(tmp_path):
    def written(fill):
        with xlsxwriter.Workbook(tmp_path / "inputs.xlsx") as book:
            sheet = book.add_worksheet("population")
            sheet.write_row(0, 0, ["region", "group", 2020])
            sheet.write_row(1, 0, ["DEU", "urban", 60])
            sheet.write_row(2, 0, ["DEU", "rural"])
            fill(sheet, book.add_format)
        return tmp_path

    raised = written(lambda sheet, style: sheet.write_rich_string("C3", "40", style({"font_script": 1}), "1"))
    assert read(raised, "population", "value") == [(60,), (40,)]
    scaled = written(lambda sheet, style: sheet.write("C3", 40, style({"num_format": '0 "million"'})))
    assert read(scaled, "population", "unit") == [(None,), ("million",)]
    assert "hidden" in said(written(lambda sheet, _: sheet.set_row(1, options={"hidden": True})), "warning")
    assert "merged" in said(written(lambda sheet, style: sheet.merge_range("C2:C3", 100, style({}))), "error")
    assert "never calculated" in said(written(lambda sheet, _: sheet.write("C3", "=C2*2")), "error")
    assert "divides" in said(written(lambda sheet, style: sheet.write("C3", 4e4, style({"num_format": "0,"}))), "error")


def test_a_folder_in_another_code_page_gives_the_same_figures(build, tmp_path):
    """Lodz is the same case under a name that every code page spells alike."""
    tables = {
        "regions": "region;country\nŁódź;POL\nŻywiec;POL\nLodz;POL",
        "population": "region;year;value\nŁódź;2020;1000\nLodz;2020;1000",
        "domestic_pathways": "region;year;pathway;share\nŁódź;2020;septic_tank;1\nLodz;2020;septic_tank;1",
    }
    for name, content in tables.items():
        (tmp_path / f"{name}.csv").write_bytes(content.encode("cp1250"))
    warehouse = build(tmp_path)
    plain, accented = (row["emissions_t"] for row in warehouse.select("fct_emissions", "region", gas="CH4"))
    assert accented == approx(plain) and plain > 4
    assert all("encoding=cp1250" in message and "ód" in message for message in findings(warehouse, "encoding"))
    (tmp_path / "regions.csv").write_bytes(b"encoding=cp1250\n" + tables["regions"].encode("cp1250"))
    assert read(tmp_path, "population", "region") == [("Łódź",), ("Lodz",)]


def test_figures_that_look_like_years_start_no_table(tmp_path):
    (tmp_path / "population.csv").write_text("region,2018,2019,2020\nAUT,,5,\nBEL,2000,2001,2002\n\nDNK,2000,2050,1900")
    assert [value for (value,) in sorted(read(tmp_path, "population", "value"))] == [
        5,
        1900,
        2000,
        2000,
        2001,
        2002,
        2050,
    ]


def test_a_workbook_that_is_not_ours_gets_one_message(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "budget.xlsx") as book:
        for name in ("January", "February", "March"):
            book.add_worksheet(name).write_row(0, 0, ["rent", 5])
    (tmp_path / "older").mkdir()
    (tmp_path / "older" / "factors.csv").write_text("parameter,value\nb0,1")
    assert [line.split(":")[0] for line in said(tmp_path, "warning").splitlines()] == ["older", "budget.xlsx"]


FAO = "Area Code,Area,Item Code,Item,Element Code,Element,Unit,Y2020\n"
TITLE = "Gas: CH4 | Unit: kt | Classification: {} | Type of value: Net emissions/removals |,,\n,Year,2020\nParty,Category \\ Unit,kt\n"


@pytest.fixture(scope="module")
def extracts(build):
    return build(
        population="region,year,group,value\nDEU,2020,urban,60\nDEU,2020,rural,30\nDEU,2020,Total,100",
        balances=FAO
        + """114,Kenya,2948,Milk - Excluding Butter,5511,Production,1000 tonnes,1000
114,Kenya,2848,Milk - Excluding Butter,5511,Production,1000 tonnes,1000
114,Kenya,2914,Vegetable Oils,5511,Production,1000 tonnes,30
114,Kenya,2601,Tomatoes and products,5511,Production,1000 tonnes,7
114,Kenya,2848,Milk - Excluding Butter,5611,Import Quantity,1000 tonnes,9
351,China,2656,Beer,5511,Production,1000 tonnes,1100
41,"China, mainland",2656,Beer,5511,Production,1000 tonnes,1000""",
        crops=FAO + "114,Kenya,882,Raw milk of cattle,5510,Production,t,900000",
        prodcom="reporter,product,indicators,TIME_PERIOD,OBS_VALUE\nRO,1011,PQNTFLAG,2020,:C\nRO,1011,QNTUNIT,2020,KG",
        industrial_pathways="region,year,pathway,share\nKEN,2020,lagoon_deep,1\nCHN,2020,lagoon_deep,1",
        products="product,industry\n1011,meat_poultry",
        liquids=TITLE.format("Liquid Fuels") + "Italy,1.A.1 Energy,5",
        whole=TITLE.format("Total for category") + "Spain,Total GHG emissions with LULUCF,9\nSpain,5.  Waste,7",
        gdp="Country Name,Country Code,Indicator Name,2020\nItaly,ITA,GDP (current US$),5",
        reported_emissions="region,year,category,gas,value,unit\nBEL,2020,3Da2a,NH3,4,kt\nBEL,2020,1A1b,NH3,NR,\nBEL,2020,cows,NH3,1,kt",
        waterbase="""
            uwwState,rptMStateKey,uwwCode,uwwLoadEnteringUWWTP,uwwCapacity,uwwSecondaryTreatment
            1,SK,X1,2000000,3000,1
            0,SK,X2,5,9,1
            """,
        extracts="year\n2020",
    )


def test_what_came_in_is_what_was_used_and_what_was_left_out(extracts):
    def fates(file):
        return dict(
            extracts.connection.execute(
                "select fate, sum(amount) from fct_input_account where input_file = ? group by 1", [file]
            ).fetchall()
        )

    assert fates("population.csv") == {"used": 90, "total": 100}
    assert fates("balances.csv") == {"used": 1000 + 30 + 1000, "total": 1000, "outside_scope": 7 + 9 + 1100}
    assert fates("crops.csv") == {"replaced": 900000}
    assert fates("waterbase.csv") == {"used": 2e6, "outside_scope": 5}
    assert fates("liquids.csv") == fates("gdp.csv") == {"outside_scope": 5}
    assert (
        "2601"
        in one(extracts, "fct_input_account", region="KEN", fate="outside_scope", input_table="production")["reason"]
    )


def test_extracts_count_once_and_say_so(extracts):
    assert total(extracts, "fct_series", "value", region="KEN", industry="dairy") == 1e6
    assert one(extracts, "fct_series", region="ROU")["notation_key"] == "C"
    assert total(extracts, "fct_national_totals", "total_t", region="BEL") == 4000
    warned = " ".join(extracts.column("select message from fct_findings where severity = 'warning'"))
    for words in ("Food Balances give too", "they add up to 90", "add up to 7", '"cows"', "plant X1", "Liquid Fuels"):
        assert words in warned


def test_a_basket_or_a_total_of_gases_never_adds_to_its_members(build):
    rows = ["2F,HFCs,100", "2F1,HFC-134a,60", "3A,Total GHG,100"]
    refusal = errors(
        build,
        reported_emissions="category,gas,value,region,year,unit\n"
        + "\n".join(f"{row},FRA,2020,kt CO2e" for row in rows),
        tsv="freq,nrg_bal,siec,unit,geo\\TIME_PERIOD\t2020\nA,FC_E,TOTAL,TJ,DE\t5",
        labels="nrg_bal,siec,unit,geo,TIME_PERIOD,OBS_VALUE\nFinal consumption,Natural gas,Terajoule,Spain,2020,5",
    )
    assert all(
        words in refusal
        for words in ("HFCs holds the HFC-134a", '"Total GHG"', "Eurostat's TSV", "labels and not its codes")
    )
