models:
  - name: int_coverage_findings
    description: Rows of coverage and explanations that cannot be followed.
  - name: int_estimate_owners
    description: Whether each of our estimates counts in the national total, and why.
  - name: int_estimates
    description: Our estimates, each with its block, which is the part of the tree that it replaces or leaves as one.
  - name: int_key_categories
    description: The level and trend assessments.
  - name: int_key_category_parents
    description: The parents at which a year and its base year are assessed, since they have no breakdown in common.
  - name: int_key_category_rows
    description: The rows that are assessed, in each year that has all its sectors.
  - name: int_national_findings
    description: Checks on the results of every category, and on the national total.
  - name: int_national_gaps
    description: What each national total lacks, and whether that is declared.
  - name: int_national_lines
    description: Our estimates by fuel group, whether or not they count, and the reported figures that count.
  - name: int_national_totals
    description: Each national total, with what it lacks and how much of it has an uncertainty.
  - name: int_overlaps
    description: Pairs that both count and may hold the same emission.
  - name: int_disclosed_figures
    description: Reported figures that stand in place of a C, each beside the remainder that held it.
  - name: int_missing_parents
    description: Reported parents that had more than their rows, and have no figure in a later year.
  - name: int_key_gaps
    description: The reported keys that leave a gap in the total.
  - name: int_unowned
    description: The categories that coverage gives to the side that has nothing for them.
  - name: int_not_begun
    description: The imported years of a reported category whose activity is given only for later years.
  - name: int_overruled_findings
    description: Rows of coverage that decide nothing, and estimates that a wider row keeps out of the total.
  - name: int_ownership_findings
    description: Wherever a figure does not reach the national total, or may reach it twice.
  - name: int_reported
    description: Each inventory's reported emissions, in tonnes of CO2e for greenhouse gases and of itself for an air pollutant.
  - name: int_reported_codes
    description: "How each reported code stands to each block of ours: the `same`, `within`, `above` or `beside` it."
  - name: int_reported_comparison
    description: Our estimates beside the reported figures of the same code.
  - name: int_reported_lines
    description: The lowest reported rows, and what each parent has beyond them. They add up.
  - name: int_reported_nodes
    description: Each reported category and gas beside the sum of the figures below it.
  - name: int_reported_owners
    description: Whether each reported line counts in the national total, and why.
  - name: int_stated_owners
    description: The row of coverage that holds for each category.
  - name: int_trends
    description: "Each national total that has all its sectors, beside that of the base year: the inventory's, or else the first."
  - name: int_form_years
    description: The years that were given through a form.
  - name: int_owed
    description: The cells of a form for a new year that are still blank, with what each leaves open.
  - name: int_greenhouse_entries
    description: Every category and greenhouse gas that has a figure or a key, ours or reported.
  - name: int_omissions
    description: In each sector that is begun, what has an IPCC method and neither a figure nor a key.
  - name: int_kept_pollutants
    description: The reported air pollutants of categories for which we estimate greenhouse gases only.
  - name: int_replaced_findings
    description: Compares our estimates with the reported figures at the parent, where they replace all of it.
  - name: int_missing_names
    description: The reported categories that lack, in some year, a named row that they had before.
  - name: int_parent_findings
    description: Reported parents that have more or less than the rows below them.
