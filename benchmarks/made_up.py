"""Inputs for the benchmark. Every figure in them is made up."""

import csv
import random
import shutil
from pathlib import Path

import duckdb
from plumebook.project import seed

PATHWAYS = ("aerobic_secondary", "sewer_flowing", "septic_tank", "latrine_dry_family", "soil")
INDUSTRIES = ("dairy", "meat_poultry", "beer_malt", "sugar", "vegetable_oils", "wine_vinegar", "fish", "starch")


def _write(file: Path, header: str, rows: list[list[object]]) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    with file.open("w", encoding="utf-8", newline="") as handle:
        csv.writer(handle).writerows([header.split(","), *rows])


def world(folder: Path) -> Path:
    """A stand-in for the public statistics of 198 countries, of about their size."""
    draw = random.Random(0).uniform
    countries = [row["country"] for row in seed("countries")][:198]
    years = [[country, year] for country in countries for year in range(2000, 2021)]
    _write(folder / "population.csv", "region,year,value", [[*key, 1e7 * draw(1, 1.1)] for key in years])
    _write(folder / "protein.csv", "region,year,value,unit", [[*key, draw(80, 90), "g/person/day"] for key in years])
    shares = [[*key, pathway, 0.2] for key in years for pathway in PATHWAYS]
    _write(folder / "domestic_pathways.csv", "region,year,pathway,share", shares)
    early = [key for key in years if key[1] in range(2000, 2010)]
    made = [[*key, industry, draw(90, 100), "kt"] for key in early for industry in INDUSTRIES]
    _write(folder / "production.csv", "region,year,industry,value,unit", made)
    shares = [[country, 2000, pathway, 0.5] for country in countries for pathway in ("aerobic_secondary", "untreated")]
    _write(folder / "industrial_pathways.csv", "region,year,pathway,share", shares)
    return folder


def copies(source: Path, folder: Path, count: int, only: str | None = None) -> Path:
    """Each region of `source`, or `only` one, `count` times under codes of its own."""
    regions = set()
    for file in source.glob("*.csv"):
        with file.open(encoding="utf-8", newline="") as handle:
            header, *rows = csv.reader(handle)
        rows = [row for row in rows if only in (None, row[0])]
        regions |= {row[0] for row in rows}
        _write(folder / file.name, ",".join(header), [[f"{r[0]}_{n}", *r[1:]] for n in range(count) for r in rows])
    _write(folder / "regions.csv", "region,country", [[f"{r}_{n}", r] for n in range(count) for r in sorted(regions)])
    return folder


def plants(folder: Path, plant_years: int) -> Path:
    """Plants in ten countries, each with 20 years."""
    folder.mkdir(parents=True)
    duckdb.sql(
        """
        select ['AUT', 'BEL', 'DEU', 'DNK', 'ESP', 'FIN', 'FRA', 'ITA', 'NLD', 'POL'][i // 20 % 10 + 1] as region,
            2001 + i % 20 as year, 'plant ' || i // 20 as plant,
            ['aerobic_primary', 'aerobic_secondary', 'aerobic_tertiary'][i // 20 % 3 + 1] as pathway,
            2000 + i * 7919 % 100000 as value, 'pe' as unit
        from range($rows) as numbers (i)
        """,
        params={"rows": plant_years},
    ).write_csv(str(folder / "treatment_plants.csv"))
    return folder


def balances(source: Path, folder: Path, countries: int) -> Path:
    """Germany's rows of Eurostat's balance, scaled at random for each of 30 years and each country."""
    draw = random.Random(0).uniform
    with source.open(encoding="utf-8", newline="") as handle:
        german = [row for row in csv.DictReader(handle) if row["geo"] == "DE"]
    rows: list[list[object]] = []
    for geo in ("DE", "FR", "IT", "ES", "PL", "NL", "BE", "AT", "SE", "CZ")[:countries]:
        for year in range(1990, 2020):
            scale = draw(0.95, 1.05)
            for row in german:
                value = row["OBS_VALUE"] and round(float(row["OBS_VALUE"]) * scale, 3)
                rows.append(list((row | {"geo": geo, "TIME_PERIOD": year, "OBS_VALUE": value}).values()))
    _write(folder / "balance.csv", ",".join(german[0]), rows)
    return folder


def with_landfills(source: Path, folder: Path, since: int) -> Path:
    """The countries of `source` by the IPCC's defaults for waste, with populations that grow from `since`."""
    shutil.copytree(source, folder)
    with (source / "population.csv").open(encoding="utf-8", newline="") as handle:
        regions = sorted({row["region"] for row in csv.DictReader(handle)})
    _write(folder / "regions.csv", "region,climate", [[region, "temperate_wet"] for region in regions])
    _write(folder / "inventories.csv", "inventory,waste_method,first_year", [["default", "defaults", 2000]])
    _write(folder / "series_rules.csv", "table,rule,to_year,rate", [["population", "growth", since, 0.01]])
    return folder
