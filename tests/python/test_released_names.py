"""A program that was written against the release can still import and call what it did."""

import inspect
import pkgutil

from plumebook.project import ROOT

RELEASED = (ROOT / "tests" / "fixtures" / "released_names.txt").read_text(encoding="utf-8").splitlines()[1:]


def check_calls(function, parameters):
    """The shortest and the longest call of the release, by position and by name, must bind as they did."""
    signature = inspect.signature(function)
    star = next((index for index, name in enumerate(parameters) if name.startswith("*")), len(parameters))
    by_position = [name.rstrip("=") for name in parameters[:star]]
    by_name = {name.rstrip("="): None for name in parameters[star:] if not name.startswith("*")}
    signature.bind(**{name: None for name in parameters if name.isidentifier()})
    if moved := [
        name
        for name, value in signature.bind(*by_position, **by_name).arguments.items()
        if name in by_position and value != name
    ]:
        raise TypeError(f"{moved[0]} has moved")
    signature.bind(**dict.fromkeys(by_position), **by_name)
    for name in parameters[star:]:
        if name.startswith("**"):
            signature.bind(*by_position, **by_name, any_other=None)
        elif name.startswith("*") and name != "*":
            signature.bind(*by_position, "one more", **by_name)


def test_every_released_name_takes_the_same_calls():
    broken = []
    for line in RELEASED:
        name, is_callable, parameters = line.removesuffix(")").partition("(")
        try:
            found = pkgutil.resolve_name(name)
            if is_callable:
                check_calls(found, parameters.replace(",", " ").split())
        except (ImportError, AttributeError, TypeError) as error:
            broken.append(f"{line}: {error}")
    assert len(RELEASED) > 300 and broken == []
