"""Fixtures. Every input that the tests write is made up, unless its test names a source."""

import os

import pytest
from helpers import built, copy_of_the_project
from plumebook.project import EXAMPLES


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """One cache for the run, which the workers of xdist share. make names one that it has filled."""
    base = tmp_path_factory.getbasetemp()
    own = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PLUMEBOOK_CACHE", os.environ.get("PLUMEBOOK_CACHE", str(own)))
        yield


@pytest.fixture(scope="session")
def build(tmp_path_factory):
    """Builds a folder, or tables given as CSV text, and opens the result."""
    return lambda inputs=None, **tables: built(tmp_path_factory.mktemp("build"), inputs, tables)


@pytest.fixture(scope="session")
def example(build):
    done = {}
    return lambda name: done.get(name) or done.setdefault(name, build(EXAMPLES / name))


@pytest.fixture
def copy(tmp_path):
    return copy_of_the_project(tmp_path / "copy")
