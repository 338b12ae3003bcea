"""export etf never leaves old and new figures mixed in silence. The templates are made up."""

import json
import math
from itertools import takewhile

import pytest
from plumebook.errors import UserError
from plumebook.exports import export
from plumebook.exports.etf import message as etf_message
from plumebook.exports.etf.variables import Variable, added_up, known
from plumebook.reader import limits
from pytest import approx

UIDS = {tuple(variable): uid for uid, variable in known().items()}
KEYS = {1: "C", 32: "IE", 256: "NA", 1024: "NE", 2048: "NO", 4: "CS", 8: "D", 131072: "T1", 4194304: "T3", 512: "NCV"}
BITS = {key: bit for bit, key in KEYS.items()}
# 1,000 t of food in 2019, in a wet temperate climate: the worked example of IPCC 2006 vol. 5, Eq. 3.2 to 3.6
LANDFILL_KT = 8.44479e-3
# Each has 100 kt of BOD at 0.2 kg of CH4 a kg: 20 kt before any sludge or recovery.
SEWERED = ("GRC", "HUN", "IRL", "LTU")
GAS = ("1.A.2.c", "Gaseous fuels")


@pytest.fixture(scope="module")
def warehouse(build):
    """AUT has a managed landfill, and BEL deposits without a site. CZE burns fuel, and DNK's sewage lacks protein.

    NOR burns gas in chemicals and paper. It has set the coal of chemicals to NO, and the emission that it carried to 0.

    The sewage of GRC, HUN and IRL has a flaring that is NE, a flaring that is C, and a sludge that is C. That of LTU has
    both as C in reported_cells alone. LUX does not know what its landfills recover. LVA burns clinical waste, MLT has
    military vehicles, and POL states its methods.
    """
    return build(
        inventories="inventory,edition,gases,last_year\ndefault,ipcc2006,greenhouse,2020",
        regions="region,climate\nAUT,temperate_wet\nBEL,temperate_wet\nLUX,temperate_wet",
        waste="""
            region,route,waste,site,unit,2019,2020
            AUT,landfill,food,managed_anaerobic,t,1000,1000
            """,
        waste_="region,route,waste,unit,2009,2020\nBEL,landfill,food,t,1000,1000\nLUX,landfill,food,t,1000,1000",
        waste__="region,route,waste,unit,2020\nLVA,incineration,clinical,kt,10\nPOL,composting,food,kt,10",
        landfill_gas="region,use,year,value,unit\nLUX,flared,2020,C,kt",
        wastewater_loads="region,category,substance,stage,year,value,unit\n"
        + "\n".join(f"{region},5D1,BOD,influent,2020,100,kt" for region in SEWERED),
        factors_="region,parameter,category,value,unit,reference\n"
        + "\n".join(f"{region},ef_ch4,5D1,0.2,kg/kg,Made up" for region in SEWERED),
        methane_recovery="region,category,use,year,value,unit\nGRC,5D1,flared,2020,NE,kt\nHUN,5D1,flared,2020,C,kt",
        sludge="region,category,year,value,unit\nIRL,5D1,2020,C,kt BOD",
        reported_cells="""
            region,category,quantity,first_year,text
            LTU,5.D.1,flared,2020,C
            LTU,5.D.1,sludge,2020,C
            LTU,5.D.1,energy,2020,IE
            """,
        reported_methods="""
            region,category,gas,method,emission_factor
            POL,5.B,CH4,D,CS
            POL,5.B,N2O,M,"CR,D"
            """,
        fuel_use="""
            region,year,sector,fuel,value,unit
            CZE,2020,chemicals,natural_gas,1000,TJ
            CZE,2020,chemicals,wood,100,TJ
            CZE,2020,paper,natural_gas,100,TJ
            CZE,2020,public_power,natural_gas,100,TJ
            CZE,2020,refineries,natural_gas,100,TJ
            CZE,2020,food,natural_gas,NE,TJ
            FIN,2020,chemicals,natural_gas,1000,TJ
            FIN,2020,chemicals,coal,C,TJ
            FIN,2020,paper,natural_gas,2,kt
            SWE,2020,other_industry,natural_gas,100,TJ
            SWE,2020,chemicals,natural_gas,100,TJ
            NOR,2020,chemicals,natural_gas,1000,TJ
            NOR,2020,chemicals,solid_fuels,NO,TJ
            NOR,2020,paper,natural_gas,100,TJ
            ISL,2020,chemicals,natural_gas,1000,TJ
            ISL,2020,chemicals,coal,NE,TJ
            MLT,2020,other_mobile,natural_gas,100,TJ
            """,
        carried_emissions="""
            region,year,category,source,fuel,gas,value,unit
            NOR,2020,1A2c,chemicals,solid_fuels,CO2,0,kt
            """,
        factors="""
            region,parameter,sector,fuel,gas,value,unit,reference
            FIN,calorific_value,paper,natural_gas,,50,TJ/kt,
            SWE,ef_combustion,chemicals,natural_gas,CO2,55,t/TJ,submission: made up
            """,
        coverage="""
            region,category,gas,taken_from
            CZE,1A2d,,reported
            FIN,1A2c,,calculated
            FIN,1A2d,CH4,reported
            SWE,1A2g,,calculated
            ISL,1A2c,,calculated
            GRC,5D1,,calculated
            HUN,5D1,,calculated
            IRL,5D1,,calculated
            LUX,5A,,calculated
            """,
        reported_emissions="""
            region,year,category,gas,value,unit
            CZE,2020,1A2d,CO2,7,kt
            FIN,2020,1A2d,CH4,1,kt
            SWE,2020,1A2g,CO2,9,kt
            """,
        explanations="category,about,text\n1A2e,notation_key,No survey yet",
        population="region,year,value\nDNK,2020,1000000\nEST,2020,1000000",
        protein="region,year,value,unit\nEST,2020,100,g/person/day",
        domestic_pathways="region,year,pathway,share\nDNK,2020,septic_tank,1\nEST,2020,septic_tank,1",
    )


