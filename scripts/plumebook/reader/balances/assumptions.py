"""The findings that put on record what was assumed about the fuel that a balance burns."""

from itertools import pairwise

from plumebook.reader.balances.items import Item, labels_rows
from plumebook.reader.balances.reading import Balance, is_burnt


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
            _say_of_fuel(balance.fuels[column], flow, balance)
    _say_of_the_rest(balance)
    for item, below in pairwise(items):
        if item.is_own and item.is_blank and item.meaning.name == "outside_scope" and is_burnt(below):
            message = f"{item.name} has no figures, and the rows below it count. To leave them out, let it mean memo."
            report.once("warning", "balance_assumption", message, item.place)
    if not balance.burnable or not burnt and balance.flows.nesting.totals:
        message = "no figure here says which sector burns which fuel, so this table gives no emissions."
        report.once("warning", "balance_assumption", message)


def _say_of_fuel(fuel: Item, flow: Item, balance: Balance) -> None:
    report, meaning = balance.matrix.report, fuel.meaning
    said = f"{fuel.name}: {meaning.note}."
    if meaning.note and meaning.kind == "group":
        advice = "Give single fuels if you have them, or say in labels which fuel it is."
        report.once("warning", "fuel_stand_in", f"{said} {advice}", fuel.place)
    elif meaning.note:
        report.once("note", "balance_assumption", said, fuel.place)
    if meaning.name in balance.vocabulary.flow("non_energy").feed:
        message = (
            f"{fuel.name} is seldom a fuel, and counts as burnt in {flow.name}. If it is not burnt, move it to a row"
            " Non-energy use."
        )
        report.once("warning", "balance_assumption", message, flow.place)
    others = meaning.products - {each.meaning.code for each in balance.fuels}
    if others and meaning.feed & flow.meaning.tags:
        row = labels_rows([(fuel.label.text, min(others))], header=False)
        message = f"{fuel.name} is taken for {meaning.code}. If it is {min(others)}, add this row to labels: {row}"
        report.once("warning", "balance_assumption", message, fuel.place)


def _say_of_the_rest(balance: Balance) -> None:
    """Of the rows that are not burnt: what they assume, and what a plant takes in besides its usual feed."""
    report = balance.matrix.report
    for item, effects in zip(balance.flows.items, balance.flows.supply.effects, strict=True):
        meaning = item.meaning
        if item.block == "supply" and meaning.note and effects.any() and not is_burnt(item):
            report.once("note", "balance_assumption", f"{item.name}: {meaning.note}.", item.place)
        if meaning.kind != "plant" or item.block not in ("transformation", "input"):
            continue
        for column in sorted({balance.column(place)[1] for place in (effects < 0).nonzero()[0].tolist()}):
            fuel = balance.fuels[column]
            if fuel.meaning.code not in meaning.feed | meaning.products:
                message = (
                    f"{fuel.name} is no usual feed of {item.name}, and is left out as feed. If they burn it, move it to"
                    " a row under Own use."
                )
                report.once("warning", "balance_assumption", message, item.place)
