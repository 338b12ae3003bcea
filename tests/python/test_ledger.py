"""Double entry: the equations are plain, and the check that holds the terms to them notices any one wrong term."""

import itertools
import os
import re
import shutil
import sys

import duckdb
import pytest
import test_national_methods
from helpers import compiled_models, failed_data_tests, run, tables_of_example, together
from plumebook import registry
from plumebook.build import replay
from plumebook.project import ROOT
from plumebook.warehouse import Warehouse

OLD_DUCKDB = ROOT / ".venv" / "duckdb-1.0"
TERM = re.compile(r"'(\w+)' as term_name")
OTHERS = {
    "inventories": "inventory,edition\nold,ipcc2006",
    "carried_emissions": "region,year,category,gas,value,unit\nNOR,2020,5D1,N2O,5,t",
    "regions": """
        region,country,domestic_method,industrial_method
        DEU,DEU,population,
        ITA,ITA,loads,loads
        FRA,FRA,check,organic_load
        """,
    "population": "region,year,value\nDEU,2020,1000000\nFRA,2020,1000000",
    "protein": "region,year,value,unit\nDEU,2020,100,g/person/day",
    "domestic_pathways": """
        region,year,pathway,share
        DEU,2020,aerobic_tertiary,0.4
        DEU,2020,septic_tank,0.3
        DEU,2020,untreated,0.2
        DEU,2020,soil,0.1
        ITA,2020,lagoon_deep,1
        """,
    "sludge": """
        region,year,route,value,unit,nitrogen_t
        DEU,2020,anaerobic_digestion,1,kt,10
        ITA,2020,farmland,1,kt,
        DEU,2020,composting_onsite,1,kt,
        DEU,2020,incineration_onsite,1,kt,
        """,
    "methane_recovery": "region,year,pathway,value,unit\nDEU,2020,septic_tank,10,t\nITA,2020,,10,t",
    "production": "region,year,industry,value,unit\nDEU,2020,starch,1,kt",
    "industrial_pathways": "region,year,pathway,share\nDEU,2020,lagoon_deep,1",
    "industrial_loads": "region,year,industry,substance,value,unit\nFRA,2020,dairy,COD,1,kt",
    "wastewater_loads": """
        region,year,category,substance,stage,value,unit
        ITA,2020,5D1,BOD,influent,9,kt
        ITA,2020,5D1,BOD,effluent,1,kt
        ITA,2020,5D1,N,influent,2,kt
        ITA,2020,5D1,N,effluent,1,kt
        ITA,2020,5D2,COD,influent,1,kt
        """,
    "factors": "parameter,value,region\nfossil_co2_fraction,0.04,DEU\nseptic_sludge_to_plants,0.5,DEU",
    "wastewater_volumes": "region,year,category,value,unit\nDEU,2020,5D1,1e9,m3",
    "fuel_use": "region,year,sector,fuel,value,unit\nDEU,2020,paper,coal,100,TJ",
    "co2_captured": "region,year,sector,value,unit\nDEU,2020,paper,1,kt",
    "waste": """
        region,year,route,waste,value,unit
        DEU,2019,landfill,food,90,kt
        DEU,2020,composting,food,9,kt
        DEU,2020,incineration,textiles,9,kt
        DEU,2020,energy_recovery,wood,9,kt
        DEU,2018,landfill,food,NE,
        """,
    "cremations": "region,year,value\nDEU,2020,100",
    "feedstock_nitrogen": "region,year,value,unit\nDEU,2020,100,t",
    "latrine_users": "region,year,value\nDEU,2020,100",
    "factors__": "parameter,gas,value\nef_landfill_gas,NMVOC,5\nef_landfill,TSP,0.001",
    "landfill_gas": "region,year,route,value,unit\nDEU,2020,landfill,10,t\nDEU,2020,composting,10,t",
    "factors_": """
        parameter,value,waste,route
        decay_rate,0.1,food,
        oxidation,0.1,,
        ef_biological_gross,5,,composting
        """,
}
TABLES = together(OTHERS, test_national_methods.UK_TABLES, tables_of_example("denmark"))


def registered(field):
    return [model for method in registry.methods().values() for model in method.get(field, [])]


@pytest.fixture(scope="module")
def sql():
    return {key.split(".")[-1]: model.sql for key, model in compiled_models().items()}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


@pytest.fixture(scope="module")
def ledger(warehouse, tmp_path_factory):
    """A copy that can be written to."""
    copy = shutil.copyfile(warehouse.path, tmp_path_factory.mktemp("ledger") / "plumebook.duckdb")
    return Warehouse(duckdb.connect(copy, config={"disabled_optimizers": replay.UNHELPFUL_OPTIMIZERS}), copy)


@pytest.mark.parametrize("model", registered("loads") + registered("emissions"))
def test_equations_have_no_jinja_but_ref(model):
    text = next((ROOT / "models").rglob(f"{model}.sql")).read_text(encoding="utf-8")
    assert "{" not in re.sub(r"{{ ref\('\w+'\) }}", "", text)


