"""Builds Tempera and installs each peer, when it is first needed."""

import os
import re
import shutil
import sys
from functools import cached_property
from pathlib import Path

from .process import Argument, Finished, execute, note

BENCH = Path(__file__).resolve().parent.parent


class Tools:
    def __init__(self, cache: Path) -> None:
        self.cache = cache
        self.versions: dict[str, str] = {}  # of what has been used so far

    def folder(self, name: str) -> Path:
        path = self.cache / name
        path.mkdir(parents=True, exist_ok=True)
        return path

    def _build(self, package: str) -> Path:
        program = self.folder("bin") / Path(package).name
        execute("go", "build", "-C", BENCH.parent, "-o", program, package)
        return program

    @cached_property
    def tempera(self) -> Path:
        program = self._build("./cmd/tempera")
        self.versions["tempera"] = execute(program, "--version").output.split("version")[-1].strip()
        return program

    @cached_property
    def referee(self) -> Path:
        return self._build("./bench/referee")

    @cached_property
    def python(self) -> Path:
        python = Path(os.environ.get("TEMPERA_PYTHON") or self._install_python_peers())
        self.versions.update(execute(python, BENCH / "workers" / "versions.py").json())
        return python

    def _install_python_peers(self) -> Path:
        venv = self.cache / "venv"
        wanted, installed = BENCH / "requirements.txt", venv / "requirements.txt"
        if not installed.exists() or installed.read_bytes() != wanted.read_bytes():
            note(f"installing the Python peers into {venv}")
            execute(sys.executable, "-m", "venv", venv)
            execute(venv / "bin" / "python", "-m", "pip", "install", "--quiet", "-r", wanted)
            shutil.copyfile(wanted, installed)
        return venv / "bin" / "python"

    def worker(self, name: str, *arguments: Argument, environment: dict[str, str] | None = None) -> Finished:
        return execute(self.python, BENCH / "workers" / f"{name}.py", *arguments, environment=environment)

    @cached_property
    def mallet_classpath(self) -> str:
        """MALLET, its libraries, and the compiled mallet/Train.java."""
        classes = self.folder("mallet")
        jars = os.environ.get("TEMPERA_MALLET")
        if not jars:
            listing = classes / "classpath"
            pom = BENCH / "mallet" / "pom.xml"
            execute("mvn", "-B", "-q", "-f", pom, "dependency:build-classpath", f"-Dmdep.outputFile={listing}")
            jars = listing.read_text().strip()
        execute("javac", "-cp", jars, "-d", classes, BENCH / "mallet" / "Train.java")
        version = re.search(r"mallet-([\d.]+)\.jar", jars)
        self.versions["mallet"] = version[1] if version else "unknown"
        self.versions["java"] = execute("java", "--version").output.splitlines()[0]
        return f"{classes}{os.pathsep}{jars}"