def content(cell, number="numeric"):
    if cell is None:
        return {}
    return {"value": {"type": "NK", "value": BITS[cell]} if cell in BITS else {"type": number, "value": cell}}


@pytest.fixture
def written(warehouse, tmp_path):
    """The values of a file after the export, and what it says."""

    def write(region, values, **more):
        (tmp_path / "in.json").write_text(
            json.dumps({"version": {}, "data": {"values": [{"inventory_year": "2020", "values": values}]}, **more})
        )
        said = export(warehouse, "etf", tmp_path / "out.json", region=region, template=tmp_path / "in.json")
        return json.loads((tmp_path / "out.json").read_text())["data"]["values"][0]["values"], said

    return write


@pytest.fixture
def check(written):
    """Each variable has its old cell and the one that it must get."""

    def checked(region, cells):
        values, said = written(region, [{"variable_uid": UIDS[at], **content(old)} for at, (old, _) in cells.items()])
        found = [value.get("value", {}) for value in values]
        found = [KEYS[each["value"]] if each.get("type") == "NK" else each.get("value") for each in found]
        wanted = {at: approx(new, rel=1e-5) if isinstance(new, float) else new for at, (_, new) in cells.items()}
        assert dict(zip(cells, found, strict=True)) == wanted
        return said

    return checked


def ch4(code):
    return code, "", "emissions", "CH4"


def test_old_figures_within_our_category_are_cleared_and_a_neighbours_is_named(check):
    said = check(
        "AUT",
        {
            ch4("5.A"): (60, 10 + LANDFILL_KT),
            ch4("5.A.1.a"): (30, LANDFILL_KT),
            ch4("5.A.1.b"): (20, "NO"),
            ch4("5.A.2"): (10, 10),
            ("5.A.1.a", "", "activity", ""): (500, 1),
            ("5.A.1.a", "", "flared", ""): (-3, "NO"),
            ("5.A.1.b", "", "activity", ""): (400, "NO"),
            ("5.A.1.b", "", "mcf", ""): (0.5, "NA"),
            ("5.A.2", "", "activity", ""): (300, 300),
        },
    )
    assert "CH4 of 5.A is 10.00844 kt, and ours 0.008444" in said


