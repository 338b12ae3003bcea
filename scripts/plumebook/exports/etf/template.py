"""The JSON file of the reporting tool: its values by year and variable, and how a value is written."""

import json
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

from plumebook.errors import UserError
from plumebook.exports.etf.variables import Variable, known
from plumebook.reader import limits

# A key or a choice is a sum of bits. The tool has no NR.
BITS = {"C": 1, "CS": 4, "D": 8, "IE": 32, "NA": 256, "NR": 256, "NCV": 512, "NE": 1024, "NO": 2048, "PS": 16384}
BITS |= {"T1": 131072, "T2": 2097152, "T3": 4194304, "FX": 8388608}
CHOICES = {"CS", "D", "NCV", "PS", "T1", "T2", "T3"}
NUMBER_TYPES = ("numeric", "number")
KEY_COMMENTS = ("NK_explanation", "Allocation_by_Party")
Value = dict[str, Any]


class Template:
    def __init__(self, path: Path) -> None:
        if path.stat().st_size > limits.TEMPLATE_BYTES:
            raise UserError(
                f"{path} is over the limit of {limits.TEMPLATE_BYTES // 10**6} MB. Export fewer years or sectors."
            )
        self.years: dict[int, dict[Variable, list[Value]]] = {}
        # The Party's own variables that have a figure, and whose category we cannot tell
        self.unknown: set[str] = set()
        self._types: Counter[str] = Counter()
        try:
            self.document = json.loads(path.read_bytes())
            self._read()
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            raise UserError(
                f"{path} is not a JSON file of the reporting tool, with data.values for each year. Export it again."
            ) from error

    @property
    def country(self) -> object:
        version = self.document.get("version")
        return version.get("country") if isinstance(version, dict) else None

    def _read(self) -> None:
        variables = known()
        listed = (self.document.get("country_specific_data") or {}).get("variables") or []
        models = {str(own["uid"]).lower(): str(own.get("template_var_uid")).lower() for own in listed}
        # A row that the Party added is one below the row that it was modelled on.
        for uid, model in models.items():
            if model in variables:
                variables[uid] = variables[model]._replace(code=f"{variables[model].code}.{uid}")
        for block in self.document["data"]["values"]:
            if not str(block["inventory_year"]).isdigit():
                continue
            places = self.years.setdefault(int(block["inventory_year"]), defaultdict(list))
            for value in (value for value in block["values"] if isinstance(value, dict)):
                self._types[str(_content(value).get("type"))] += 1
                if (uid := str(value.get("variable_uid")).lower()) in variables:
                    places[variables[uid]].append(value)
                elif uid in models and _number(value):
                    self.unknown.add(uid)

    def numbers(self, year: int) -> dict[Variable, float]:
        found = {variable: _number(values[0]) for variable, values in self.years[year].items()}
        return {variable: number for variable, number in found.items() if number is not None}

    def keyed(self, year: int) -> set[Variable]:
        """Those that hold a key or a choice."""
        held = {variable for variable, values in self.years[year].items() if _content(values[0]).get("value")}
        return held - self.numbers(year).keys()

    def cells(self, year: int) -> dict[Variable, float | str | None]:
        """Every row, with its figure or its keys. A blank has None."""
        keys = {variable: _keys(values[0]) for variable, values in self.years[year].items()}
        return {**keys, **self.numbers(year)}

    def put(self, year: int, variable: Variable, cell: float | str, explanation: str = "") -> None:
        """In the types that the file uses elsewhere. What explained another key than the new one goes."""
        content: Value = {"type": max(NUMBER_TYPES, key=self._types.__getitem__), "value": cell}
        if isinstance(cell, str):
            keys = set(cell.split(","))
            is_choice = self._types["drop_down"] and (len(keys) > 1 or keys & CHOICES)
            content = {"type": "drop_down" if is_choice else "NK", "value": sum({BITS[key] for key in keys})}
        for value in self.years[year][variable]:
            is_same_key = isinstance(cell, str) and _number(value) is None
            is_same_key &= _content(value).get("value") == content["value"]
            if is_same_key and not explanation:
                continue
            value["value"] = _content(value) | content
            outdated = KEY_COMMENTS[:1] if is_same_key else KEY_COMMENTS
            old = value["comments"] if isinstance(value.get("comments"), list) else []
            comments = [each for each in old if not isinstance(each, dict) or each.get("type") not in outdated]
            comments += [{"comment": explanation, "type": KEY_COMMENTS[0]}] * bool(explanation)
            if comments != old:
                value["comments"] = comments


def _content(value: Value) -> Value:
    return value["value"] if isinstance(value.get("value"), dict) else {}


def _keys(value: Value) -> str | None:
    bits = _content(value).get("value")
    if not isinstance(bits, int):
        return None
    return ",".join(key for key, bit in BITS.items() if bits & bit and key != "NR") or None


def _number(value: Value) -> float | None:
    content = _content(value)
    is_number = content.get("type") in NUMBER_TYPES and isinstance(content.get("value"), int | float)
    return float(content["value"]) if is_number else None
