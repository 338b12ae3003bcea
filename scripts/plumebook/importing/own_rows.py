"""Tells a Party's own rows of a background table from the official ones, which have a code or name a fuel."""

from plumebook.crt_layout import fuel_label, official_row
from plumebook.importing.cells import Place, fuel_of

# The information at the foot of Table 1.A(a): its heading, the code that holds it, and the fuels that its rows mean
INFORMATION = "Waste incineration with energy recovery"
INFORMATION_CODE = "1.A"
INFORMATION_FUELS = {"Fossil fuels": "Other fossil fuels"}


class OwnRows:
    """Takes the rows of one sheet from the top down."""

    def __init__(self) -> None:
        self.category, self.name, self.last_fuel = "", "", ""
        # The rows so far under the last code, by name and fuel
        self.seen: set[tuple[str, str]] = set()
        self.names: set[tuple[str, str]] = set()

    def place(self, label: str, code: str | None, is_coded: bool, fuel: str | None, has_figures: bool) -> Place | None:
        """`code` is the last one so far, if the table has not ended. The place has no column yet."""
        if label.startswith(INFORMATION):
            self._begin(INFORMATION_CODE, INFORMATION)
            return None
        if not code and self.name != INFORMATION:
            return None
        if code and is_coded:
            self._begin(official_row(code), "" if official_row(code) == code else label)
            return self._at(self.name, "")
        if fuel := fuel or fuel_of(INFORMATION_FUELS.get(label, "")):
            return self._of_a_fuel(fuel_label(self.category, fuel))
        if not (label and has_figures) or self.name == INFORMATION:
            return None
        name = self._new_name(label)
        # Below "Other liquid fuels", a row names such a fuel. Elsewhere it is a part, whose own fuels may follow.
        if self.last_fuel.startswith("Other") and not self.name:
            return self._at(name, self.last_fuel)
        self.name, self.last_fuel = name, ""
        return self._at(name, "")

    def _begin(self, category: str, name: str) -> None:
        self.category, self.name, self.last_fuel, self.seen = category, name, "", set()

    def _of_a_fuel(self, fuel: str | None) -> Place | None:
        if not fuel or (self.name, fuel) in self.seen:
            return None
        self.seen.add((self.name, fuel))
        self.last_fuel = fuel
        return self._at(self.name, fuel)

    def _new_name(self, label: str) -> str:
        name, count = label, 1
        while (self.category, name) in self.names:
            count += 1
            name = f"{label} {count}"
        self.names.add((self.category, name))
        return name

    def _at(self, name: str, fuel: str) -> Place | None:
        return Place(self.category, name, fuel, "", "") if self.category else None
