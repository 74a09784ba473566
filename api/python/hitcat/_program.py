"""Runs the program `hitcat`, for the commands that the library does not have."""
from __future__ import annotations

import json
import os
import selectors
import shutil
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from typing import Any, Generator, Iterable

from ._calls import Listener, Progress, decode, encode, encode_path, option_words, pass_on
from ._errors import Error, InputError
from ._library import LIBRARY_FILE

DONE, FAILED, USAGE, INCOMPLETE = range(4)

# The lines that say what an answer rests on.
_FOOTER = ("complete: ", "incomplete: ", "published: ")


@dataclass(frozen=True)
class Report:
    """What a command has done, in its own words. It is true if nothing was left undone."""

    complete: bool
    statement: str

    def __bool__(self) -> bool:
        return self.complete

    def __repr__(self) -> str:
        return f"<{self.statement}>"


@dataclass(frozen=True)
class Certification:
    """It is true only if the verified checker has accepted `hardness`. Otherwise that is a false claim
    if `decided`; and if not, a limit was reached or shards are missing."""

    hardness: int | None
    certified: bool
    decided: bool

    def __bool__(self) -> bool:
        return self.certified


def find_program() -> str:
    """It is beside the library in a wheel or a build, and on the PATH after other installations."""
    beside = os.path.join(os.path.dirname(LIBRARY_FILE), "hitcat")
    program = beside if os.path.isabs(beside) and os.path.isfile(beside) else shutil.which("hitcat")
    if not program:
        raise Error(f"this needs the program hitcat, which is neither beside {LIBRARY_FILE} nor on the PATH")
    return program


class Run:
    """One command. It starts when its output is asked for, with `text` as its standard input."""

    status: int

    def __init__(self, command: str, keywords: dict[str, Any], operands: Iterable[str | os.PathLike[str]] = (),
                 text: str = "") -> None:
        keywords = dict(keywords)
        self._listener: Listener = keywords.pop("progress", None)
        self._words = [command.encode(), *(encode_path("--" + word) for word in option_words(keywords)),
                       b"--", *map(encode_path, operands)]
        self._input = encode(text)
        self.notes: list[str] = []
        self.last_output = b""  # what an interrupted run printed as it ended

    def _hear(self, line: str) -> None:
        if line.startswith("progress: "):
            _, formulas, fraction, task = line.split(" ", 3)
            news = Progress(task, int(formulas), float(fraction) if float(fraction) >= 0 else None)
        else:
            self.notes.append(line)
            pass_on(line)
            news = Progress(line, 0, None)
        if self._listener and not line.startswith(("hitcat: ", *_FOOTER)):
            self._listener(news)

    def _read(self, child: subprocess.Popen[bytes]) -> Generator[bytes, None, None]:
        assert child.stdout and child.stderr
        unfinished = {child.stdout.fileno(): b"", child.stderr.fileno(): b""}
        with selectors.DefaultSelector() as pipes:
            for pipe in unfinished:
                pipes.register(pipe, selectors.EVENT_READ)
            while pipes.get_map():
                for ready, _ in pipes.select():
                    more = os.read(ready.fd, 1 << 16)
                    if not more:
                        pipes.unregister(ready.fd)
                    text = unfinished[ready.fd] + more
                    end = text.rfind(b"\n") + 1 if more else len(text)
                    unfinished[ready.fd] = text[end:]
                    if ready.fd == child.stdout.fileno():
                        yield text[:end]
                    else:
                        for line in text[:end].splitlines():
                            self._hear(decode(line))

    def pieces(self) -> Generator[bytes, None, None]:
        """The output as it comes, in whole lines. Any exception, or closing this, stops the program as
        Ctrl-C does. Afterwards `status` is set."""
        environment = {**os.environ, "HITCAT_LAUNCHER": "", "HITCAT_PROGRESS": "1"}
        self.notes = []
        with tempfile.TemporaryFile() as given:
            given.write(self._input)
            given.seek(0)
            child = subprocess.Popen([find_program(), *self._words], stdin=given, stdout=subprocess.PIPE,
                                     stderr=subprocess.PIPE, env=environment)
        with child:
            try:
                yield from self._read(child)
            except BaseException:
                child.send_signal(signal.SIGINT)
                self.last_output, notes = child.communicate()
                self.notes += decode(notes).splitlines()
                raise
        self.status = child.returncode

    def require(self, *statuses: int) -> None:
        if self.status in statuses:
            return
        causes = [line.removeprefix("hitcat: ") for line in self.notes if line.startswith("hitcat: ")]
        cause = "\n".join(causes or self.notes) or f"the program hitcat ended with the status {self.status}"
        raise (InputError if self.status == USAGE else Error)(cause)

    def output(self, statuses: tuple[int, ...] = (DONE,)) -> str:
        text = decode(b"".join(self.pieces()))
        self.require(*statuses)
        return text

    @property
    def statement(self) -> str:
        return "\n".join(line for line in self.notes if line.startswith(_FOOTER))

    @property
    def published(self) -> bool:
        return any(line.startswith("published: ") for line in self.notes)

    def report(self) -> Report:
        lines = self.output((DONE, INCOMPLETE)).splitlines()
        return Report(self.status == DONE, "\n".join(lines + self.notes))

    def certification(self) -> Certification:
        """A false claim has the status of a failure, but it has a verdict too."""
        text = self.output((DONE, FAILED, INCOMPLETE))
        if not text:
            self.require()
        verdict = json.loads(text)
        return Certification(verdict["hardness"], verdict["certified"], self.status != INCOMPLETE)
