"""Fixtures. Every input that the tests write is made up, unless its test names a source."""

import pytest
from helpers import built
from plumebook.project import EXAMPLES


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PLUMEBOOK_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def build(tmp_path_factory):
    """Builds a folder, or tables given as CSV text, and opens the result."""
    return lambda inputs=None, **tables: built(tmp_path_factory.mktemp("build"), inputs, tables)


@pytest.fixture(scope="session")
def example(build):
    done = {}
    return lambda name: done.get(name) or done.setdefault(name, build(EXAMPLES / name))
