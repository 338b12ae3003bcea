"""What we own in one year, in blocks that are written whole or not at all."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from plumebook.crt_layout import GASES, is_within
from plumebook.exports.etf.variables import Variable, codes_above
from plumebook.warehouse import Row


@dataclass(frozen=True)
class Block:
    """One gas of a category that we estimate; or of several, with the neighbours that they replace."""

    code: str
    gas: str
    estimated: frozenset[str]
    # Those, and the codes that they replace
    ours: frozenset[str]
    reported: frozenset[str]
    # Whether `coverage` gives it to us, even if our estimate is incomplete
    is_stated: bool

    def has(self, code: str) -> bool:
        """Whether a row is ours alone."""
        owners = (each for each in codes_above(code) if each in self.ours or each in self.reported)
        return next(owners, None) in self.ours and not any(is_within(each, code) for each in self.reported)

    def key_of_the_rest(self, code: str) -> str:
        """For a row that has nothing of ours."""
        return "NO" if self.estimated & set(codes_above(code)) else "IE"


def blocks(coverage: list[Row], omissions: list[Row], old: dict[Variable, float]) -> Iterator[Block]:
    """From one year's rows of fct_coverage and fct_omissions. Only a neighbour with a figure in the file needs clearing."""
    for gas in GASES:
        rows = [row for row in coverage if row["gas"] == gas]
        ours = [row for row in rows if row["taken_from"] == "calculated"]
        estimated = {row["code"]: row for row in ours if row["calculated_t"] is not None or row["calculated_key"]}
        reported = {row["code"] for row in rows if row["taken_from"] == "reported"}
        reported -= {code for code in reported if estimated.keys() & set(codes_above(code))}
        filled = {code for at, number in old.items() if number and at.gas == gas for code in codes_above(at.code)}
        included = [row for row in omissions if row["gas"] == gas and row["notation_key"] == "IE"]
        replaced = {row["code"] for row in ours + included} & filled
        replaced -= {code for code in replaced if estimated.keys() & set(codes_above(code))}
        holding = {code for own in estimated for code in codes_above(own)}
        tops = {next((each for each in codes_above(code) if each in holding), "") for code in replaced}
        grouped = defaultdict(set)
        for code in (*estimated, *replaced):
            grouped[next((each for each in reversed(codes_above(code)) if each in tops), code)].add(code)
        for top, codes in sorted(grouped.items()):
            if reasons := {estimated[code]["reason"] for code in codes & estimated.keys()}:
                below = frozenset(code for code in reported if is_within(code, top) and code != top)
                yield Block(
                    top, gas, frozenset(codes & estimated.keys()), frozenset(codes), below, reasons == {"stated"}
                )
