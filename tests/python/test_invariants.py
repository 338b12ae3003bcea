"""What must hold wherever methods meet, on generated inputs. PLUMEBOOK_TEST_SEED draws others."""

import copy
import os
import random
import shutil
from collections import defaultdict
from graphlib import TopologicalSorter

import pytest
from generated import METHODS, YEARS, Generator, as_text
from helpers import compiled_models, failed_data_tests, together, total
from plumebook import diff, drafts, montecarlo
from plumebook.build import replay
from plumebook.warehouse import open_warehouse
from pytest import approx

SEED = int(os.environ.get("PLUMEBOOK_TEST_SEED", 1))
TABLES = Generator(SEED).tables
EMISSIONS = "select (inventory, region, year, category, gas), coalesce(emissions_t, -1) from fct_emissions"
FINDINGS = "select (inventory, region, check_name), message from fct_findings where region is not null"


def results(warehouse, query):
    return dict(warehouse.connection.execute(query).fetchall())


def rows(table, **equal):
    return [row for row in TABLES[table] if all(row.get(name) == value for name, value in equal.items())]


@pytest.fixture(scope="module")
def plain(build):
    return build(**as_text(TABLES))


def lose_a_figure(tables, region, chance):
    """One of the first or last year, since any other would be interpolated."""
    figures = [
        (name, row)
        for name in ("population", "treatment_plants", "production", "fuel_use", "wastewater_loads")
        for row in tables[name]
        if row["region"] == region and row["year"] in (YEARS[0], YEARS[-1])
    ]
    name, row = chance.choice(figures)
    tables[name].remove(row)


def lose_a_table(tables, region, chance):
    """One that the region's method needs, with its measures and rules."""
    needed = ["protein", "domestic_pathways", "industrial_pathways"]
    if rows("regions", region=region, domestic_method="plants"):
        needed += ["population", "treatment_plants"]
    lost = chance.choice(needed)
    tables[lost] = [row for row in tables[lost] if row["region"] != region]
    for name in ("measures", "series_rules"):
        tables[name] = [row for row in tables[name] if (row["region"], row["table"]) != (region, lost)]


LOSSES = {"less a figure": lose_a_figure, "less a table": lose_a_table}


@pytest.fixture(scope="module")
def with_gaps(build):
    """Another draw, with notation keys and zeros. Beside it are the regions of `plain`, such as "R0 less a figure"."""
    cases = [Generator(SEED + 100, gaps=0.12).tables]
    for turn, (loss, lose) in enumerate(LOSSES.items()):
        chance, tables = random.Random(SEED + turn), copy.deepcopy(TABLES)
        for row in TABLES["regions"]:
            lose(tables, row["region"], chance)
        # The rows that name no region are the same in every draw, so the first case has them.
        cases.append(
            {
                name: [row | {"region": f"{row['region']} {loss}"} for row in table if row.get("region")]
                for name, table in tables.items()
            }
        )
    return build(**together(*map(as_text, cases)))


def test_the_books_balance_with_and_without_gaps(plain, with_gaps):
    assert set(plain.column("select method from fct_emission_terms")) >= {*METHODS, "production", "measured", "tier2"}
    assert failed_data_tests(plain) == failed_data_tests(with_gaps) == []


def test_people_are_counted_once_under_every_measure_and_rule(plain):
    counted = results(
        plain,
        "select (inventory, region, year), sum(tow_kg) / 21.9 from fct_wastewater_loads where category = '5D1' group by all",
    )
    for index in (index for index, method in enumerate(METHODS) if method in ("population", "plants")):
        for row in rows("population", region=f"R{index}"):
            found = [counted[name, row["region"], row["year"]] for name in ("new", "old", "draft", "plan")]
            assert found == approx([row["value"]] * 4), row


def test_industrial_loads_stay_on_site_or_go_to_sewers(plain):
    kg_per_t = {"meat_poultry": 13 * 4.1, "starch": 9 * 10}
    for trade in rows("trade_effluent"):
        if made := rows("production", region=trade["region"], year=2020):
            found = total(
                plain,
                "fct_wastewater_loads",
                "tow_kg",
                inventory="plan",
                region=trade["region"],
                year=2020,
                category="5D2",
            )
            assert found + 1000 * trade["value"] == approx(
                sum(row["value"] * kg_per_t[row["industry"]] for row in made)
            )


