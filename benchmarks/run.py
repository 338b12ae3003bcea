"""make bench: times each job against the floor, within one run. docs/performance.md has the method."""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import duckdb
import made_up
import numpy as np
from plumebook.project import DEFAULT_EXAMPLE, ROOT

BIN = Path(sys.executable).parent
DRAWS = 10_000
FLOOR_PROJECT = {
    "dbt_project.yml": "{name: floor, profile: floor, flags: {send_anonymous_usage_stats: false}}",
    "profiles.yml": "floor: {target: a, outputs: {a: {type: duckdb, path: floor.duckdb}}}",
    "models/one.sql": "select 1 as one",
}
PUBLIC_DATA = Path(os.environ.get("PLUMEBOOK_PUBLIC_DATA", ROOT.parent / "shared" / "data"))
PUBLIC_WORLD = PUBLIC_DATA / "world"


class Cost(NamedTuple):
    seconds: float
    gigabytes: float


def timed(*command: object, runs: int = 3) -> Cost:
    """The median time and the highest peak of memory."""
    costs = []
    for _ in range(runs):
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=output)
            _, status, usage = os.wait4(process.pid, 0)
            costs.append(
                Cost(time.perf_counter() - start, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6))
            )
            if status:
                output.seek(0)
                sys.exit(output.read())
    return Cost(statistics.median(cost.seconds for cost in costs), max(cost.gigabytes for cost in costs))


def report(job: str, cost: Cost, ratio: float, of: str, most: float, most_gigabytes: float | None = None) -> None:
    is_met = ratio <= most and cost.gigabytes < (most_gigabytes or np.inf)
    target = f"{most} x" + (f", {most_gigabytes} GB" if most_gigabytes else "")
    measured = f"{cost.seconds:.1f} s | {cost.gigabytes:.2f} GB | {ratio:.2f} x {of}"
    print(f"| {job} | {measured} | {target} | {'met' if is_met else 'MISSED'} |", flush=True)


def floor() -> float:
    """Measured anew beside each job, since the speed of a shared machine drifts."""
    command = (BIN / "dbt", "build", "--project-dir", "floor", "--profiles-dir", "floor")
    if not Path("floor").exists():
        Path("floor/models").mkdir(parents=True)
        for name, text in FLOOR_PROJECT.items():
            Path("floor", name).write_text(text)
        timed(*command, runs=1)
    return timed(*command, runs=5).seconds


def build_anew(inputs: Path) -> Cost:
    return timed(BIN / "plumebook", "build", inputs, "--db", f"{inputs.name}.duckdb")


build = cache(build_anew)


@cache
def world() -> Path:
    return PUBLIC_WORLD if PUBLIC_WORLD.is_dir() else made_up.world(Path("world"))


def growth(job: str, small: Cost, tenth: Cost, whole: Cost) -> None:
    """What ten times the size adds to a build of next to nothing, against what a tenth adds."""
    report(job, whole, (whole.seconds - small.seconds) / (tenth.seconds - small.seconds), "what a tenth adds", 12, 4)


def example() -> None:
    report("the UK example", build(DEFAULT_EXAMPLE), build(DEFAULT_EXAMPLE).seconds / floor(), "the floor", 1.1)


def check() -> None:
    cost = timed(BIN / "plumebook", "check", DEFAULT_EXAMPLE, runs=5)
    report("`check` of the UK example", cost, cost.seconds / floor(), "the floor", 1)


def commands() -> None:
    build(DEFAULT_EXAMPLE)
    base = floor()
    for name, *more in (
        ("explain", "--db", "uk.duckdb", "--category", "5D1", "--gas", "CH4"),
        ("sql", "--db", "uk.duckdb", "select gas, sum(emissions_t) from fct_emissions group by gas"),
        ("--help",),
    ):
        cost = timed(BIN / "plumebook", name, *more, runs=5)
        report(f"`{name}`", cost, cost.seconds / base, "the floor", 0.2)


def countries() -> None:
    report("198 countries", build(world()), build(world()).seconds / floor(), "the floor", 2.2, 1.5)


def more_countries() -> None:
    small = made_up.copies(world(), Path("one_country"), 1, only="DEU")
    whole = made_up.copies(world(), Path("ten_worlds"), 10)
    # The world is timed again here, since the speed of a shared machine drifts.
    growth("10 x 198 countries", build(small), build_anew(world()), build(whole))


def plants() -> None:
    small, tenth = made_up.plants(Path("few_plants"), 600), made_up.plants(Path("1m_plants"), 1_000_000)
    whole = made_up.plants(Path("10m_plants"), 10_000_000)
    added = build(tenth).seconds - build(small).seconds
    report("1 million plant-years", build(tenth), added / floor(), "the floor added", 1.5)
    growth("10 million plant-years", build(small), build(tenth), build(whole))


def _is_there(file: Path) -> bool:
    if not file.exists():
        print(f"| not run, for want of {file.name} in PLUMEBOOK_PUBLIC_DATA | | | | | |")
    return file.exists()