def test_deposits_without_a_site_replace_all_landfills_or_none(check):
    """Each year's food gives 50 t of CH4 in all, at an MCF of 1. Eleven years of it are decaying."""
    emitted_kt = 0.05 * 0.6 * (1 - math.exp(-0.185 * 11))
    cells = {ch4("5.A.1.a"): (30, "IE"), ch4("5.A.2"): (10, "IE"), ch4("5.A.3"): (None, emitted_kt)}
    said = check("BEL", cells)
    assert "differ" not in said and "parent:\n- CH4 of 5.A.1.a: 2020\n- CH4 of 5.A.2: 2020" in said
    said = check("BEL", {ch4("5.A.1.a"): (30, 30), ("5.A.3", "", "activity", ""): (9, 9)})
    assert "CH4 of 5.A, since the file has no place for all of ours: 2020" in said


def test_fuel_is_written_with_its_default_factors_and_what_is_reported_stays(check):
    """IPCC 2006 vol. 2, Table 2.3: 56.1 t of CO2 a TJ of gas, and 112 t of wood."""
    check(
        "CZE",
        {
            ("1.A.2", "", "emissions", "CO2"): (27, 63.1),
            ("1.A.2.c", "", "emissions", "CO2"): (20, 56.1),
            (*GAS, "emissions", "CO2"): (11, 56.1),
            (*GAS, "activity", ""): (200, 1000),
            (*GAS, "factor", "CO2"): ("CS", "D"),
            (*GAS, "basis", ""): (None, "NCV"),
            ("1.A.2.c", "Biomass", "emissions", "CO2"): (5, 11.2),
            ("1.A.2.c", "Biomass", "activity", ""): (50, 100),
            ("1.A.2.c", "Solid fuels", "emissions", "CO2"): (9, "NO"),
            ("1.A.2.c", "Solid fuels", "activity", ""): (100, "NO"),
            ("1.A.2.c", "Solid fuels", "method", "CO2"): ("T1", "NA"),
            ("1.A.2.d", "Gaseous fuels", "emissions", "CO2"): (7, 7),
            ("1.A.2.d", "Gaseous fuels", "activity", ""): (120, 120),
        },
    )


@pytest.mark.parametrize(
    ("cells", "why"),
    [
        ({(*GAS, "emissions", "CH4"): 1, (*GAS, "activity", ""): 200}, "CH4 of 1.A.2.c, since the file has no place"),
        (
            {(code, "Gaseous fuels", "emissions", "CO2"): 3 for code in ("1.A.1.a", "1.A.1.a.i")},
            "CO2 of 1.A.1.a, since the file has no place",
        ),
        (
            {(code, "Gaseous fuels", "emissions", "CO2"): None for code in ("1.A.1.a", "1.A.1.a.i")},
            "CO2 of 1.A.1.a, since the file has no place",
        ),
        (
            {("1.A.1", "", "emissions", "CO2"): 90, ("1.A.1.a", "Gaseous fuels", "emissions", "CO2"): None},
            "CO2 of 1.A.1.a, since the file has only a figure for its parent",
        ),
        ({("1.A.2.e", "Gaseous fuels", "emissions", "CO2"): 4}, "CO2 of 1.A.2.e, since ours is incomplete"),
    ],
)
def test_what_cannot_be_written_whole_is_left_with_its_activity(check, cells, why):
    assert why in check("CZE", {at: (old, old) for at, old in cells.items()})


def test_a_stated_owner_puts_no_gap_in_place_of_a_figure(check):
    gas, coal = (*GAS, "emissions", "CO2"), ("1.A.2.c", "Solid fuels", "emissions", "CO2")
    assert "CO2 of 1.A.2.c, since ours is incomplete" in check("FIN", {gas: (1, 1), coal: (2, 2)})
    check("FIN", {gas: (1, 56.1)})


