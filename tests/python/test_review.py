"""Implied factors, the notes on them, and explain --since. Each region is one made-up case, from 2019 to 2020.

The defaults for CO2 are 94.6 t/TJ for coal, 56.1 for natural gas and 112 for wood (IPCC 2006 vol. 2, Table 2.3).
"""

import json
import math
import shlex

import pytest
from helpers import command, findings, needs_public_data, one, total
from plumebook import api
from plumebook.change import explain_change
from plumebook.errors import UserError
from plumebook.project import seed
from pytest import approx

NOTES = "('implied_factor_jump', 'implied_factor_outlier', 'reported_jump')"
TABLES = {
    "inventories": "inventory,first_year\ndefault,2019",
    "fuel_use": """
        region,sector,fuel,unit,2019,2020
        Grows,cement,coal,TJ,100,110
        Grows,cement,natural_gas,TJ,200,220
        Grows,cement,biomass,TJ,50,55
        Grows,road,gas_oil,TJ,100,110
        Grows,international_aviation,jet_kerosene,TJ,100,110
        Switch,cement,coal,TJ,100,0
        Switch,cement,natural_gas,TJ,100,200
        Wood,cement,coal,TJ,100,50
        Wood,cement,biomass,TJ,NO,50
        Factor,cement,natural_gas,TJ,1000,1000
        Three,cement,coal,TJ,100,60
        Three,cement,natural_gas,TJ,100,240
        Shift,paper,natural_gas,TJ,100,50
        Shift,cement,natural_gas,TJ,100,150
        Starts,cement,coal,TJ,NO,100
        Starts,paper,coal,TJ,100,100
        Capture,cement,natural_gas,TJ,1000,1000
        Gap,cement,coal,TJ,100,NE
        Gap,cement,natural_gas,TJ,100,110
        Owner,paper,natural_gas,TJ,,100
        Given,cement,coal,TJ,100,100
        Given,cement,natural_gas,TJ,100,110
        Given,paper,natural_gas,TJ,100,100
        Imported,cars,natural_gas,TJ,1000,1000
        Warned,cement,natural_gas,TJ,1000,1000
        Furnace,cement,blast_furnace_gas,TJ,10,10
        Defaults,cement,coal,TJ,100,70
        Defaults,cement,blast_furnace_gas,TJ,0,30
        """,
    "fuel_use_": """
        region,year,sector,fuel,value,unit
        Weighed,2019,cement,coal,1000,t
        Weighed,2020,cement,coal,25.8,TJ
        """,
    "factors": """
        region,year,parameter,fuel,gas,value,unit,reference
        Factor,2019,ef_combustion,natural_gas,CO2,55,t/TJ,
        Factor,2020,ef_combustion,natural_gas,CO2,58,t/TJ,
        Three,2019,ef_combustion,natural_gas,CO2,55,t/TJ,
        Three,2020,ef_combustion,natural_gas,CO2,57,t/TJ,
        Imported,2019,ef_combustion,natural_gas,CO2,70,t/TJ,submission: made up
        Imported,2020,ef_combustion,natural_gas,CO2,70,t/TJ,submission: made up
        Warned,,ef_combustion,natural_gas,CO2,70,t/TJ,
        Furnace,,ef_combustion,blast_furnace_gas,CO2,250,t/TJ,
        Taken,,oxidation,,,0.1,fraction,
        Landfill,2019,oxidation,,,0,fraction,
        Landfill,2020,oxidation,,,0.1,fraction,
        """,
    "accepted_findings": "check_name,region,reason\nimplied_factor_outlier,Furnace,It is all blast furnace gas",
    "co2_captured": "region,sector,unit,2019,2020\nCapture,cement,t,0,1000",
    "measured_emissions": "region,year,category,gas,source,value,unit\nGiven,2020,1A2d,CO2,paper,6000,t",
    "carried_emissions": "region,year,category,gas,source,fuel,value,unit\nGiven,2020,1A2f,CO2,cement,peat,70,t",
    "reported_emissions": """
        region,category,gas,unit,2019,2020
        Owner,1A2d,CO2,t,9000,
        Owner,2A1,CO2,t,1000,3000
        Owner,2F1,HFCs,t CO2e,100,120
        Ends,2A1,CO2,t,500,500
        Ends,2B1,CO2,t,300,NO
        Ends,2F1,HFC-32,t,0.1,0.1
        Ends,2F2,HFCs,t CO2e,NO,NO
        Two words,2F1,HFCs,t CO2e,30,NO
        Two words,2F1,HFC-32,t,,0.1
        Taken,5A1a,CO2,t,NO,NO
        """,
    "population": "region,2019,2020\nKEN,1e6,1e6\nEGY,1e6,1.1e6",
    "domestic_pathways": """
        region,pathway,2019,2020
        KEN,latrine_wet,0.5,0.6
        KEN,latrine_dry_family,0.5,0.4
        EGY,latrine_wet,0.5,0.5
        EGY,latrine_dry_family,0.5,0.5
        """,
    "production": "region,industry,unit,2019,2020\nMills,beer_malt,t,100,200\nMills,pulp_paper,t,1000,1000",
    "industrial_pathways": "region,year,pathway,share\nMills,2019,lagoon_deep,1",
    "factors_": """
        region,year,parameter,route,waste,gas,value,unit
        Fossil,2019,ef_burning,incineration,unspecified,CO2,500,g/kg
        Fossil,2020,ef_burning,incineration,unspecified,CO2,600,g/kg
        Fossil,2019,ef_burning,incineration,unspecified,CO2_biogenic,90,g/kg
        Fossil,2020,ef_burning,incineration,unspecified,CO2_biogenic,80,g/kg
        """,
    "regions": "region,climate\nLandfill,tropical_wet\nTaken,tropical_wet",
    "waste": """
        region,route,waste,site,unit,2018,2019,2020
        Landfill,landfill,food,managed_anaerobic,t,1000,0,0
        Taken,landfill,food,managed_anaerobic,t,1000,500,350
        Burns,incineration,food,,t,,100,50
        Burns,incineration,plastic,,t,,100,150
        Burns,composting,food,,t,,1000,1000
        Fossil,incineration,unspecified,,t,100,,100
        """,
    "wastewater_loads": "region,category,substance,unit,2019,2020\nSludge,5D1,BOD,t,1000,1000",
    "sludge": "region,unit,2019,2020\nSludge,t BOD,200,200",
    "factors__": "region,parameter,category,unit,2019,2020\nSludge,ef_ch4,5D1,kg/kg,0.05,0.06",
    "landfill_gas": "region,route,unit,2019,2020\nLandfill,landfill,t,0,5",
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


def change(warehouse, region, category, gas="CO2"):
    return explain_change(warehouse, category, gas, 2019, region=region, year=2020)


def parts(*arguments):
    return {part: tonnes for part, tonnes in change(*arguments)["parts"].items() if tonnes}


def factor(warehouse, region, category, gas, year=2020, **equal):
    return one(warehouse, "fct_implied_factors", region=region, category=category, gas=gas, year=year, **equal)


def test_an_implied_factor_has_what_it_is_made_of_and_its_comparisons(warehouse):
    row = factor(warehouse, "Capture", "1A2f", "CO2")
    # It is gross of capture. The range is that of Table 2.3, and the percentiles those of 23 Parties.
    expected = {"value": 56.1, "activity": 1000, "emissions_t": 55100, "recovered_t": 1000, "ipcc_low": 54.3}
    expected |= {"ipcc_high": 58.3, "parties": 23, "parties_p10": 51.2, "parties_median": 55.99, "parties_p90": 56.83}
    assert {name: row[name] for name in expected} == approx(expected)
    assert (row["code"], row["fuel_group"], row["unit"], row["activity_unit"]) == ("1.A.2.f", "gaseous", "t/TJ", "TJ")


def test_a_range_is_that_of_the_sector_and_on_the_basis_of_the_cell(warehouse):
    diesel = factor(warehouse, "Grows", "1A3b", "N2O", fuel_group="gas_oil")
    assert (diesel["ipcc_low"], diesel["ipcc_high"]) == approx((1.3, 12))  # Table 3.2.2
    wood = factor(warehouse, "Grows", "1A2f", "CO2", fuel_group="biomass")
    assert wood["is_biogenic"] and wood["ipcc_high"] == approx(132)
    # 4 g/kg of wet waste are 10 g/kg of its 40 % of dry matter, for which Table 4.1 of vol. 5 has 0.08 to 20.
    compost = factor(warehouse, "Burns", "5B1", "CH4")
    assert (compost["value"], compost["ipcc_low"], compost["ipcc_high"]) == approx((10, 0.08, 20))
    assert factor(warehouse, "Burns", "5C1", "N2O")["ipcc_low"] is None
    assert factor(warehouse, "KEN", "5D1", "CH4")["parties_median"] == approx(0.07394)


def test_the_mart_has_each_implied_factor_of_the_tables_once(all_built):
    keys = "inventory, region, year, code, gas, value, unit"
    cells = f"select {keys}, fuel from fct_crt_cells where quantity = 'implied_factor' and value is not null"
    ours = f"select {keys}, fuel_label from fct_implied_factors"
    assert all_built.rows(f"({cells} except all {ours}) union all ({ours} except all {cells})") == []
    rows, keyed = all_built.connection.sql(
        "select count(*), count(distinct (inventory, region, year, category, fuel_group, gas)) from fct_implied_factors"
    ).fetchall()[0]
    assert rows == keyed > 1000


def test_other_parties_are_in_the_units_of_the_tables():
    units = {(row["table_name"], row["gas"], row["unit"]) for row in seed("crt_columns")}
    cells = {(row["code"], *unit[1:]) for row in seed("crt_rows") for unit in units if unit[0] == row["table_name"]}
    assert {(row["code"], row["gas"], row["unit"]) for row in seed("parties_implied_factors")} <= cells


def test_the_notes_are_these_and_no_others(warehouse):
    """Defaults has blast furnace gas take the place of coal, and Warned has factor_outside_range."""
    rows = warehouse.rows(f"from fct_findings where check_name in {NOTES}")
    assert {(row["check_name"], row["region"], row["category"]): row["at_stake_co2e_t"] for row in rows} == approx(
        {
            ("implied_factor_jump", "Factor", "1A2f"): 1000 * (58 - 55),
            ("implied_factor_outlier", "Imported", "1A3b"): 1000 * (70 - 57.11),  # Beyond the Parties' 90th percentile
            ("implied_factor_outlier", "Furnace", "1A2f"): 10 * (250 - 102.6),
            ("implied_factor_jump", "Given", "1A2d"): 6000 - 100 * 56.1,  # A measurement
            ("implied_factor_outlier", "Given", "1A2d"): 6000 - 100 * 56.86,
            ("reported_jump", "Owner", "2A1"): 3000 - 1000,
            ("reported_jump", "Ends", "2B1"): 300,
            ("reported_jump", "Two words", "2F1"): 30,
            # 2019 emits 0.9 x 70 x (1 - exp(-k)) t, and 2020 exp(-k) + 0.5 times that, beside 0.7 times the waste.
            ("implied_factor_jump", "Taken", "5A1"): 28 * 0.9 * 70 * (1 - math.exp(-0.4)) * (math.exp(-0.4) - 0.2),
        }
    )
    assert len(rows) == 9 and {row["severity"] for row in rows} == {"note"}
    assert [row["region"] for row in rows if row["is_accepted"]] == ["Furnace"]
    assert findings(warehouse, "factor_outside_range", region="Warned")


def test_a_series_has_one_note_at_its_finest_row(warehouse):
    note = one(warehouse, "fct_findings", check_name="implied_factor_outlier", region="Imported")
    assert (note["first_year"], note["last_year"], note["scope"], note["fuel"]) == (2019, 2020, "fuel", "gaseous_fuels")
    assert note["cause"] == "an outlier in 1.A.3.b.i (Gaseous fuels)" and "54.3 to 58.3" in note["message"]


def test_the_advice_of_a_jump_can_be_followed(warehouse):
    (message,) = findings(warehouse, "implied_factor_jump", region="Factor")
    arguments = message.split("See plumebook ")[1].removesuffix(".").split()
    printed = " ".join(command(*arguments, "--db", warehouse.path).stdout.split())
    assert "55.000 kt in 2019, 58.000 kt in 2020: a change of +3.000 kt (+5.5 %)" in printed
    assert "+3.000 1A2f factors Natural gas, CO2: 55 to 58 t/TJ" in printed


@pytest.mark.parametrize(("region", "check"), [("Taken", "implied_factor_jump"), ("Two words", "reported_jump")])
def test_the_command_of_a_note_works(warehouse, region, check):
    """Taken has only a key for 5.A.1.a in the tree. Two words has HFCs as a basket, and then singly."""
    (message,) = findings(warehouse, check, region=region)
    arguments = shlex.split(message.split("See plumebook ")[1].removesuffix("."))
    assert "a change of +" in " ".join(command(*arguments, "--db", warehouse.path).stdout.split())


@pytest.mark.parametrize("name", ["uk", "energy", "waste"])
def test_the_examples_raise_no_question(example, name):
    assert example(name).rows(f"from fct_findings where check_name in {NOTES}") == []


@needs_public_data
def test_an_imported_submission_gets_notes(italy):
    """Italy gives 59.18 t/TJ for gas in 2023, where the IPCC's range ends at 58.3 and the Parties' at 56.89."""
    row = factor(italy, "ITA", "1A1a", "CO2", 2023, fuel_group="gaseous")
    note = one(italy, "fct_findings", cause="an outlier in 1.A.1.a (Gaseous fuels)", gas="CO2")
    assert row["value"] == approx(59.18, abs=0.005)
    assert note["at_stake_co2e_t"] == approx((row["value"] - 56.89) * row["activity"])


@pytest.mark.parametrize(
    ("region", "category", "gas", "expected"),
    [
        ("Grows", "1A2f", "CO2", {"activity": 10 * 94.6 + 20 * 56.1}),
        ("Grows", "1A2f", "CO2_biogenic", {"activity": 5 * 112}),
        # CH4 is 10, 1 and 30 kg/TJ, and N2O 1.5, 0.1 and 4. The GWPs are 28 and 265.
        ("Grows", "1A2", "CO2e", {"activity": 2068 + 0.27 * 28 + 0.037 * 265}),
        ("Grows", "1D1a", "CO2", {"activity": 10 * 71.5}),
        ("Switch", "1A2f", "CO2", {"fuel_mix": 100 * (56.1 - 94.6)}),
        # NOx is 173 g/GJ for coal and 74 for gas (EMEP/EEA Guidebook, 1.A.2, Tables 3-2 and 3-3).
        ("Switch", "1A", "NOx", {"fuel_mix": 100 * (74 - 173) / 1000}),
        ("Wood", "total", "CO2", {"fuel_mix": -50 * 94.6}),
        ("Factor", "1", "CO2", {"factors": 1000 * (58 - 55)}),
        # 200 to 300 TJ; coal from 50 to 20 %; gas from 50 to 80 %, and from 55 to 57 t/TJ.
        (
            "Three",
            "1A2f",
            "CO2",
            {
                "activity": 100 * (0.35 * 94.6 + (0.5 * 55 + 0.8 * 57) / 3 + (0.5 * 57 + 0.8 * 55) / 6),
                "fuel_mix": 0.3 * (-250 * 94.6 + (200 * 55 + 300 * 57) / 3 + (200 * 57 + 300 * 55) / 6),
                "factors": 2 * ((200 * 0.5 + 300 * 0.8) / 3 + (200 * 0.8 + 300 * 0.5) / 6),
            },
        ),
        ("Starts", "1A2f", "CO2", {"activity": 100 * 94.6}),
        ("Weighed", "1A2f", "CO2", {}),  # 1,000 t at 25.8 GJ/t
        ("Capture", "1A2f", "CO2", {"recovery": -1000}),
        ("Gap", "1A2f", "CO2", {"activity": 10 * 56.1, "incomplete": -100 * 94.6}),
        ("Owner", "total", "CO2", {"reported": 2000, "owner": 100 * 56.1 - 9000}),
        ("Owner", "2F", "HFCs", {"reported": 20}),
        ("Given", "1A2d", "CO2", {"measured": 6000 - 100 * 56.1}),
        # 200 to 210 TJ, at the mean of the two years' CO2 a TJ. The rest of the gas's 561 t is its larger share.
        ("Given", "1A2f", "CO2", {"activity": 748.916667, "fuel_mix": 561 - 748.916667, "carried": 70}),
        # Plastic is all dry, 75 % carbon and all fossil (IPCC 2006 vol. 5, Table 2.4).
        ("Burns", "5", "CO2", {"waste_mix": 50 * 0.75 * 44 / 12}),
    ],
)
def test_a_change_goes_to_its_causes(warehouse, region, category, gas, expected):
    assert parts(warehouse, region, category, gas) == approx(expected)


def test_more_people_are_activity_and_other_pathways_are_mix(warehouse):
    def methane_t(region, year):
        return total(warehouse, region=region, year=year, category="5D1", gas="CH4")

    assert parts(warehouse, "EGY", "5D1", "CH4") == approx({"activity": 0.1 * methane_t("EGY", 2019)})
    assert parts(warehouse, "KEN", "5D", "CH4") == approx(
        {"waste_mix": methane_t("KEN", 2020) - methane_t("KEN", 2019)}
    )


def test_a_factor_of_both_the_load_and_the_sludge_is_two_causes_named_apart(warehouse):
    """The factor rises by 0.01, on 1,000 t of BOD less 200 t in sludge."""
    load, sludge = change(warehouse, "Sludge", "5D1", "CH4")["causes"]
    assert (load["change_t"], sludge["change_t"]) == approx((10, -2))
    assert sludge["name"].startswith("Deduction (Sludge): ") and "Deduction" not in load["name"]


def test_more_of_one_product_is_all_activity(warehouse):
    beer_t = total(warehouse, region="Mills", year=2019, source="beer_malt", gas="CH4")
    assert beer_t > 0 and parts(warehouse, "Mills", "5D2", "CH4") == approx({"activity": beer_t})


def test_a_cause_has_the_fossil_factor_and_a_filled_year_is_named(warehouse):
    result = change(warehouse, "Fossil", "5C1")
    (cause,) = result["causes"]
    assert (cause["change_t"], cause["before"], cause["after"]) == approx((10, 500, 600))
    assert (result["before"]["is_filled"], result["after"]["is_filled"]) == (True, False)


def test_a_basket_whose_gases_are_given_singly_is_not_said_to_be_nil(warehouse):
    with pytest.raises(UserError, match="single gases in 2020: HFC-32"):
        change(warehouse, "Ends", "2F", "HFCs")


def test_a_landfill_changes_by_decay_recovery_and_oxidation(warehouse):
    # 1,000 t of food in 2018 x DOC 0.15 x DOCf 0.7, at k = 0.4, x F 0.5 x 16/12
    first_t = 1000 * 0.15 * 0.7 * (1 - math.exp(-0.4)) * 0.5 * 16 / 12
    second_t = first_t * math.exp(-0.4)
    # What is not oxidised falls from 1 to 0.9. Recovery starts at 0.9.
    expected = {
        "deposits": (second_t - first_t) * 0.95,
        "factors": -0.1 * (first_t + second_t) / 2,
        "recovery": -5 * 0.9,
    }
    assert parts(warehouse, "Landfill", "5A", "CH4") == approx(expected)


def test_a_shift_between_categories_is_activity_in_both(warehouse):
    result = change(warehouse, "Shift", "1A2")
    assert not any(result["parts"].values())
    found = {child["category"]: child["parts"]["activity"] for child in result["children"]}
    assert found == approx({"1A2d": -50 * 56.1, "1A2f": 50 * 56.1})


def test_the_parts_add_up_to_the_change_of_every_total(all_built):
    """Between the first and the last year of each region, by every method."""
    series = all_built.rows(
        """
        select inventory, region, gas, min(year) as since, max(year) as year,
            arg_max(amount_t, year) - arg_min(amount_t, year) as change_t, max(abs(amount_t)) as size_t
        from (select *, coalesce(co2e_t, emissions_t, 0) as amount_t from fct_category_totals)
        where category = 'total' and gas in ('CO2e', 'NMVOC')
        group by inventory, region, gas having count(*) > 1
        qualify row_number() over (partition by region, gas order by hash(inventory, region)) = 1
        """
    )
    assert len(series) > 20
    for row in series:
        result = explain_change(
            all_built, "total", row["gas"], row["since"], row["inventory"], row["region"], row["year"]
        )
        expected = approx(row["change_t"], abs=1e-10 * row["size_t"])
        assert sum(result["parts"].values()) == expected, row
        assert sum(cause["change_t"] for cause in result["causes"]) == expected, row


def test_the_command_and_python_give_the_same(warehouse):
    arguments = ["explain", "--db", warehouse.path, "--region", "Gap", "--category", "1.A.2", "--since", 2019]
    with api.open(warehouse.path) as results:
        result = results.explain("1A2", region="Gap", since=2019)
    assert json.loads(command(*arguments, "--json").stdout) == result
    assert command(*arguments).stdout.split() == repr(result).split()
    assert (result["gas"], result["unit"], result["year"]) == ("CO2e", "t CO2e", 2020)
    assert "2020 is incomplete" in repr(result) and "2019 is incomplete" not in repr(result)


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        ({"since": 1990}, 'There is no year "1990" here. There are: 2019, 2020.'),
        ({"since": 2020}, "--since must be earlier than the year to explain, which is 2020."),
        ({"since": 2020, "year": 2019}, "which is 2019."),
        ({"since": 2019, "source": "cement"}, "Leave out --source."),
    ],
)
def test_a_wrong_request_says_what_to_give(warehouse, request_, message):
    with pytest.raises(UserError, match=message):
        explain_change(warehouse, "1A2f", "CO2", region="Grows", **request_)
