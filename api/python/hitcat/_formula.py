"""Formulas: reading them, their fields, and solving them."""
from __future__ import annotations

import os
from array import array
from ctypes import c_int32, c_int64
from typing import TYPE_CHECKING, Any, Iterable, Protocol, Union

from ._calls import call, call_for_text, encode, encode_path, options, text_list
from ._connection import Connection
from ._errors import InputError
from ._library import FIELDS, FormulaHandle, SolutionHandle, Value, lib
from ._matrix import matrix_html
from ._refutation import Bounds, Refutation


class HasClauses(Protocol):
    @property
    def clauses(self) -> Iterable[Iterable[int]]: ...


Source = Union[str, bytes, "os.PathLike[str]", Iterable[Iterable[int]], Iterable[str], HasClauses]


def _read_clauses(clauses: list[Any] | tuple[Any, ...], handle: FormulaHandle) -> None:
    literals: list[int] = []
    try:
        for clause in clauses:
            literals.extend(clause)
            literals.append(0)
        packed = array("i", literals)
    except TypeError:
        raise TypeError("a clause is a list of whole numbers, as in [[1, -2], [2], [-1]]") from None
    except OverflowError:
        raise InputError("a variable is too large; the greatest is 2147483647") from None
    if literals.count(0) != len(clauses):
        raise InputError("0 is not a literal: variables count from 1, and a clause needs no 0 at its end")
    call(lib.hitcat_formula_from_literals, packed.tobytes(), len(packed), handle)


def _read(source: Any) -> FormulaHandle:
    handle = FormulaHandle()
    if isinstance(source, (list, tuple)):
        if source and isinstance(source[0], str):
            call(lib.hitcat_formula_from_cubes, text_list(list(source)), handle)
        else:
            _read_clauses(source, handle)
    elif isinstance(source, (str, bytes, bytearray)):
        text = source.encode(errors="replace") if isinstance(source, str) else bytes(source)
        call(lib.hitcat_formula_from_text, text, len(text), handle)
    elif isinstance(source, os.PathLike):
        call(lib.hitcat_formula_from_file, encode_path(source), handle)
    elif isinstance(source, Formula):
        return source._handle()
    elif getattr(source, "atmosts", None):
        raise InputError("cardinality constraints are not read; encode them as clauses first")
    elif hasattr(source, "clauses"):
        return _read(list(source.clauses))
    elif hasattr(source, "free_symbols"):  # SymPy's expressions
        return _read(f"And({source})")
    elif isinstance(source, Iterable):
        return _read(list(source))
    else:
        raise TypeError(f"a formula is made of clauses, cubes, a text or a path, not of {type(source).__name__}")
    return handle


