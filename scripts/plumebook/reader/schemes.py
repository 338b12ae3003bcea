"""A category's code with a label beside it, where the label shows that the code is of another scheme."""

import re
from collections import defaultdict
from functools import cache

from plumebook.project import seed
from plumebook.reader.spellings import category_code, fold


@cache
def _schemes() -> dict[tuple[str, str], set[str]]:
    """The schemes in which a code has a label. The NFR's codes are given under the scheme crt."""
    found = defaultdict(set)
    for row in seed("category_trees"):
        found[row["category"], fold(row["label"])].add(row["scheme"].replace("nfr", "crt"))
    return found


def other_scheme(text: str, name: str, scheme: str) -> str | None:
    """The scheme that the label in `text`, or else `name`, belongs to, if `scheme` puts that code elsewhere."""
    code = category_code(text).replace(".", "")
    # The schemes agree on what belongs to energy and to industrial processes.
    if not re.match("[3-7]", code):
        return None
    for label in (fold(text).removeprefix(code.lower()), fold(name)):
        known = _schemes().get((code, label))
        if known and scheme not in known and not label.startswith("other"):
            return min(known)
    return None