def test_fuel_is_in_exactly_one_size(plain):
    burnt = results(
        plain, "select (inventory, region, year, sector, fuel), sum(fuel_tj) from fct_fuel_splits group by all"
    )
    for row in TABLES["fuel_use"]:
        net = row["value"] * (1 if row["basis"] == "net" else 0.9 if row["fuel"] == "natural_gas" else 0.95)
        keys = [row[name] for name in ("region", "year", "sector", "fuel")]
        assert [burnt[name, *keys] for name in ("new", "old", "draft", "plan")] == approx([net] * 4)


def said_another_way():
    tables = copy.deepcopy(TABLES)
    tables["factors"] = [row | {"year": year} for row in tables["factors"] for year in (2017, 2019)]
    for parameter, value, keys in [
        ("b0", 0.6, {"category": "5D1"}),
        ("mcf", 0.5, {"pathway": "septic_tank", "region": "R0"}),
        ("mcf", 0, {"pathway": "aerobic_tertiary", "category": "5D2"}),
        ("ef_n2o_plant", 0.016, {"plant": "AEROBIC_TERTIARY", "inventory": "new"}),
        ("nitrogen_in_protein", 0.16, {"region": "R1"}),
        ("cod", 10, {"industry": "starch"}),
        ("ef_combustion", 56100, {"fuel": "natural_gas", "gas": "CO2", "sector": "paper"}),
    ]:
        tables["factors"].append({"parameter": parameter, "value": value} | keys)
    for table in ("treatment_plants", "plant_fuel_use", "plant_emissions", "measured_emissions"):
        tables[table] = [
            row
            | {"plant": row["plant"] + half}
            | {name: row[name] * part for name in ("value", "nitrogen_t") if row.get(name)}
            if row.get("plant")
            else row
            for row in tables[table]
            for half, part in ((("", 0.3), (" annex", 0.7)) if row.get("plant") else (("", 1),))
        ]
    return tables


def test_saying_it_another_way_changes_neither_estimate_nor_interval(build, plain):
    """Factors are dated, defaults are restated, and every plant is split in two."""
    other = build(**as_text(said_another_way()))
    # Two measurements are two errors, so years with a plant's own have a narrower interval.
    measured = "(region, year) not in (select (region, year) from fct_measured_emissions where plant is not null)"
    for query in (
        EMISSIONS,
        f"select (inventory, region, year, category, gas), upper_t from fct_uncertainty where {measured}",
        f"select (inventory, region, year, category, gas), lower_t from fct_uncertainty where {measured}",
        "select (inventory, region, year), uncertainty_pct from fct_trend_uncertainty where region > 'R3'",
    ):
        assert len(results(plain, query)) > 30
        assert results(other, query) == approx(results(plain, query), rel=1e-6, abs=1e-9)


def test_a_figure_that_is_ours_in_one_year_and_reported_in_another(build):
    chance = random.Random(SEED)
    fuel = [
        {"region": region, "year": year, "sector": sector, "fuel": "coal", "value": value, "unit": "TJ"}
        for year in (2010, 2020)
        for sector, value in (("paper", chance.uniform(100, 900)), ("glass", chance.uniform(100, 900)))
        for region in ("DEU", "FRA")
    ]
    moved = fuel.pop(1)
    reported = [
        {"region": "FRA", "year": 2010, "category": "1A2d", "gas": gas, "value": moved["value"] * kg, "unit": "kg"}
        for gas, kg in (("CO2", 94600), ("CH4", 10), ("N2O", 1.5))
    ]
    path = build(**as_text({"fuel_use": fuel, "reported_emissions": reported})).path
    montecarlo.run(path, 20_000, 0, {})
    warehouse = open_warehouse(path)
    for approach, within in ((1, 0.01), (2, 0.04)):
        for mart, keys in (
            ("fct_uncertainty", {"category": "total", "gas": "CO2e", "year": 2010}),
            ("fct_trend_uncertainty", {"year": 2020}),
        ):
            ours, mixed = warehouse.select(mart, "region", approach=approach, **keys)
            assert mixed["uncertainty_pct"] == approx(ours["uncertainty_pct"], rel=within)
            assert mixed["is_complete"] and mixed["covered_share"] == approx(1)


