"""The method `population`. Each region is one case, worked by hand beside its test."""

import pytest
from helpers import analysis, errors, failed_data_tests, findings, one, total
from pytest import approx

TOW = 1e6 * 62 * 0.365  # kg BOD from a million Germans
TN = 1e6 * 36.5 * 0.85 * 0.16 * 1.08 * 1.09  # kg N, before industry
CASES = "sludge recovery septic lake soil own keys groups emptied tertiary primary"
TABLES = {
    "inventories": "inventory,edition,gwp\nnew,ipcc2019,AR5\nold,ipcc2006,SAR\ndraft,ipcc2019_draft,AR4\nsix,,AR6",
    "regions": "region,country\n" + "\n".join(f"{name},DE" for name in CASES.split()),
    "population": """
        region,year,value,group
        Germany,2020,1000000,
        DE-BY,2020,1000000,
        CHN,2020,1000000,
        NA,2020,1000000,
        Atlantis,2020,1000000,
        keys,2016,NO,
        keys,2018,1000000,
        keys,2019,0,
        keys,2020,C,
        groups,2020,600000,urban
        groups,2020,400000,rural
        """
    + "\n        ".join(f"{name},2020,1000000," for name in CASES.split() if name not in ("keys", "groups")),
    "protein": "region,year,value,unit\nDEU,2020,100,g/person/day\n"
    + "\n".join(f"{n},2015,36.5,kg/person/year" for n in CASES.split()),
    "domestic_pathways": """
        region,year,pathway,share,group,discharge
        DE,2020,aerobic_secondary,0.7,,
        DE,2020,septic_tank,0.2,,
        DE,2020,untreated,0.1,,
        DE-BY,2020,untreated,1,,
        Atlantis,2020,untreated,1,,
        sludge,2020,aerobic_secondary,75,,
        sludge,2020,lagoon_shallow,25,,
        recovery,2020,anaerobic_reactor,1,,
        septic,2020,septic_tank,0.5,,
        septic,2020,aerobic_secondary,0.5,,
        lake,2020,untreated,0.5,,lake_estuary_eutrophic
        lake,2020,untreated,0.5,,river_sea
        soil,2020,soil,1,,soil_wet
        own,2020,aerobic_secondary,0.5,,
        own,2020,latrine_wet,0.5,,
        keys,2020,untreated,1,,
        groups,2020,lagoon_deep,1,urban,
        groups,2020,latrine_wet,0.99,,
        emptied,2020,latrine_emptied,1,,
        tertiary,2020,aerobic_tertiary,1,,
        primary,2020,aerobic_primary,1,,
        """,
    "sludge": """
        region,year,value,unit,route,nitrogen_t
        sludge,2020,5,kt,anaerobic_digestion,
        sludge,2020,1,kt,composting_onsite,
        sludge,2020,240,t COD,landfill,
        tertiary,2020,10,t,farmland,700
        primary,2020,100,kt,anaerobic_digestion,
        """,
    "methane_recovery": "region,year,pathway,value,unit\nrecovery,2020,anaerobic_reactor,20,kt",
    "factors": """
        parameter,value,region,pathway,inventory
        septic_sludge_to_plants,1,septic,,
        industrial_correction,1.1,own,,
        bod_per_capita,50,own,,
        bod_per_capita,40,own,latrine_wet,
        bod_per_capita,55,own,,six
        """,
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


@pytest.mark.parametrize(
    ("inventory", "printed"), [("new", (1374.7725, 457.4089, 128.5597, 36.5018)), ("old", (1357.8, 135.78, 0, 63.0929))]
)
def test_worked_example(warehouse, inventory, printed):
    ours = [
        total(warehouse, inventory=inventory, region="DEU", gas=g, stage=s)
        for g in ("CH4", "N2O")
        for s in ("treatment", "discharge")
    ]
    assert ours == approx(printed, abs=5e-5)


@pytest.mark.parametrize(
    ("inventory", "gwps"), [("old", (21, 310)), ("draft", (25, 298)), ("new", (28, 265)), ("six", (27, 273))]
)
def test_gwps(warehouse, inventory, gwps):
    rows = warehouse.select("fct_emissions", inventory=inventory, region="DEU")
    assert [row["co2e_t"] / row["emissions_t"] for row in rows] == approx(gwps)


SLUDGE_KG = 5e6 * 1.0 + 1e6 * 0.8 + 240e3 / 2.4
KG = {
    ("new", "sludge", "CH4", "treatment"): (TOW * 1.25 * 0.75 - SLUDGE_KG) * 0.6 * 0.03 + TOW * 1.25 * 0.25 * 0.6 * 0.2,
    ("old", "sludge", "CH4", "treatment"): (TOW * 1.25 - SLUDGE_KG) * 0.25 * 0.6 * 0.2,
    ("new", "sludge", "CH4", "sludge"): 5e6 * 0.002 + 1e6 * 0.010,
    ("new", "sludge", "N2O", "sludge"): 1e6 * 0.0006,
    ("new", "recovery", "CH4", "treatment"): 0,
    ("new", "primary", "CH4", "treatment"): 0,
    ("new", "septic", "CH4", "treatment"): TOW / 2 * 0.75 * 0.3 + (TOW / 2 * 1.25 + TOW / 2 * 0.25) * 0.018,
    ("new", "lake", "CH4", "discharge"): TOW * 0.6 * (0.19 + 0.035) / 2,
    ("new", "lake", "N2O", "discharge"): TN * (0.019 + 0.005) / 2 * 44 / 28,
    ("old", "lake", "CH4", "discharge"): TOW * 0.6 * 0.1,
    ("draft", "DE-BY", "CH4", "discharge"): TOW * 0.6 * 0.035,
    ("draft", "soil", "CH4", "discharge"): TOW * 0.6 * 0.7,
    ("draft", "soil", "N2O", "discharge"): TN * 0.005 * 44 / 28,
    ("old", "soil", "N2O", "discharge"): 36.5e6 * 0.16 * 1.1 * 1.25 * 0.005 * 44 / 28,
    ("new", "own", "CH4", "treatment"): 5e5 * 0.365 * 0.6 * (50 * 1.1 * 0.03 + 40 * 0.7),
    ("six", "own", "CH4", "treatment"): 5e5 * 0.365 * 0.6 * (55 * 1.1 * 0.03 + 40 * 0.7),
    ("new", "groups", "CH4", "treatment"): TOW * 0.6 * (0.6 * 1.25 * 0.8 + 0.4 * 0.7),
    ("old", "emptied", "CH4", "treatment"): TOW * 0.6 * 0.1,
    ("old", "tertiary", "N2O", "treatment"): 1e6 * 1.25 * 0.0032,
    ("old", "tertiary", "N2O", "discharge"): (36.5e6 * 0.16 * 1.1 * 1.25 - 4000 * 28 / 44 - 7e5) * 0.005 * 44 / 28,
    # Table 6.5: the septic and latrine shares of China's three groups, with 40 g of BOD
    ("new", "CHN", "CH4", "treatment"): 40e6
    * 0.365
    * 0.6
    * ((0.12 * 0.18 + 0.29 * 0.14) * 0.75 * 0.5 + (0.59 * 0.47 + 0.12 * 0.08 + 0.29 * 0.10) * 0.1),
}


@pytest.mark.parametrize("case", KG, ids="-".join)
def test_cases(warehouse, case):
    keys = dict(zip(("inventory", "region", "gas", "stage"), case, strict=True))
    assert total(warehouse, **keys) == approx(KG[case] / 1000, abs=1e-9)


def test_keys_stay_and_gaps_beside_them_are_not_estimated(warehouse):
    rows = warehouse.select("fct_emissions", "year", inventory="new", region="keys", gas="CH4")
    assert [(row["notation_key"], row["is_complete"]) for row in rows] == [
        ("NO", True),
        ("NE", False),
        (None, True),
        (None, True),
        ("C", False),
    ]
    assert rows[3]["emissions_t"] == 0


@pytest.mark.parametrize(
    ("region", "gas", "key", "wanted"),
    [
        ("Atlantis", "CH4", "NE", "bod_per_capita"),
        ("CHN", "N2O", "NE", "protein"),
        ("NAM", "CH4", "NE", "domestic_pathways"),
        ("emptied", "CH4", "NE", "mcf"),
    ],
)
def test_what_is_missing_is_named(warehouse, region, gas, key, wanted):
    assert one(warehouse, "fct_emissions", inventory="new", region=region, gas=gas)["notation_key"] == key
    assert any(
        wanted in message for message in findings(warehouse, "not_estimated", inventory="new", region=region, gas=gas)
    )


def test_soil_is_outside_the_2019_refinement(warehouse):
    assert [row["notation_key"] for row in warehouse.select("fct_emissions", inventory="new", region="soil")] == [
        "NA",
        "NA",
    ]


@pytest.mark.parametrize(
    ("check", "region", "says"),
    [
        ("no_sludge", "DEU", "DEU has aerobic plants and no sludge data"),
        # TOW x 1.25 x 0.6 x 0.8 is 13,578 t, of which 20,000 t are said to be recovered.
        ("floor_at_zero", "recovery", "CH4 of anaerobic_reactor in recovery exceed it by 6422 t"),
        (
            "high_recovery",
            "recovery",
            "20000 t of CH4 are recovered from anaerobic_reactor of recovery in 2020, of 13578 t",
        ),
        (
            "sludge_above_tow",
            "primary",
            f"takes 50000000 kg of organics from aerobic_primary of primary in 2020, above its TOW of {TOW * 1.25:.0f} kg",
        ),
        ("default_pathways", "CHN", "CHN has no domestic_pathways"),
        ("split_rescaled", "groups", "in 2020 sum to 0.99"),
        ("region_within_region", "DE-BY", "DE-BY and DEU, of which it is part, both have 5D1"),
    ],
)
def test_findings(warehouse, check, region, says):
    rows = [row for row in warehouse.select("fct_findings", check_name=check) if row["inventory"] in ("new", None)]
    assert {row["region"] for row in rows} - {"septic", "own", "primary"} == {region} - {"primary"}
    assert [says in row["message"] for row in rows if row["region"] == region] == [True]


def test_loads_and_tiers(warehouse):
    loads = one(warehouse, "fct_wastewater_loads", inventory="new", region="DEU", source="septic_tank")
    assert [loads[name] for name in ("tow_kg", "sludge_kg", "tn_kg", "effluent_n_kg", "weighted_mcf")] == approx(
        [TOW * 0.2, TOW * 0.05, TN * 0.2, TN * 0.2 * 0.85, 0.5]
    )
    tiers = warehouse.select("fct_emissions_by_source", "gas, stage", inventory="new", region="lake")
    assert [row["tier"] for row in tiers] == [2, 1, 2, 1]


def test_a_published_figure_is_one_variable_and_splits_are_whole(warehouse):
    assert warehouse.column(
        "select distinct variable_id from fct_term_factors where parameter = 'mcf' and value = 0.03"
    ) == ["mcf|aerobic"]
    sums = warehouse.column(
        "select sum(value) from (select distinct split_id, variable_id, value from fct_term_factors) where split_id is not null group by split_id"
    )
    assert sums == approx([1] * len(sums))


def test_data_tests(warehouse):
    assert failed_data_tests(warehouse) == []


def test_analyses(warehouse):
    def row(name, **equal):
        return next(row for row in analysis(warehouse, name) if all(row[key] == value for key, value in equal.items()))

    german = {"inventory": "new", "region": "DEU"}
    assert row("per_person", **german, gas="CH4")["kg_per_person"] == approx(1.8321814)
    assert row("share_by_pathway", **german, gas="CH4", source="untreated")["share"] == approx(149.358 / 1832.1814)
    assert row("editions_compared", region="DEU", gas="CH4", inventory_2019="new")["emissions_2006_t"] == approx(
        1493.58
    )
    assert row("trend", inventory="new", region="keys", year=2018)["total_co2e_t"] == approx(
        TOW * 0.066e-3 * 28 + TN * 5e-6 * 44 / 28 * 265
    )


def test_a_unit_of_another_substance_and_a_key_of_another_parameter_are_refused(build):
    text = errors(
        build,
        protein="region,year,value,unit\nDEU,2020,12,g N/person/day",
        factors="""
            parameter,value,unit,industry
            bod_per_capita,50,g BOD/person/day,
            cod,2,kg COD/m3,dairy
            total_nitrogen,2,kg COD/m3,dairy
            nitrogen_per_pe,12,g N/person/day,
            """,
        factors_="parameter,value,fuel\nbod_per_capita,50,coal",
    )
    assert "factors_.csv, row 2, column fuel: bod_per_capita does not depend on fuel" in text
    assert [line.split(":")[0] for line in text.splitlines()] == [
        "factors.csv, row 4, column unit",
        "factors_.csv, row 2, column fuel",
        "protein.csv, row 2, column unit",
    ]


def test_no_row_is_ignored_in_silence(build):
    tables = {
        "inventories": "inventory,base_year\nx,1990",
        "population": "region,year,value\nDEU,2020,1000000",
        "protein": "region,year,value,unit\nDEU,2020,36500,g/person/day",
        "domestic_pathways": "region,year,pathway,share,group\nDEU,2020,lagoon_deep,1,\nDEU,2020,untreated,1,rurall",
        "production": "region,year,industry,value,unit\nDEU,2020,starch,1,t",
    }
    found = build(**tables, factors="parameter,value,pathway,gas\nmcf,0.9,lagoon_deep,CH4\nmcf,0.7,latrine_wet,")
    assert total(found, category="5D1", gas="CH4", stage="treatment") == approx(TOW * 1.25 * 0.6 * 0.9 / 1000)
    checks = ("factor_unused", "split_unused", "protein_implausible", "no_base_year")
    assert [one(found, "fct_findings", check_name=check)["input_row"] for check in checks] == [3, 3, 2, None]
    assert {row["missing"] for row in found.select("fct_emissions_by_source", category="5D2")} == {
        "industrial_pathways"
    }
