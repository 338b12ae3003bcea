"""The product as a stranger meets it: starting, checking, and reading its findings and its report."""

import re

import openpyxl
import pytest
from helpers import command_in_process, findings, one, total, write_tables
from plumebook import templates
from plumebook.report import write_report
from plumebook.warehouse import open_warehouse
from pytest import approx


def words(file):
    return " ".join(re.sub(r"(?s)<(style|svg).*?</\1>|<[^>]+>", " ", file.read_text(encoding="utf-8")).split())


@pytest.mark.parametrize("topic", ["wastewater", "combustion", "waste"])
def test_init_writes_few_tables_and_a_page(tmp_path, topic):
    assert templates.init(tmp_path / "files", None, False, topic) <= 7
    assert templates.init(tmp_path / "book", None, True, topic) == 2
    tables = {file.stem for file in (tmp_path / "files").glob("*.csv")}
    assert set(openpyxl.load_workbook(tmp_path / "book" / "inputs.xlsx").sheetnames) == tables | {"about", "codes"}
    assert all(f"**{name}**" in (tmp_path / "book" / "README.md").read_text() for name in tables)


def test_check_reports_every_error_and_writes_nothing(tmp_path):
    tables = {"population": "region,2020\nKEN,-5", "series_rules": "table,rule,to_year\nprotein,hold,2030"}
    inputs = write_tables(
        tmp_path / "inputs", tables | {"fuel_use": "region,year,sector,fuel,value,unit\nKEN,2020,cement,coall,1,TJ"}
    )
    checked, built = (command_in_process(step, inputs, cwd=tmp_path) for step in ("check", "build"))
    for result in (checked, built):
        assert result.returncode == 1 and "3 errors" in result.stderr and "Running the models" not in result.stderr
    assert "population.csv, row 2, column 2020: -5 is negative" in checked.stderr
    assert list(tmp_path.iterdir()) == [inputs]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    tables = {
        "population": "region,2016,2017,2018,2019,2020\nKEN,1e6,3e6,1e6,3e6,1e6\nKE-30,1e3,1e3,1e3,1e3,9e3",
        "production": "region,industry,unit,2019,2020\nKEN,dairy,kt,1,1\nKEN,starch,kt,1,1",
    }
    result = command_in_process("build", write_tables(folder / "inputs", tables), cwd=folder)
    assert result.returncode == 0, result.stderr
    return folder, result.stdout


def test_one_cause_is_one_finding_and_the_largest_comes_first(folder):
    warehouse = open_warehouse(folder[0] / "plumebook.duckdb")
    jump = one(warehouse, "fct_findings", check_name="jump", region="KEN")
    assert (jump["occurrences"], jump["first_year"], jump["last_year"]) == (4, 2017, 2020)
    assert (
        jump["at_stake_co2e_t"]
        > one(warehouse, "fct_findings", check_name="jump", region="KE-30")["at_stake_co2e_t"]
        > 0
    )
    (gap,) = findings(warehouse, "not_estimated", category="5D2", gas="CH4")
    assert "for dairy, starch" in gap
    assert len(findings(warehouse, "key_category_at_tier1", region="KEN", category="5D1")) == 1
    shown = re.findall(r"^  warning .*", folder[1], re.MULTILINE)
    assert len(shown) == 10 and "KEN" in shown[0] and re.search(r"and \d+ more warnings?", folder[1])


def test_the_summary_adds_no_region_to_its_country_and_says_what_to_add(folder):
    assert "Emissions of KEN, without the regions within:" in folder[1]
    assert "protein, for N2O from 5D1" in folder[1].split("What would add most")[1]


def test_sql_takes_a_pivot_and_nothing_that_writes(folder):
    assert (
        "CH4"
        in command_in_process(
            "sql", "pivot (select gas, emissions_t from fct_emissions) on gas using sum(emissions_t)", cwd=folder[0]
        ).stdout
    )
    for query in ("copy (pivot dim_gas on kind) to 'x.csv'", "explain analyze copy dim_gas to 'x.csv'"):
        assert command_in_process("sql", query, cwd=folder[0]).returncode == 1 and not (folder[0] / "x.csv").exists()


def test_a_partial_total_is_never_headed_as_the_national_one(example, tmp_path):
    write_report(example("waste"), tmp_path / "waste.html")
    write_report(example("energy"), tmp_path / "energy.html")
    waste, energy = words(tmp_path / "waste.html"), words(tmp_path / "energy.html")
    assert "This is not a national total" in waste and "Not covered: Energy" in waste and "by year of deposit" in waste
    assert "The national total of greenhouse gases is" in energy and "Carried as reported" in energy
    cement = energy.split("1A2f Non-metallic minerals")[-1].split("1A2gvii")[0]
    assert all(
        text in cement
        for text in (
            "at Tier 1 and 2",
            "Activity in 2023",
            "energy_balance.csv, row",
            "IPCC 2006 vol. 2 Table 1.2",
            "± %",
        )
    )


def test_a_finding_has_at_stake_only_what_it_is_about(build):
    warehouse = build(
        population="region,2019,2020\nKEN,1e6,1e6",
        domestic_pathways="region,year,pathway,share\nKEN,2019,lagoon_deep,1",
        methane_recovery="region,year,category,pathway,value,unit\nKEN,2019,5D1,lagoon_deep,1,t",
        reported_emissions="region,category,gas,unit,2019,2020\nKEN,2A1,CO2,kt,9000,9000",
    )
    ours_t = total(warehouse, column="co2e_t", year=2020)
    stakes = {"recovery_missing": 1 * 28, "key_category_at_tier1": ours_t, "no_range": 9e6}
    for check, co2e_t in stakes.items():
        assert one(warehouse, "fct_findings", check_name=check, severity="warning")["at_stake_co2e_t"] == approx(co2e_t)
