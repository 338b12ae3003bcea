"""The report's charts, as SVG from Vega-Lite. It escapes the text in them. Legends are HTML, so that they wrap on a phone."""

import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Collection
from functools import cache
from itertools import cycle
from typing import Any

import vl_convert
from markupsafe import Markup

from plumebook.project import seed
from plumebook.report.parts import by
from plumebook.report.wording import spans
from plumebook.warehouse import Row
from plumebook.years import runs

# Labels are measured here and drawn in the browser, so these are fonts with the same widths.
FONT = "Liberation Sans, Arial, Helvetica, sans-serif"
WIDTH, HEIGHT = 420, 170
WIDE, WIDE_HEIGHT = 940, 270
PALETTE = ["#17598c", "#d9730d", "#b09a12", "#2e8b5e", "#93408f", "#4aa8d8", "#8c5a3c", "#d1495b", "#5a5fc0", "#7f8c8d"]
# A group of fuels has the same colour in every chart.
FUEL_GROUPS = [row["label"] for row in seed("codes") if row["vocabulary"] == "ipcc_group"]
FUEL_COLOURS = dict(zip(FUEL_GROUPS, [PALETTE[index] for index in (0, 6, 1, 4, 2, 3)], strict=False))
INK, QUIET, SHADE = "#1d2830", "#55626c", "#e6e6e6"
# With commas, and with neither an exponent nor trailing zeros
NUMBERS = ",.10~r"
DOT = {"type": "circle", "opacity": 1, "size": 45}
NO_ROOM = Markup("<p>This chart is left out: drawing needs more address space than ulimit -v allows.</p>")
# A part of a Vega-Lite specification
Spec = dict[str, Any]


def pale(colour: str) -> str:
    channels = [int(colour[at : at + 2], 16) for at in (1, 3, 5)]
    return "#" + "".join(f"{round(255 - 0.45 * (255 - channel)):02x}" for channel in channels)


def colours_of(names: Collection[str]) -> dict[str, str]:
    taken = [FUEL_COLOURS[name] for name in names if name in FUEL_COLOURS]
    free = cycle(colour for colour in PALETTE if colour not in taken)
    return {name: FUEL_COLOURS.get(name) or next(free) for name in names}


def legend(colours: dict[str, str]) -> Markup:
    item = Markup('<li><i style="background: {}"></i>{}</li>')
    items = Markup().join(item.format(colour, name) for name, colour in colours.items())
    return Markup('<ul class="legend">{}</ul>').format(items) if items else items


def note(text: str) -> Markup:
    return Markup('<p class="note">{}</p>').format(text) if text else Markup()


def _svg(layers: list[Spec], width: int = WIDTH, height: int = HEIGHT) -> Markup:
    if not _can_draw():
        return NO_ROOM
    axis = {
        "gridColor": "#e3e7ea",
        "domainColor": "#9aa7b1",
        "tickColor": "#9aa7b1",
        "labelColor": QUIET,
        "labelFontSize": 12,
        "labelLimit": width // 2,
        "titleColor": QUIET,
        "titleFontSize": 12,
        "titleFontWeight": "normal",
    }
    spec = {
        "layer": [layer for layer in layers if layer["data"]["values"]],
        "width": width,
        "height": height,
        "autosize": {"type": "fit-x", "contains": "padding"},
        "background": "transparent",
        "padding": 6,
        "config": {"font": FONT, "aria": False, "view": {"stroke": None}, "axis": axis, "legend": {"disable": True}},
    }
    # Control characters are not allowed in SVG.
    text = re.sub(r"(?<!\\)((?:\\\\)*)\\(u00[01].|ufff[ef]|[bf])", r"\1 ", json.dumps(spec))
    # A hundredth of a pixel is enough, and makes the file much smaller.
    svg = vl_convert.vegalite_to_svg(text)
    return Markup(re.sub(r' d="[^"<>]*"(?=[^<>]*>)', lambda path: re.sub(r"(\.\d\d)\d+", r"\1", path[0]), svg))


