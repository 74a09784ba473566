"""Catalogs, and the answers to questions about them."""
from __future__ import annotations

import json
import os
import random
import warnings
from ctypes import c_bool, c_char_p, c_uint64
from typing import Any, Callable, Iterator, NamedTuple

from ._calls import call, call_for_text, caller, decode, encode, options
from ._connection import Connection
from ._errors import IncompleteWarning, InputError
from ._formula import Formula
from ._library import AnswerHandle, lib
from ._sources import Source

# Rows are fetched in batches that start small, so that the first row of a slow query comes at once.
_MOST_ROWS_AT_ONCE = 512


class Work(NamedTuple):
    """What `Catalog.build` or `Catalog.solve` did: how many formulas it added or solved, and whether
    nothing is left to do."""

    formulas: int
    complete: bool


class Catalog(Connection):
    """A folder with all formulas of some classes and sizes up to isomorphism, and their hardness.

    Without a folder it is the usual catalog, which the program `hitcat` uses too. It is created if
    need be, unless `read_only` is set. With `compute=False`, questions are answered from the catalog
    as it is. With that or `published=False`, the published summary is not used. `jobs` is the number
    of worker threads, by default one for each core.

    A catalog may be opened many times, shared by threads, used after `fork`, and pickled.

    A method's keywords are the options of its command, with `_` for `-`. They choose formulas by `cls`,
    a class such as 'iuh', and by ranges of `n`, `m`, `deficiency`, `hardness`, `aut` and `literals`:
    11, range(5, 12), [7, 9], or a text such as '11..' or '<=9'.
    """

    def __enter__(self) -> Catalog:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _options(self, keywords: dict[str, Any], **defaults: Any) -> Any:
        return options(**{"jobs": self._jobs, **defaults, **keywords})

    def query(self, *, partial: bool = False, **keywords: Any) -> Answer:
        """The formulas that match, as `hitcat query` finds them.

        What the catalog lacks is computed first if that takes seconds. The counts and the hardest
        formulas of larger levels come from the published summary.

        Args:
            where: an SQL condition on the fields, such as 'hardness >= 3*m - 5 and not irreducible'.
            hardest: keep the matches of greatest hardness.
            sample: keep so many, chosen uniformly at random; `seed` makes that repeatable.
            sort: fields or SQL expressions; '-hardness' descends.
            limit: keep the first so many.
            fields: the columns of `Answer.rows`, as fields or SQL expressions.
            count: give only `Answer.count`, which needs no hardness and is published for more levels.
            partial: an incomplete answer will do, so reading it gives no `IncompleteWarning`.
        """
        if keywords.get("sample") is not None and keywords.get("seed") is None:
            keywords["seed"] = random.SystemRandom().getrandbits(48)  # so that every pass gives the same sample
        chosen = self._options(keywords, no_compute=not self._compute, no_published=not self._published)
        return Answer(self, lambda handle: call(lib.hitcat_catalog_query, self._handle(), chosen, handle),
                      usual_fields=keywords.get("fields") is None, partial=partial)

    def sql(self, statement: str, *, partial: bool = False, **keywords: Any) -> Answer:
        """One SELECT over the table `formulas`, which holds what the filters match. Read its `rows`."""
        text, chosen = encode(statement), self._options(keywords, no_compute=not self._compute)
        return Answer(self, lambda handle: call(lib.hitcat_catalog_sql, self._handle(), text, chosen, handle),
                      usual_fields=False, partial=partial)

    def show(self, formula: Formula | Source) -> dict[str, Any]:
        """What `hitcat show --format json` says of a formula: its fields, models, factors, orbits and
        classes. The key 'published' tells whether the hardness comes from the published summary."""
        text, published = c_char_p(), c_bool()
        report = call(lib.hitcat_catalog_show, self._handle(), Formula(formula)._handle(),
                      options(no_compute=not self._compute, no_published=not self._published),
                      b"json", text, published, result=text)
        return {**json.loads(report), "published": published.value}

    def _work(self, function: Any, keywords: dict[str, Any]) -> Work:
        formulas, complete = c_uint64(), c_bool()
        call(function, self._handle(), self._options(keywords), formulas, complete)
        return Work(formulas.value, complete.value)

    def build(self, **keywords: Any) -> Work:
        """Generates the formulas that the catalog lacks for `m`, and maybe `cls` and `n`. After Ctrl-C the
        same call goes on from there. `again` also generates what is marked complete."""
        return self._work(lib.hitcat_catalog_build, keywords)

    def solve(self, **keywords: Any) -> Work:
        """Computes and stores the hardness of the catalog's formulas that lack it, like `hitcat hardness`.
        `hardest` settles only the greatest for each n and m. `time_limit` is for each formula."""
        return self._work(lib.hitcat_catalog_solve, keywords)


