"""Where the dbt project is, and what its seeds hold."""

import csv
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
ROOT = _PACKAGE / "project" if (_PACKAGE / "project").is_dir() else _PACKAGE.parents[1]
EXAMPLES = ROOT / "examples"
DEFAULT_EXAMPLE = EXAMPLES / "uk"


@cache
def seed(name: str) -> list[dict[str, str]]:
    """The rows of a seed, as text."""
    with next((ROOT / "seeds").rglob(f"{name}.csv")).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def project_files() -> list[Path]:
    """The files on which the result of a build depends."""
    patterns = ("*.yml", "models/**/*.*", "macros/**/*.*", "seeds/**/*.*", "snapshots/**/*.*")
    return sorted(file for pattern in patterns for file in ROOT.glob(pattern) if file.name[0] != "." and file.is_file())
