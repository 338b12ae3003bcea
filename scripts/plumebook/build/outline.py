"""Where the CTEs of a query, and the branches of its `union all`, stand in its text."""

import re
from typing import NamedTuple

Place = tuple[int, int]
TOKEN = re.compile(
    r"""
    --.* | '[^']*' | "[^"]*"
    | (?P<other_quoting>/\*|\$\w*\$|\be')
    | \b(?P<cte>\w+)\s+as\s+(?:not\s+)?(?:materialized\s*)?\(
    | (?P<open>\() | (?P<close>\))
    | (?P<union>\bunion\s+all\b(?!\s+by\b))
    | (?P<other_set>\b(?:union|except|intersect)\b)
    | (?P<select>\bselect\b)
    | (?P<from>\bfrom\b)
    """,
    re.VERBOSE | re.IGNORECASE,
)


class Outline(NamedTuple):
    ctes: dict[str, Place]
    branches: list[Place]


def outline(sql: str, start: int, end: int) -> Outline:
    """Of the query between two places. What the text leaves in doubt is left out."""
    ctes: dict[str, Place] = {}
    opened: list[re.Match[str]] = []
    words: list[re.Match[str]] = []
    for token in TOKEN.finditer(sql, start, end):
        if token.lastgroup == "other_quoting":
            return Outline({}, [])
        if token.lastgroup in ("cte", "open"):
            opened.append(token)
        elif token.lastgroup == "close":
            opening = opened.pop()
            if opening["cte"] and not opened and not words:
                ctes[opening["cte"]] = (opening.end(), token.start())
        elif token.lastgroup and not opened:
            words.append(token)
    if not words or not words[0]["select"] or any(word["other_set"] for word in words):
        return Outline(ctes, [])
    unions = [word for word in words if word["union"]]
    starts = [words[0].start(), *(union.end() for union in unions)]
    ends = [*(union.start() for union in unions), end]
    return Outline(ctes, list(zip(starts, ends, strict=True)))