def test_a_sum_that_lacks_a_confidential_part_is_not_written(check):
    """The file's total has 300 TJ of coal beside its gas."""
    whole, gas, coal = (("1.A.2.c", fuel, "activity", "") for fuel in ("", "Gaseous fuels", "Solid fuels"))
    co2 = {(*GAS, "emissions", "CO2"): (1, 56.1)}
    said = check("FIN", co2 | {whole: (500, 1300), gas: (200, 1000)})
    assert "- 1.A.2.c, activity: 2020" in said.partition(etf_message.PARTIAL)[2]
    all_co2 = ("1.A.2.c", "", "emissions", "CO2")
    check("FIN", co2 | {whole: (None, None), gas: (None, 1000), all_co2: (None, None)})
    for cells in ({whole: 500, gas: None}, {whole: 500, gas: "IE"}, {whole: 500, gas: 200, coal: 300}):
        said = check("FIN", co2 | {at: (old, old) for at, old in cells.items()})
        assert "- 1.A.2.c: 2020" in said.partition(etf_message.CONFIDENTIAL)[2]
    said = check("FIN", {all_co2: (30, 30), (*GAS, "emissions", "CO2"): (None, None)})
    assert "CO2 of 1.A.2.c, since a part of ours is confidential" in said


def emitted(code, fuel="Gaseous fuels"):
    return code, fuel, "emissions", "CO2"


def burnt(code, fuel="Gaseous fuels"):
    return code, fuel, "activity", ""


def under(heading, said):
    """The lines of one heading of the message."""
    lines = said.partition(heading)[2].splitlines()[1:]
    return list(takewhile(lambda line: line.startswith("- "), lines))


# NOR's 1,000 TJ of gas in chemicals give 56.1 kt of CO2, and its 100 TJ in paper 5.61 kt.
@pytest.mark.parametrize("key", ["C", "IE"])
def test_a_part_that_is_no_longer_hidden_counts_once_in_its_parent(check, key):
    """The parents held 50 kt and 900 TJ of chemicals, beside 10 kt and 200 TJ of steel."""
    cells = {emitted("1.A.2"): (60, 10 + 56.1 + 5.61), emitted("1.A.2.a"): (10, 10), emitted("1.A.2.c"): (key, 56.1)}
    cells |= {burnt("1.A.2"): (1100, 200 + 1000 + 100), burnt("1.A.2.a"): (200, 200), burnt("1.A.2.c"): (key, 1000)}
    said = check("NOR", cells | {emitted("1.A.2.d"): ("NO", 5.61), burnt("1.A.2.d"): ("NO", 100)})
    assert "- 1.A.2, Gaseous fuels, activity was 1,100 TJ, and is 1,300: 2020" in under(etf_message.RECOUNTED, said)


def test_a_parent_stays_and_is_named_while_another_part_is_hidden(check):
    """Of the parent's 60 kt, 50 are of chemicals and food together. So paper's revision cannot be added either."""
    cells = {emitted("1.A.2"): (60, 60), emitted("1.A.2.c"): ("C", 56.1), emitted("1.A.2.d"): (10, 5.61)}
    for food in ("C", "IE", None):
        said = check("NOR", cells | {emitted("1.A.2.e"): (food, food)})
        assert under(etf_message.UNKNOWN, said) == ["- 1.A.2, Gaseous fuels, emissions of CO2: 2020"]
    # A parent that is the sum of the known rows holds nothing of the hidden ones.
    check("NOR", cells | {emitted("1.A.2"): (10, 56.1 + 5.61), emitted("1.A.2.e"): ("C", "C")})


def test_a_parent_keeps_a_part_that_stays_hidden(check):
    """The parent has 30 kt of food."""
    cells = {emitted("1.A.2.c"): (20, 56.1), emitted("1.A.2.d"): (10, 5.61), emitted("1.A.2.e"): ("C", "C")}
    said = check("NOR", cells | {emitted("1.A.2"): (60, 30 + 56.1 + 5.61)})
    assert etf_message.UNKNOWN not in said and etf_message.RECOUNTED not in said