def test_a_users_factor_reaches_all_that_the_default_had_reached(build, plain):
    """The rows are for the countries, and fill only the keys that they must."""
    tables = copy.deepcopy(TABLES)
    own = {"industrial_protein": 1.3, "non_consumed_protein": 1.2, "ef_n2o_discharge": 0.007, "mcf_discharge": 0.2}
    own |= {"sludge_factor": 0.7, "nitrogen_per_pe": 12, "septic_compliance": 0.4, "nitrogen_in_protein": 0.17}
    countries = {row["country"] for row in tables["regions"]}
    tables["factors"] += [
        {"region": code, "parameter": name, "value": value} for name, value in own.items() for code in countries
    ]
    query = f"select (term_id, parameter), value from fct_term_factors where parameter in {list(own)}"
    before, after = results(plain, query), results(build(**as_text(tables)), query)
    assert {name for _, name in before} == set(own)
    # An uplift of 1 is one that does not apply.
    assert {key: after[key] for key in before} == {
        key: 1 if value == 1 != own[key[1]] > 1.25 else own[key[1]] for key, value in before.items()
    }


def test_no_measure_changes_a_measured_or_reported_figure(plain):
    measured = """
        select (region, year, gas, coalesce(plant, source)), sum(emissions_t) from fct_emission_terms
        where method = 'measured' and inventory = '{}' group by all
    """
    given = {
        (row["region"], row["year"], row["gas"], row.get("plant") or row["source"]): row["value"]
        for row in TABLES["measured_emissions"]
    }
    for inventory in ("new", "plan"):
        assert {
            key: value for key, value in results(plain, measured.format(inventory)).items() if key[2] != "CO2"
        } == approx(given)
    reports = [row for row in rows("plant_emissions", gas="NOx") if row["plant"].endswith("A") and row["year"] < 2019]
    for row in reports:
        keys = {
            "region": row["region"],
            "year": row["year"],
            "source": row["plant"].split()[0],
            "gas": "NOx",
            "size_class": "large",
        }
        assert [total(plain, inventory=name, **keys) for name in ("new", "plan")] == approx([row["value"]] * 2)
    assert reports


def test_a_reported_factor_is_diluted_by_no_gap(plain):
    """Plant A is the only large one. Years without its report, or without the LCP register, keep one of its own factors."""
    factors = defaultdict(dict)
    for row in plain.select("fct_combustion_factors", inventory="new", size_class="large", gas="NOx"):
        factors[row["region"], row["sector"], row["fuel"]][row["year"]] = row["factor_g_gj"]
    for (region, sector, _), by_year in factors.items():
        if own := [
            by_year[row["year"]] for row in rows("plant_emissions", region=region, plant=f"{sector} A", gas="NOx")
        ]:
            assert all(any(factor == approx(one) for one in own) for factor in by_year.values())
    assert factors


@pytest.mark.parametrize("loss", LOSSES)
def test_removing_an_input_never_leaves_a_smaller_total_that_is_complete(plain, with_gaps, loss):
    def after(query):
        """The results of the regions with this loss, under the names that they have in `plain`."""
        found = results(with_gaps, query)
        return {(key[0], key[1].split()[0], *key[2:]): found[key] for key in found if key[1].endswith(loss)}

    warned = {(region, check) for _, region, check in after(FINDINGS)}
    # A country's default split, which stands in with a warning, is another estimate and not a part of this one.
    defaulted = {region for region, check in warned if check == "default_pathways"}
    smaller = 0
    for query in (
        "select (inventory, region, year, category, gas), (emissions_t, is_complete) from fct_emissions where gas in ('CO2', 'CH4', 'N2O')",
        "select (inventory, region, year), (total_t, is_complete) from fct_national_totals where pool = 'CO2e'",
    ):
        before = results(plain, query)
        for key, (amount, is_complete) in after(query).items():
            if key[1] not in defaulted and key in before and (amount or 0) < (before[key][0] or 0) * (1 - 1e-9):
                assert not is_complete, key
                smaller += 1
    assert smaller > 10 and any(check == "not_estimated" for _, check in warned)


def run_again(connection, after):
    """Runs every model that reads the model `after`, directly or through others."""
    models, changed = compiled_models(), {f"model.plumebook.{after}"}
    connection.execute(f"set disabled_optimizers = '{replay.UNHELPFUL_OPTIMIZERS}'")
    for key in TopologicalSorter({key: model.parents for key, model in models.items()}).static_order():
        if key in models and changed.intersection(models[key].parents):
            connection.execute(f"delete from {models[key].table}")
            connection.execute(f"insert into {models[key].table} by name ({models[key].sql}\n)")
            changed.add(key)


