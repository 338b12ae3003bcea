"""A section for each category, to take into the National Inventory Document."""

from collections import defaultdict
from dataclasses import replace

from plumebook.crt_layout import is_in_sum
from plumebook.explain import why
from plumebook.recalculation import Recalculation
from plumebook.report import explanations, implied_factors, ledger, names, recalculations
from plumebook.report.category_emissions import Emissions
from plumebook.report.parts import Scope, Section, table
from plumebook.report.totals import TOTAL, Totals, totals_of
from plumebook.report.wording import spans
from plumebook.views import IS_MAIN_GAS
from plumebook.warehouse import Row

MOST_ROWS = 30
MOST_CHANGES = 10
NO_FINDING = "No finding names this category. Those on input rows are under Findings."


def section(scope: Scope, changes: Recalculation | None) -> Section:
    emissions, totals = Emissions(scope), totals_of(scope)
    codes = {row["category"]: row["crt_code"] for row in scope.rows("from dim_category where crt_code is not null")}
    codes |= {category: rows[0]["code"] for category, rows in emissions.counted.items()}
    reported = _reported(totals, [codes[category] for category in emissions.estimates])
    methods, activity, factors = ledger.methods(scope), ledger.activity(scope), ledger.factors(scope)
    implied, texts = implied_factors.by_category(scope), explanations.texts(scope)
    findings, owners = _findings(scope), _owners(scope)
    parts = []
    for category in sorted([*emissions.estimates, *reported], key=lambda category: codes[category].split(".")):
        code, estimates = codes[category], emissions.estimates.get(category, [])
        year = max((row["year"] for row in estimates), default=scope.year)
        own = recalculations.of_category(changes, code, codes) if changes else None
        words = explanations.of_category(scope, texts, code, own.totals if own else None)
        checks = [
            {name: cell for name, cell in row.items() if name != "category"}
            for row in findings
            if is_in_sum(codes.get(row["category"], ""), code)
        ]
        keys = [{"Explanation": text} for text in words.pop("Notation keys")]
        passages = {
            "Method": [methods.get(category, ""), *words["Method"]],
            "Implied emission factors": [implied_factors.sentence(implied[category], year)],
            "Checks": [NO_FINDING if estimates and not checks else ""],
            "Recalculations": words["Recalculations"],
            "Planned improvements": words["Planned improvements"],
        }
        tables = [*emissions.tables(category), *implied_factors.tables(implied[category])]
        if own:
            passages["Recalculations"].insert(0, recalculations.sentences(own, scope, code))
            counted, others = recalculations.rows(own, scope)
            largest = recalculations.largest("Recalculations", counted + others, MOST_CHANGES)
            tables += [replace(each, is_folded=True) for each in largest]
        tables += [
            *table("Checks", checks, MOST_CHANGES, is_folded=_has_no_warning(checks)),
            *table("Whose figure counts", owners[category] if estimates else [], is_folded=True),
            *table(f"Activity in {year}", activity[category], MOST_ROWS, is_folded=True),
            *table(f"Factors in {year}, the weightiest first", factors[category], MOST_ROWS, is_folded=True),
            *table("Notation keys", keys, is_folded=True),
        ]
        parts.append(
            Section(
                scope.label(category),
                emissions.text(category),
                figures=emissions.figures(category) + implied_factors.figures(implied[category]),
                tables=tables,
                passages={heading: [*filter(None, found)] for heading, found in passages.items() if any(found)},
            )
        )
    text = (
        "Each category with its trend, the compiler's explanations and its recalculations. One that is calculated also"
        " has its method, activity, factors, uncertainty and checks."
    )
    return Section("Categories", text, parts=parts)


def _reported(totals: Totals, calculated: list[str]) -> list[str]:
    """The highest categories below the sectors that have a figure, and neither hold a calculated one nor lie in one."""

    def below(category: str) -> list[str]:
        code, children = totals.codes[category], totals.children(category)
        if any(is_in_sum(code, other) for other in calculated):
            return []
        if any(is_in_sum(other, code) for other in calculated) or (children and "." not in code):
            return [part for child in children for part in below(child)]
        return (
            [category]
            if any(row["amount_t"] and row["year"] <= totals.scope.year for row in totals.series(category))
            else []
        )

    return [category for sector in totals.children(TOTAL) for category in below(sector)]


def _owners(scope: Scope) -> dict[str, list[Row]]:
    query = f"""
        with gases as (
            select category, gas, taken_from, reason_text, detail, list(year order by year) as years
            from {{fct_coverage}} where year <= {scope.year} and {IS_MAIN_GAS} group by all
        )
        select * exclude (gas), list(gas order by gas) as gases from gases group by all order by gases, years
        """
    owners = defaultdict(list)
    for row in scope.rows(query):
        gases = ", ".join(names.gases(row["gases"]))
        owners[row["category"]].append(
            {"Gases": gases, "Years": spans(row["years"]), "Taken from": row["taken_from"], "Why": why(row)}
        )
    return owners


def _findings(scope: Scope) -> list[Row]:
    return scope.rows(
        """
        select category, if(is_accepted, 'accepted', severity) as "Kind", message as "Finding",
            accepted_reason as "Accepted because"
        from {fct_findings} where category is not null order by severity desc, at_stake_co2e_t desc nulls last, message
        """
    )


def _has_no_warning(findings: list[Row]) -> bool:
    return all(row["Kind"] != "warning" for row in findings)