def test_a_total_follows_its_categories_where_they_hold_their_own_hidden_parts(check):
    """Food's total of 7 kt has its confidential gas. The gas of all industry is not known."""
    cells = {emitted("1.A.2", ""): (67, 56.1 + 5.61 + 7), emitted("1.A.2"): (67, 67)}
    cells |= {emitted("1.A.2.c", fuel): ("C", 56.1) for fuel in ("", "Gaseous fuels")}
    cells |= {emitted("1.A.2.d", fuel): (10, 5.61) for fuel in ("", "Gaseous fuels")}
    said = check("NOR", cells | {emitted("1.A.2.e", ""): (7, 7), emitted("1.A.2.e"): ("C", "C")})
    assert under(etf_message.UNKNOWN, said) == ["- 1.A.2, Gaseous fuels, emissions of CO2: 2020"]


def test_our_figure_stands_in_for_a_row_that_the_file_lacks(check):
    check("NOR", {emitted("1.A.2"): (60, 56.1 + 5.61), emitted("1.A.2.c"): ("C", 56.1)})


def test_a_parent_that_may_hold_a_blank_row_stays(check):
    cells = {emitted("1.A.2.c"): (None, 56.1), emitted("1.A.2.d"): (10, 5.61)}
    assert etf_message.UNKNOWN in check("NOR", cells | {emitted("1.A.2"): (60, 60)})
    assert etf_message.UNKNOWN not in check("NOR", cells | {emitted("1.A.2"): (10, 56.1 + 5.61)})


def test_a_parents_fuel_is_named_if_its_child_has_only_a_total(check):
    cells = {emitted("1.A.2", ""): (20, 56.1), emitted("1.A.2"): (20, 20), emitted("1.A.2.c", ""): (20, 56.1)}
    assert under(etf_message.UNKNOWN, check("NOR", cells)) == ["- 1.A.2, Gaseous fuels, emissions of CO2: 2020"]


def test_a_confidential_fuel_that_is_set_to_no_leaves_its_parent(check):
    """The parents held 300 TJ and 28 kt of the coal of chemicals, beside 200 TJ and 19 kt of steel's."""
    coal = "Solid fuels"
    cells = {emitted("1.A.2.c"): (56.1, 56.1), burnt("1.A.2.c"): (1000, 1000), burnt("1.A.2.c", ""): (1300, 1000)}
    cells |= {burnt("1.A.2.c", coal): ("C", "NO"), burnt("1.A.2.a", coal): (200, 200), burnt("1.A.2", coal): (500, 200)}
    cells |= {emitted("1.A.2.c", coal): (28, 0), emitted("1.A.2.a", coal): (19, 19), emitted("1.A.2", coal): (47, 19)}
    check("NOR", cells)


@pytest.mark.parametrize(("region", "fuel"), [("ISL", "Solid fuels"), ("NOR", "Liquid fuels")])
def test_a_confidential_fuel_for_which_we_have_a_gap_or_nothing_stays_in_the_sums(check, region, fuel):
    """The total has 300 TJ of it."""
    cells = {emitted("1.A.2.c"): (11, 56.1), burnt("1.A.2.c"): (200, 1000), burnt("1.A.2.c", fuel): ("C", "C")}
    said = check(region, cells | {burnt("1.A.2.c", ""): (500, 1000 + 300)})
    assert "- 1.A.2.c, activity: 2020" in under(etf_message.PARTIAL, said)


@pytest.mark.parametrize(("key", "own"), [("C", "NO"), ("C", None), ("IE", "NO")])
def test_a_siblings_hidden_fuel_does_not_stop_a_category(check, key, own):
    """All of the parent's peat is that of minerals."""
    cells = {
        emitted("1.A.2", "Peat"): (4, 4),
        emitted("1.A.2.f", "Peat"): (key, key),
        emitted("1.A.2.c", "Peat"): (own, own),
    }
    said = check("NOR", cells | {emitted("1.A.2.c"): (20, 56.1)})
    assert "only a figure for its parent" not in said