def test_both_approaches_agree_where_the_ranges_are_small(plain, tmp_path):
    path = shutil.copyfile(plain.path, tmp_path / "plumebook.duckdb")
    with drafts.opened(path) as connection:
        # A hundredth of each range, and none where it could not be the same on both sides.
        half = "if({0}value in (0, {1}), 0, ({0}high - {0}low) / 200)"
        series, factor = half.format("", "if(unit = 'fraction', 1, null)"), half.format("", "maximum")
        derived = half.format("f.", "f.maximum")
        connection.execute(
            f"""
            update main_intermediate.int_series set low = value - {series}, high = value + {series};
            update main_intermediate.int_factor_values set low = value - {factor}, high = value + {factor};
            update main_intermediate.int_terms set derived = [
                if(f is null, f, struct_update(f, low := f.value - {derived}, high := f.value + {derived})) for f in derived
            ]
            """
        )
        run_again(connection, after="int_terms")
    montecarlo.run(path, 20_000, 0, {})
    warehouse = open_warehouse(path)
    for query in (
        "select (inventory, region, year, category, gas), uncertainty_pct from fct_uncertainty where approach = {} and estimate_t > 0",
        "select (inventory, region, year, category, gas), upper_t from fct_uncertainty where approach = {} and estimate_t > 0",
        "select (inventory, region, year), uncertainty_pct from fct_trend_uncertainty where approach = {}",
        "select (inventory, region, year, gas), uncertainty_pct from fct_pollutant_trend_uncertainty where approach = {}",
    ):
        assert len(results(warehouse, query.format(1))) > 50
        assert results(warehouse, query.format(2)) == approx(results(warehouse, query.format(1)), rel=0.05)


@pytest.mark.parametrize(("old", "new"), [("new", "old"), ("old", "draft"), ("new", "plan"), ("draft", None)])
def test_causes_add_up_to_the_change_in_mass_and_in_co2e(plain, with_gaps, old, new):
    result = diff.compare(diff.Side(plain, old), diff.Side(plain, new) if new else diff.Side(with_gaps, "new"))
    for part, whole in (("change_t", "difference_t"), ("change_co2e_t", "difference_co2e_t")):
        sums = defaultdict(float)
        for row in result.causes:
            sums[row["region"], row["year"], row["category"], row["gas"]] += row[part] or 0
        changes = {(row["region"], row["year"], row["category"], row["gas"]): row[whole] for row in result.totals}
        assert len(changes) > 20
        assert {key: sums[key] for key in changes} == approx(changes, rel=1e-7, abs=1e-6)


CHANGES = {
    "gwp": ("inventories", {"gwp": "SAR"}),
    "population": ("population", {"region": "R0", "year": 2020, "value": 5e6}),
    "b0": ("factors", {"parameter": "b0", "category": "5D1", "value": 0.5, "region": "R5"}),
    "measured_emissions": (
        "measured_emissions",
        {"region": "R0", "year": 2018, "category": "5D2", "gas": "CH4", "value": 5, "unit": "t"},
    ),
    "method": ("regions", rows("regions", region="R0")[0] | {"domestic_method": "check"}),
    "methane_recovery": ("methane_recovery", {"region": "R2", "year": 2017, "value": 1, "unit": "kg"}),
    "ef_combustion": (
        "combustion_technologies",
        {"sector": "paper", "fuel": rows("fuel_use")[0]["fuel"], "guidebook_table": "1A4 Table 3-31"},
    ),
}


def test_causes_name_what_was_changed(build):
    """Each inventory differs from its baseline in the one thing that it is named after."""
    tables = copy.deepcopy(TABLES)
    for name in ("sludge", "methane_recovery", "plant_emissions", "measures"):
        tables[name] = []
    tables["inventories"] = [{"inventory": "new"}] + [{"inventory": name, "baseline": "new"} for name in CHANGES]
    tables["inventories"][1] |= CHANGES["gwp"][1]
    for name, (table, row) in list(CHANGES.items())[1:]:
        tables[table].append(row | {"inventory": name})
    warehouse = build(**as_text(tables))
    for name in CHANGES:
        causes = {row["cause"] for row in diff.compare(diff.Side(warehouse, "new"), diff.Side(warehouse, name)).causes}
        assert causes - {"floor"} == {name}
