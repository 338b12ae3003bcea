"""The report's charts, as SVG. Vega escapes the text in them."""

import json
import re
import subprocess
import sys
from functools import cache
from typing import Any

import altair as alt
import vl_convert
from markupsafe import Markup

from plumebook.warehouse import Row

# Labels are measured here and drawn in the browser, so these are fonts with the same widths.
FONT = "Liberation Sans, Arial, Helvetica, sans-serif"
WIDTH, HEIGHT = 300, 170
PALETTE = ["#1b6ca8", "#e08214", "#3a9d6e", "#b2477d", "#7b68b5", "#8c6d31", "#56b4e9", "#c4b03b", "#d1495b", "#7f8c8d"]
YEAR = alt.X(
    "year:Q",
    title=None,
    axis=alt.Axis(format="d", tickMinStep=1, tickCount=5, grid=False),
    scale=alt.Scale(zero=False, nice=False),
)


def _svg(chart: Any, height: int = HEIGHT) -> Markup:
    spec = (
        chart.properties(width=WIDTH, height=height)
        .configure(font=FONT, background="transparent", padding={"left": 20, "right": 12, "top": 6, "bottom": 6})
        .configure_view(stroke=None)
        .configure_range(category=PALETTE)
        .configure_axis(
            gridColor="#e6e9ec",
            labelColor="#44505a",
            titleColor="#44505a",
            titleFontWeight="normal",
            titlePadding=10,
            labelLimit=170,
        )
        .configure_legend(orient="bottom", title=None, columns=2, labelLimit=150, columnPadding=28)
    )
    if not _can_draw():
        return Markup("<p>This chart is left out: drawing needs more address space than ulimit -v allows.</p>")
    # Control characters are not allowed in SVG.
    text = re.sub(r"(?<!\\)((?:\\\\)*)\\(u00[01].|ufff[ef]|[bf])", r"\1 ", json.dumps(spec.to_dict(validate=False)))
    return Markup(vl_convert.vegalite_to_svg(text))


@cache
def _can_draw() -> bool:
    """The JavaScript engine reserves a great deal of address space, and ends the process if it cannot."""
    if sys.platform == "win32":
        return True
    import resource

    trial = [sys.executable, "-c", "import vl_convert; vl_convert.vegalite_to_svg({'mark': 'point'})"]
    is_unlimited = resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY
    return is_unlimited or subprocess.run(trial, capture_output=True).returncode == 0


def _data(rows: list[Row]) -> Any:
    return alt.Chart({"values": rows})


def _amount(field: str, title: str, **options: Any) -> Any:
    return alt.Y(
        f"{field}:Q",
        title=title,
        axis=alt.Axis(format="~g" if options.pop("small", False) else "~s", tickCount=5),
        **options,
    )


def trend(rows: list[Row], unit: str) -> Markup:
    """A line with its 95 % band, dashed where it is projected."""
    base = _data(rows).encode(x=YEAR)
    small = max(row["upper_t"] for row in rows) < 10
    y = _amount("estimate_t", unit, small=small)
    band = base.mark_area(opacity=0.18, color=PALETTE[0]) if len(rows) > 1 else base.mark_rule(color=PALETTE[0])
    last = max((row["year"] for row in rows if not row["is_projected"]), default=0)
    past = base.transform_filter(f"datum.year <= {last}").mark_line(color=PALETTE[0], point=len(rows) < 3).encode(y=y)
    future = base.transform_filter(f"datum.year >= {last}").mark_line(color=PALETTE[0], strokeDash=[4, 3]).encode(y=y)
    return _svg(band.encode(y=_amount("lower_t", unit, small=small), y2="upper_t:Q") + past + future)


def lines(rows: list[Row], unit: str) -> Markup:
    one_year = len({row["year"] for row in rows}) == 1
    return _svg(
        _data(rows)
        .mark_line(point=one_year)
        .encode(x=YEAR, y=_amount("amount", unit), color="name:N", strokeDash="name:N")
    )


def shares(rows: list[Row]) -> Markup:
    """Each name's share of the whole, year by year."""
    years = sorted({row["year"] for row in rows})
    x = alt.X("year:O", title=None, axis=alt.Axis(values=years[:: max(len(years) // 5, 1)], labelAngle=0))
    y = alt.Y("sum(amount):Q", stack="normalize", title=None, axis=alt.Axis(format="%", tickCount=5))
    return _svg(_data(rows).mark_bar().encode(x=x, y=y, color="name:N"))


def bars(rows: list[Row], unit: str, parts: list[str]) -> Markup:
    """One bar for each name, largest first, made of `parts`."""
    colour = alt.Color(
        "part:N", scale=alt.Scale(domain=parts, range=PALETTE), legend=alt.Legend() if len(parts) > 1 else None
    )
    chart = (
        _data([row | {"position": parts.index(row["part"])} for row in rows])
        .mark_bar()
        .encode(
            x=alt.X("sum(amount):Q", title=unit, axis=alt.Axis(format="~s", tickCount=4)),
            y=alt.Y("name:N", title=None, sort="-x"),
            color=colour,
            order="position:Q",
        )
    )
    return _svg(chart, 20 * len({row["name"] for row in rows}) + 10)