def test_the_message_quotes_the_figures_that_the_file_holds(check):
    """The parents have 9 kt and 150 TJ that are in no row, and that we lack. Ours are 61.71 kt and 1,100 TJ."""
    cells = {
        emitted("1.A.2", ""): (39, 9 + 56.1 + 5.61),
        emitted("1.A.2.c"): (20, 56.1),
        emitted("1.A.2.d"): (10, 5.61),
    }
    cells |= {burnt("1.A.2"): (650, 150 + 1100), burnt("1.A.2.c"): (400, 1000), burnt("1.A.2.d"): (100, 100)}
    assert under(etf_message.DIFFERING, check("NOR", cells)) == [
        "- 1.A.2, Gaseous fuels, activity is 1,250 TJ, and ours 1,100: 2020",
        "- CO2 of 1.A.2 is 70.71 kt, and ours 61.71: 2020",
    ]


def test_a_calorific_value_is_no_emission_factor_and_a_reported_gas_is_named_beside_new_activity(check):
    paper = ("1.A.2.d", "Gaseous fuels")
    cells = {(*paper, "activity", ""): (5, 100), (*paper, "emissions", "CH4"): (1, 1)}
    cells |= {(*paper, "emissions", "CO2"): (1, 5.61), (*paper, "factor", "CO2"): ("CS", "D")}
    assert "activity that has changed:\n- CH4 of 1.A.2.d: 2020" in check("FIN", cells)


def test_all_other_industry_goes_into_its_last_row_and_an_imported_factor_keeps_its_method(check):
    rest, machinery = ("1.A.2.g.viii", "Gaseous fuels"), ("1.A.2.g.i", "Gaseous fuels")
    cells = {(*rest, "emissions", "CO2"): (4, 5.61), (*machinery, "emissions", "CO2"): (5, "IE")}
    check("SWE", cells | {(*GAS, "emissions", "CO2"): (4, 5.5), (*GAS, "method", "CO2"): ("T3", "T3")})


def test_a_parents_fuel_is_not_added_to_its_childs_total():
    numbers = {Variable("1.A.5", "Liquid fuels", "emissions", "CO2"): 3, Variable("1.A.5.b", "", "emissions", "CO2"): 3}
    assert added_up(numbers)[Variable("1.A.5", "", "emissions", "CO2")] == 3


def test_nitrogen_in_effluent_goes_with_its_n2o(check):
    """IPCC 2006 vol. 5, Eq. 6.7 and 6.8"""
    nitrogen, n2o = ("5.D.1", "", "effluent_n", ""), ("5.D.1", "", "effluent", "N2O")
    nitrogen_kt = 36.5 * 0.16 * 1.1 * 1.25
    assert "5.D.1, effluent of N2O" in check("EST", {nitrogen: (1, 1)})
    factor = {("5.D.1", "", "factor", "N2O"): ("CS", "D")}
    check("EST", {nitrogen: (1, nitrogen_kt), n2o: (0.1, nitrogen_kt * 0.005 * 44 / 28)} | factor)
    said = check("DNK", {nitrogen: (1, 1), n2o: (0.1, 0.1), ch4("5.D.1"): (2, 62 * 0.365 * 0.6 * 0.5)})
    assert "N2O of 5.D.1, since ours is incomplete" in said
    check("DNK", {nitrogen: (1, 1), ("5.D.1", "", "emissions", "N2O"): ("IE", "IE")})


def test_types_and_comments_follow_the_file(written):
    stale = [{"type": "NK_explanation", "comment": "No data"}, {"type": "Official", "comment": "Kept"}]
    values, _ = written(
        "CZE",
        [
            {"variable_uid": UIDS["1.A.1.b", "Gaseous fuels", "emissions", "CO2"], **content("NE"), "comments": stale},
            {"variable_uid": UIDS["1.A.1.b", "Gaseous fuels", "factor", "CO2"]},
            {"variable_uid": UIDS["1.A.2.e", "Gaseous fuels", "emissions", "CO2"]},
            {"variable_uid": "a", **content(1, "number")},
            {"variable_uid": "b", "value": {"type": "drop_down", "value": 4}},
        ],
    )
    assert [(value["value"], value.get("comments")) for value in values[:3]] == [
        ({"type": "number", "value": approx(5.61)}, stale[1:]),
        ({"type": "drop_down", "value": 8}, None),
        ({"type": "NK", "value": 1024}, [{"type": "NK_explanation", "comment": "No survey yet"}]),
    ]


