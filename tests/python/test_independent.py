"""Seeded random regions against the IPCC's equations, written out again in plain Python with the published factors."""

import random
from collections import Counter, defaultdict

import pytest
from helpers import failed_data_tests
from pytest import approx

EDITIONS = ("ipcc2019", "ipcc2019_draft", "ipcc2006")
# Collected, MCF in 2019 and 2006, organics removed, N2O factor, nitrogen removed: Tables 6.3, 6.6b, 6.8a and 6.10c.
PATHWAYS = {
    "untreated": (False, 0, 0, 0, 0, 0),
    "sewer_flowing": (True, 0, 0, 0, 0, 0),
    "sewer_stagnant": (True, 0.5, 0.5, 0, 0, 0),
    "aerobic_primary": (True, 0.03, 0, 0.4, 0.016, 0.1),
    "aerobic_secondary": (True, 0.03, 0, 0.85, 0.016, 0.4),
    "aerobic_tertiary": (True, 0.03, 0, 0.9, 0.016, 0.8),
    "aerobic_overloaded": (True, 0.03, 0.3, 0.85, 0.016, 0.4),
    "anaerobic_reactor": (True, 0.8, 0.8, 0.85, 0, 0.4),
    "sludge_digester": (True, 0.8, 0.8, 0.85, 0, 0.4),
    "lagoon_shallow": (True, 0.2, 0.2, 0.85, 0, 0.4),
    "lagoon_deep": (True, 0.8, 0.8, 0.85, 0, 0.4),
    "wetland_surface": (True, 0.4, 0.4, 0.85, 0.0013, 0.4),
    "wetland_horizontal": (True, 0.1, 0.1, 0.85, 0.0079, 0.4),
    "wetland_vertical": (True, 0.01, 0.01, 0.85, 0.00023, 0.4),
    "septic_tank": (False, 0.5, 0.5, 0.625, 0, 0.15),
    "septic_field": (False, 0.5, 0.5, 0.625, 0.0045, 0.68),
    "latrine_dry_family": (False, 0.1, 0.1, 0.1, 0, 0.12),
    "latrine_dry_communal": (False, 0.5, 0.5, 0.5, 0, 0.12),
    "latrine_wet": (False, 0.7, 0.7, 0.7, 0, 0.12),
}
# MCF and N2O factor: Tables 6.3 and 6.8a.
DISCHARGES = {
    "aquatic": (0.11, 0.005),
    "river_sea": (0.035, 0.005),
    "lake_estuary": (0.19, 0.005),
    "lake_estuary_eutrophic": (0.19, 0.019),
    "river_sea_eutrophic": (0.035, 0.019),
    "soil": (0, 0),
}
DRAFT_DISCHARGES = DISCHARGES | {"aquatic": (0.035, 0.005), "soil": (0, 0.005)}
# BOD, protein consumed, non-consumed protein, household nitrogen: Tables 6.4 and 6.10a.
COUNTRIES = {
    "AUS": (60, 0.8, 1.13, 1.07),
    "BRA": (50, 0.92, 1.04, 1.1),
    "EGY": (34, 0.9, 1.06, 1.1),
    "IND": (34, 0.96, 1.02, 1.13),
    "JPN": (42, 0.86, 1.08, 1.1),
    "NGA": (37, 0.98, 1.01, 1.1),
    "SWE": (75, 0.85, 1.09, 1.08),
    "USA": (85, 0.8, 1.13, 1.17),
}
# Wastewater, COD and nitrogen: Tables 6.9 and 6.12.
INDUSTRIES = {
    "alcohol": (24, 11, 2.4),
    "beer_malt": (6.3, 2.9, 0.055),
    "fish": (5, 2.5, 0.6),
    "plastics_resins": (0.6, 3.7, 0.25),
    "starch": (9, 10, 0.9),
}
N2O_PER_N = 44 / 28


def split(chance):
    keys = {(chance.choice(list(PATHWAYS)), chance.choice(list(DISCHARGES))) for _ in range(chance.randint(1, 6))}
    weights = {key: chance.uniform(0.1, 1) for key in sorted(keys)}
    return {key: weight / sum(weights.values()) for key, weight in weights.items()}


def random_region(number):
    chance = random.Random(number)
    groups = {name: (chance.uniform(1e5, 1e6), split(chance)) for name in ("urban", "rural")}
    used = sorted({pathway for _, shares in groups.values() for pathway, _ in shares})
    return {
        "country": chance.choice(list(COUNTRIES)),
        "groups": groups,
        "protein": (chance.uniform(50, 120), chance.choice(["supply", "consumed"])),
        "sludge": {
            route: chance.uniform(0, 5000) for route in ("farmland", "anaerobic_digestion") if chance.random() < 0.5
        },
        "recovery": {chance.choice(used): chance.uniform(0, 500)},
        "industries": {name: (chance.uniform(1e4, 1e5), split(chance)) for name in chance.sample(list(INDUSTRIES), 2)},
        "trade_t": chance.choice([0, 10, 1000, 1e6]),
    }


def discharged(edition, flows, b0):
    """CH4 and N2O from discharge, and N2O from treatment, in kg, for flows of (pathway, discharge, TOW, TN)."""
    found = Counter()
    for pathway, discharge, tow, tn in flows:
        *_, tow_removed, ef_plant, n_removed = PATHWAYS[pathway]
        if edition == "ipcc2006":
            is_raw = pathway in ("untreated", "sewer_flowing") and discharge != "soil"
            found["CH4", "discharge"] += tow * b0 * 0.1 * is_raw
            continue
        mcf, ef_water = (DISCHARGES if edition == "ipcc2019" else DRAFT_DISCHARGES)[discharge]
        found["CH4", "discharge"] += tow * (1 - tow_removed) * b0 * mcf
        found["N2O", "treatment"] += tn * ef_plant * N2O_PER_N
        found["N2O", "discharge"] += tn * (1 - n_removed) * ef_water * N2O_PER_N
    return found


