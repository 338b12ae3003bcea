"""The marts of this version, as the YAML files beside them describe them."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml

from plumebook.project import ROOT


@cache
def read_yaml(file: Path) -> dict[str, Any]:
    return yaml.load(file.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader)) or {}


@cache
def marts() -> dict[str, dict[str, Any]]:
    files = sorted((ROOT / "models" / "marts").rglob("*.yml"))
    return {model["name"]: model for file in files for model in read_yaml(file).get("models", [])}


def columns(mart: str) -> dict[str, str]:
    """Each column's type, by its name."""
    return {column["name"]: column.get("data_type", "string") for column in marts()[mart].get("columns", [])}
