"""The findings that put on record what was assumed about the fuel that a balance burns."""

from itertools import pairwise

from plumebook.reader.balances.items import Item
from plumebook.reader.balances.reading import Balance, is_burnt
from plumebook.reader.balances.report import Report


def say_assumptions(balance: Balance) -> None:
    items, report = balance.flows.items, balance.matrix.report
    has_bunkers = any(item.meaning.kind == "bunkers" and not item.is_blank for item in items)
    burnt = [(item, own) for item, own in zip(items, balance.flows.nesting.own, strict=True) if is_burnt(item)]
    for flow, own in ((flow, own) for flow, own in burnt if own.any()):
        if flow.meaning.note:
            report.once("note", "balance_assumption", f"{flow.name}: {flow.meaning.note}.", flow.place)
        if flow.meaning.name == "transport" and not has_bunkers:
            message = (
                f"{flow.name} is undivided and no bunkers are stated, so fuel for international flights and ships may"
                " count as domestic. Give the bunkers a row, with 0 if there are none."
            )
            report.once("warning", "no_bunkers", message, flow.place)
        for column in sorted({balance.column(place)[1] for place in own.nonzero()[0].tolist()}):
            _say_of_fuel(balance.fuels[column], flow, report)
    for item, below in pairwise(items):
        if item.is_own and item.is_blank and item.meaning.name == "outside_scope" and is_burnt(below):
            message = f"{item.name} has no figures, and the rows below it count. To leave them out, let it mean memo."
            report.once("warning", "balance_assumption", message, item.place)
    if not balance.burnable or not burnt and balance.flows.nesting.totals:
        message = "no figure here says which sector burns which fuel, so this table gives no emissions."
        report.once("warning", "balance_assumption", message)


def _say_of_fuel(fuel: Item, flow: Item, report: Report) -> None:
    said = f"{fuel.name}: {fuel.meaning.note}."
    if fuel.meaning.note and fuel.meaning.kind == "group":
        advice = "Give single fuels if you have them, or say in labels which fuel it is."
        report.once("warning", "fuel_stand_in", f"{said} {advice}", fuel.place)
    elif fuel.meaning.note:
        report.once("note", "balance_assumption", said, fuel.place)
    if fuel.meaning.products and not fuel.is_own:
        message = f"{fuel.name} counts as burnt in {flow.name}. If it is not burnt, move it to a row Non-energy use."
        report.once("warning", "balance_assumption", message, flow.place)
