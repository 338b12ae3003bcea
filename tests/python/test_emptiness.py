"""A query without the parts that can give no rows gives the same rows, names and types. All rows are made up."""

from itertools import combinations

import duckdb
import pytest
from plumebook.build import emptiness

ROWS = {"a": "('x', 1), ('y', 2)", "b": "('x', 3), ('it''s', 4)", "c": "('z', 5)"}
TABLES = {f'"memory"."main"."{name}"': name for name in ROWS}
# A part is left out only where that shortens the text.
LONG = f"-- {'padding ' * 40}\n"
PRUNED = [
    f"select item, n from a {LONG} union all select item as other, n / 2 from b {LONG} union all select 'k', 1",
    f"select null as item, 1 as n from a {LONG} UNION ALL select item, 0.25 from b {LONG}",
    f"with one as (select item, [{{'v': n * 1.5}}] as l, null as z from a {LONG}) from b left join one using (item)",
    f"with one as not materialized (select item from a {LONG} union all select item from c {LONG}) from one, b",
    f"with one as (with two as (select * from a {LONG}) select count(*) as n from two) select * from one",
    f"select n from b where item = 'it''s' {LONG} union all select n from a where item in ('z', 'y') {LONG}",
    f"select ') union all (' as t from a -- union all (\n {LONG} union all select 'é' from b {LONG}",
    f"select n from a anti join b using (item) {LONG} union all select max(n) from c {LONG}",
]
OTHERS = [
    f"select item from a {LONG} union all select item from b {LONG} union select item from c",
    f"select item from a {LONG} union all select item from b {LONG} except select item from c",
    f"select item, n from a {LONG} union all by name select n, item from b {LONG}",
    f"select item from a {LONG} union all select item from b {LONG} order by 1 limit 1",
    f"(select item from a {LONG}) union all select item from b {LONG}",
    f"from a select item {LONG} union all from b select item {LONG}",
    f"select item from a /* ( */ {LONG} union all select $$)$$ from b {LONG}",
    f"select item from a where item = 'z' or n = 1 {LONG} union all select item from b where n = '03' {LONG}",
    f"select item from a where item collate nocase = 'X' {LONG} union all select item from b {LONG}",
    f"select item from a group by rollup (item) {LONG} union all select item from b {LONG}",
    f"with recursive r as (select 1 as n union all select r.n + 1 from r, c where r.n < 3 {LONG}) select * from r",
]


def shortened_for_each_set_of_tables(sql):
    """Also checks each against the whole query."""
    connection = duckdb.connect()
    connection.execute("; ".join(f"create table {name} (item text, n int)" for name in ROWS))
    queries = emptiness.queries_of(connection, sql, TABLES)
    found = []
    for present in (set(names) for count in range(4) for names in combinations(ROWS, count)):
        for name, rows in ROWS.items():
            connection.execute(f"delete from {name}; insert into {name} from (values {rows}) where {name in present}")

        def is_met(tables, asked, present=present):
            return present.issuperset(tables) and all(connection.execute(query).fetchall() for query in asked)

        whole, short = connection.sql(sql), emptiness.shortened(sql, queries, is_met)
        if short is None:
            assert whole.fetchall() == []
        else:
            part = connection.sql(short)
            assert (part.columns, part.types) == (whole.columns, whole.types)
            assert sorted(part.fetchall(), key=str) == sorted(whole.fetchall(), key=str)
        found.append(short)
    return found


@pytest.mark.parametrize("sql", PRUNED, ids=range(len(PRUNED)))
def test_empty_parts_are_left_out(sql):
    assert any(short and len(short) < len(sql) for short in shortened_for_each_set_of_tables(sql))


@pytest.mark.parametrize("sql", OTHERS, ids=range(len(OTHERS)))
def test_what_only_looks_like_an_empty_part_stays(sql):
    assert shortened_for_each_set_of_tables(sql)[-1] == sql


def test_a_table_with_rows_but_none_of_the_kind_counts_as_empty():
    assert set(shortened_for_each_set_of_tables("select n from a where item in ('p', 'q') and n > 0")) == {None}