def domestic(edition, region):
    bod, consumed, non_consumed, household = COUNTRIES[region["country"]]
    protein, basis = region["protein"]
    is_2006, flows, people_on, tow_on = edition == "ipcc2006", [], Counter(), Counter()
    for people, shares in region["groups"].values():
        for (pathway, discharge), share in shares.items():
            person_days = people * share * 365 * (1.25 if PATHWAYS[pathway][0] else 1)
            eaten = protein * (consumed if basis == "supply" else 1)
            flows.append(
                (
                    pathway,
                    discharge,
                    person_days * bod / 1e3,
                    person_days * eaten * 0.16 * household * non_consumed / 1e3,
                )
            )
            people_on[pathway] += people * share
            tow_on[pathway] += flows[-1][2]
    found = discharged(edition, flows, 0.6)
    takers = {pathway: tow for pathway, tow in tow_on.items() if is_2006 or pathway.startswith("aerobic")}
    for pathway, tow in tow_on.items():
        removed = tow * 0.25 if pathway.startswith("septic") and not is_2006 else 0
        for route, dry_t in region["sludge"].items():
            factor = (
                0.5 if pathway == "aerobic_primary" and not is_2006 else 1 if route == "anaerobic_digestion" else 0.8
            )
            removed += 1000 * dry_t * factor * tow / sum(takers.values()) if pathway in takers else 0
        if is_2006:  # Eq. 6.1 takes S from every pathway, so from those that emit on discharge too.
            raw = discharged(edition, [flow for flow in flows if flow[0] == pathway], 0.6)["CH4", "discharge"]
            found["CH4", "discharge"] -= raw * min(removed / tow, 1)
        net = (tow - removed) * 0.6 * PATHWAYS[pathway][1 + is_2006] - 1000 * region["recovery"].get(pathway, 0)
        found["CH4", "treatment"] += max(net, 0)
    found["CH4", "sludge"] = region["sludge"].get("anaerobic_digestion", 0) * 2
    found["NH3", "treatment"] = 1.6 * sum(people for pathway, people in people_on.items() if "latrine" in pathway)
    if is_2006:
        found["N2O", "treatment"] = people_on["aerobic_tertiary"] * 1.25 * 3.2e-3
        nitrogen = people_on.total() * protein * 0.365 * 0.16 * 1.1 * 1.25 - found["N2O", "treatment"] / N2O_PER_N
        found["N2O", "discharge"] = nitrogen * 0.005 * N2O_PER_N
    return found


def industrial(edition, region):
    gross = sum(made * INDUSTRIES[name][0] * INDUSTRIES[name][1] for name, (made, _) in region["industries"].items())
    kept = 1 - min(1000 * region["trade_t"] / gross, 1)
    flows = [
        (pathway, discharge, *(made * share * kept * INDUSTRIES[name][0] * each for each in INDUSTRIES[name][1:]))
        for name, (made, shares) in region["industries"].items()
        for (pathway, discharge), share in shares.items()
    ]
    found = discharged(edition, flows, 0.25)
    for pathway, _, tow, _ in flows:
        mcf = PATHWAYS[pathway][2] if edition == "ipcc2006" or not pathway.startswith("aerobic") else 0
        found["CH4", "treatment"] += tow * 0.25 * mcf
    return found


REGIONS = {f"region {number}": random_region(number) for number in range(60)}


@pytest.fixture(scope="module")
def warehouse(build):
    rows = defaultdict(list)
    for name, region in REGIONS.items():
        rows["regions", "country"].append((name, region["country"]))
        rows["protein", "year,unit,value,basis"].append((name, 2020, "g/person/day", *region["protein"]))
        rows["trade_effluent", "year,unit,value"].append((name, 2020, "t", region["trade_t"]))
        rows["sludge", "year,unit,route,value"] += [(name, 2020, "t", *row) for row in region["sludge"].items()]
        rows["methane_recovery", "year,unit,pathway,value"] += [
            (name, 2020, "t", *row) for row in region["recovery"].items()
        ]
        for kind, table, splits, key, unit in (
            ("groups", "population", "domestic_pathways", "group", "people"),
            ("industries", "production", "industrial_pathways", "industry", "t"),
        ):
            for part, (amount, shares) in region[kind].items():
                rows[table, f"year,{key},unit,value"].append((name, 2020, part, unit, amount))
                rows[splits, f"year,{key},pathway,discharge,share"] += [
                    (name, 2020, part, *k, s) for k, s in shares.items()
                ]
    tables = {
        table: "\n".join([f"region,{header}", *(",".join(map(str, row)) for row in lines)])
        for (table, header), lines in rows.items()
    }
    return build(inventories="inventory,edition\n" + "\n".join(f"{name},{name}" for name in EDITIONS), **tables)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize(("category", "method"), [("5D1", domestic), ("5D2", industrial)])
def test_against_the_equations(warehouse, edition, category, method):
    found = Counter()
    for row in warehouse.select("fct_emissions_by_source", inventory=edition, category=category):
        found[row["region"], row["gas"], row["stage"]] += 1000 * (row["emissions_t"] or 0)
    expected = {(name, *key): kg for name, region in REGIONS.items() for key, kg in method(edition, region).items()}
    assert dict(+found) == approx({key: kg for key, kg in expected.items() if kg > 0}, rel=1e-9)


def test_the_data_tests_hold(warehouse):
    assert failed_data_tests(warehouse) == []