class Formula:
    """A formula in conjunctive normal form, with at most 64 variables and 4,096 clauses.

    It is made from clauses (`[[1, -2], [2], [-1]]`), cubes (`["01", "*0", "1*"]`), anything with an
    attribute `clauses` such as PySAT's CNF, a SymPy expression in CNF, a text in any notation that
    hitcat reads (an id, DIMACS, cubes, '(p | ~q) & q'), or the `pathlib.Path` of a file.

    A formula never changes. Two are equal if they have the same set of clauses; they are isomorphic
    if they have the same `id`. A field is None where it would cost more than some seconds.
    """

    # `_made` is None for a formula from a query, until something needs more than its row.
    __slots__ = ("_made", "_known", "_catalog", "__weakref__")
    _made: FormulaHandle | None
    _known: dict[str, Any]
    _catalog: Connection | None

    # For type checkers alone. The fields themselves come from the library's table, below.
    id: str | None
    cls: str | None
    n: int
    m: int
    aut: int | None

    if TYPE_CHECKING:
        def __getattr__(self, field: str) -> Any: ...

    def __init__(self, source: Source) -> None:
        self._made = _read(source)
        self._known = {}
        self._catalog = None

    @classmethod
    def _from_row(cls, row: dict[str, Any], catalog: Connection) -> Formula:
        formula = object.__new__(Formula)
        formula._made = None
        formula._known = row
        formula._catalog = catalog
        return formula

    def _handle(self) -> FormulaHandle:
        if self._made is None:
            self._made = _read(self._known["id"])
        return self._made

    def _compute(self, name: str) -> Any:
        value = Value()
        return call(lib.hitcat_formula_field, self._handle(), encode(name), value, result=value)

    @property
    def clauses(self) -> list[list[int]]:
        """The different clauses in the order in which they were given, as a new list each time."""
        clauses: list[list[int]] = self._compute("clauses")
        return clauses

    @property
    def cubes(self) -> list[str]:
        """The clauses as cubes, with the variables numbered 1..n."""
        return self.format("cubes").split()

    @property
    def names(self) -> dict[str, int]:
        """The number of each variable that was given by a name, as in '(p | ~q) & q'."""
        return {name: i + 1 for i, name in enumerate(self.format("names").split())}

    @property
    def lower(self) -> int | None:
        """The best lower bound on the hardness that a query or `hardness` has given so far."""
        return self._known.get("lower")

    @property
    def upper(self) -> int | None:
        """The best upper bound on the hardness that a query or `hardness` has given so far."""
        return self._known.get("upper")

    @property
    def tree(self) -> int:
        """The nodes of a smallest tree-like refutation. Raises `Error` past the search's limits."""
        if not self._known.get("tree"):
            self._known["tree"] = lib.hitcat_solution_tree(self._solve(None, options(tree=True)))
        tree: int = self._known["tree"]
        return tree

    @property
    def saving(self) -> int | None:
        """What reusing derived clauses gains: m + (tree - 1) / 2 - hardness. It solves the formula,
        and is None if a shortest refutation does without some clause."""
        if "saving" not in self._known:
            saving = lib.hitcat_solution_saving(self._solve(self._catalog_if_open(), None))
            self._known["saving"] = saving if saving >= 0 else None
        known: int | None = self._known["saving"]
        return known

    def format(self, notation: str = "dimacs") -> str:
        """The formula as 'dimacs' or 'sympy', with its variables and clauses as they were given, so that
        its refutations fit; or its different clauses as a 'matrix', or as 'cubes' on the variables 1..n."""
        return call_for_text(lib.hitcat_formula_print, self._handle(), encode(notation))

    def _catalog_if_open(self) -> Connection | None:
        return None if self._catalog is None or self._catalog.closed else self._catalog

    def _solve(self, catalog: Connection | None, chosen: Any) -> SolutionHandle:
        solution = SolutionHandle()
        call(lib.hitcat_solve, self._handle(), catalog and catalog._handle(), chosen, solution)
        return solution

    def hardness(self, *, time_limit: float | None = None, engine: str | None = None,
                 jobs: int | None = None) -> int | Bounds:
        """The number of clauses in a shortest resolution refutation, counting the axioms it uses.

        If `time_limit` seconds or the engines' limits do not suffice, the result is `Bounds` and no
        number. A hardness that is known already, as from a query, is returned at once, unless
        `engine` ('search' or 'sat') asks for a new computation. `jobs` is the number of threads, 1
        by default. A satisfiable formula raises `InputError`, with a model in the message.
        """
        known = self._known
        hardness: int | None = known.get("hardness")
        if hardness and engine is None:
            return hardness
        plain = time_limit is None and engine is None and jobs is None
        solution = self._solve(None, None if plain else options(time_limit=time_limit, engine=engine, jobs=jobs))
        hardness = lib.hitcat_solution_hardness(solution)
        if hardness:
            known["hardness"] = known["lower"] = known["upper"] = hardness
            return hardness
        bounds = Bounds(lib.hitcat_solution_lower(solution), lib.hitcat_solution_upper(solution) or None)
        known["lower"] = max(bounds.lower, self.lower or 0)
        known["upper"] = min(filter(None, [bounds.upper, self.upper]), default=None)
        return bounds

    def refutation(self, *, tree: bool = False, decomposition: bool = False, time_limit: float | None = None,
                   engine: str | None = None, jobs: int | None = None,
                   catalog: Connection | None = None) -> Refutation:
        """A shortest refutation, which has passed the independent checker.

        `tree` asks for a smallest tree-like one instead, and `decomposition` for one that goes factor
        by factor. At a limit it is the best so far and not `complete`; if there is none yet, `Error`
        is raised. Unless an engine is named it is first looked up in `catalog`, by default the open
        one that the formula came from, and then in the published summary.
        """
        catalog = self._catalog_if_open() if catalog is None else catalog
        chosen = options(time_limit=time_limit, engine=engine, jobs=jobs, tree=tree, decomposition=decomposition,
                         no_published=catalog is not None and not catalog._published)
        return Refutation._from_solution(self._solve(catalog, chosen))

    def check(self, proof: str | bytes | Refutation) -> int:
        """Checks a refutation from any tool, in a notation such as TraceCheck or LRAT, and returns its
        length. A wrong one raises `InputError`, which names its first bad line."""
        if isinstance(proof, Refutation):
            proof = proof.format("tracecheck")
        text, length = proof if isinstance(proof, bytes) else encode(proof), c_int64()
        call(lib.hitcat_check, self._handle(), text, len(text), length)
        return length.value

    def _clause_set(self) -> frozenset[tuple[int, ...]]:
        return frozenset(tuple(clause) for clause in self.clauses)  # the library sorts each clause

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return NotImplemented
        return self._clause_set() == other._clause_set()

    def __hash__(self) -> int:
        if "hash" not in self._known:
            self._known["hash"] = hash(self._clause_set())
        return int(self._known["hash"])

    def __getstate__(self) -> tuple[list[int] | str, dict[str, Any]]:
        """With every clause under its number, so that refutations of the copy read the same."""
        literals = (c_int32 * lib.hitcat_formula_literals(self._handle(), None, 0))()
        lib.hitcat_formula_literals(self._handle(), literals, len(literals))
        known = {name: value for name, value in self._known.copy().items() if name != "hash"}
        return self.format("sympy") if self.names else list(literals), known

    def __setstate__(self, state: tuple[list[int] | str, dict[str, Any]]) -> None:
        given, self._known = state
        self._made, self._catalog = FormulaHandle(), None
        if isinstance(given, str):
            call(lib.hitcat_formula_from_text, encode(given), len(encode(given)), self._made, quiet=True)
        else:
            call(lib.hitcat_formula_from_literals, array("i", given).tobytes(), len(given), self._made, quiet=True)

    def __repr__(self) -> str:
        if self._catalog is not None:
            return f"Formula({self.id!r})"
        return f"Formula({self.format('sympy').strip() if self.names else self.clauses!r})"

    def _repr_html_(self) -> str:
        return matrix_html(self.clauses, list(self.names), self._known.get("id"), self._known.get("hardness"))


def _field(name: str, meaning: str) -> property:
    """A field that the library computes when it is first read."""
    def read(formula: Formula) -> Any:
        if name not in formula._known:
            formula._known[name] = formula._compute(name)
        return formula._known[name]

    return property(read, doc=meaning)


for _name, _meaning in FIELDS.items():
    if not hasattr(Formula, _name):
        setattr(Formula, "cls" if _name == "class" else _name, _field(_name, _meaning))
