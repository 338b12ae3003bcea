"""The NFR's rows of waste: their activity, and a notation key in each cell that has nothing else."""

from collections import defaultdict

from plumebook.crt_layout import is_within
from plumebook.exports.sheets import Cell, figure, total
from plumebook.project import seed
from plumebook.reader.spellings import category_code
from plumebook.warehouse import Row, Warehouse

ROWS = seed("nfr_waste_rows")
SECTOR = ROWS[0]["nfr_code"][0]


class WasteRows:
    def __init__(self, warehouse: Warehouse, chosen: Row) -> None:
        estimates = warehouse.select("fct_emissions", **chosen)
        self.years = {row["year"] for row in estimates if row["category"].startswith(SECTOR)}
        self.flows: dict[tuple[int, str], list[Row]] = defaultdict(list)
        for flow in warehouse.select("fct_waste_flows", **chosen):
            self.flows[flow["year"], flow["route"]].append(flow)
        self.series = {
            (given["year"], table): figure(given, "value")
            for table in filter(None, (row["input_table"] for row in ROWS))
            for given in warehouse.select("fct_series", input_table=table, **chosen)
        }
        self.reported: dict[tuple[int, str], list[Row]] = defaultdict(list)
        for line in warehouse.select("fct_coverage", taken_from="reported", **chosen):
            self.reported[line["year"], line["gas"]].append(line)

    def _flows(self, year: int, row: dict[str, str], route: str) -> list[Cell]:
        """The NFR names no basis, so masses stay as given. Dry mass beside wet is made wet, or else the sum is NE."""
        flows = [flow for flow in self.flows[year, route] if row["kind"] in ("", flow["kind"])]
        dry = [flow for flow in flows if flow["mass_t"] and flow["basis"] == "dry"]
        others = [flow for flow in flows if flow not in dry]
        if not any(flow["mass_t"] for flow in others):
            return [figure(flow, "mass_t") for flow in flows]
        if not all(flow["dry_matter"] for flow in dry):
            return ["NE"]
        return [*(figure(flow, "mass_t") for flow in others), *(flow["mass_t"] / flow["dry_matter"] for flow in dry)]

    def activity(self, year: int, row: dict[str, str]) -> Cell:
        """In the row's own unit. Waste that is only burnt for energy is included elsewhere."""
        amount = total([self.series.get((year, row["input_table"])), *self._flows(year, row, row["route"])])
        if isinstance(amount, float):
            return amount / float(row["divisor"])
        elsewhere = total(self._flows(year, row, row["elsewhere_route"]))
        return amount or ("IE" if isinstance(elsewhere, float) and elsewhere else None)

    def key(self, year: int, row: dict[str, str], gas: str) -> str:
        """For a pollutant that is neither estimated nor reported in this row."""
        code = category_code(row["nfr_code"]) or ""
        if gas in row["not_applicable"].split():
            return "NA"
        for line in self.reported[year, gas]:
            if is_within(code, line["code"]) and (line["reported_t"] is not None or line["reported_key"]):
                return line["reported_key"] or "IE"
        activity = self.activity(year, row)
        return "NO" if activity == 0 else str(activity) if activity in ("NO", "NA", "IE") else "NE"
