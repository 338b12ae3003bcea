"""plumebook explain: prints one figure as a tree of categories, sources, terms and factors."""

import json
from itertools import groupby

from plumebook import display
from plumebook.display import number
from plumebook.explanation import SOURCE_KEYS, explain
from plumebook.warehouse import Row

__all__ = ["explain", "show"]


def _amount(row: Row) -> str:
    if row["emissions_t"] is None:
        return str(row["notation_key"])
    return f"{number(row['emissions_t'])} t" + ("" if row.get("is_complete", True) else ", incomplete")


def _factor_line(factor: Row) -> str:
    span = f" [{number(factor['low'])} to {number(factor['high'])}]" if factor["low"] != factor["high"] else ""
    return f"{factor['parameter']} = {number(factor['value'])} {factor['unit']}{span}  {factor['origin']}: {factor['reference']}"


def show(result: Row, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result, indent=2))
        return
    from rich.text import Text
    from rich.tree import Tree

    def text(line: str) -> Text:
        return Text(display.plain(line))

    tree = Tree(
        text("{gas} from {category}, {region}, {year}, inventory {inventory}: ".format(**result) + _amount(result))
    )
    for interval in result["uncertainty"]:
        span = f"{number(interval['lower_t'])} to {number(interval['upper_t'])} t"
        tree.add(text(f"95 % interval, Approach {interval['approach']}: {span}"))
    for source in result["sources"]:
        name = ", ".join(filter(None, (source[key] for key in SOURCE_KEYS)))
        branch = tree.add(text(f"{name}: {_amount(source)} (method {source['method']}, Tier {source['tier']})"))
        if source["missing"]:
            branch.add(text(f"missing: {source['missing']}"))
        for term in source["terms"]:
            route = " to ".join(filter(None, (term["pathway"], term["discharge"])))
            about = ", ".join(filter(None, (term["term_name"], f"Eq. {term['equation']}", route, term["part"])))
            leaf = branch.add(text(f"{about}: {_amount(term)}"))
            for factor in term["factors"]:
                leaf.add(text(_factor_line(factor)))
    for row in result["measurements"]:
        if row["fate"] == "replaces":
            name = row["plant"] or row["source"] or row["category"]
            replaced = "no number" if row["replaced_t"] is None else f"{number(row['replaced_t'])} t"
            tree.add(
                text(f"measured for {name}: {number(row['measured_t'])} t, in place of our estimate of {replaced}")
            )
    if result["largest_sites"]:
        branch = tree.add("largest sites")
        for site in result["largest_sites"]:
            name = " ".join(filter(None, (site["site"], site["name"])))
            branch.add(text(f"{name}: {_amount(site)} ({site['input_file']}, row {site['input_row']})"))
    for name, cohorts in groupby(result["deposit_years"], lambda row: row["source"]):
        branch = tree.add(text(f"generated in {name}, by year of deposit"))
        for row in cohorts:
            branch.add(
                f"{row['deposit_year']}: {number(row['ch4_generated_t'])} t, from {number(row['deposited_t'])} t of waste"
            )
    for finding in result["findings"]:
        tree.add(text(f"{finding['severity']}: {finding['message']}"))
    display.console().print(tree)
