"""Findings as data, what they put at stake, and the account of inputs. Each region is one made-up case."""

import pytest
from helpers import one, said, total, write_tables
from plumebook import display, summary
from plumebook.build import BuildRefused, check
from pytest import approx

GWP_CH4, GWP_N2O = 28, 265  # AR5
TABLES = {
    "inventories": "inventory,first_year\ndefault,2019",
    "fuels": "fuel,fuel_group\ntar_mix,other",
    "factors": """
        region,parameter,fuel,gas,value,unit,waste
        DEU,ef_combustion,tar_mix,CO2,80,t/TJ,
        DEU,ef_combustion,peat,CO2,106,t/TJ,
        FRA,ef_combustion,natural_gas,CO2,68.3,t/TJ,
        GHA,decay_rate,,,0.1,,food
        GHA,delay_months,,,3,,
        """,
    "energy_balance": """
        region,year,sector,Coal (TJ),Biogas (TJ)
        GTM,2021,Power stations,100000,10
        GTM,2022,Power stations,100000,50
        """,
    "fuel_use": """
        region,year,sector,fuel,value,unit
        DEU,2020,cement,tar_mix,1000,TJ
        FRA,2020,cement,natural_gas,1000,TJ
        ESP,2019,cement,natural_gas,1000,TJ
        ESP,2020,cement,natural_gas,0,TJ
        PRT,2010,cement,natural_gas,7,TJ
        PRT,2015,cement,natural_gas,8,TJ
        PRT,2020,cement,natural_gas,9,TJ
        """,
    "co2_captured": "region,year,sector,fuel,value,unit\nFRA,2020,cement,peat,30,t",
    "population": "region,2019,2020\nKEN,1e6,1e6",
    "domestic_pathways": "region,year,pathway,share\nKEN,2019,lagoon_deep,1",
    "methane_recovery": """
        region,year,category,pathway,value,unit
        KEN,2019,5D1,lagoon_deep,2,t
        KEN,2019,5D1,septic_tank,5,t
        """,
    "production": """
        region,industry,unit,2019,2020
        UGA,beer,kt,10,10
        TZA,beer,kt,10,10
        """,
    "industrial_pathways": "region,year,pathway,share\nUGA,2019,lagoon_deep,1",
    "regions": "region,climate\nGHA,tropical_wet",
    "waste": """
        region,year,route,waste,value,unit
        GHA,2010,landfill,food,100,t
        GHA,2020,landfill,food,100,t
        GHA,2020,composting,food,40,t
        GHA,2020,recycling,paper,60,t
        """,
    "landfill_gas": "region,year,route,value,unit\nGHA,2020,composting,0.01,t",
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


def stake(warehouse, check_name, **equal):
    return one(warehouse, "fct_findings", check_name=check_name, **equal)["at_stake_co2e_t"]


def fates(warehouse, table, region):
    query = "select fate, sum(amount) from fct_input_account where input_table = ? and region = ? group by fate"
    return dict(warehouse.connection.execute(query, [table, region]).fetchall())


def test_a_missing_factor_names_its_fuel_and_only_the_gases_that_lack_it(warehouse):
    gap = one(warehouse, "fct_findings", check_name="not_estimated", region="DEU")
    assert (gap["cause"], gap["scope"], gap["category"], gap["fuel"]) == ("ef_combustion", "fuel", "1A2f", "tar_mix")
    assert {"CH4", "N2O", "NOx"} <= set(gap["gases"].split(", ")) and "CO2" not in gap["gases"].split(", ")
    assert gap["message"].startswith("CH4, N2O and ") and gap["at_stake_co2e_t"] is None
    assert total(warehouse, region="DEU", gas="CO2") == approx(80_000)


def test_a_jump_puts_only_its_difference_at_stake(warehouse):
    # IPCC 2006 vol. 2, Tables 2.2 and 2.3: both gases give 1 kg CH4 and 0.1 kg N2O a TJ, and natural gas 56.1 t CO2.
    minor_t_per_tj = (GWP_CH4 + 0.1 * GWP_N2O) / 1000
    assert stake(warehouse, "jump", region="GTM") == approx(40 * minor_t_per_tj)
    assert stake(warehouse, "jump", region="ESP") == approx(1000 * (56.1 + minor_t_per_tj))


def test_a_factor_puts_at_stake_what_lies_beyond_the_published_range(warehouse):
    # IPCC 2006 vol. 2, Table 2.3: natural gas reaches 58.3 t/TJ.
    assert stake(warehouse, "factor_outside_range", region="FRA") == approx(1000 * (68.3 - 58.3))


def test_a_deduction_puts_its_own_amount_at_stake(warehouse):
    assert stake(warehouse, "recovery_unused", region="KEN") == approx(5 * GWP_CH4)
    assert stake(warehouse, "recovery_missing", source="lagoon_deep") == approx(2 * GWP_CH4)
    assert stake(warehouse, "recovery_unused", region="GHA") == approx(0.01 * GWP_CH4)
    assert stake(warehouse, "capture_unused") == approx(30)


@pytest.mark.parametrize(
    ("table", "region", "expected"),
    [
        ("methane_recovery", "KEN", {"used": 2, "unmapped": 5}),
        ("landfill_gas", "GHA", {"unmapped": 0.01}),
        ("co2_captured", "FRA", {"unmapped": 30}),
        # Waste of 2010 decays in 2019, and recycling emits nothing.
        ("waste", "GHA", {"used": 240, "outside_scope": 60}),
        # 2019 lies between 2015 and 2020. No result needs 2010.
        ("fuel_use", "PRT", {"used": 17, "outside_scope": 7}),
        ("fuel_use", "ESP", {"used": 1000}),
        ("production", "UGA", {"used": 20}),
        # Without pathways, its estimate is NE.
        ("production", "TZA", {"unmapped": 20}),
    ],
)
def test_used_means_that_the_figure_reached_a_result(warehouse, table, region, expected):
    assert fates(warehouse, table, region) == approx(expected)


def test_a_factor_is_used_in_a_term_or_within_a_derived_factor(warehouse):
    counts = "select region, fate, figures from fct_input_account where input_table = 'factors' order by all"
    assert warehouse.connection.execute(counts).fetchall() == [
        ("DEU", "outside_scope", 1),
        ("DEU", "used", 1),
        ("FRA", "used", 1),
        ("GHA", "used", 2),
    ]


def test_the_warnings_with_most_at_stake_come_first(warehouse, capsys):
    display.digest(warehouse)
    shown = [line for line in capsys.readouterr().out.splitlines() if line.startswith("  warning")]
    assert len(shown) == 10 and "ESP" in shown[0] and not any("biogas" in line for line in shown[:5])


def test_one_error_in_many_cells_is_one_message(tmp_path):
    rows = "".join(f"\nKEN,{year},cement,bio coal,-{year},TJ" for year in range(2000, 2020))
    text = f"region,year,sector,fuel,value,unit{rows}\nKEN,2020,cement,coall,1,bushels"
    with pytest.raises(BuildRefused) as refused:
        check(write_tables(tmp_path, {"fuel_use": text}))
    unknown, negative, slip, unit = summary.lines(refused.value.findings)
    for line, column in ((unknown, "fuel"), (negative, "value")):
        assert line.startswith(f"fuel_use.csv, row 2, column {column}: ") and "19 more cells" in line
        assert line.endswith(f"row 21, column {column}.")
    assert "coall" in slip and "Likewise" not in slip
    assert "TJ" in unit and unit.split("Use ")[1].count(",") == 5


def test_an_unknown_code_gets_a_few_to_choose_from(tmp_path):
    write_tables(tmp_path, {"fuel_use": "region,year,sector,fuel,value,unit\nKEN,2020,cement,bio coal,1,TJ"})
    named = said(tmp_path, "error").split("such as ")[1].split(".")[0].split(", ")
    assert len(named) == 5 and "coal" in named
