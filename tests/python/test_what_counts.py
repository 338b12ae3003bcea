"""diff, explain and the report read what counts. Each region is one made-up case, in the inventories old and new."""

import csv
import re
from collections import defaultdict

import pytest
from plumebook import diff, explain
from plumebook.report import recalculations, write_report
from pytest import approx

# t CO2 for each TJ of natural gas, IPCC 2006 vol. 2 Table 2.3; and the GWP of CH4 in AR5
GAS, GWP = 56.1, 28
REGIONS = ("Takeover", "Beside", "Split", "Same", "Rest", "Landfills", "Gap")
TABLES = {
    "inventories": "inventory,gwp\nold,AR5\nnew,AR5",
    "regions": "region,country,climate\n" + "\n".join(f"{region},DEU,temperate_wet" for region in REGIONS),
    "fuel_use": """
        inventory,region,year,sector,fuel,value,unit
        ,Takeover,2020,chemicals,natural_gas,10,TJ
        ,Takeover,2020,paper,natural_gas,10,TJ
        old,Beside,2020,chemicals,natural_gas,10,TJ
        new,Beside,2020,chemicals,natural_gas,20,TJ
        """,
    "waste": "inventory,region,route,waste,unit,2000,2020\nnew,Landfills,landfill,food,t,1000,1000",
    "reported_emissions": """
        inventory,region,year,category,gas,value,unit
        ,Takeover,2020,1.A.2,CO2,1000,t
        ,Takeover,2020,1.A.3.b,CO2,500,t
        ,Beside,2020,1.A.2.c,CO2,600,t
        old,Split,2020,3.A,CH4,100,t
        new,Split,2020,3.A.1,CH4,60,t
        new,Split,2020,3.A.2,CH4,50,t
        old,Same,2020,3.A,CH4,100,t
        new,Same,2020,3.A.1,CH4,60,t
        new,Same,2020,3.A.2,CH4,40,t
        old,Rest,2020,3.A,CH4,100,t
        old,Rest,2020,3.A.1,CH4,60,t
        new,Rest,2020,3.A,CH4,130,t
        new,Rest,2020,3.A.1,CH4,70,t
        ,Landfills,2020,5.A.1,CH4,30,t
        ,Landfills,2020,5.A.2,CH4,10,t
        ,Gap,2020,2.A.1,CO2,5,t
        ,Gap,2020,2.A.2,CO2,NE,t
        """,
    "coverage": """
        inventory,region,category,gas,taken_from
        new,Takeover,1.A.2,CO2,calculated
        ,Beside,1.A.2.c,CO2,reported
        """,
    "explanations": "region,category,about,text\nGap,2.A.2,notation_key,The only <lime> kiln closed in March",
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


@pytest.fixture(scope="module")
def forward(warehouse):
    return diff.compare(diff.Side(warehouse, "old"), diff.Side(warehouse, "new"), year=2020)


@pytest.fixture(scope="module")
def backward(warehouse):
    return diff.compare(diff.Side(warehouse, "new"), diff.Side(warehouse, "old"), year=2020)


def cells(rows, region, gas, *columns):
    return [tuple(row[name] for name in columns) for row in rows if (row["region"], row["gas"]) == (region, gas)]


def causes(result, region, gas):
    return cells(result.causes, region, gas, "category", "cause", "old_t", "new_t")


def test_a_takeover_is_one_change_where_both_sides_have_a_figure(warehouse, forward, backward):
    assert causes(forward, "Takeover", "CO2") == [("1A2", "takeover: now calculated", 1000, approx(20 * GAS))]
    assert causes(backward, "Takeover", "CO2") == [("1A2", "takeover: now reported", approx(20 * GAS), 1000)]
    assert cells(forward.totals, "Takeover", "CO2", "difference_pct") == [(approx(12.2),)]
    (ours,) = warehouse.select("fct_emissions", inventory="new", region="Landfills", year=2020, gas="CH4")
    assert causes(forward, "Landfills", "CH4") == [("5A", "takeover: now calculated", 40, approx(ours["emissions_t"]))]


def test_a_parent_and_its_children(forward, backward):
    assert causes(forward, "Split", "CH4") == [("3A", "categories split or merged", 100, 110)]
    assert causes(backward, "Split", "CH4") == [("3A", "categories split or merged", 110, 100)]
    assert causes(forward, "Same", "CH4") == [] and cells(forward.moves, "Same", "CH4", "category") == [("3A",)]
    rest = cells(forward.totals, "Rest", "CH4", "category", "old_t", "new_t", "is_rest")
    assert rest == [("3A", 40, 60, True), ("3A1", 60, 70, False)]


def test_an_estimate_that_does_not_count_has_no_share(forward):
    columns = ("cause", "change_t", "change_co2e_t", "share_of_total_pct", "is_counted")
    assert cells(forward.causes, "Beside", "CO2", *columns) == [("fuel_use", approx(10 * GAS), None, None, False)]


def test_the_changes_add_up_to_that_of_the_total(forward, tmp_path):
    diff.write(forward, tmp_path / "causes.csv")
    sums = defaultdict(float)
    for row in csv.DictReader((tmp_path / "causes.csv").read_text().splitlines()):
        sums[row["region"]] += float(row["change_co2e_t"] or 0)
    assert sums == approx({row["region"]: row["difference_co2e_t"] for row in forward.national})
    assert (sums["Takeover"], sums["Split"], sums["Rest"]) == approx((20 * GAS - 1000, 10 * GWP, 30 * GWP))


def test_many_years_of_one_change_do_not_crowd_out_another():
    changes = [{"Category": "5A", "Gas": "CH4", "Year": str(year)} for year in range(1990, 2020)]
    changes.append({"Category": "3A", "Gas": "CH4", "Year": "2019"})
    (table,) = recalculations.largest("Changes", changes, 3)
    assert [row["Category"] for row in table.rows] == ["5A", "3A", "5A"] and table.more == 28


def printed(capsys, warehouse, *request):
    explain.show(explain.explain(warehouse, *request), as_json=False)
    return capsys.readouterr().out


def test_explain_goes_from_a_parent_down_to_terms_and_reported_rows(warehouse, capsys):
    figure = explain.explain(warehouse, "1.A", "CO2", "new", "Takeover")
    assert figure["emissions_t"] == approx(20 * GAS + 500)
    industry, transport = figure["children"]
    assert [(child["category"], child["taken_from"]) for child in industry["children"] + transport["children"]] == [
        ("1A2c", "calculated"),
        ("1A2d", "calculated"),
        ("1A3b", "reported"),
    ]
    assert industry["children"][0]["sources"][0]["terms"][0]["emissions_t"] == approx(10 * GAS)
    assert "reported: 500 t (reported_emissions.csv, row 3)" in printed(
        capsys, warehouse, "1A3b", "CO2", "new", "Takeover"
    )
    assert "CH4: 60 t" in printed(capsys, warehouse, "total", "CO2e", "new", "Split")


def test_explain_says_why_an_estimate_does_not_count(warehouse, capsys):
    assert explain.explain(warehouse, "1A2c", "CO2", "new", "Beside")["emissions_t"] == 600
    text = printed(capsys, warehouse, "1A2c", "CO2", "new", "Beside")
    assert "coverage.csv, row 3" in text and "our estimate, which does not count: 1,122 t" in text
    text = printed(capsys, warehouse, "1A2c", "CO2", "old", "Takeover")
    assert "561 t, which does not count" in text and "what counts in 1A2: 1,000 t" in text
    assert "kiln closed" in printed(capsys, warehouse, "2A", "CO2", "new", "Gap")


def report(warehouse, folder, region):
    write_report(warehouse, folder / "report.html", "new", region)
    return " ".join(re.sub("<[^>]*>", " ", (folder / "report.html").read_text(encoding="utf-8")).split())


def test_the_report_names_owners_and_declared_gaps(warehouse, tmp_path):
    text = report(warehouse, tmp_path, "Beside")
    assert "This is not a national total" in text and "national total of" not in text
    assert "CO2 kt 0.6 CO2 kt 1.12 " in text and "CO2 2020 reported A row of coverage says so" in text
    assert "CO2 NE The only &lt;lime&gt; kiln closed in March" in report(warehouse, tmp_path, "Gap")