def test_the_shared_steps_name_no_method():
    fields = ("staging", "loads", "emissions", "terms")
    folders = {model.split("__")[0] for field in fields for model in registered(field)}
    tables = set(registry.tables()) | {method["choice"] for method in registry.methods().values() if "choice" in method}
    words = [*(f"{name}(?![a-z])" for name in folders), *(rf"\b{name}\b" for name in tables)]
    named = re.compile("|".join([*words, "5D", "1A"]))
    for file in (ROOT / "models" / "intermediate" / "shared").rglob("*.sql"):
        assert named.findall(file.read_text(encoding="utf-8")) == [], file.name


def test_no_intermediate_model_reads_a_mart():
    marts = {f"model.plumebook.{file.stem}" for file in (ROOT / "models" / "marts").rglob("*.sql")}
    intermediate = {key: model for key, model in compiled_models().items() if "main_intermediate" in model.table}
    read = {key: marts.intersection(model.parents) for key, model in intermediate.items()}
    assert marts and read and {key: found for key, found in read.items() if found} == {}


@pytest.mark.parametrize(
    "model",
    [
        model
        for model in registered("terms")
        if model not in ("int_industrial__terms", "int_plants__terms", "int_carried_terms")
    ],
)
def test_dropping_or_negating_any_one_term_is_noticed(ledger, sql, model):
    """Those left out have no equation: notation keys that mark a number as incomplete, and figures that are carried."""
    numbers = itertools.count()
    numbered = TERM.sub(lambda found: f"'{found[1]} {next(numbers)}' as term_name", sql[model])
    names = re.findall(r"'(\w+ \d+)' as term_name", numbered)
    ledger.connection.execute(f"create or replace temp table numbered as {numbered}")
    reached = {
        row["term_name"]: row["size"]
        for row in ledger.rows("select term_name, sum(abs(emissions_t)) as size from numbered group by all")
    }
    assert sorted(reached) == sorted(names)

    def mismatches(terms):
        changed = sql["int_terms"].replace(f'"plumebook"."main_intermediate"."{model}"', f"({terms})")
        ledger.connection.execute(f"create or replace temp table changed as {changed}")
        return ledger.rows(
            sql["int_ledger_mismatches"].replace('"plumebook"."main_intermediate"."int_terms"', "changed")
        )

    assert mismatches("from numbered") == []
    # A term that only marks a gap, or a figure that belongs elsewhere, has no equation to disagree with.
    for name in ledger.column(
        "select distinct term_name from numbered where equation <> 'none' or emissions_t is not null"
    ):
        assert mismatches(f"from numbered where term_name <> '{name}'"), name
        negated = f"select * replace (if(term_name = '{name}', -emissions_t, emissions_t) as emissions_t) from numbered"
        assert not reached[name] or mismatches(negated), name


def test_a_mismatch_is_an_error(ledger, sql):
    ledger.connection.execute(
        "begin; update main_intermediate.int_terms set estimated_t = 14 where gas = 'NMVOC' and category = '5D1'"
    )
    ledger.connection.execute("insert into main_intermediate.int_ledger_mismatches " + sql["int_ledger_mismatches"])
    errors = [row["message"] for row in ledger.rows(sql["int_ledger_findings"]) if row["severity"] == "error"]
    failed = failed_data_tests(ledger)
    ledger.connection.execute("rollback")
    assert (
        "NMVOC from 5D1 in DEU (overall, treatment, 2020) is 15 t by its equation, and 14 t by its terms" in errors[0]
    )
    assert failed == ["assert_terms_add_up_to_equations"]


@pytest.mark.parametrize(
    "change",
    [
        "delete from fct_term_factors where parameter = 'b0'",
        # The term and its factors agree with each other here, and only the equation gives them away.
        "update fct_term_factors set value = 2 * value where parameter = 'ef_nmvoc';"
        " update fct_emission_terms set emissions_t = 2 * emissions_t where gas = 'NMVOC' and category = '5D1'",
    ],
)
def test_a_wrong_list_of_factors_fails_its_data_test(ledger, change):
    assert failed_data_tests(ledger) == []
    ledger.connection.execute("begin; " + change)
    failed = failed_data_tests(ledger)
    ledger.connection.execute("rollback")
    assert "assert_terms_are_products_of_factors" in failed


@pytest.mark.skipif(not OLD_DUCKDB.exists(), reason="make test installs DuckDB 1.0 apart")
def test_duckdb_1_0_reads_every_table(warehouse):
    """The inputs reach every model of terms, whose lists are what it could trip over."""
    assert warehouse.select("fct_emission_terms", method="carried")
    tables = warehouse.column("select schema_name || '.' || table_name from duckdb_tables() where not temporary")
    program = "import duckdb, sys; db = duckdb.connect(sys.argv[1], True); "
    program += "print(duckdb.__version__, len([db.sql('from ' + t).fetchall() for t in sys.argv[2:]]))"
    printed = run(
        sys.executable, "-c", program, warehouse.path, *tables, env=os.environ | {"PYTHONPATH": str(OLD_DUCKDB)}
    )
    assert printed.split() == ["1.0.0", str(len(tables))]