def balance() -> None:
    if _is_there(source := PUBLIC_DATA / "extracts" / "eurostat-nrg_bal_c-2019.csv"):
        one = build(made_up.balances(source, Path("one_balance"), 1))
        report("30 years of an energy balance", one, one.seconds / floor(), "the floor", 3, 1.5)
        small = build(made_up.copies(world(), Path("no_balance"), 1, only="DEU"))
        growth("10 such countries", small, one, build(made_up.balances(source, Path("ten_balances"), 10)))


def landfills() -> None:
    without = build_anew(world()).seconds
    cost = build(made_up.with_landfills(world(), Path("since_1950"), 1950))
    report(
        "198 countries with landfills since 1950", cost, (cost.seconds - without) / floor(), "the floor added", 2, 2.5
    )
    longer = build(made_up.with_landfills(world(), Path("since_1879"), 1879))
    report("the same since 1879", longer, (longer.seconds - without) / (cost.seconds - without), "what 1950 adds", 2)


def moving_in() -> None:
    if _is_there(source := PUBLIC_DATA / "submissions" / "unfccc-di-IRL.csv.gz"):
        imports = sorted(timed(BIN / "plumebook", "import", source, "--out", f"party_{n}", runs=1) for n in range(3))
        both = [imports[1], build(Path("party_0"))]
        cost = Cost(sum(each.seconds for each in both), max(each.gigabytes for each in both))
        report("import and build of Ireland's 29 years", cost, cost.seconds / floor(), "the floor", 8, 2)


def imported_workbook() -> None:
    if _is_there(source := PUBLIC_DATA / "submissions" / "unfccc-di-IRL.csv.gz"):
        timed(BIN / "plumebook", "import", source, "--out", "workbook", "--xlsx", runs=1)
        cost = build(Path("workbook"))
        report("rebuilding Ireland's imported workbook", cost, cost.seconds / floor(), "the floor", 2)


def calculation() -> None:
    if _is_there(source := PUBLIC_DATA / "submissions" / "unfccc-di-IRL.csv.gz"):
        timed(BIN / "plumebook", "import", source, "--out", "ireland", runs=1)
        timed(BIN / "plumebook", "build", "ireland", "--db", "ireland.duckdb", runs=1)
        cost = timed(BIN / "plumebook", "export", "workbook", "--db", "ireland.duckdb", "--out", "ireland.xlsx")
        report("`export workbook` of Ireland's 29 years", cost, cost.seconds / floor(), "the floor", 2)


def _count(query: str) -> tuple[int, ...]:
    build(world())
    with duckdb.connect("world.duckdb", read_only=True) as connection:
        return connection.sql(query).fetchall()[0]


def monte_carlo() -> None:
    variables, factors = _count("select count(distinct variable_id), count(*) from fct_term_factors")
    generator, product = np.random.default_rng(0), np.ones(DRAWS)

    def bare_numpy() -> None:
        for _ in range(variables):
            draws = generator.standard_normal(DRAWS)
        for _ in range(factors):
            np.multiply(draws, draws, out=product)

    bare = statistics.median(timeit.repeat(bare_numpy, number=1, repeat=3))
    cost = timed(BIN / "plumebook", "uncertainty", "--db", "world.duckdb", "--draws", DRAWS)
    report("10,000 draws for 198 countries", cost, cost.seconds / bare, "bare NumPy", 3, 2)


def peer() -> None:
    (estimates,) = _count(
        "select count(distinct (region, year, gas, source)) from fct_emissions_by_source"
        " where category = '5D1' and emissions_t is not null"
    )
    python = ROOT / ".venv" / "peer" / BIN.name / "python"
    each = float(subprocess.check_output([python, Path(__file__).with_name("peer.py")], stderr=subprocess.DEVNULL))
    ratio = each * estimates / build(world()).seconds
    job = f"bonsai-ipcc, extrapolated from {each:.2f} s each to {estimates:,} domestic estimates"
    print(f"| {job} | {each * estimates:,.0f} s | | {ratio:,.0f} x our 198 countries | over 300 x |", end="")
    print(" met |" if ratio > 300 else " MISSED |")


JOBS: list[Callable[[], None]] = [
    example,
    check,
    commands,
    countries,
    balance,
    landfills,
    moving_in,
    imported_workbook,
    calculation,
    peer,
    monte_carlo,
    plants,
    more_countries,
]

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=[job.__name__ for job in JOBS])
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["PLUMEBOOK_CACHE"] = str(Path(folder) / "cache")
        first = timed(BIN / "plumebook", "build", runs=1)
        print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}.")
        print(f"The countries' statistics are {'real' if PUBLIC_WORLD.is_dir() else 'made up'}.")
        print(f"The floor is about {floor():.1f} s. The first build of a version takes {first.seconds:.0f} s.\n")
        print("| job | time | memory | ratio | target | |\n|---|---|---|---|---|---|")
        for job in JOBS:
            if not only or job.__name__ in only:
                job()
        os.chdir(ROOT)
