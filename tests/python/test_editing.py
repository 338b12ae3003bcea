"""One edit moves the national total by what it should, or a warning names it. Each pair of regions is one case."""

from collections import defaultdict
from random import Random

import edited
import openpyxl
import pytest
from plumebook.exports import export
from pytest import approx

CASES_OF_EACH = 12
# The warnings that say why a total is not what the lowest rows give
EXPLAINING = ("parent_remainder", "parent_differs", "only_parent_reported", "overlap")


@pytest.fixture(scope="module")
def cases():
    """For each: the edit, the category edited, and before and after it the inventory, its name and its region."""
    random, found = Random(20), []
    for number, edit in enumerate(list(edited.EDITS) * CASES_OF_EACH):
        before = edited.generated(random)
        after, code = edited.edited(before, edit, random)
        is_scenario = edit in edited.IN_SCENARIOS and random.random() < 0.3
        place = ("scenario", f"X_{number}") if is_scenario else ("default", f"X_{number}_EDITED")
        found.append((edit, code, (before, "default", f"X_{number}"), (after, *place)))
    return found


@pytest.fixture(scope="module")
def warehouse(build, cases):
    tables = defaultdict(list)
    for _, _, (before, _, region), (after, inventory, edited_region) in cases:
        shared = list(edited.rows(before))
        for table, row in shared:
            tables[table].append(row | {"region": region})
        for table, row in edited.rows(after):
            if inventory == "default":
                tables[table].append(row | {"region": edited_region})
            elif (table, row) not in shared:
                tables[table].append(row | {"region": region, "inventory": inventory})
    inventories = "inventory,baseline,edition,gases,first_year\ndefault,,ipcc2006,greenhouse,2019\nscenario,default,,,"
    return build(inventories=inventories, **{name: edited.as_csv(rows) for name, rows in tables.items()})


@pytest.fixture(scope="module")
def totals(warehouse):
    rows = warehouse.select("fct_national_totals", pool="CO2e")
    return {(row["inventory"], row["region"], row["year"]): row["total_t"] for row in rows}


@pytest.fixture(scope="module")
def warnings(warehouse):
    found = defaultdict(set)
    for row in warehouse.select("fct_finding_details", severity="warning"):
        if row["check_name"] in EXPLAINING:
            found[row["inventory"], row["region"]].add((row["check_name"], row["category"]))
    return found


@pytest.mark.parametrize("edit", edited.EDITS)
def test_an_edit_moves_the_total_by_what_it_should_or_a_warning_names_it(cases, totals, warnings, edit):
    moved = 0
    for _, code, (before, *old), (after, *new) in (case for case in cases if case[0] == edit):
        year, category = max(after.years), code.replace(".", "")
        expected = edited.total(after, year) - edited.total(before, 2020)
        if totals[*new, year] - totals[*old, 2020] == approx(expected, abs=1e-3):
            moved += abs(expected) > 1
        else:
            named = [each for _, each in warnings[*new] - warnings[*old]]
            assert any(category.startswith(each) or each.startswith(category) for each in named), (new, code, after)
    assert moved > 0


def test_every_total_before_its_edit_is_the_independent_one(cases, totals):
    for _, _, (before, *place), _ in cases:
        assert [totals[*place, year] for year in before.years] == approx(
            [edited.total(before, year) for year in before.years]
        ), (place, before)


def test_no_emission_is_in_two_lines(warehouse):
    """No reported line lies in or on a category of ours that counts, and each category has one owner."""
    assert not warehouse.rows("""
        from fct_national_inventory as ours
        inner join fct_national_inventory as reported using (inventory, region, year, gas)
        where ours.is_ours and not reported.is_ours and reported.code || '.' like ours.code || '.%'
        """)
    assert not warehouse.rows(
        "select inventory, region, year, category, gas from fct_coverage group by all having count(*) > 1"
    )


def test_each_level_is_the_sum_of_its_children(warehouse):
    rows = warehouse.rows("""
        select parents.co2e_t, coalesce(parents.own_t, 0) + coalesce(children.co2e_t, 0) as parts_t
        from fct_category_totals as parents
        left join (
            select inventory, region, year, gas, parent as category, sum(co2e_t) as co2e_t
            from fct_category_totals group by all
        ) as children using (inventory, region, year, gas, category)
        where parents.co2e_t is not null
        """)
    assert len(rows) > 10000 and all(abs(row["co2e_t"] - row["parts_t"]) < 1e-6 for row in rows)


@pytest.mark.parametrize(
    "query",
    [
        "select inventory, region, year, co2e_t from fct_category_totals where category = 'total' and gas = 'CO2e'",
        """
        select inventory, region, year, sum(if(taken_from = 'calculated', calculated_co2e_t, reported_co2e_t))
        from fct_coverage group by all
        """,
    ],
    ids=["tree", "coverage"],
)
def test_every_other_total_is_the_national_one(warehouse, totals, query):
    assert {row[:3]: row[3] for row in warehouse.connection.sql(query).fetchall()} == approx(totals)


def test_the_total_of_the_reporting_tables_is_the_national_one(warehouse, totals):
    cells = "select inventory, region, year, 1000 * value from fct_crt_cells where code = 'total' and gas = 'CO2e'"
    assert {row[:3]: row[3] for row in warehouse.connection.sql(cells).fetchall()} == approx(totals)


@pytest.mark.parametrize("number", range(0, len(edited.EDITS), 3))
def test_the_exported_total_is_the_national_one(warehouse, cases, totals, tmp_path, number):
    after, inventory, region = cases[number][3]
    export(warehouse, "crt", tmp_path / "crt.xlsx", inventory=inventory, region=region)
    _, _, headers, *rows = openpyxl.load_workbook(tmp_path / "crt.xlsx")["Summary2"].values
    exported = {row[0]: 1000 * row[len(headers) - 2] for row in rows if row[1].endswith("with LULUCF")}
    assert exported == approx({year: totals[inventory, region, year] for year in after.years})
