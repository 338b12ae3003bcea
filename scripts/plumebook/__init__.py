"""National emission inventories for waste, wastewater and combustion. Programs use plumebook.api: see docs/python.md."""

from importlib import import_module
from types import ModuleType

__version__ = "0.1.0"
__all__ = ["api"]


def __getattr__(name: str) -> ModuleType:
    """Imports the API when it is first used, so that the command starts without it."""
    if name == "api":
        return import_module("plumebook.api")
    raise AttributeError(f"module 'plumebook' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
