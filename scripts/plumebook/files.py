"""Writing files so that a failure leaves what was there before."""

import contextlib
import hashlib
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from filelock import FileLock, Timeout

from plumebook.errors import UserError

PREFIX = ".plumebook-"
LITTER = ("lost+found", ".DS_Store", "Thumbs.db", "desktop.ini")


class DiskFull(UserError):
    pass


@contextlib.contextmanager
def scratch_beside(target: Path) -> Iterator[Path]:
    """An empty folder on the same disk as `target`, from which a result can be moved into place in one step."""
    parent = target.absolute().parent
    parent.mkdir(parents=True, exist_ok=True)
    # DuckDB cannot write below a folder that has a question mark in its name.
    parent = next(folder for folder in (parent, *parent.parents) if "?" not in str(folder))
    _sweep(parent)
    try:
        folder = Path(tempfile.mkdtemp(prefix=PREFIX, dir=parent))
    except OSError as error:
        raise UserError(f"Cannot write in {parent}: {error.strerror}. Choose another place.") from error
    try:
        with FileLock(folder / "lock"):
            (folder / "work").mkdir()
            with naming_the_disk(parent):
                yield folder / "work"
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextlib.contextmanager
def naming_the_disk(folder: Path) -> Iterator[None]:
    """Says which disk is full, whichever library met it."""
    try:
        yield
    except Exception as error:
        if not isinstance(error, DiskFull) and re.search(
            "No space left|File too large|quota exceeded|disk is full", str(error)
        ):
            message = f"The disk that holds {folder} is full, or limits the size of files. Nothing was changed."
            raise DiskFull(message) from error
        raise


def _sweep(parent: Path) -> None:
    """Removes the scratch folders of runs that were killed: those whose lock nobody holds."""
    for work in parent.glob(f"{PREFIX}*/work"):
        with contextlib.suppress(Timeout, OSError):
            with FileLock(work.parent / "lock", timeout=0):
                shutil.rmtree(work)
            shutil.rmtree(work.parent)


def put_in_place(made: Path, target: Path) -> None:
    try:
        made.replace(target)
    except PermissionError as error:
        raise UserError(
            f"{target} could not be replaced, and is as it was. Close any program that has it open, or choose another name."
        ) from error


@contextlib.contextmanager
def written_whole(target: Path) -> Iterator[Path]:
    """A path to write to. It becomes `target`, or what that links to, if all goes well, and is removed if not."""
    if target.is_dir():
        raise UserError(f"{target} is a folder. Name a file.")
    place = followed(target)
    with scratch_beside(place) as folder:
        yield folder / target.name
        put_in_place(folder / target.name, place)


def followed(path: Path) -> Path:
    return Path(os.path.realpath(path)) if path.is_symlink() else path


def must_be_empty(folder: Path) -> None:
    """A folder counts as empty with what a file system, a file manager or a killed run leaves in it."""
    if folder.exists() and not (
        folder.is_dir() and all(each.name in LITTER or each.name.startswith(PREFIX) for each in folder.iterdir())
    ):
        raise UserError(f"{folder} exists, and is never overwritten. Name a new folder, or an empty one.")


@contextlib.contextmanager
def into_folder(folder: Path) -> Iterator[Path]:
    """An empty draft, whose contents move into `folder` if all goes well.

    A folder that exists stays the same folder, since it may be a link, a mount point or someone's working directory.
    """
    folder = followed(folder)
    if not folder.exists():
        with scratch_beside(folder) as draft:
            yield draft
            draft.rename(folder)
        return
    with scratch_beside(folder / "draft") as draft:
        yield draft
        added = []
        try:
            # Folders go first, so that a manifest is never there without what it lists.
            for made in sorted(draft.iterdir(), key=Path.is_file):
                target = folder / made.name
                added += [] if target.exists() else [made]
                put_in_place(made, target)
        except BaseException:
            for made in added:
                with contextlib.suppress(OSError):
                    (folder / made.name).rename(made)
            raise


@contextlib.contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """The same, for a folder that must be new or empty."""
    must_be_empty(folder)
    with into_folder(folder) as draft:
        yield draft
        must_be_empty(folder)


def checksum(file: Path) -> str:
    with file.open("rb") as handle:
        return hashlib.file_digest(handle, "sha256").hexdigest()


def safe_cell(value: object) -> object:
    """A CSV cell that a spreadsheet will not run as a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip()[:1] in ("=", "+", "-", "@") else value
