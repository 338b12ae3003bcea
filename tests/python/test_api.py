"""plumebook.api, and the examples of docs/python.md, whose warehouse the other tests here share. Inputs are made up."""

import contextlib
import io
import json
import re
import subprocess
import sys
from decimal import Decimal

import pandas as pd
import pyarrow as pa
import pytest
from plumebook import api, frames
from plumebook.project import ROOT
from plumebook.reader import read_inputs
from pytest import approx

VERSION_1 = ROOT / "tests" / "fixtures" / "submission-v1"
FUEL = {"region": ["NOR"], "year": [2022], "sector": ["chemicals"], "fuel": ["natural_gas"], "unit": ["TJ"]}


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def run(code, folder, names):
    with contextlib.chdir(folder), contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(code, names)
    return printed.getvalue()


@pytest.fixture(scope="module")
def manual(tmp_path_factory):
    """The folder in which the examples have run, and what each printed."""
    folder, names = tmp_path_factory.mktemp("manual"), {}
    return folder, [run(code, folder, names) for code in blocks("python.md", "python")]


@pytest.fixture
def results(manual):
    with api.open(manual[0] / "norway.duckdb") as opened:
        yield opened


def test_the_examples_print_what_the_manual_shows(manual):
    """Its figures are those of IPCC 2006 vol. 2, Table 2.3: 56.1 t CO2, 1 kg CH4 and 0.1 kg N2O for each TJ."""
    folder, printed = manual
    for output, shown in zip(printed, blocks("python.md", "text"), strict=True):
        assert re.fullmatch(re.escape(shown).replace(re.escape("...\n"), r"(.*\n)*"), output), output
    assert (folder / "crt.xlsx").is_file() and "Norway" in (folder / "report.html").read_text(encoding="utf-8")


def test_the_pandas_example_shows_notation_keys(tmp_path):
    """A submission of version 1 serves: its population has no protein, so N2O from wastewater is not estimated."""
    (code,) = blocks("querying.md", "python")
    names = {}
    run(code.replace('"plumebook.duckdb"', repr(str(VERSION_1))), tmp_path, names)
    shown = names["emissions"].set_index("category")["shown"]
    assert shown["5D1"] == "NE" and shown.drop("5D1").tolist() == ["0.001"]


def test_explanations_and_recalculations_are_data_that_print(manual, results):
    explanation = results.explain("1.A.2.c", "co2")
    assert json.loads(json.dumps(explanation))["emissions_t"] == approx(1200 * 56.1)
    with api.open(manual[0] / "submission") as earlier:
        changes = results.diff(earlier, year=2022)
        assert earlier.diff(results).national[0]["difference_co2e_t"] < 0
    assert changes.national[0]["difference_co2e_t"] == approx(100 * (56.1 + 28e-3 + 265e-4))
    assert "Causes" in str(changes) and "5,610" in str(changes)
    assert str(results.diff(old_inventory="default")) == "No emission has changed."


def test_a_submission_from_frames_can_be_built_again(manual):
    tables = read_inputs(manual[0] / "submission" / "inputs").tables
    assert sorted(tables["fuel_use"]["value"].to_pylist()) == [1000, 1200]


