"""Total rows, which would count twice. A word gives some away, and arithmetic the rest."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader import spellings
from plumebook.reader.blocks import Block
from plumebook.reader.findings import Findings
from plumebook.reader.grid import matches, shown
from plumebook.reader.schema import Table

TOTAL = (
    r"^((grand |sub-? ?|national )?totals?(:| of .*| all .*| \(.*)?|sum|summe|gesamt|insgesamt|totale|totaal|totalt|razem"
    r"|ogółem|celkem|spolu|összesen|ukupno|skupaj|kokku|kopā|iš viso|toplam|i alt|yhteensä|итого|всего|σύνολο|合计|合計"
    r"|all( (regions|countries|groups|plants|products|industries|sites|years))?) ?[*†‡¹²³⁴-⁹]*( ?\(?\w\))?$"
)
OF_WHICH = r"^\W*(of which|o/w|thereof|davon|darunter|dont|di cui|w tym|в том числе)(\W|$)"
# These may be totals, or names like any other. Groups are matched as slugs.
PERHAPS = r"(^|[ _(])totals?($|[ _)])|^(all[ _].*|overall|national|nationwide|both.*|ensemble|combined|whole.*)$|\+|^urban_.*rural$"
LISTS_OF_SITES = ("consents", "consent_limits", "permit_figures")
NAMES = ("product", "plant", "company", "name")
# Keys that divide an amount where they are filled. What a blank group, product or name means is the models' to say.
DIVISIONS = {
    "wastewater_volumes": ["industry"],
    "methane_recovery": ["used_for", "pathway"],
    "sludge": ["pathway", "route"],
    "landfill_gas": ["used_for", "site"],
    "waste": ["waste", "site"],
}
Row = dict[str, Any]


@dataclass
class Labelled:
    """Rows that a word in one column marks, with those words taken out."""

    column: str
    label: str
    block: Block


def _keys(table: Table) -> dict[str, str]:
    """The header and the name of each column that tells rows apart."""
    kinds = ("region", "code", "name", "slug", "year", "category_code")
    return {header: c.name for header, c in table.columns.items() if c.kind in kinds or header in NAMES}


def drop_totals(block: Block, findings: Findings, listed_regions: Collection[str] = ()) -> list[Labelled]:
    """Takes out the rows that call themselves a total, or a part of another row. A listed region is neither."""
    if block.table.internal or not (block.table.measure or block.table.name in LISTS_OF_SITES):
        return []
    found: list[Labelled] = []
    for header in [header for header in _keys(block.table) if header in block.cells and header != "inventory"]:
        column = block.table.columns[header]
        pattern = f"{TOTAL}|{OF_WHICH}" + (r"|^all \w+s$|^total " if column.kind == "code" else "")
        labels = pc.unique(block.cells[header])
        for label in labels.filter(matches(labels, pattern)).to_pylist() if column.kind != "category_code" else ():
            if column.kind == "region" and label.casefold() in listed_regions:
                continue
            rows = pc.equal(block.cells[header], label).to_numpy(zero_copy_only=False)
            marked = block.only(rows)
            for name in marked.cells.keys() & _keys(block.table).keys():
                is_word = matches(marked.cells[name], rf"{TOTAL}|^all \w+s$") | (name == header)
                if name == "region":
                    is_word &= ~np.isin(pc.utf8_lower(marked.cells[name]).to_numpy(), list(listed_regions))
                marked.cells[name] = pc.if_else(pa.array(is_word), "", marked.cells[name])
            marked.fate = "total"
            found.append(Labelled(header, label, marked))
            block.keep(~rows)
    return sorted(found, key=lambda rows: bool(re.match(OF_WHICH, rows.label, re.IGNORECASE)))


class Totals:
    """Sets the totals of one table of one file against their parts. `rows` is left with what counts."""

    def __init__(self, table: Table, rows: pa.Table, findings: Findings) -> None:
        self.table, self.rows, self.findings = table, rows, findings
        self.keys = list(_keys(table).values())

    def settle_labelled(self, marked: Labelled, stated: pa.Table) -> None:
        column, words = self.table.columns[marked.column], shown(marked.label)
        is_part = re.match(OF_WHICH, marked.label, re.IGNORECASE)
        parts = self.rows if is_part else self.rows.filter(pc.is_valid(self.rows[column.name]))
        sums: dict[tuple[str, ...], dict[tuple[Any, ...], Row]] = {}
        stands = []
        for row in self._with_amounts(stated).to_pylist():
            keys = tuple(key for key in self._scope(column.name) if row[key] is not None)
            if keys not in sums:
                sums[keys] = self._sums(parts, list(keys))
            found = sums[keys].get(tuple(row[key] for key in keys))
            # A total with no parts is the figure itself. A reported one keeps what its parts leave over.
            stands.append(not is_part and not column.need and (not found or column.name == "name"))
            if stands[-1] and column.kind == "region" and not marked.label.lower().startswith("all"):
                advice = "is taken to mean all regions. If it is a region's name, list it in regions."
                self._say(row, column.header, words, "warning", advice)
            if stands[-1]:
                continue
            if is_part:
                outcome = ("note", "is left out as a part of another row.")
                self._say(
                    row,
                    column.header,
                    words,
                    *(outcome if found else ("error", "has no row that it is part of. Name it.")),
                )
                continue
            advice = " If it is a plant, rename it." if column.name == "plant" else ""
            if not found:
                advice += f" No rows give its parts: give each {column.header} a row."
            elif not self.table.is_additive or None in (row["amount"], found["amount_sum"]) or _agree(row, found):
                advice = ""
            else:
                advice = f" It is {row['value']:,.6g}, and they add up to {_in_unit_of(row, found):,.6g}.{advice}"
            severity = "warning" if advice else "note"
            self._say(
                row, column.header, words, severity, f"is taken for a total of other rows, and is left out.{advice}"
            )
        mask = pa.array(stands, pa.bool_())
        self.rows = pa.concat_tables([self.rows, stated.filter(mask)])
        self.findings.enter(stated.filter(pc.invert(mask)), self.table.name, "total", f"the rows {words}")

    def settle_by_arithmetic(self) -> None:
        if not self.table.is_additive or self.table.internal or not self.rows.num_rows:
            return
        free = [c.name for header, c in self.table.columns.items() if header in NAMES or c.kind in ("slug", "name")]
        for name in dict.fromkeys([*free, *DIVISIONS.get(self.table.name, [])]):
            if name not in ("gas", "scenario") and self.rows[name].null_count < self.rows.num_rows:
                self._settle_suspects(name, is_free=name in free)
                if name in free:
                    self._find_unlabelled(name)

    def _settle_suspects(self, name: str, is_free: bool) -> None:
        labels = pc.unique(self.rows[name]).drop_null()
        suspect = pc.is_in(self.rows[name], labels.filter(matches(labels, PERHAPS) & is_free))
        if name in DIVISIONS.get(self.table.name, []):
            suspect = pc.or_(suspect, pc.is_null(self.rows[name]))
        if not pc.any(suspect).as_py():
            return
        # A total may leave several keys blank at once.
        scope = self._scope(name)
        others = self.rows.filter(pc.and_(pc.invert(suspect), pc.is_valid(self.rows[name])))
        wider = [key for key in scope if key not in DIVISIONS.get(self.table.name, [])]
        sums, wider_sums = self._sums(others, scope), self._sums(others, wider)
        is_total = np.zeros(self.rows.num_rows, dtype=bool)
        header = next(header for header, key in _keys(self.table).items() if key == name)
        for index, row in zip(
            np.flatnonzero(suspect), self._with_amounts(self.rows.filter(suspect)).to_pylist(), strict=True
        ):
            found = sums.get(tuple(row[key] for key in scope))
            if not found and all(row[key] is None for key in scope if key not in wider):
                found = wider_sums.get(tuple(row[key] for key in wider))
            if not found or not row["amount"] or not found["amount_sum"]:
                continue
            label, ratio = row[name] or "", row["amount"] / found["amount_sum"]
            words = shown(label) if label else f"the row with a blank {header}"
            is_vague = not label or re.match(r"(?i)all[ _]", label)
            says_total = name == "population_group" or re.match("(?i)total", label) and name not in ("plant", "company")
            if _agree(row, found) and (found["amount_count"] > 1 or not is_vague):
                is_total[index] = True
                self._say(row, header, words, "note", "is the sum of other rows, and is left out as their total.")
            elif _agree(row, found) or not is_vague and (says_total or abs(ratio - 1) < 0.1):
                advice = f"may be a total of other rows, which add up to {_in_unit_of(row, found):,.6g}. Remove it, or name it as a part."
                self._say(row, header, words, "error", advice)
            elif not label and ratio > 1:
                self._say(
                    row, header, words, "warning", "is added to the rows that fill it. If it is their total, remove it."
                )
        self.findings.enter(
            self.rows.filter(is_total), self.table.name, "total", f"the sum of the other rows, by {header}"
        )
        self.rows = self.rows.filter(~is_total)

    def _find_unlabelled(self, name: str) -> None:
        """A name that is the sum of all the others wherever it stands beside them."""
        scope, named = (
            self._scope(name),
            self.rows.filter(pc.is_valid(self.rows[name])) if self.rows[name].null_count else self.rows,
        )
        sums = self._sums(named, scope)
        halves = {
            key
            for key, s in sums.items()
            if s["amount_count"] > 2 and abs(s["amount_sum"] - 2 * s["amount_max"]) < 1e-4 * s["amount_max"]
        }
        halves = {key for key in halves if sums[key].get("category", "") is not None}  # Uncoded rows never count.
        if not halves:
            return
        by_name = defaultdict(list)
        for row in self._with_amounts(
            named.filter(pc.is_in(named["region"], pa.array({sums[key]["region"] for key in halves}, pa.string())))
        ).to_pylist():
            key = tuple(row[column] for column in scope)
            if row["amount"] and sums[key]["amount_count"] > 2:
                by_name[row["region"], row[name]].append(
                    row | sums[key] | {"is_sum": key in halves and row["amount"] == sums[key]["amount_max"]}
                )
        shapes = defaultdict(set)
        for region, label in by_name:
            shapes[region, _shape(label)].add(label)
        for (region, label), rows in by_name.items():
            if all(row["is_sum"] for row in rows) and len(shapes[region, _shape(label)]) == 1:
                # One round figure is often the sum of two others by chance.
                is_chance = (
                    len(rows) == 1
                    and rows[0]["amount_count"] == 3
                    and float(f"{rows[0]['value']:.2g}") == rows[0]["value"]
                )
                is_part = re.search("urban|rural|income", label) or is_chance and name != "population_group"
                advice = "is the sum of the other rows. If it is their total, call it Total; if not, put it in a file of its own."
                self._say(
                    rows[0], name.removeprefix("population_"), shown(label), "warning" if is_part else "error", advice
                )

    def _scope(self, name: str) -> list[str]:
        """The keys that a total shares with its parts."""
        of_plant = ("pathway", "discharge", "sector") if name == "plant" else ()
        return [key for key in self.keys if key != name and key not in (*of_plant, "basis")]

    def _with_amounts(self, rows: pa.Table) -> pa.Table:
        """Adds each value in its base unit."""
        if not self.table.is_additive:
            return rows.append_column("amount", pa.nulls(rows.num_rows, pa.float64()))
        units = pc.unique(rows["unit"])
        scales = pa.array(
            [next(iter(spellings.scales(unit or "").values()), 1) for unit in units.to_pylist()], pa.float64()
        )
        return rows.append_column("amount", pc.multiply(rows["value"], scales.take(pc.index_in(rows["unit"], units))))

    def _sums(self, rows: pa.Table, keys: list[str]) -> dict[tuple[Any, ...], Row]:
        sums = self._with_amounts(rows).group_by(keys).aggregate([("amount", how) for how in ("sum", "max", "count")])
        return {tuple(row[key] for key in keys): row for row in sums.to_pylist() if rows.num_rows}

    def _say(self, row: Row, column: str, words: str, severity: str, message: str) -> None:
        self.findings.add(severity, "total_row", f"{words} {message}", row["input_file"], row["input_row"], column)


def _in_unit_of(total: Row, parts: Row) -> float:
    return parts["amount_sum"] / next(iter(spellings.scales(total["unit"] or "").values()), 1)


def _agree(total: Row, parts: Row) -> bool:
    """But for rounding: half a unit for each whole number, within limits."""
    slack = min(parts["amount_count"] / 2 * float(total["value"]).is_integer(), 0.02 * abs(total["value"]))
    return abs(_in_unit_of(total, parts) - total["value"]) <= max(slack, 1e-3 * abs(total["value"]))


def _shape(label: str) -> str:
    """What the names of one numbering share: A and B, or P1 and P20."""
    return re.sub(r"\d+|(?<![^\W_])[^\W\d_](?![^\W\d_])", "#", label)
