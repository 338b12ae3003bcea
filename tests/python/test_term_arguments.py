"""term() and derived(): named arguments are taken at their word, and calls by position give the same rows."""

from types import SimpleNamespace

import duckdb
import pytest
from plumebook.rendering import Renderer

# Made up
ROWS = """
    select
        'default' as inventory, 'DEU' as region, 2020 as year, '5D1' as category, 'm' as method, 's' as source,
        'N2O' as gas, 'discharge' as stage, 'latrine' as pathway, 'rural' as people, 3 as own_tier, '6.7' as number,
        8.0 as mass, 1 as mass_id, 0.5 as share
"""


def refuse(message):
    raise ValueError(message)


@pytest.fixture(scope="module")
def render():
    renderer = Renderer(str)
    renderer.jinja.globals["exceptions"] = SimpleNamespace(raise_compiler_error=refuse)
    return lambda call: renderer.text("{{ " + call + " }}")


def term(render, arguments):
    return duckdb.sql(f"{render(f'term({arguments})')} from ({ROWS})").to_arrow_table().to_pylist()[0]


def derived(render, arguments):
    return duckdb.sql(f"select {render(f'derived({arguments})')} from ({ROWS})").fetchall()[0][0]


@pytest.mark.parametrize(
    "arguments",
    [
        """'t', gas_sql='gas', stage_sql='stage', equation_sql='number', factors=['mass'], constant='-1 / 4',
        requires=['share'], by=['pathway', 'people'], floor_group='net', tier_sql='own_tier', component='gross'""",
        """'t', "case category when '5D1' then '6.7' end", 'gas', 'stage', ['mass'], '-1 / 4', [], none, ['share'],
        'pathway people', "'net'", none, 'own_tier', 'gross'""",
        """name='t', equation="'6.' || '7'", gas='gas', stage='stage', factors=['mass'], constant='-1 / 4',
        by='pathway people', floor="'net'", tier='own_tier', component='gross'""",
        """'t', '6.7', 'N2O', 'discharge', ['mass'], '-1 / 4', by='pathway people', floor="'net'", tier='3',
        component='gross'""",
    ],
)
def test_each_form_of_a_term_gives_the_same_row(render, arguments):
    expected = {"gas": "N2O", "stage": "discharge", "equation": "6.7", "emissions_t": -2, "floor_key": "net"}
    expected |= {"pathway": "latrine", "part": "rural", "tier": 3, "component": "gross", "factor_ids": [1]}
    row = term(render, arguments)
    assert {name: row[name] for name in expected} == expected


@pytest.mark.parametrize(
    "arguments",
    ["'t', gas='CH4', stage='sludge', notation_key='IE'", """'t', 'none', 'CH4', 'sludge', key="'IE'" """],
)
def test_a_term_that_is_only_a_key(render, arguments):
    row = term(render, arguments)
    assert (row["equation"], row["notation_key"], row["emissions_t"], row["tier"]) == ("none", "IE", None, 1)


@pytest.mark.parametrize(
    "arguments",
    [
        """'f', value_sql='share', unit_sql="'t ' || gas", reference='made up', variable_sql='region, year',
        range_sql='0.2', maximum=1, split_sql='region', origin='input', is_activity=true, notation_key_sql="'C'" """,
        """'f', 'share', "'t ' || gas", "'made up'", 'region, year', '0.2', none, none, '1', 'region', "'input'", true,
        "'C'", 'true'""",
        """'f', 'share', 't N2O', "'made up'", 'region, year', low='0.4', high='0.6', maximum='1', split='region',
        origin="'input'", is_activity=true, key="'C'", when='share < 1'""",
    ],
)
def test_each_form_of_a_derived_factor_gives_the_same_record(render, arguments):
    assert derived(render, arguments) == {
        "parameter": "f",
        "value": 0.5,
        "low": 0.4,
        "high": 0.6,
        "maximum": 1,
        "unit": "t N2O",
        "variable_id": "f|DEU|2020",
        "split_id": "DEU",
        "origin": "input",
        "reference": "made up",
        "is_activity": True,
        "notation_key": "C",
    }


def test_text_stays_text(render):
    row = term(render, """'t', gas='gas', stage='stage', equation="Ricardo's 'B'", floor_group='pathway'""")
    assert (row["gas"], row["stage"], row["equation"], row["floor_key"]) == ("gas", "stage", "Ricardo's 'B'", "pathway")
    assert term(render, """'t', gas='CH4', stage='sludge', equation="Ricardo's" """)["equation"] == "Ricardo's"
    factor = derived(render, """'f', value_sql='1', variable_sql='year', unit="'000 t", reference="a plant's" """)
    assert (factor["unit"], factor["reference"]) == ("'000 t", "a plant's")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("term('t', gas='CH4', gas_sql='gas', stage='s', equation='1')", "Give gas or gas_sql, not both"),
        ("term('t', gas='CH4', stage='s')", "Give equation or equation_sql"),
        ("term('t', '1', gas='CH4', stage='s', equation='2')", "give it once"),
        ("term('t', gas='CH4', stage='s', equation='1', by=['fuel'], floor='fuel')", "floor"),
        ("term('t', gas='CH4', stage='s', equation='1', factor=['mass'])", "factor"),
        ("derived('f', value_sql='1', unit='t', reference='r')", "needs value_sql and variable_sql"),
    ],
)
def test_a_wrong_call_is_refused(render, call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        render(call)