class Answer:
    """What `Catalog.query` and `Catalog.sql` return. It iterates over formulas, and `rows` gives values.

    Both stream, so memory does not grow with the answer. A pass sees one state of the catalog. Each
    pass after the first asks again, and the attributes then describe that pass. Reading the formulas,
    the rows or the count of an incomplete answer gives an `IncompleteWarning`.

    Attributes:
        complete: whether every formula in range is generated, and none has an unknown hardness that
            could change the answer.
        published: whether some of it comes from the summary that is installed with hitcat.
        statement: in words, what it rests on, or what it lacks and which command supplies that.
        columns: the keys of each row.
    """

    complete: bool
    published: bool
    statement: str
    columns: list[str]
    _count: int | None

    def __init__(self, catalog: Catalog, ask: Callable[[AnswerHandle], object], usual_fields: bool,
                 partial: bool) -> None:
        """Not for users: answers come from a `Catalog`."""
        self._catalog, self._ask_into, self._usual_fields = catalog, ask, usual_fields
        self._partial = partial
        self._warned_at: object = None
        # A list, as only one thread can pop the handle from it.
        self._unread = [(os.getpid(), self._ask())]

    def _ask(self) -> AnswerHandle:
        handle = AnswerHandle()
        self._ask_into(handle)
        self.complete = lib.hitcat_answer_complete(handle)
        self.published = lib.hitcat_answer_published(handle)
        self.statement = decode(lib.hitcat_answer_statement(handle)).rstrip("\n")
        count = lib.hitcat_answer_count(handle)
        self._count = count if count >= 0 else None
        columns: list[str] = []
        while (name := lib.hitcat_answer_column(handle, len(columns))) is not None:
            columns.append(decode(name))
        self.columns = columns
        return handle

    def _warn_if_incomplete(self) -> None:
        if self.complete or self._partial:
            return
        frame, level = caller()
        place = frame.f_code, frame.f_lasti
        if place != self._warned_at:  # list() asks for the length, the formulas, and the length again
            warnings.warn(f"{self.statement}\nAsk with partial=True if a part of the answer will do.",
                          IncompleteWarning, stacklevel=level)
        self._warned_at = place

    @property
    def count(self) -> int | None:
        """The number of formulas, which is also its `len`; None for SQL."""
        if self._count is not None:
            self._warn_if_incomplete()
        return self._count

    def _begin_pass(self) -> AnswerHandle:
        if not self.columns:
            raise InputError("this answer is only a count; ask without count=True for the formulas")
        try:
            process, handle = self._unread.pop()
        except IndexError:
            return self._ask()
        return handle if process == os.getpid() else self._ask()

    def rows(self) -> Iterator[dict[str, Any]]:
        """Each row as a dict, with None for what is unknown: `pandas.DataFrame(answer.rows())`."""
        if len(set(self.columns)) < len(self.columns):
            raise InputError("two columns have the same name; rename one with AS")
        handle = self._begin_pass()
        self._warn_if_incomplete()
        return self._read_rows(handle)

    def _read_rows(self, handle: AnswerHandle) -> Iterator[dict[str, Any]]:
        most, self._warned_at = 1, None
        while lines := call_for_text(lib.hitcat_answer_next_json, handle, most):
            # JSON has no line feed within a row, so the lines make one list.
            yield from json.loads("[" + lines[:-1].replace("\n", ",") + "]")
            most = min(2 * most, _MOST_ROWS_AT_ONCE)

    def __iter__(self) -> Iterator[Formula]:
        if self.columns and "id" not in self.columns:
            raise InputError("this answer has no column 'id' to make formulas of; read its rows()")
        if self._usual_fields:
            return (Formula._from_row(row, self._catalog) for row in self.rows())
        # Other columns may be anything under any name, so only the id is believed, once it is read.
        return (self._from_id(row["id"]) for row in self.rows())

    def _from_id(self, text: str) -> Formula:
        formula = Formula(text)
        formula._catalog = self._catalog
        return formula

    def __len__(self) -> int:
        count = self.count
        if count is None:
            raise TypeError("the rows of an SQL statement are not counted before they are read")
        return count

    def __bool__(self) -> bool:
        return self.count != 0

    def close(self) -> None:
        """Lets go of the catalog's state, which an unread answer holds until it is dropped."""
        self._unread.clear()

    def __repr__(self) -> str:
        size = "rows" if self._count is None else f"{self._count:,} formula{'' if self._count == 1 else 's'}"
        return f"<Answer: {size}\n{self.statement}>"