def test_a_row_of_the_partys_own_is_within_its_model_or_counted(written):
    own = [{"uid": "a1", "template_var_uid": UIDS[ch4("5.A.1.b")]}, {"uid": "b2", "template_var_uid": "unheard-of"}]
    values = [{"variable_uid": uid, **content(5)} for uid in (UIDS[ch4("5.A.1.a")], "a1", "b2")]
    values, said = written("AUT", values, country_specific_data={"variables": own})
    assert [value["value"]["value"] for value in values] == approx([LANDFILL_KT, BITS["NO"], 5], rel=1e-5)
    assert "figures for 1 variable of the Party's own" in said


def test_a_template_over_the_limit_is_refused(written, monkeypatch):
    monkeypatch.setattr(limits, "TEMPLATE_BYTES", 10)
    with pytest.raises(UserError, match="in.json is over the limit"):
        written("AUT", [])


def row(code, measure, gas=""):
    return code, "", measure, gas


def staying(cells):
    return {at: (old, old) for at, old in cells.items()}


@pytest.mark.parametrize(("region", "deducted"), [("GRC", "flared"), ("HUN", "flared"), ("IRL", "sludge")])
@pytest.mark.parametrize("theirs", [15, "C", "IE", None])
def test_gross_ch4_does_not_replace_a_figure_that_may_be_net(check, region, deducted, theirs):
    said = check(region, staying({ch4("5.D.1"): 5, row("5.D.1", "activity"): 90, row("5.D.1", deducted): theirs}))
    assert "- CH4 of 5.D.1, since ours is incomplete, and the file has a figure: 2020" in under(etf_message.LEFT, said)
    assert etf_message.INCOMPLETE not in said


def test_gross_ch4_replaces_neither_a_confidential_figure_nor_one_whose_recovery_has_another_use(check):
    check("GRC", staying({ch4("5.D.1"): "C", row("5.D.1", "flared"): "C"}))
    check("GRC", staying({ch4("5.D.1"): 5, row("5.D.1", "flared"): "NO", row("5.D.1", "energy"): -15}))


def test_a_landfills_unknown_recovery_stands_against_that_of_any_site(check):
    cells = {ch4("5.A.1.a"): 30, row("5.A.1.a", "flared"): -3, ch4("5.A.3"): "NO", row("5.A.3", "flared"): "NO"}
    assert "CH4 of 5.A, since ours is incomplete" in check("LUX", staying(cells))


@pytest.mark.parametrize(("emission", "flared"), [(18, "NE"), (18, "NO"), (None, None)])
def test_an_incomplete_number_that_is_written_is_listed(check, emission, flared):
    said = check("GRC", {ch4("5.D.1"): (emission, 20), row("5.D.1", "flared"): (flared, "NE")})
    assert under(etf_message.INCOMPLETE, said) == ["- CH4 of 5.D.1: 2020"]


def test_a_total_that_lacks_a_fuel_replaces_only_one_that_lacks_it_too(check):
    whole, gas, coal = (emitted("1.A.2.c", fuel) for fuel in ("", "Gaseous fuels", "Solid fuels"))
    for cells in ({whole: 30, gas: 11}, {whole: 11, gas: 11, coal: "NE", burnt("1.A.2.c", "Solid fuels"): 300}):
        assert "CO2 of 1.A.2.c, since ours is incomplete" in check("ISL", staying(cells))
    said = check("ISL", {whole: (11, 56.1), gas: (11, 56.1)})
    assert "- CO2 of 1.A.2.c: 2020" in under(etf_message.INCOMPLETE, said)


def test_an_ne_of_ours_does_not_replace_an_activity(check):
    cells = staying({burnt("1.A.2.c"): 200, burnt("1.A.2.c", "Solid fuels"): 300})
    said = check("ISL", cells | {emitted("1.A.2.c"): (11, 56.1)})
    assert under(etf_message.CONFIDENTIAL, said) == ["- 1.A.2.c: 2020"]


