"""An open catalog, apart from the questions that it answers. Formulas need no more than this."""
from __future__ import annotations

import os
from typing import Any

from ._calls import call, encode_path, options
from ._errors import Error
from ._library import CatalogHandle, lib


class Connection:
    """The part of a `Catalog` that opens it, and opens it again in another process."""

    folder: str

    def __init__(self, folder: str | os.PathLike[str] | None = None, *, read_only: bool = False,
                 compute: bool = True, published: bool = True, jobs: int | None = None) -> None:
        self._read_only, self._compute, self._published = read_only, compute, published and compute
        self._jobs = jobs
        self._opened: tuple[int, CatalogHandle] | None = None  # with the process that opened it
        # An absolute path outlasts a change of the working folder.
        handle = self._open(os.path.abspath(folder) if folder is not None and os.fspath(folder) else folder)
        self.folder = os.path.abspath(os.fsdecode(lib.hitcat_catalog_folder(handle)))

    def _open(self, folder: str | os.PathLike[str] | None) -> CatalogHandle:
        handle = CatalogHandle()
        lib.hitcat_survive_damage()
        call(lib.hitcat_catalog_open, None if folder is None else encode_path(folder),
             options(read_only=self._read_only), handle)
        self._opened = os.getpid(), handle
        return handle

    def _handle(self) -> CatalogHandle:
        opened = self._opened
        if opened is None:
            raise Error(f"the catalog {self.folder} is closed")
        process, handle = opened
        return handle if process == os.getpid() else self._open(self.folder)

    @property
    def closed(self) -> bool:
        """Whether `close` has been called."""
        return self._opened is None

    def close(self) -> None:
        """Closes the catalog. Running calls finish, and each answer can still be read for the first time."""
        self._opened = None

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_opened": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._open(self.folder)

    def __repr__(self) -> str:
        return f"Catalog({self.folder!r})"
