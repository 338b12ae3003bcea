"""Which rows each part of a query needs, to give any row itself.

Most builds use few methods, and DuckDB takes longer to plan the others than to run these. So a build skips a model that
can give no rows, and leaves out such a CTE, or such a branch of a `union all`.
"""

import json
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import duckdb

from plumebook.build.outline import Place, outline
from plumebook.warehouse import literal, quoted

# A query can give rows only if all the sources of one of these sets have rows. An inner join of a and b has [{a, b}], and
# their union has [{a}, {b}]. A source is a table's name, or a query for some of its rows.
Needs = set[frozenset[str]]
# A step of DuckDB's plan, or an expression or a type in it.
Step = dict[str, Any]
NOTHING: Needs = {frozenset()}
ROW_BY_ROW = {"PROJECTION", "FILTER", "WINDOW", "UNNEST", "DISTINCT", "ORDER_BY", "LIMIT"}
JOINS = {"COMPARISON_JOIN", "ANY_JOIN"}
TEXT = {"id": "VARCHAR", "type_info": None}
PLAIN_TYPES = {"BOOLEAN", "INTEGER", "BIGINT", "HUGEINT", "DOUBLE", "VARCHAR", "DATE"}


class Branch(NamedTuple):
    start: int
    end: int
    # Its Needs, each as the names of tables and the queries.
    needs: list[tuple[list[str], list[str]]]


class Query(NamedTuple):
    """A model's SQL or one of its CTEs, by its place in the text. One that is no `union all` has one branch."""

    start: int
    end: int
    # A query without rows that has the same columns, so that their names and types stay as they are.
    empty: str
    branches: list[Branch]


def shortened(sql: str, queries: Sequence[Query], is_met: Callable[[list[str], list[str]], bool]) -> str | None:
    """The SQL without the parts whose needs are not met, or None if it can give no rows."""
    edits: list[tuple[int, int, str]] = []
    for start, end, empty, branches in queries:
        if any(first <= start < last for first, last, _ in edits):
            continue
        kept = [sql[first:last] for first, last, needs in branches if any(is_met(*each) for each in needs)]
        if start == 0 and not kept:
            return None
        # Its own CTEs stand before its first branch, and stay if any branch does.
        first = branches[0][0] if kept else start
        text = "\nunion all\n".join([empty, *kept])
        if len(kept) < len(branches) and len(text) < end - first:
            edits.append((first, end, text))
    for first, last, text in sorted(edits, reverse=True):
        sql = sql[:first] + text + sql[last:]
    return sql


