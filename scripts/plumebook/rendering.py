"""SQL from a model or a seed without running dbt: plain Jinja, with the project's macros, for DuckDB."""

import re
from collections.abc import Callable
from functools import cache, partial
from types import SimpleNamespace
from typing import Any

from jinja2 import Environment

from plumebook.contracts import read_yaml
from plumebook.project import ROOT, seed

MACRO = re.compile(r"\{%-?\s*macro\s+(\w+).*?endmacro\s*-?%\}", re.DOTALL)
# A seed's column takes the first type that fits all of its cells, as in dbt.
SEED_TYPES = {"integer": r"-?\d+", "double": r"-?\d*\.?\d+(e[-+]?\d+)?", "boolean": "true|false", "text": ".*"}


class _Returned(Exception):
    """Carries the value of dbt's return() out of a macro."""


def _return(value: object) -> None:
    raise _Returned(value)


class Renderer:
    """`ref` gives the SQL for the name of a model or seed."""

    def __init__(self, ref: Callable[[str], str]) -> None:
        self.jinja = Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"])
        self.module = cache(lambda text: self.jinja.from_string(text).module)
        macros = {
            found[1]: partial(self._call, found[1], found[0])
            for file in (ROOT / "macros").rglob("*.sql")
            for found in MACRO.finditer(file.read_text(encoding="utf-8"))
        }
        self.jinja.globals |= macros | {
            "ref": ref,
            "return": _return,
            "execute": True,
            "config": lambda **_: "",
            "var": lambda _, default=None: default,
            "target": {"type": "duckdb"},
            "adapter": SimpleNamespace(dispatch=lambda name, _: macros[f"default__{name}"]),
            "plumebook": macros,
            "modules": {"re": re},
            "zip": zip,
        }

    def _call(self, name: str, text: str, /, *arguments: Any, **named: Any) -> Any:
        try:
            return getattr(self.module(text), name)(*arguments, **named)
        except _Returned as returned:
            return returned.args[0]

    def text(self, template: str) -> str:
        return self.jinja.from_string(template).render()

    def node(self, name: str) -> str:
        """The query of a model, or one that reads a seed's file."""
        for file in (ROOT / "models").rglob(f"{name}.sql"):
            return self.text(file.read_text(encoding="utf-8"))
        path = str(next((ROOT / "seeds").rglob(f"{name}.csv"))).replace("'", "''")
        return f"from read_csv('{path}', columns={_seed_types(name)}, header=true, auto_detect=false, escape='\"')"


def _seed_types(name: str) -> dict[str, str]:
    types = {}
    for column in seed(name)[0]:
        cells = {row[column] for row in seed(name)} - {""}
        types[column] = next(
            kind for kind, form in SEED_TYPES.items() if all(re.fullmatch(f"(?is){form}", cell) for cell in cells)
        )
    for file in (ROOT / "seeds").rglob("*.yml"):
        for described in read_yaml(file).get("seeds", []):
            if described["name"] == name:
                types |= described.get("config", {}).get("column_types", {})
    return types
