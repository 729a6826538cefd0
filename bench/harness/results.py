"""Collects the measurements, and rewrites results.json and results.md after each."""

import json
import operator
import os
import platform
import re
import shlex
import sys
from pathlib import Path
from typing import Any, Literal

Cell = str | int | float | None
Sign = Literal["≥", ">", "≤", "<"]
COMPARISONS = {"≥": operator.ge, ">": operator.gt, "≤": operator.le, "<": operator.lt}


def hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    name = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    processor = name[1] if name else platform.processor()
    return f"{processor}, {os.cpu_count()} logical cores, {platform.system()} {platform.machine()}"


class Results:
    """A part that is run again replaces its own results and keeps those of the others."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.json_path = folder / "results.json"
        self._parts: dict[str, Any] = json.loads(self.json_path.read_text()) if self.json_path.exists() else {}
        self._part: dict[str, Any] = {}

    def begin(self, part: str, versions: dict[str, str]) -> None:
        command = shlex.join(["python3", "bench/run.py", *sys.argv[1:]])
        self._part = {"command": command, "hardware": hardware(), "versions": versions, "rows": [], "targets": []}
        self._parts[part] = self._part

    def add(self, **row: Cell) -> None:
        self._part["rows"].append(row)
        self._save()

    def target(self, measure: str, case: str, ratio: float | None, sign: Sign, bound: float) -> None:
        """Records a ratio beside its target. None is a goal that was never reached."""
        self.check(measure, case, ratio, f"{sign} {bound:g}", ratio is not None and COMPARISONS[sign](ratio, bound))

    def check(self, measure: str, case: str, measured: Cell, target: str, met: bool) -> None:
        row = {"measure": measure, "case": case, "measured": measured, "target": target, "met": met}
        self._part["targets"].append(row)
        self._save()

    def fail(self, reason: str) -> None:
        self._part["error"] = reason
        self._save()

    def markdown(self) -> str:
        blocks = ["# Benchmark results"]
        if targets := [target for part in self._parts.values() for target in part["targets"]]:
            blocks += ["## Targets", table(sorted(targets, key=lambda target: str(target["measure"])))]
        for name, part in self._parts.items():
            versions = ", ".join(f"{tool} {version}" for tool, version in part["versions"].items())
            blocks += [f"## {name.capitalize()}", f"`{part['command']}` on {part['hardware']}; {versions}."]
            if part["rows"]:
                blocks.append(table(part["rows"]))
            if "error" in part:
                blocks.append("Stopped early: " + " ".join(part["error"].split()))
        return "\n\n".join(blocks) + "\n"

    def _save(self) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        replace_text(self.json_path, json.dumps(self._parts, indent=1, ensure_ascii=False) + "\n")
        replace_text(self.folder / "results.md", self.markdown())


def replace_text(path: Path, text: str) -> None:
    partial = path.with_suffix(".partial")
    partial.write_text(text, encoding="utf-8")
    partial.replace(path)


def table(rows: list[dict[str, Cell]]) -> str:
    columns = list(rows[0])
    lines = [[column.replace("_", " ") for column in columns], ["---"] * len(columns)]
    lines += [[cell_text(row[column]) for column in columns] for row in rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def cell_text(cell: Cell) -> str:
    match cell:
        case None | "":
            return "–"
        case bool():
            return "yes" if cell else "**no**"
        case int():
            return f"{cell:,}"
        case float() if cell < -1:  # a log joint, whose third decimal matters
            return f"{cell:.3f}"
        case float():
            return f"{cell:,.0f}" if cell >= 100 else f"{cell:#.3g}"
    return str(cell).replace("|", "\\|")
