"""The pages of the manual that are written from the project's own descriptions: python -m plumebook.reference docs."""

import sys
from pathlib import Path
from typing import Any

from plumebook import contracts
from plumebook.project import seed
from plumebook.reader.codes import published
from plumebook.reader.schema import Column, Table, user_tables

COMMON = (
    "Every table is optional. Any row may also have `inventory` (blank: all of them), `note`, `reference`, and `low` and"
    " `high`, its 95 % range, in the unit of the value or as `5 %` of it. Years may be a `year` column or one column per year."
)
FIRST_MARTS = {
    "fct_emissions": "what we calculate, by category and gas",
    "fct_emissions_by_source": "the same by pathway, sector or fuel",
    "fct_national_inventory": "the lines that count in the national total, calculated or reported",
    "fct_national_totals": "their sum, and what it lacks",
    "fct_uncertainty": "the interval of each figure",
    "fct_findings": "what to check before you use any of them",
}
# By the name of their YAML file. A file that is not listed comes last, under its own name.
MART_TOPICS = {
    "emissions": "Emissions",
    "national": "The national total",
    "reporting": "Reporting tables",
    "review": "For reviewers",
    "uncertainty": "Uncertainty",
    "findings": "Inputs and findings",
    "ledger": "The ledger",
    "combustion": "Combustion",
    "solid_waste": "Solid waste",
    "wastewater": "Wastewater",
    "dimensions": "Dimensions",
}


def _explanation(column: Column) -> str:
    named = [f"[{name}](#{name}-codes)" for name in column.codes if name in published()]
    return column.description + (f" Codes: {', '.join(named)}." if named else "")


def _table_section(table: Table, first: dict[str, str]) -> list[str]:
    """A column is explained where it first comes, and again where it means something else."""
    headers = [f"**`{column.header}`**" if column.need else f"`{column.header}`" for column in table.own_columns]
    lines = [f"### {table.name}", "", table.description, "", f"Columns: {', '.join(headers)}.", ""]
    explained = {column.header: _explanation(column) for column in table.own_columns}
    new = [f"- `{header}`: {text}" for header, text in explained.items() if text != first.get(header)]
    first.update(explained | first)
    return lines + new + [""] * bool(new)


def _by_topic() -> dict[str, list[Table]]:
    """The tables under their topics, in the order of the seed. Any that it does not list come last."""
    listed = {row["input_table"]: row["topic"] for row in seed("table_topics")}
    topics: dict[str, list[Table]] = {}
    for name in listed | user_tables():
        topics.setdefault(listed.get(name, "Other tables"), []).append(user_tables()[name])
    return topics


def inputs() -> str:
    """Every input table with its columns, units and codes."""
    lines = ["# Input tables", "", "| topic | tables; most inventories need only the first few |", "|---|---|"]
    for topic, tables in _by_topic().items():
        lines.append(f"| {topic} | {', '.join(f'[{table.name}](#{table.name})' for table in tables)} |")
    lines += ["", COMMON, "", "Bold columns are needed. A column is explained in the first table that has it.", ""]
    first: dict[str, str] = {}
    for topic, tables in _by_topic().items():
        lines += [f"## {topic}", ""]
        for table in tables:
            lines += _table_section(table, first)
    lines += ["## Codes", "", "A code's label works too, in any case.", ""]
    for name, rows in published().items():
        lines += [f"### {name} codes", ""]
        if name == "parameter":
            lines += ["| code | meaning | unit | keys that a row must fill | may fill |", "|---|---|---|---|---|"]
            lines += ["| `{code}` | {label} | {unit} | {needs} | {takes} |".format(**row) for row in rows]
        else:
            lines.append("; ".join(f"`{row['code']}`" + (f" {row['label']}" if "label" in row else "") for row in rows))
        lines.append("")
    units: dict[str, list[str]] = {}
    for row in seed("units"):
        if row["qualifier"] in ("", "flow") and row["unit"] != "share":
            units.setdefault(row["base_unit"], []).append(row["unit"])
    lines += ["## Units", "", "A mass may say what it is of: `t BOD`, `kt CO2e`, `t dry`. `/year` may follow it.", ""]
    lines += ["| base unit | accepted |", "|---|---|"]
    lines += [f"| {base} | {', '.join(names)} |" for base, names in units.items()]
    return "\n".join(lines) + "\n"


def _mart_section(model: dict[str, Any], shared: dict[str, str]) -> list[str]:
    own = [column for column in model["columns"] if shared.get(column["name"]) != column["description"]]
    lines = ["", f"### {model['name']}", "", model["description"]]
    if names := [f"`{column['name']}`" for column in model["columns"] if column not in own]:
        lines += ["", f"Shared columns: {', '.join(names)}."]
    if own:
        lines += ["", "| column | type | meaning |", "|---|---|---|"]
        lines += [f"| `{column['name']}` | {column['data_type']} | {column['description']} |" for column in own]
    return lines


def marts() -> str:
    """Every mart with its columns, by topic. A column that several marts share is described once."""
    found = contracts.topics()
    topics = {MART_TOPICS.get(name, name.capitalize()): found[name] for name in MART_TOPICS | found if name in found}
    columns = [(each["name"], each["description"]) for model in contracts.marts().values() for each in model["columns"]]
    shared: dict[str, str] = {}
    for name, text in columns:
        if columns.count((name, text)) > 2:
            shared.setdefault(name, text)
    lines = ["# Marts", "", "The tables of schema `main`. Masses are tonnes of the gas itself, and nothing is rounded."]
    lines += ["", "| start with | for |", "|---|---|"]
    lines += [f"| [{name}](#{name}) | {use} |" for name, use in FIRST_MARTS.items()]
    lines += ["", "| topic | marts |", "|---|---|"]
    for topic, models in topics.items():
        links = ["[{name}](#{name})".format(**model) for model in models]
        lines.append(f"| {topic} | {', '.join(links)} |")
    lines += ["", "## Shared columns", "", "| column | meaning |", "|---|---|"]
    lines += [f"| `{name}` | {text} |" for name, text in shared.items()]
    for topic, models in topics.items():
        lines += ["", f"## {topic}"]
        for model in models:
            lines += _mart_section(model, shared)
    return "\n".join(lines) + "\n"


PAGES = {"inputs.md": inputs, "marts.md": marts}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (Path(sys.argv[1]) / name).write_text(page(), encoding="utf-8", newline="\n")
