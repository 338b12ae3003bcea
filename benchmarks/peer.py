"""Prints the seconds that bonsai-ipcc takes for one pathway, year and gas. It runs in an environment of its own."""

import statistics
import time

import bonsai_ipcc
import pandas as pd

CASES = [(year, region) for year in (2010, 2011, 2012) for region in ("DE", "FR", "IT", "GB")]

wastewater = bonsai_ipcc.IPCC().waste.wastewater
# The populations are made up.
wastewater.parameter.total_population = pd.DataFrame(
    [(*case, "def", 1e6, "cap") for case in CASES], columns=["year", "region", "property", "value", "unit"]
).set_index(["year", "region", "property"])
wastewater.parameter.ww_per_tech_dom = pd.DataFrame(
    [(*case, "uncoll_septic-tanks", "def", 1.0, "kg/kg") for case in CASES],
    columns=["year", "region", "activity", "property", "value", "unit"],
).set_index(["year", "region", "activity", "property"])

seconds = []
for year, region in CASES:
    start = time.perf_counter()
    wastewater.sequence.tier1_ch4_domestic(year, region, activity="uncoll_septic-tanks")
    seconds.append(time.perf_counter() - start)
print(statistics.median(seconds))