def queries_of(connection: duckdb.DuckDBPyConnection, sql: str, tables: dict[str, str]) -> list[Query]:
    """Those that may be empty, in the order of the text, from DuckDB's plan before any optimising, which no data shapes.

    `tables` maps the quoted names of those that may be empty to their names in the result. Any other table, and any
    step of the plan that is not known here, is taken to give rows.
    """
    ctes: dict[int, Needs] = {}
    readings: dict[int, Step] = {}

    def of(step: Step) -> Needs:
        kind, children = _kind(step), step.get("children", [])
        if kind == "GET":
            return {frozenset([tables[_table(step)]])} if _table(step) in tables else NOTHING
        if kind == "FILTER" and _kind(children[0]) == "GET" and (table := _table(children[0])) in tables:
            conditions = [_condition(expression, children[0]) for expression in step["expressions"]]
            queries = [f"select 1 from {table} where {condition} limit 1" for condition in conditions if condition]
            return {frozenset([tables[table], *queries])}
        if kind == "MATERIALIZED_CTE":
            ctes[step["table_index"]] = of(children[0])
            return of(children[1])
        if kind == "CTE_REF":
            return ctes.get(step["cte_index"], NOTHING)
        # An aggregate without groups gives a row even of no rows, and so does the grand total of a rollup.
        is_grouped = kind == "AGGREGATE_AND_GROUP_BY" and step.get("groups") and all(step.get("grouping_sets", []))
        join = step["join_type"] if kind in JOINS else None
        if kind in ROW_BY_ROW or is_grouped or join in ("LEFT", "ANTI", "MARK", "SINGLE"):
            return of(children[0])
        if kind == "CROSS_PRODUCT" or join in ("INNER", "SEMI"):
            left, right = map(of, children)
            return _smallest({one | other for one in left for other in right})
        if kind == "UNION" or join == "FULL":
            return _smallest({each for child in children for each in of(child)})
        return NOTHING

    def branch(place: Place, step: Step) -> Branch:
        names = set(tables.values())
        return Branch(*place, sorted((sorted(each & names), sorted(each - names)) for each in of(step)))

    def within(place: Place, cte: Step) -> Iterator[Query]:
        text, step = outline(sql, *place), cte["children"][0]
        while _kind(step) == "MATERIALIZED_CTE":
            if step["ctename"] in text.ctes:
                yield from within(text.ctes[step["ctename"]], step)
            ctes[step["table_index"]] = of(step["children"][0])
            step = step["children"][1]
        is_split = _kind(step) == "UNION" and len(step["children"]) == len(text.branches)
        branches = list(map(branch, text.branches, step["children"])) if is_split else [branch(place, step)]
        empty = _without_rows(readings.get(cte["table_index"], {}))
        if empty and any(each.needs != [([], [])] for each in branches):
            yield Query(*place, empty, branches)

    def note_reading(step: Step) -> Step:
        if step.get("type") == "LOGICAL_CTE_REF":
            readings[step["cte_index"]] = step
        return step

    # A plan has the columns of a query only where that is read as a CTE.
    whole = f"with whole as (\n{sql}\n) select * from whole"
    (text,) = connection.execute("select json_serialize_plan(?, optimize := false)", [whole]).fetchall()[0]
    if not (plans := json.loads(text, object_hook=note_reading).get("plans")):
        return []
    return sorted(within((0, len(sql)), plans[0]))


def _kind(step: Step) -> str:
    return step["type"].removeprefix("LOGICAL_")


def _table(scan: Step) -> str:
    source = scan.get("function_data") or {}
    return ".".join(f'"{source.get(part)}"' for part in ("catalog", "schema", "table"))


def _condition(expression: Step, scan: Step) -> str | None:
    """The SQL of a condition that a column of the table has one of some texts. Any other is left out."""
    if expression["type"] not in ("COMPARE_EQUAL", "COMPARE_IN"):
        return None
    column, *values = expression["children"]
    texts = [_text(value) for value in values]
    if column["type"] != "BOUND_REF" or None in texts:
        return None
    name = scan["names"][scan["column_indexes"][column["index"]]["index"]]
    return f"{quoted(name)} in ({', '.join(map(literal, texts))})"


def _text(expression: Step) -> str | None:
    """A text in quotes, which the plan casts to the type of the column."""
    if expression["type"] != "OPERATOR_CAST" or expression["return_type"] != TEXT:
        return None
    constant = expression["children"][0].get("value", {})
    return constant.get("value") if constant.get("type") == TEXT else None


def _without_rows(reading: Step) -> str | None:
    """A query with the columns of a CTE, if their types are all known here."""
    try:
        columns = zip(reading["bound_columns"], reading["chunk_types"], strict=True)
        nulls = [
            ("null" if of["id"] == "NULL" else f"null::{_type(of)}") + f" as {quoted(name)}" for name, of in columns
        ]
    except LookupError:
        return None
    return f"select {', '.join(nulls)} where false"


def _type(described: Step) -> str:
    name, details = described["id"], described["type_info"]
    if name in PLAIN_TYPES and not details:
        return name
    if name == "DECIMAL":
        return f"DECIMAL({details['width']}, {details['scale']})"
    if name == "LIST":
        return _type(details["child_type"]) + "[]"
    if name == "STRUCT":
        fields = (f"{quoted(field['first'])} {_type(field['second'])}" for field in details["child_types"])
        return f"STRUCT({', '.join(fields)})"
    raise LookupError(name)


def _smallest(sets: Needs) -> Needs:
    return {each for each in sets if not any(other < each for other in sets)}
