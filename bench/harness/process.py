"""Runs a program and measures it."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Argument = str | int | Path


class Failure(Exception):
    """A step of the benchmark could not be done."""


@dataclass(frozen=True)
class Finished:
    output: str
    seconds: float
    peak_bytes: int

    def json(self) -> Any:
        return json.loads(self.output)

    def json_lines(self) -> list[Any]:
        return [json.loads(line) for line in self.output.splitlines()]


def execute(*command: Argument, environment: Mapping[str, str] | None = None, into: Path | None = None) -> Finished:
    """Runs command to its end. Its output goes to the file into, if that is given.

    A child's peak memory starts from its parent's, so this process must never hold a corpus.
    """
    words = [str(word) for word in command]
    with open(into, "w+b") if into else tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        try:
            child = subprocess.Popen(
                words, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, env={**os.environ, **(environment or {})}
            )
        except FileNotFoundError:
            raise Failure(f"{words[0]} is not installed") from None
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        text = "" if into else output.read().decode()
        if child.returncode != 0:
            said = errors.read().decode(errors="replace").strip() or text
            raise Failure(f"{' '.join(words)} ended with status {child.returncode}: {said[-1000:]}")
    return Finished(text, seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))


def note(message: str) -> None:
    print(time.strftime("%H:%M:%S"), message, file=sys.stderr, flush=True)
