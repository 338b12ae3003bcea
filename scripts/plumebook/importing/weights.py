"""The set of GWPs that a submission uses, from its own figures in CO2e."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from plumebook.crt_layout import GASES
from plumebook.errors import UserError
from plumebook.importing.cells import Year
from plumebook.project import seed

SETS = tuple(dict.fromkeys(row["gwp"] for row in seed("gwps")))
# For a submission of CO2 or of air pollutants alone, to which no GWP makes a difference
ANY = "AR5"


@cache
def weights_of(name: str, code: str = "1") -> dict[str, float]:
    column = "fossil_value" if code.startswith(("1", "2")) else "value"
    return {row["gas"]: float(row[column]) for row in seed("gwps") if row["gwp"] == name}


def _evidence(year: Year) -> Iterator[tuple[str, float, dict[str, float]]]:
    """A code, a figure in CO2e, and the masses that make it."""
    given = [(key, figure.number) for key, figure in year.figures.items() if figure.number and not key.fuel]
    fluorinated = {key.code for key, _ in given if key.measure == "co2e" and key.gas not in (*GASES, "CO2e")}
    fluorinated |= {key.code for key, _ in given if key.gas in weights_of(ANY) and key.gas not in GASES}
    for key, co2e in given:
        if key.measure == "co2e" and key.gas in GASES:
            yield key.code, co2e, {key.gas: year.number(key.code, "emissions", key.gas)}
        elif key.gas == "CO2e" and key.code not in fluorinated:
            yield key.code, co2e, {gas: year.number(key.code, "emissions", gas) for gas in GASES}


def shown_gwp(year: Year) -> str | None:
    """Each figure speaks for the set that gives it far more nearly than any other does, by the weight of its gases."""
    votes: Counter[str | None] = Counter()
    for code, co2e, masses in _evidence(year):
        if not (size := sum(abs(mass) * weights_of(ANY)[gas] for gas, mass in masses.items() if gas != "CO2")):
            continue
        misses = {
            name: abs(co2e - sum(mass * weights_of(name, code)[gas] for gas, mass in masses.items())) for name in SETS
        }
        best, second = sorted(SETS, key=misses.__getitem__)[:2]
        votes[best if misses[best] < 0.2 * misses[second] else None] += size  # type: ignore[assignment]
    winner = max(SETS, key=votes.__getitem__)
    is_clear = votes[winner] > 0.5 * votes.total() and votes[winner] > 0.9 * (votes.total() - votes[None])
    return winner if is_clear else None


def _needs_gwp(year: Year) -> bool:
    harmless = {"", "CO2", "CO2e"} | {row["gas"] for row in seed("gases") if row["kind"] == "pollutant"}
    return any(figure.number and key.gas not in harmless for key, figure in year.figures.items())


def settle_gwps(parties: dict[str, list[Year]], stated: str | None) -> None:
    """A year that does not show its set takes that of the Party's nearest year that does, or else the user's."""
    if stated and (stated := stated.strip().upper()) not in SETS:
        raise UserError(f'There is no set of GWPs "{stated}". Give --gwp one of {", ".join(SETS)}.')
    shown = {
        region: {year.year: name for year in years if (name := shown_gwp(year))} for region, years in parties.items()
    }
    for region, years in parties.items():
        if not shown[region] and not stated and any(map(_needs_gwp, years)):
            raise UserError(
                f"{years[-1].file}: the figures of {region} in CO2e do not settle which GWPs it uses. Say which with"
                f" --gwp: {', '.join(SETS)}."
            )
        for year in years:
            nearest = min(shown[region], key=lambda other: abs(other - year.year), default=0)
            year.gwp = shown[region].get(nearest) or stated or ANY
    found = {name for names in shown.values() for name in names.values()}
    if stated and all(shown.values()) and stated not in found:
        raise UserError(
            f"--gwp says {stated}, and the figures in CO2e are by {' and '.join(sorted(found))}. Leave it out. To"
            " recalculate with another set, change gwp in inventories after the import."
        )
