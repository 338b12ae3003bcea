"""The report's figures and words. Each region is one made-up case, in the inventories old and new."""

import html
import os
import re
import shutil
import subprocess
from functools import cache

import pytest
from plumebook.change import explain_change, printing
from plumebook.exports.crt_recalculations import Comparison
from plumebook.exports.figures import Figures
from plumebook.recalculation import Side, compare
from plumebook.report import categories, charts, recalculations, wording, write_report
from plumebook.report.parts import Scope
from pypdf import PdfReader
from pytest import approx

REGIONS = ("Whole", "Holed", "Late", "Sink", "Once", "Air", "Revised", "Skewed")
OTHER_SECTORS = {"2.A.1": 200, "3.G": 100, "5.C.1": 50}


def reported(region, years, amounts, gas="CO2"):
    return [f"{region},{year},{code},{gas},{kt},kt" for year in years for code, kt in amounts.items()]


# Whole burns gas at 50 t/TJ: 500 kt of CO2 in 2018 and 1,000 kt in 2020, and no CH4 or N2O.
TABLES = {
    "inventories": "inventory,gwp\nold,AR5\nnew,AR5\nolder,AR4",
    "regions": "region,country\n" + "\n".join(f"{region},DEU" for region in REGIONS),
    "fuel_use": """
        inventory,region,sector,fuel,unit,2018,2019,2020
        old,Whole,chemicals,natural_gas,TJ,10000,12000,20000
        new,Whole,chemicals,natural_gas,TJ,10000,15000,20000
        """,
    # Skewed burns an exact 1,000 TJ of coal in each sector, at 100 t/TJ.
    "fuel_use_": """
        region,year,sector,fuel,value,low,high,unit
        Skewed,2020,chemicals,coal,1000,1000,1000,TJ
        Skewed,2020,paper,coal,1000,1000,1000,TJ
        """,
    "factors_": """
        parameter,sector,fuel,gas,value,low,high,unit
        ef_combustion,chemicals,coal,CO2,100,50,300,t/TJ
        ef_combustion,paper,coal,CO2,100,90,110,t/TJ
        ef_combustion,,coal,CH4,0,0,0,kg/TJ
        ef_combustion,,coal,N2O,0,0,0,kg/TJ
        """,
    "reported_emissions_": """
        inventory,region,category,gas,unit,2019,2020
        ,Revised,1.A.1,CO2,kt,600,600
        old,Revised,2.A.1,CO2,kt,200.1,200.1
        new,Revised,2.A.1,CO2,kt,300.3,200.1
        old,Revised,2.A.2,CO2,kt,199.9,199.9
        new,Revised,2.A.2,CO2,kt,99.7,199.9
        older,Revised,3.A,CH4,kt,10,10
        old,Revised,3.A,CH4,kt,10,10
        new,Revised,3.A,CH4,kt,10,11
        old,Revised,3.G,CO2,kt,100,100
        new,Revised,3.G,CO2,kt,120,100
        old,Revised,4.A,CO2,kt,-400,-400
        new,Revised,4.A,CO2,kt,-400,-500
        ,Revised,5.C.1,CO2,kt,50,50
        """,
    "reported_emissions__": "region,year,category,gas,value,low,high,unit\nSkewed,2020,3.G,CO2,10,7,20,kt",
    "factors": """
        parameter,fuel,gas,value,unit
        ef_combustion,natural_gas,CO2,50,t/TJ
        ef_combustion,natural_gas,CH4,0,kg/TJ
        ef_combustion,natural_gas,N2O,0,kg/TJ
        """,
    "reported_emissions": "\n".join(
        [
            "region,year,category,gas,value,unit",
            *reported("Whole", (2018, 2019, 2020), OTHER_SECTORS | {"1.A.3.b": 650, "4.A": -400}),
            *reported("Holed", (2018,), OTHER_SECTORS | {"1.A.1": 600, "1.A.3.b": "NE"}),
            *reported("Holed", (2019,), {"1.A.1": 600, "1.A.3.b": 50}),
            *reported("Holed", (2020,), OTHER_SECTORS | {"1.A.1": 600, "1.A.3.b": 190}),
            *reported("Late", (2018,), {"1.A.1": 600}),
            *reported("Late", (2019, 2020), OTHER_SECTORS | {"1.A.1": 600}),
            *reported("Sink", (2019,), OTHER_SECTORS | {"1.A.1": 150, "4.A": -900}),
            *reported("Sink", (2020,), OTHER_SECTORS | {"1.A.1": 150, "4.A": -700}),
            *reported("Once", (2020,), {"1.A.1": 30, "3.G": 10}),
            *reported("Air", (2019,), {"1.A.1": 8, "2.A.1": 2}, "NOx"),
            *reported("Air", (2020,), {"1.A.1": 6, "2.A.1": 2}, "NOx"),
        ]
    ),
    "explanations": """
        region,category,about,text,year,gas
        Whole,1.A,recalculation,Of another year.,2018,
        Whole,1.A.2.c,recalculation,Of another gas.,,N2O
        Whole,1.A.2.c,method,From the <b>survey</b> of works.,,
        Whole,1.A.2,improvement,A survey of all industry.,,
        Whole,1.A.2.c,recalculation,A works was missing.,,
        Whole,3.G,method,Sales of lime.,,
        Revised,3.A.1,recalculation,More cattle.,,
        Revised,3.B,recalculation,Of no figure.,,
        Revised,2.A.2,recalculation,Lime was cement.,,
        Revised,2.A.3,recalculation,Of no change.,,
        """,
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


@pytest.fixture(scope="module")
def page(warehouse, tmp_path_factory):
    @cache
    def written(region, year=None):
        file = tmp_path_factory.mktemp("report") / "report.html"
        write_report(warehouse, file, "new", region, year)
        return file.read_text(encoding="utf-8")

    return written


def words(markup):
    markup = re.sub(r"(?s)<(style|svg).*?</\1>|</?b\b[^>]*>", "", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def under(page, heading):
    (section,) = (part for part in page.split("<section ") if re.search(f"<h[23]>{heading}</h[23]>", part))
    return words(section.split("<nav>")[0])


def test_it_opens_with_the_total_its_trend_and_a_chart(page):
    """1,000 + 650 + 350 - 400 against 500 + 650 + 350 - 400. By size, 1,000 of 2,400 are calculated."""
    text = under(page("Whole"), "Summary")
    assert "National total with land use, 2020 1,600 kt CO2e" in text
    assert "Change since 2018 +45.5 % From 1,100 kt CO2e" in text
    assert "Without land use, 2020 2,000 kt CO2e +33.3 % since 2018" in text and "Calculated here 41.7 %" in text
    assert "1 Energy 1,150 1,400 1,650 43.5 60.6" in text
    assert page("Whole").index("<svg") < page("Whole").index("<table")


def test_the_chart_by_sector_parts_what_is_calculated_from_what_is_reported(warehouse, tmp_path, monkeypatch):
    drawn = []
    stacks = charts.stacks
    monkeypatch.setattr(charts, "stacks", lambda rows, *others: drawn.append(rows) or stacks(rows, *others))
    write_report(warehouse, tmp_path / "report.html", "new", "Whole")
    assert {row["name"]: row["amount"] for row in drawn[0] if row["year"] == 2020} == approx(
        {
            "Energy, calculated": 1000,
            "Energy, as reported": 650,
            "Industrial processes and product use, as reported": 200,
            "Agriculture, as reported": 100,
            "Land use, land-use change and forestry, as reported": -400,
            "Waste, as reported": 50,
        }
    )


def test_the_largest_trends_have_what_is_reported(page):
    text = under(page("Whole"), "Trends")
    assert "1A3b Road transportation 650 kt CO2e in 2020, about the same as in 2018" in text
    assert "4A Forest land -400 kt CO2e in 2020, against -400 kt CO2e in 2018" in text and "5C " in text


def test_a_category_is_told_in_words_and_in_the_fields_units(page):
    text = under(page("Whole"), "1A2c Chemicals")
    assert "Emissions were 1,000 kt CO2e in 2020, 100.0 % above 2018." in text
    assert "That is 50.0 % of the national total without land use." in text
    assert "the implied factor of CO2 is 50 t/TJ for gaseous fuels" in text
    # The IPCC's range for natural gas, 2006 vol. 2 Table 1.4
    assert "CO2 Gaseous fuels t/TJ 50 50 50 54.3 to 58.3" in text and "Outside the IPCC's range: CO2" in text
    assert re.search(r"Emission factor, CO2 [\w ]+, natural gas 50 t/TJ", text)
    assert "From the <b>survey</b> of works." in text and "A survey of all industry." in text
    assert "Sales of lime." not in text and "Sales of lime." in under(page("Whole"), "3G Liming")
    # A finding names the code to give in the inputs.
    assert not re.search("ef_combustion|tier2|natural_gas", re.sub("Kind Finding .*? Whose figure counts", "", text))


def test_a_category_has_its_own_recalculations(warehouse):
    """3,000 TJ more in 2019, at 50 t/TJ."""
    changes = compare(Side(warehouse, "old"), Side(warehouse, "new"), "Whole")
    parts = categories.section(Scope(warehouse, "new", "Whole", None), changes).parts
    told = {part.title: part.passages["Recalculations"] for part in parts}
    assert told["1A2c Chemicals"] == [
        "It has been recalculated for 2019. The change is in 2019, by +150 kt CO2e. Its cause is: fuel burnt.",
        "A works was missing.",
    ]
    assert told["3G Liming"] == ["It has not been recalculated."]


def revised(warehouse, old):
    return compare(Side(warehouse, old), Side(warehouse, "new"), "Revised")


@pytest.fixture(scope="module")
def table_8(warehouse):
    old, new = (Figures(warehouse, {"inventory": name, "region": "Revised"}) for name in ("old", "new"))
    return {(line[0], line[1].split()[0], line[2]): line for line in Comparison(old, new).lines()}


def test_table_8_leaves_land_use_out_of_the_impact_without_it(table_8):
    """In 2020 cattle gain 28 kt CO2e and forests take up 100 more. The total is 600 + 400 + 308 + 100 + 50, less 500."""
    assert table_8[2020, "Total", "Total"][7:9] == approx([100 * 28 / 1458, 100 * -72 / 958])
    assert table_8[2020, "Total", "CO2"][7:9] == [0, approx(100 * -100 / 958)]
    assert table_8[2020, "4.A", "CO2"][7] is None


def test_table_8_has_a_childs_explanation_only_where_the_child_changed(table_8):
    """Agriculture changes by liming in 2019, and by 3.A, which is reported whole, in 2020."""
    assert table_8[2019, "3", "Total"][5::5] == [approx(20), None]
    assert [table_8[2020, "3", gas][10] for gas in ("Total", "CO2")] == ["3.A.1: More cattle.", None]
    assert table_8[2019, "2.A", "CO2"][5::5] == [0, "2.A.2: Lime was cement."]


def test_changes_that_cancel_are_no_amount(warehouse):
    parts = categories.section(Scope(warehouse, "new", "Revised", None), revised(warehouse, "old")).parts
    assert next(part for part in parts if part.title.startswith("2A ")).passages["Recalculations"] == [
        "It has been recalculated for 2019. The changes of its parts cancel, so its total is as it was.",
        "2A2 Lime production: Lime was cement.",
    ]


def test_a_recalculated_removal_has_no_percentage_in_the_report(warehouse):
    """The old total without land use is 600 + 400 + 280 + 100 + 50 kt."""
    changes = revised(warehouse, "old")
    found = {row["category"]: (row["difference_pct"], row["share_of_total_pct"]) for row in changes.totals}
    assert (found["4A"], found["3A"]) == (approx((-25, 100 * -100 / 1430)), approx((10, 100 * 28 / 1430)))
    (forests,) = (row for row in recalculations.rows(changes)[0] if row["Category"] == "4A")
    assert (forests["%"], forests["Change, kt CO2e"]) == (None, approx(-100))


def test_a_percentage_is_of_the_masses_beside_it(warehouse):
    """The GWP of CH4 goes from 25 to 28."""
    rows = recalculations.rows(revised(warehouse, "older"))[0]
    found = {row["Year"]: (row["%"], row["Change, kt CO2e"]) for row in rows if row["Category"] == "3A"}
    assert found == {"2019": approx((0, 30)), "2020": approx((10, 308 - 250))}


def test_the_change_of_a_removal_since_a_year_has_no_percentage(warehouse, capsys):
    printing.show(explain_change(warehouse, "4A", "CO2", 2019, "new", "Sink"), as_json=False)
    printed = " ".join(capsys.readouterr().out.split())
    assert "a change of +200.00 kt" in printed and "%" not in printed


def test_a_lopsided_interval_has_both_ends(page):
    chemicals = under(page("Skewed"), "1A2c Chemicals")
    assert "The 95 % interval is 50 to 300 kt CO2e, or -50.0 to +200.0 %." in chemicals
    assert "CO2 kt 100 -50.0 to +200.0" in chemicals
    assert "The uncertainty is ± 10.0 %." in under(page("Skewed"), "1A2d [^<]*")
    assert "3G Liming CO2 10 -30.0 to +100.0" in words(page("Skewed"))
    # Of 210 kt, the root of 50² + 10² + 3² is 51.1 kt, and that of 200² + 10² + 10² is 200.5 kt.
    assert "Skewed 210 -24.3 to +95.5" in under(page(None), "Regions")


def test_a_trend_from_an_incomplete_year_says_so(page):
    """From 950 kt, without road transport, to 1,140 kt."""
    text = under(page("Holed"), "Summary")
    assert "+20.0 % 2018 is incomplete" in text and "National total 950* 1,140 20.0*" in text
    assert "Left out, since they lack whole sectors: 2019." in text
    assert "20.0 % above 2018, though 2018 is incomplete" in under(page("Holed"), "Trends")


def test_a_year_that_lacks_sectors_has_no_trend_and_no_national_total(page):
    assert "No trend Sectors are lacking in 2018" in under(page("Late"), "Summary")
    assert "above 2018" not in words(page("Late"))
    text = words(page("Holed", 2019))
    assert "Sum of what is covered, 2019 650 kt CO2e Not a national total, incomplete" in text and "No trend" in text
    assert not re.search("National total|the national total", text.split("Each category with its trend")[0])
    assert "That is 100.0 % of the sum of what is covered, which is incomplete." in text, "1A is all that 2019 has"
    assert "There is no figure for 2019." in under(page("Holed", 2019), "3G Liming")


def test_a_net_removal_has_no_percentage(page):
    text = under(page("Sink"), "Summary")
    assert "2020 -200 kt CO2e" in text and "Change since 2019 +200 kt CO2e From -400 kt CO2e" in text
    assert "50.0 %" not in text


def test_one_year_has_a_chart_and_no_trend(page):
    text = words(page("Once"))
    assert "Sum of what is covered, 2020 40 kt CO2e Not a national total" in text
    assert "Greenhouse gases by sector, 2020" in text and "Change since" not in text


def test_pollutants_alone_open_with_nox(page):
    text = under(page("Air"), "Summary")
    assert "2020 8 kt NOx Not a national total" in text and "-20.0 % From 10 kt NOx" in text


def test_the_overview_calls_no_partial_sum_national(page):
    assert "Once Once 40 not a national total" in under(page(None), "Regions")


@pytest.mark.parametrize(
    ("value", "text"),
    [(88.5429, "88.5"), (330298.2, "330,298"), (999.7, "1,000"), (100, "100"), (-0.00056, "-0.00056"), (-0.0, "0")],
)
def test_digits(value, text):
    assert wording.figure(value) == text


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_what_is_folded_prints(page, tmp_path):
    assert "<summary>Activity in 2020</summary>" in page("Whole")
    (tmp_path / "report.html").write_text(page("Whole"), encoding="utf-8")
    flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update"]
    flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    flags += [f"--user-data-dir={tmp_path}", f"--print-to-pdf={tmp_path / 'report.pdf'}"]
    subprocess.run(["chromium", *flags, (tmp_path / "report.html").as_uri()], capture_output=True, timeout=120)
    printed = " ".join(" ".join(sheet.extract_text() for sheet in PdfReader(tmp_path / "report.pdf").pages).split())
    assert "Activity in 2020" in printed and "fuel_use.csv" in printed.split("Activity in 2020")[1]
