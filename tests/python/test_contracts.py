"""What the YAML files say of the marts and the tags is consistent."""

import re
from collections import defaultdict

from plumebook import contracts, reference
from plumebook.project import ROOT


def test_a_shared_column_is_described_alike_in_every_file():
    """A YAML anchor does not reach another file, so each repeats it. A column with another meaning takes another anchor."""
    texts = defaultdict(set)
    for file in (ROOT / "models" / "marts").glob("*.yml"):
        for anchor, text in re.findall(r"- &(\w+) (\{.*?\})$", file.read_text(encoding="utf-8"), re.M | re.S):
            texts[anchor].add(" ".join(text.split()))
    assert "region" in texts and {anchor: found for anchor, found in texts.items() if len(found) > 1} == {}


def test_the_keys_mean_the_same_in_every_mart():
    columns = [column for model in contracts.marts().values() for column in model["columns"]]
    for key in ("inventory", "region", "year"):
        assert len({(each["data_type"], each["description"]) for each in columns if each["name"] == key}) == 1, key


def test_the_marts_to_start_with_exist():
    assert reference.FIRST_MARTS.keys() <= contracts.marts().keys()


def test_every_method_has_a_tag_and_the_manual_names_it():
    root = ROOT / "models" / "intermediate"
    settings = contracts.read_yaml(ROOT / "dbt_project.yml")["models"]["plumebook"]["intermediate"]
    manual = (ROOT / "docs" / "dbt.md").read_text(encoding="utf-8")
    for folder in {file.parent for file in root.rglob("*.sql") if "shared" not in file.relative_to(root).parts}:
        setting = settings
        for part in folder.relative_to(root).parts:
            setting = setting[part]
        assert setting["+tags"] == folder.name and f"`{folder.name}`" in manual