@cache
def _can_draw() -> bool:
    """The JavaScript engine reserves a great deal of address space, and ends the process if it cannot."""
    if sys.platform == "win32":
        return True
    import resource

    trial = [sys.executable, "-c", "import vl_convert; vl_convert.vegalite_to_svg({'mark': 'point'})"]
    is_unlimited = resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY
    return is_unlimited or subprocess.run(trial, capture_output=True).returncode == 0


def _layer(rows: list[Row], mark: Spec, **encoding: Spec) -> Spec:
    return {"data": {"values": rows}, "mark": mark, "encoding": encoding}


def _field(name: str, kind: str = "quantitative", **options: object) -> Spec:
    return {"field": name, "type": kind, **options}


def _years(rows: list[Row], most_ticks: int = 8) -> Spec:
    first, last = min(row["year"] for row in rows), max(row["year"] for row in rows)
    step = next((step for step in (1, 2, 5, 10, 20, 50) if (last - first) / step < most_ticks), 100)
    ticks = [year for year in range(first, last + 1) if year % step == 0]
    scale = {"domain": [first - 0.5, last + 0.5], "nice": False, "zero": False}
    return _field("year", title=None, axis={"format": "d", "values": ticks, "grid": False}, scale=scale)


def _amount(field: str, unit: str) -> Spec:
    above = {"titleAngle": 0, "titleAlign": "left", "titleX": 0, "titleY": -10}
    axis = {"format": NUMBERS, "tickCount": 5, "domain": False, "ticks": False, "labelPadding": 6, **above}
    return _field(field, title=unit, axis=axis)


def _colour(colours: dict[str, str], field: str = "name") -> Spec:
    return _field(field, "nominal", scale={"domain": list(colours), "range": list(colours.values())})


def _incomplete_years(rows: list[Row]) -> set[int]:
    return {row["year"] for row in rows if row.get("is_complete") is False}


def _shading(rows: list[Row], x: Spec) -> Spec:
    """Behind the years in which a row is incomplete."""
    shaded = [{"year": first - 0.5, "end": last + 0.5} for first, last in runs(_incomplete_years(rows))]
    return _layer(shaded, {"type": "rect", "color": SHADE}, x=x, x2={"field": "end"})


def shading_key(rows: list[Row]) -> dict[str, str]:
    years = _incomplete_years(rows)
    return {f"Incomplete: {spans(years)}": SHADE} if years else {}


def _in_runs(rows: list[Row]) -> list[Row]:
    """A line is broken where years are missing, and a year by itself is a dot."""
    placed = []
    for name, own in by([{"name": ""} | row for row in rows], "name").items():
        for first, last in runs(row["year"] for row in own):
            run = {"run": f"{name} {first}", "is_alone": first == last}
            placed += [row | run for row in own if first <= row["year"] <= last]
    return placed


def trend(rows: list[Row], unit: str) -> Markup:
    """A line with its 95 % band, dashed where it is projected. The amounts are in `unit`."""
    x, y, run = _years(rows), _amount("estimate_t", unit), _field("run", "nominal")
    ends = {"y": _amount("lower_t", unit), "y2": {"field": "upper_t"}}
    placed = _in_runs(rows)
    banded = _in_runs([row for row in rows if row["lower_t"] is not None])
    last = max((row["year"] for row in rows if not row["is_projected"]), default=0)
    line = {"type": "line", "color": PALETTE[0]}
    layers = [
        _shading(rows, x),
        _layer(banded, line | {"type": "area", "opacity": 0.2}, x=x, detail=run, **ends),
        _layer([row for row in banded if row["is_alone"]], line | {"type": "rule"}, x=x, **ends),
        _layer([row for row in placed if row["is_alone"]], line | DOT, x=x, y=y),
        _layer([row for row in placed if row["year"] <= last], line, x=x, y=y, detail=run),
        _layer([row for row in placed if row["year"] >= last], line | {"strokeDash": [4, 3]}, x=x, y=y, detail=run),
    ]
    return _svg(layers) + legend(shading_key(rows))


def lines(rows: list[Row], unit: str) -> Markup:
    colours = colours_of(by(rows, "name"))
    encoding = {"x": _years(rows), "y": _amount("amount", unit), "color": _colour(colours)}
    placed = _in_runs(rows)
    layers = [
        _shading(rows, encoding["x"]),
        _layer(placed, {"type": "line"}, detail=_field("run", "nominal"), **encoding),
        _layer([row for row in placed if row["is_alone"]], DOT, **encoding),
    ]
    return _svg(layers) + legend(colours | shading_key(rows))


