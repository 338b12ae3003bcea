"""plumebook explain: prints one figure as a tree of categories, sources, terms and factors."""

import json
from itertools import groupby

from rich.text import Text
from rich.tree import Tree

from plumebook import display
from plumebook.display import number
from plumebook.explanation import SOURCE_KEYS, explain
from plumebook.warehouse import Row

__all__ = ["explain", "show", "why"]


def show(result: Row, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result, indent=2))
        return
    tree = Tree(
        _text("{gas} from {category}, {region}, {year}, inventory {inventory}: ".format(**result) + _headline(result))
    )
    _add_figure(tree, result, in_full=True)
    if result["children"] and result["calculated_share"]:
        _add(tree, "To see the factors of a term, explain its own category and gas.")
    display.console().print(tree)


def why(coverage: Row) -> str:
    """The reason of a row of fct_coverage. A warehouse of an earlier version has none."""
    reason = coverage["reason_text"] or "The reason is not on record"
    return f"{reason}: {coverage['detail']}" if coverage["detail"] else reason


def _text(line: str) -> Text:
    return Text(display.plain(line))


def _add(tree: Tree, line: str) -> Tree:
    return tree.add(_text(line))


def _joined(*parts: str | None, by: str = ", ") -> str:
    return by.join(part for part in parts if part)


def _amount(row: Row) -> str:
    if row["emissions_t"] is not None:
        amount = f"{number(row['emissions_t'])} t"
    elif row.get("co2e_t") is not None:
        amount = f"{number(row['co2e_t'])} t CO2e"
    else:
        return row["notation_key"] or "no figure"
    return f"{amount}, incomplete" if row.get("is_complete") is False else amount


def _headline(figure: Row) -> str:
    if not figure["is_in_tree"] and figure["emissions_t"] is not None:
        return f"{_amount(figure)}, which does not count in the total"
    return _amount(figure)


def _owner(figure: Row) -> str | None:
    share = figure["calculated_share"]
    if figure["children"] and share is not None:
        return {0: "reported", 1: "calculated"}.get(share, f"{100 * share:.1f} % calculated, the rest reported")
    if figure["reason"] in ("only_calculated", "only_reported", None):
        return figure["taken_from"]
    return f"{figure['taken_from']}. {why(figure)}"


def _add_figure(tree: Tree, figure: Row, in_full: bool) -> None:
    """Below the category that was asked for, only the terms of what counts are given."""
    is_set_aside = figure["estimate"] and figure["taken_from"] == "reported"
    owner = _owner(figure)
    if in_full and owner and owner not in ("calculated", "reported"):
        _add(tree, owner)
    for row in figure["reported"]:
        counts = row["is_counted"] or (figure["taken_from"] == "reported" and figure["notation_key"] is not None)
        if in_full or row["is_counted"]:
            role = "reported" if counts else "reported, for comparison"
            _add(tree, f"{_joined(role, row['name'])}: {_amount(row)} ({row['reference']})")
    if above := figure["reported_above"]:
        _add(tree, f"what counts in {above['category']}: {_amount(above)}")
    for gap in figure["gaps"]:
        kind = "declared gap" if gap["is_declared"] else "gap"
        _add(tree, _joined(f"{kind} ({gap['notation_key'] or gap['kind']})", gap["explanation"], by=": "))
    ours = _add(tree, f"our estimate, which does not count: {_amount(figure['estimate'])}") if is_set_aside else tree
    if in_full:
        _add_estimate(ours, figure)
    elif not is_set_aside:
        _add_sources(tree, figure, with_factors=False)
    for child in figure["children"]:
        line = f"{child['category']}: {_amount(child)}"
        if child["gas"] != figure["gas"]:
            line = f"{child['gas']}: {_amount(child)}"
            if child["emissions_t"] not in (None, child["co2e_t"]):
                line += f", or {number(child['co2e_t'])} t CO2e"
        owner = _owner(child)
        branch = _add(tree, f"{line} ({owner})" if owner else line)
        _add_figure(branch, child, in_full=False)
    if in_full:
        for finding in figure["findings"]:
            _add(tree, f"{finding['severity']}: {finding['message']}")


def _add_estimate(tree: Tree, figure: Row) -> None:
    for interval in figure["uncertainty"]:
        span = f"{number(interval['lower_t'])} to {number(interval['upper_t'])} t"
        _add(tree, f"95 % interval, Approach {interval['approach']}: {span}")
    _add_sources(tree, figure, with_factors=True)
    for row in figure["measurements"]:
        if row["fate"] == "replaces":
            name = row["plant"] or row["source"] or row["category"]
            replaced = "no number" if row["replaced_t"] is None else f"{number(row['replaced_t'])} t"
            _add(tree, f"measured for {name}: {number(row['measured_t'])} t, in place of our estimate of {replaced}")
    if figure["largest_sites"]:
        branch = _add(tree, "largest sites")
        for site in figure["largest_sites"]:
            name = _joined(site["site"], site["name"], by=" ")
            _add(branch, f"{name}: {_amount(site)} ({site['input_file']}, row {site['input_row']})")
    for name, cohorts in groupby(figure["deposit_years"], lambda row: row["source"]):
        branch = _add(tree, f"generated in {name}, by year of deposit")
        for row in cohorts:
            generated, deposited = number(row["ch4_generated_t"]), number(row["deposited_t"])
            _add(branch, f"{row['deposit_year']}: {generated} t, from {deposited} t of waste")


def _add_sources(tree: Tree, figure: Row, with_factors: bool) -> None:
    for source in figure["sources"]:
        name = _joined(*(source[key] for key in SOURCE_KEYS))
        tier = f"stated as {figure['stated_method']}" if figure.get("stated_method") else f"Tier {source['tier']}"
        branch = _add(tree, f"{name}: {_amount(source)} (method {source['method']}, {tier})")
        if source["missing"]:
            _add(branch, f"missing: {source['missing']}")
        for term in source["terms"]:
            route = _joined(term["pathway"], term["discharge"], by=" to ")
            about = _joined(term["term_name"], f"Eq. {term['equation']}", route, term["part"])
            leaf = _add(
                branch, f"{about}: {number(term['emissions_t'])} t" if term["emissions_t"] is not None else about
            )
            if with_factors:
                for factor in term["factors"]:
                    _add(leaf, _factor_line(factor))


def _factor_line(factor: Row) -> str:
    value = f"{number(factor['value'])} {factor['unit']}"
    if factor["low"] != factor["high"]:
        value += f" [{number(factor['low'])} to {number(factor['high'])}]"
    return f"{factor['parameter']} = {value}  {factor['origin']}: {factor['reference']}"
