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
def topics() -> dict[str, list[dict[str, Any]]]:
    """The marts of each file, by its name."""
    files = sorted((ROOT / "models" / "marts").rglob("*.yml"))
    return {file.stem.lstrip("_"): models for file in files if (models := read_yaml(file).get("models"))}


@cache
def marts() -> dict[str, dict[str, Any]]:
    return {model["name"]: model for models in topics().values() for model in models}


def columns(mart: str) -> dict[str, str]:
    """Each column's type, by its name."""
    return {column["name"]: column.get("data_type", "string") for column in marts()[mart].get("columns", [])}