def test_queries(results):
    pivot = results.sql(
        "pivot (select year, emissions_t from fct_emissions where gas = 'CO2') on year using sum(emissions_t)"
    )
    assert pivot.fetchall() == [approx((1100 * 56.1, 1200 * 56.1))]
    assert results.sql("select label from dim_region where region = $code", {"code": "NOR"}).fetchall() == [("Norway",)]
    assert len(results.table("main_inputs.fuel_use")) == 2
    assert len(api.open(results.path).table("dim_inventory")) == 1


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda results, _: results.sql("selec 1"), "syntax error"),
        (lambda results, _: results.sql("select nothing from fct_emissions"), "nothing"),
        (lambda results, _: results.sql("select ?", [1, 2]), "could not be run"),
        (lambda results, _: results.sql(""), "one query"),
        (lambda results, place: results.sql(f"copy dim_gas to '{place}'"), "only reads"),
        (lambda results, _: results.table("(select 1)"), "has no table"),
        (lambda results, _: results.explain("5A", "CH4"), "There are: 1, 1A, 1A2, 1A2c, total"),
        (lambda results, _: results.diff(), "what to compare"),
        (lambda results, _: results.diff(old_inventory="other"), "no inventory"),
        (lambda results, place: results.diff(place), "no warehouse"),
        (lambda results, place: results.export("xml", place), "no format"),
        (lambda results, place: results.export("etf", place, template=place.with_name("absent.json")), "absent.json"),
        (lambda results, _: results.report(results.path), "is a database"),
        (lambda results, _: results.export("csv", results.path / "below"), "norway.duckdb"),
        (lambda results, _: (results.close(), results.table("dim_gas")), "closed"),
        (lambda _, place: api.open(place), "no warehouse"),
        (lambda _, place: api.check(place), "does not exist"),
        (lambda _, place: api.build({}, place), "no input tables"),
        (lambda _, place: api.build(pa.table(FUEL), place), "dict of tables"),
        (lambda _, place: api.build({"fuel_usage": pa.table(FUEL)}, place), 'mean "fuel_use"'),
        (lambda _, place: api.build({"fuel_use": "fuel.csv"}, place), "pandas or Polars"),
        (lambda _, place: api.build({"fuel_use": pa.table(FUEL), "Fuel use": pa.table(FUEL)}, place), "twice"),
    ],
)
def test_a_mistake_is_a_user_error_and_writes_nothing(results, tmp_path, mistake, words):
    with pytest.raises(api.UserError, match=words):
        mistake(results, tmp_path / "new")
    assert list(tmp_path.iterdir()) == []


def test_a_refused_build_has_its_findings(tmp_path):
    with pytest.raises(api.UserError, match="fuel_use.parquet, row 1") as refused:
        api.build({"fuel_use": pa.table(FUEL | {"value": ["many"]})}, tmp_path / "new.duckdb")
    assert [(row["severity"], row["input_column"]) for row in refused.value.findings] == [("error", "value")]


class Stream:
    """Offers only Arrow's stream of batches, with the types that Polars gives to texts and categories."""

    def __arrow_c_stream__(self, requested_schema=None):
        regions = pa.DictionaryArray.from_arrays(pa.array([0, 0], pa.uint32()), pa.array(["NOR"], pa.string_view()))
        values = pa.array(["1.5", "NO"], pa.string_view())
        return pa.table({"region": regions, "year": [2021, 2022], "value": values}).__arrow_c_stream__()


@pytest.mark.parametrize(
    ("frame", "first"),
    [
        (Stream(), 1.5),
        (pd.DataFrame({"region": "NOR", "year": [2021, 2022], "value": [1.234, "NO"]}), 1.234),
        (
            pd.DataFrame({"region": "NOR", "value": [Decimal("1.234"), "NO"]}, pd.RangeIndex(2021, 2023, name="year")),
            1.234,
        ),
        (pd.DataFrame({"region": pd.Categorical(["NOR"]), 2020: float("nan"), 2021: 1.234, 2022: "NO"}, [7]), 1.234),
    ],
)
def test_frames_reach_the_reader_whole(tmp_path, frame, first):
    frames.write_tables({"population": frame}, tmp_path)
    inputs = read_inputs(tmp_path)
    assert [finding for finding in inputs.findings.items if finding.severity != "note"] == []
    rows = inputs.tables["population"].select(["region", "year", "value", "notation_key"]).to_pylist()
    given = [tuple(row.values()) for row in rows if row["year"] > 2020]
    assert given == [("NOR", 2021, first, None), ("NOR", 2022, None, "NO")]


def test_the_package_offers_the_api_and_the_command_starts_without_it():
    program = "import sys, plumebook.cli; assert 'duckdb' not in sys.modules; plumebook.api.open"
    subprocess.run([sys.executable, "-c", program], check=True)
