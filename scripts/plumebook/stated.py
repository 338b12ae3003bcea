"""The method that a Party states for one of our estimates, where that stands in place of the estimate's own tier."""

from plumebook.crt_layout import is_within
from plumebook.warehouse import Row, Warehouse


def stated_method(warehouse: Warehouse, keys: Row) -> str | None:
    """The words of `reported_methods`, such as NA,T3, for an inventory, region, year, category and gas.

    It is blank for an imported factor of which nothing is stated, and None where the method is our own.
    """
    entries = warehouse.select("fct_crt_entries", quantity="emissions", is_memo=False, **keys)
    numbers = [entry for entry in entries if entry["value"] is not None]
    if not numbers or any(entry["is_our_method"] for entry in numbers):
        return None
    place = {name: value for name, value in keys.items() if name != "category"}
    for row in warehouse.select("fct_reported_methods", "length(code) desc", **place):
        if all(is_within(entry["code"], row["code"]) for entry in numbers):
            return row["method"] or ""
    return ""
