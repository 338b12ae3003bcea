"""plumebook permits: finds phrases in permit texts, as Ricardo 2021, section 5, does."""

import contextlib
import csv
import logging
import multiprocessing
import re
import signal
import unicodedata
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from plumebook import guard
from plumebook.display import Progress
from plumebook.errors import UserError
from plumebook.files import safe_cell, written_whole
from plumebook.project import seed

CONTEXT = 60
LINE_HYPHEN = r"(?:[-\u00ad] *\r?\n\s*|\u00ad)?"
Hit = tuple[int, str, str]


@dataclass
class Result:
    searched: int
    hits: int
    skipped: list[tuple[str, str]]


def pattern(phrase: str) -> str:
    """Whole words, singular or plural, whatever line breaks and hyphens lie between or inside them."""
    words = [LINE_HYPHEN.join(map(re.escape, word)) for word in re.split(r"[\s-]+", phrase.strip())]
    between = r"[\s-]*" if "-" in phrase else r"[\s-]+"
    # A phrase in capitals is an abbreviation, and must be in capitals.
    return ("" if phrase.isupper() else "(?i)") + r"(?<!\w)" + between.join(words) + r"s?(?!\w)"


def _pages(file: Path) -> list[str]:
    if file.suffix.lower() == ".pdf":
        from pypdf import PdfReader

        logging.getLogger("pypdf").setLevel(logging.CRITICAL)
        reader = PdfReader(file)
        if reader.is_encrypted and not reader.decrypt(""):
            raise UserError("it is encrypted")
        pages = [page.extract_text() for page in reader.pages]
        if not any(page.strip() for page in pages):
            raise UserError("it has no text, so it is probably scanned")
        return pages
    if file.suffix.lower() not in (".txt", ".text", ".md"):
        raise UserError("it is neither PDF nor text")
    from plumebook.reader.text_files import decoded

    text = decoded(file.read_bytes())[0]
    if "\0" in text or not text.strip():
        raise UserError("it holds no text")
    return text.split("\f")


def find(file: Path, phrases: list[str]) -> list[Hit] | str:
    """The page, phrase and context of each hit; or why the file was skipped."""
    try:
        pages = [re.sub("[‐‑–]", "-", unicodedata.normalize("NFKC", page)) for page in _pages(file)]
    except UserError as error:
        return str(error)
    except Exception as error:  # A damaged PDF can fail in any way.
        return "it is encrypted" if "cryptograph" in str(error) else "it is unreadable"
    text = "\n".join(pages)
    starts = [sum(len(page) + 1 for page in pages[:index]) for index in range(len(pages))]
    hits = []
    for phrase in phrases:
        for match in re.finditer(pattern(phrase), text):
            # The end of a word that a line break has split, as in "de-" and "nitrification", is no word of its own.
            if not re.search(r"\w[-\u00ad] *\r?\n\s*$", text[max(match.start() - 12, 0) : match.start()]):
                context = " ".join(
                    text[max(match.start() - CONTEXT, 0) : match.end() + CONTEXT].replace("\0", "").split()
                )
                hits.append((sum(start <= match.start() for start in starts), phrase, context))
    return sorted(hits)


def search(folder: Path, out: Path, extra: Path | None, progress: Progress) -> Result:
    if not folder.is_dir():
        raise UserError(f"{folder} is not a folder. Name the folder that holds the permits.")
    phrases = [row["phrase"] for row in seed("permit_phrases")]
    own = extra.read_text(encoding="utf-8-sig", errors="replace").splitlines() if extra else []
    phrases = list({phrase.lower(): phrase for phrase in map(str.strip, own + phrases) if phrase.strip("- ")}.values())
    others = {path.absolute() for path in (out, extra) if path}
    files = sorted(f for f in folder.rglob("*") if f.is_file() and f.name[0] != "." and f.absolute() not in others)
    if not files:
        raise UserError(f"{folder} has no files.")
    if out.is_file() and (out.suffix.lower() == ".pdf" or extra and out.samefile(extra) or _is_permit(out, folder)):
        raise UserError(f"{out} is one of the files to read, and will not be replaced. Name another file.")
    guard.may_write(out, table="permit_hits")
    result = Result(0, 0, [])
    with (
        written_whole(out) as draft,
        draft.open("w", encoding="utf-8", errors="replace", newline="") as table,
        _workers() as pool,
    ):
        writer = csv.writer(table)
        writer.writerow(["file", "page", "phrase", "context", "sector"])
        for done, (file, hits) in enumerate(
            zip(files, pool.map(partial(find, phrases=phrases), files, chunksize=4), strict=True), 1
        ):
            name = file.relative_to(folder)
            if isinstance(hits, str):
                result.skipped.append((name.as_posix(), hits))
            else:
                sector = name.parts[0] if len(name.parts) > 1 else ""
                writer.writerows(map(safe_cell, (name.as_posix(), *hit, sector)) for hit in hits)
                result.searched, result.hits = result.searched + 1, result.hits + len(hits)
            progress("Searching the permits", done, len(files))
    return result


@contextlib.contextmanager
def _workers() -> Iterator[ProcessPoolExecutor]:
    """Processes that leave Ctrl-C to the command, which then drops the files that are waiting."""
    pool = ProcessPoolExecutor(
        mp_context=multiprocessing.get_context("spawn"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_IGN),
    )
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _is_permit(file: Path, folder: Path) -> bool:
    return file.resolve().is_relative_to(folder.resolve()) and not file.read_bytes().startswith(b"file,page,phrase")
