"""Made-up inventories from a seed, which mix methods, editions, rules, measures and registers. Each table is a list of rows."""

import csv
import io
import random
from collections import defaultdict

from plumebook.project import seed

YEARS = [2017, 2018, 2019, 2020]
COUNTRIES = ["BRA", "DEU", "IND", "NOR", "USA"]
PATHWAYS = {row["pathway"]: row["reaches_plant"] == "true" for row in seed("pathways")}
del PATHWAYS["overall"], PATHWAYS["latrine_emptied"]
FUELS = ["natural_gas", "coal", "gas_oil", "biomass"]
METHODS = ["population", "plants", "loads", "plants", "population", "check", "uk_companies"]


def as_text(tables):
    texts = {}
    for name, rows in tables.items():
        file = io.StringIO()
        writer = csv.DictWriter(file, list({column: None for row in rows for column in row}), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
        texts[name] = file.getvalue()
    return {name: text for name, text in texts.items() if tables[name]}


class Generator:
    """With `gaps`, that share of the figures are notation keys or zeros."""

    def __init__(self, number, gaps=0.0):
        self.chance, self.gaps, self.tables = random.Random(number), gaps, defaultdict(list)
        self.tables["inventories"] = [
            {"inventory": "new"},
            {"inventory": "old", "edition": "ipcc2006", "gwp": "AR4", "combustion_method": "tier2_2020"},
            {"inventory": "draft", "edition": "ipcc2019_draft", "gwp": "AR6", "combustion_method": "tier1"},
            {"inventory": "plan", "baseline": "new"},
        ]
        for index, method in enumerate(METHODS):
            self.region = f"R{index}"
            industrial = "loads" if method == "loads" else "production"
            self.add(
                "regions", country=self.chance.choice(COUNTRIES), domestic_method=method, industrial_method=industrial
            )
            self.domestic(method)
            self.industrial(method == "loads")
            if index < 3:
                self.combustion()
        self.region = None
        self.measure("factors", parameter="ef_combustion", gas="NOx", change=-0.4)

    def add(self, table, /, **row):
        if "value" in row and self.chance.random() < self.gaps:
            row["value"] = self.chance.choice(["NE", "C", "NO", 0])
        self.tables[table].append({"region": self.region} | row)

    def series(self, table, low, high, years=YEARS, **keys):
        for year in years:
            self.add(table, year=year, value=self.chance.uniform(low, high), **keys)

    def split(self, table, pathways):
        weights = {pathway: self.chance.uniform(0.2, 1) for pathway in pathways}
        shares = {pathway: weight / sum(weights.values()) for pathway, weight in weights.items()}
        for pathway, share in shares.items():
            discharge = self.chance.choice([None, None, "river_sea", "lake_estuary_eutrophic", "soil"])
            self.add(table, year=2017, pathway=pathway, share=share, discharge=discharge)
        return shares

    def measure(self, table, **row):
        self.add("measures", inventory="plan", table=table, first_year=2018, last_year=2020, **row)

    def domestic(self, method):
        """A person gives one p.e., so a region's TOW shows how many people it counts."""
        chance = self.chance
        served = ["aerobic_tertiary", chance.choice([p for p in PATHWAYS if PATHWAYS[p] and p != "aerobic_tertiary"])]
        others = ["septic_tank", *chance.sample([p for p in PATHWAYS if not PATHWAYS[p] and p != "septic_tank"], 2)]
        shares = self.split("domestic_pathways", served + others)
        self.add("factors", parameter="bod_per_capita", value=60)
        self.add("factors", parameter="industrial_correction", value=1)
        self.series("protein", 50, 120, [2018], unit="g/person/day")
        for year in YEARS:
            people = chance.uniform(1e6, 1.2e6)
            self.add("population", year=year, value=people)
            for pathway in served if method == "plants" else []:
                load = {"value": people * shares[pathway], "unit": "pe", "nitrogen_t": chance.choice([None, 900])}
                self.add("treatment_plants", year=year, plant=pathway.upper(), pathway=pathway, **load)
        route = chance.choice(["anaerobic_digestion", "incineration_onsite", "farmland"])
        self.series("sludge", 100, chance.choice([2e3, 4e4]), [2019], unit="t", route=route, nitrogen_t=50)
        self.series("methane_recovery", 1, chance.choice([20, 2e3]), [2019, 2020], unit="t", pathway=served[1])
        self.measure("domestic_pathways", move_from=others[0], move_to=served[0], share=chance.random())
        self.measure("domestic_pathways", move_from=served[1], move_to=others[1], share=chance.random())
        if method == "population":
            self.add(
                "series_rules", table="domestic_pathways", rule="growth", to_year=2019, rate=-0.1, pathway=others[2]
            )
        if method == "uk_companies":
            self.series("population_served", 1e6, 2e6)
            self.series("off_grid_households", 1e4, 2e4, [2018])
            self.series("n2o_elsewhere", 1, 9, [2018], category="3D", unit="t")
            self.add("factors", parameter="people_per_household", value=2.4)
            for item, low, unit in (("pe_served", 4e5, "pe"), ("ch4", 50, "t"), ("n2o_waters", 5, "t")):
                self.series("company_returns", low, 2 * low, [2019], company="A", item=item, unit=unit)
        if method == "plants":
            self.series(
                "measured_emissions", 50, 90, [2020], category="5D1", gas="CH4", unit="t", plant=served[1].upper()
            )
        for category in ("5D1", "5D2") if method == "loads" else []:
            for substance, stage in (
                (chance.choice(["BOD", "COD"]), "influent"),
                ("COD", "effluent"),
                ("N", "influent"),
                ("N", "effluent"),
            ):
                self.series("wastewater_loads", 2, 9, category=category, substance=substance, stage=stage, unit="kt")

    def industrial(self, has_national_loads):
        self.split("industrial_pathways", self.chance.sample(sorted(PATHWAYS), 3))
        for industry in [] if has_national_loads else ["meat_poultry", "starch"]:
            self.series("production", 5e4, 9e4, industry=industry, unit="t")
        self.series("trade_effluent", 100, 2000, [2018], unit="t", industry=self.chance.choice([None, "starch"]))
        self.series("sludge", 10, 300, [2018], unit="t", industry="starch")
        if self.chance.random() < 0.4:
            self.series("measured_emissions", 1, 9, [2019], category="5D2", gas="N2O", unit="t", source="starch")

    def combustion(self):
        chance = self.chance
        for sector in ("paper", "glass"):
            fuels = chance.sample(FUELS, 2)
            for fuel in fuels:
                self.series(
                    "fuel_use", 2000, 3000, sector=sector, fuel=fuel, unit="TJ", basis=chance.choice(["net", "gross"])
                )
            for plant, year in ((f"{sector} {name}", year) for name in "AB" for year in YEARS[:3]):
                entry = {"year": year, "plant": plant, "sector": sector, "unit": "TJ"}
                for fuel in fuels:
                    burnt = chance.uniform(300, 800)
                    self.add("plant_fuel_use", register="ets", fuel=fuel, value=burnt, **entry)
                    if plant.endswith("A") and year < 2019:
                        self.add("plant_fuel_use", register="lcp", fuel=fuel, value=burnt * 0.8, **entry)
                for gas in chance.sample(["NOx", "PM10", "CO2"], 2):
                    register, size = ("ets", 5e4) if gas == "CO2" else ("lcp", 50)
                    self.series(
                        "plant_emissions", size, 2 * size, [year], plant=plant, gas=gas, register=register, unit="t"
                    )
        self.measure("fuel_splits", move_from=chance.choice(["large", "small"]), move_to="medium", share=0.5)
        self.add("series_rules", table="fuel_splits", rule="ignore", last_year=2017, sector="glass")