def test_a_figure_stays_where_our_tables_show_c_and_else_takes_their_key(check):
    cells = staying({row("5.D.1", "flared"): -15, row("5.D.1", "sludge"): 30})
    said = check("LTU", cells | {ch4("5.D.1"): (19, 20), row("5.D.1", "energy"): (-2, "IE")})
    assert under(etf_message.CONFIDENTIAL, said) == ["- 5.D.1, flared: 2020", "- 5.D.1, sludge: 2020"]


def test_a_sum_above_a_category_that_the_file_lacks_is_listed_unless_it_is_ours(check):
    """100 TJ of gas give 5.61 kt of CO2."""
    said = check("MLT", staying({emitted("1.A.5"): 4, burnt("1.A.5"): 70}))
    assert under(etf_message.UNKNOWN, said) == [
        "- 1.A.5, Gaseous fuels, activity: 2020",
        "- 1.A.5, Gaseous fuels, emissions of CO2: 2020",
    ]
    assert etf_message.UNKNOWN not in check("MLT", staying({emitted("1.A.5"): 5.61, burnt("1.A.5"): 100}))


def test_a_parent_with_no_figure_left_below_it_takes_the_key(check):
    emitted_kt = 0.05 * 0.6 * (1 - math.exp(-0.185 * 11))
    cells = {ch4("5.A"): (0.3, emitted_kt), ch4("5.A.1"): (0.3, "IE"), ch4("5.A.3"): ("NO", emitted_kt)}
    cells |= {ch4("5.A.1.a"): (0.1, "IE"), ch4("5.A.1.b"): (0.2, "IE")}
    check("BEL", cells)
    cells = {emitted("1.A.2.c"): (20, 56.1), emitted("1.A.2.c", "Peat"): (4, "NO")}
    check("NOR", cells | {emitted("1.A.2", "Peat"): (4, "NO")})


@pytest.mark.parametrize("old", [3, "NO", "C", None])
def test_the_gases_of_biogenic_waste_go_with_its_mass(check, old):
    """IPCC 2006 vol. 5, Tables 2.6 and 5.2: clinical waste is 65% dry matter, of which 60% is carbon, of which 40% is
    fossil. Table 5.3: a kt gives 0.2 kg of CH4."""
    co2_kt = 10 * 0.65 * 0.6 * 44 / 12
    biogenic, fossil = "5.C.1.a.ii", "5.C.1.b.ii"
    cells = {row(biogenic, "emissions", "CO2"): (1, 0.6 * co2_kt), row(fossil, "activity"): (7, 10)}
    cells |= {row(fossil, "emissions", "CO2"): (1, 0.4 * co2_kt), ch4(fossil): (1, 10 * 0.2e-6)}
    cells |= {at: (old, "IE") for code in ("5.C.1.a", biogenic) for at in (row(code, "activity"), ch4(code))}
    check("LVA", cells | {ch4("5.C.1.a.i"): ("NO", "NO")})


def test_a_stated_method_is_written_or_listed(check):
    """IPCC 2006 vol. 5, Table 4.1: a kg of wet waste gives 4 g of CH4 and 0.24 g of N2O."""
    cells = {ch4("5.B.1"): (1, 0.04), row("5.B.1", "emissions", "N2O"): (1, 0.0024)}
    cells |= {row("5.B.1", "method", "CH4"): (None, "D"), row("5.B.1", "factor", "CH4"): (None, "CS")}
    cells |= {row("5.B.1", "method", "N2O"): (None, None), row("5.B.1", "factor", "N2O"): (None, "D")}
    assert under(etf_message.UNWORDED, check("POL", cells)) == [
        "- 5.B.1, factor of N2O, since we do not know the tool's value for CR: 2020",
        "- 5.B.1, method of N2O, since we do not know the tool's value for M: 2020",
    ]
    said = check("POL", cells | {row("5.B.1", "method", "N2O"): ("T1", "T1")})
    assert "5.B.1, method of N2O" in said
