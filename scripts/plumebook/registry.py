"""What macros/registry.sql says about the keys of the input tables."""

from functools import cache
from typing import Any

from jinja2 import Environment

from plumebook.project import ROOT


@cache
def methods() -> dict[str, dict[str, Any]]:
    found: dict[str, dict[str, Any]] = {}
    text = (ROOT / "macros" / "registry.sql").read_text(encoding="utf-8")
    jinja = Environment(extensions=["jinja2.ext.do"], optimized=False)
    jinja.from_string(text + "{{ registry() }}").render({"return": found.update})
    return found


def tables() -> dict[str, dict[str, Any]]:
    return {name: table for method in methods().values() for name, table in method.get("tables", {}).items()}


def factor_keys() -> list[str]:
    return [key for method in methods().values() for key in method.get("factor_keys", [])]