def stacks(rows: list[Row], unit: str, colours: dict[str, str], is_wide: bool = False, net: bool = False) -> Markup:
    """A column for each year, without a legend. What is negative hangs below zero, and `net` marks each year's sum."""
    order = list(colours)
    half = 0.4 if len(by(rows, "year")) > 5 else 0.28
    # By year, and by whether they are below zero
    tops: dict[tuple[int, bool], float] = defaultdict(float)
    blocks = []
    for row in sorted(rows, key=lambda row: order.index(row["name"])):
        year, side = row["year"], (row["year"], row["amount"] < 0)
        block = {"name": row["name"], "year": year - half, "end": year + half, "bottom": tops[side]}
        tops[side] += row["amount"]
        blocks.append(block | {"top": tops[side]})
    sums = [{"year": year, "top": tops[year, False] + tops[year, True]} for year in by(rows, "year") if net]
    x, y = _years(rows, 16 if is_wide else 8), _amount("top", unit)
    layers = [
        _shading(rows, x),
        _layer(blocks, {"type": "rect"}, x=x, x2={"field": "end"}, y=y, y2={"field": "bottom"}, color=_colour(colours)),
        _layer(sums, DOT | {"color": INK, "size": 40 if is_wide else 16}, x=x, y=y),
    ]
    return _svg(layers, WIDE, WIDE_HEIGHT) if is_wide else _svg(layers)


def columns(rows: list[Row], unit: str) -> Markup:
    """Stacked, with a legend. A single year is a bar for each name."""
    if len(by(rows, "year")) == 1:
        suffix = {False: " (incomplete)"}
        named = [row | {"name": row["name"] + suffix.get(row.get("is_complete", True), ""), "part": ""} for row in rows]
        return bars(named, f"{unit} in {rows[0]['year']}", [""])
    colours = colours_of(by(rows, "name"))
    return stacks(rows, unit, colours) + legend(colours | shading_key(rows))


def shares(rows: list[Row]) -> Markup:
    """Each name's share of the whole, year by year."""
    wholes = {year: sum(row["amount"] for row in own) for year, own in by(rows, "year").items()}
    # Just under 100, so that rounding does not add a step to the axis.
    return columns([row | {"amount": 99.9999 * row["amount"] / wholes[row["year"]]} for row in rows], "%")


def ranking(rows: list[Row], unit: str, colours: dict[str, str], is_wide: bool = False, sort: str = "-x") -> Markup:
    """One bar for each name, coloured by `part`, without a legend. The largest is first, unless `sort` is "ascending"."""
    order = list(colours)
    x = _field("amount", aggregate="sum", title=unit, axis={"format": NUMBERS, "tickCount": 6 if is_wide else 3})
    y = _field("name", "nominal", title=None, sort=sort, axis={"ticks": False, "domain": False, "labelPadding": 6})
    placed = [row | {"position": order.index(row["part"])} for row in rows]
    layer = _layer(placed, {"type": "bar"}, x=x, y=y, color=_colour(colours, "part"), order=_field("position"))
    count = len(by(rows, "name"))
    # A few bars are thick, and many are thin.
    height = max(22 * count, min(70 * count, 200) if is_wide else min(36 * count, 110))
    return _svg([layer], WIDE if is_wide else WIDTH, height)


def bars(rows: list[Row], unit: str, parts: list[str]) -> Markup:
    """One bar for each name, largest first, made of `parts`."""
    colours = colours_of(parts)
    shown = {part: colours[part] for part in parts if any(row["part"] == part and row["amount"] for row in rows)}
    return ranking(rows, unit, colours) + legend(shown if len(parts) > 1 else {})


def at_both_widths(wide: Markup, narrow: Markup) -> Markup:
    """A wide chart shrunk to a phone could not be read, so the style sheet shows one of two."""
    return Markup('<div class="on-wide">{}</div><div class="on-narrow">{}</div>').format(wide, narrow)
