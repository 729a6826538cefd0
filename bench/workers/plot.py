"""Draws log joint against time. Arguments: RESULTS.json FIGURE.png"""

import json
import sys
from collections import defaultdict
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

STYLES = {
    "tempera --anneal auto": ("#D55E00", "o", "-"),
    "tempera --anneal off": ("#E69F00", "o", "--"),
    "tomotopy": ("#0072B2", "s", "-"),
    "mallet": ("#009E73", "^", "-"),
}


def main(results: str, output: str) -> None:
    panels: dict[str, dict[str, list[tuple[float, float]]]] = defaultdict(lambda: defaultdict(list))
    for row in json.loads(Path(results).read_text(encoding="utf-8"))["race"]["rows"]:
        title = f"{row['corpus']}, {row['topics']} topics, {row['threads']} thread(s)"
        panels[title][row["trainer"]].append((row["seconds"], row["log_joint"]))
    figure = Figure(figsize=(6.5 * len(panels), 4.2), layout="constrained")
    for axes, (title, curves) in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels.items(), strict=True):
        for trainer, points in sorted(curves.items()):
            colour, marker, line = STYLES[trainer]
            seconds, log_joints = zip(*points, strict=True)
            axes.plot(seconds, log_joints, label=trainer, color=colour, marker=marker, linestyle=line, markersize=4)
        if "tomotopy" in curves:
            axes.axhline(curves["tomotopy"][-1][1], color=STYLES["tomotopy"][0], linestyle=":", linewidth=1)
        axes.set_title(title, parse_math=False)
        axes.set(xscale="log", xlabel="seconds of sampling", ylabel="log joint per token (higher is better)")
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.xaxis.set_minor_formatter(NullFormatter())
        axes.grid(alpha=0.3)
        axes.legend(loc="lower right")
    figure.savefig(output, dpi=130)


if __name__ == "__main__":
    main(*sys.argv[1:])
