"""The words for the codes of the ledger."""

from collections.abc import Iterable

from plumebook.project import seed
from plumebook.warehouse import Row, Warehouse


class Labels:
    def __init__(self, warehouse: Warehouse) -> None:
        self.parameters = {row["parameter"]: row["label"] for row in seed("parameters") + seed("ledger_factors")}
        self.codes = {(row["vocabulary"], row["code"]): row["label"] for row in seed("codes")}
        sources = dict(warehouse.connection.execute("select source, label from dim_source").fetchall())
        fuels = dict(warehouse.connection.execute("select fuel, label from dim_fuel").fetchall())
        self.others = {"source": sources, "sector": sources, "pathway": sources, "fuel": fuels}

    def parameter(self, *names: str) -> str:
        """The label of the first name that has one. Else the last name in words."""
        return next((self.parameters[name] for name in names if name in self.parameters), in_words(names[-1]))

    def code(self, key: str, code: str) -> str:
        if key in ("plant", "gas"):
            return code
        if key == "discharge":
            return f"discharge to {code.replace('_', ' ')}"
        if key in ("stage", "size_class", "part", "route"):
            return code.replace("_", " ")
        return self.others.get(key, {}).get(code) or self.codes.get((key, code)) or code.replace("_", " ")

    def keys(self, codes: Row) -> list[str]:
        """Each once, since a pathway is often also the source."""
        return list(dict.fromkeys(self.code(key, code) for key, code in codes.items() if code and code != "unsplit"))


def in_words(name: str) -> str:
    words = name.replace("_", " ")
    return words[:1].upper() + words[1:]


def labelled(name: str, details: Iterable[str]) -> str:
    return ": ".join(filter(None, [name, "; ".join(details)]))


def equation(number: str) -> str:
    return f"Eq. {number}" if number[:1].isdigit() and not number[:4].isdigit() else number
