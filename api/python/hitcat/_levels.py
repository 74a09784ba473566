"""Whole levels without a catalog: generating them, and hunting in them."""
from __future__ import annotations

import csv
import itertools
import json
import os
from contextlib import closing
from typing import Any, Generator, Iterable, overload

from ._answer import Answer, Pass, Row
from ._calls import decode
from ._formula import Formula
from ._program import DONE, Report, Run
from ._sources import Source

# list() asks for the length first, so an answer up to this size is kept, and not generated twice.
_MOST_ROWS_KEPT = 100_000


def _rows_of(lines: str, columns: list[str]) -> list[Row]:
    return [{name: row[name] for name in columns} for row in map(json.loads, lines.split("\n")[:-1])]


def _columns(keywords: dict[str, Any]) -> list[str]:
    """Generating no row finds every mistake in the keywords, and names the columns."""
    header = Run("generate", {**keywords, "limit": 0, "format": "csv", "progress": None}).output()
    return next(csv.reader(header.splitlines(keepends=True)))


class _Generated(Answer):
    def __init__(self, keywords: dict[str, Any], partial: bool) -> None:
        self._keywords = keywords
        self._kept: list[Row] | None = None
        self._size = self._run_count() if keywords.pop("count", False) else None
        columns = _columns(keywords) if self._size is None else []
        shard = str(keywords.get("shard") or "0/1")
        whole = int(shard.partition("/")[2]) == 1
        statement = ("complete: every formula in range is generated as the answer is read" if whole else
                     f"incomplete: this is shard {shard} of the formulas in range, and no other shard")
        super().__init__(None, lambda: Pass(whole, False, statement, self._size, columns, self._stream()),
                         keywords.get("fields") is None, partial)

    def _run_count(self) -> int:
        return int(Run("generate", {**self._keywords, "fields": None, "count": True}).output())

    def _stream(self) -> Generator[Row, None, None]:
        if self._kept is not None:
            yield from (row.copy() for row in self._kept)
            return
        run = Run("generate", {**self._keywords, "format": "jsonl"})
        with closing(run.pieces()) as pieces:
            for piece in pieces:
                yield from _rows_of(decode(piece), self.columns)
        run.require(DONE)

    @property
    def count(self) -> int | None:
        if self._size is None:
            with closing(self._stream()) as rows:
                first = list(itertools.islice(rows, _MOST_ROWS_KEPT))
            self._kept = first if len(first) < _MOST_ROWS_KEPT else None
            self._count = self._size = self._run_count() if self._kept is None else len(first)
        return super().count

    def __bool__(self) -> bool:
        if self._size is not None:
            return super().__bool__()
        self._warn_if_incomplete()
        with closing(self._stream()) as rows:
            return next(rows, None) is not None


@overload
def generate(*, summary: str | os.PathLike[str], **keywords: Any) -> Report: ...


@overload
def generate(*, summary: None = None, partial: bool = False, **keywords: Any) -> Answer: ...


def generate(*, summary: str | os.PathLike[str] | None = None, partial: bool = False,
             **keywords: Any) -> Answer | Report:
    """The formulas of the levels `m`, straight from the generators and in any order. It takes the filters,
    `where`, `fields`, `limit` and `count` as `Catalog.query` does, and `shard`, `jobs` and `progress`.

    Nothing is stored, so each pass generates anew, and so does the first `len`. With `summary`, it writes the
    levels' summary into that folder instead.
    """
    if summary is None:
        return _Generated(keywords, partial)
    return Run("generate", {**keywords, "summary": True}, [summary]).report()


def hunt(*, start: Iterable[Formula | Source] = (), **keywords: Any) -> Answer:
    """The hardest formulas that a random search finds in the level `m` of `cls`, maybe from those of `start`.

    It runs for `time_limit` seconds, 10 by default, or `until` it has proved that hardness. Each formula's `lower` is
    proved, and bounds the level's greatest hardness from below only, so the answer is never complete. The
    `KeyboardInterrupt` of Ctrl-C has the best so far as its attribute `answer`.
    """
    texts = [Formula(source).format("dimacs") for source in ([start] if isinstance(start, (Formula, str)) else start)]
    run = Run("hunt", {**keywords, "from": "-" if texts else None, "format": "jsonl"}, text="".join(texts))
    columns = _columns({"m": 1, "fields": keywords.get("fields")})

    def answer(lines: str) -> Answer:
        rows = _rows_of(lines, columns)
        return Answer(None, lambda: Pass(False, False, run.statement, len(rows), columns, map(dict, rows)),
                      keywords.get("fields") is None, partial=True)

    try:
        return answer(run.output())
    except KeyboardInterrupt as interruption:
        vars(interruption).update(answer=answer(decode(run.last_output)))
        raise
