"""Log joint against time, and how soon Tempera has the log joint that tomotopy ends with.

An annealed chain is hot for much of its run, so its state part of the way says little. Each of
Tempera's points is therefore a whole run with its own budget; a peer's points are stops in one run.
"""

from dataclasses import replace
from itertools import product

from . import trainers
from .bench import Bench
from .trainers import Job, Run

SHARES_OF_BUDGET = [0.03, 0.05, 0.07, 0.1, 0.14, 0.2, 0.27, 0.35, 0.5, 0.7, 1]


def run(bench: Bench) -> None:
    sweeps = bench.sweeps or 1000
    stops = sorted({max(1, round(share * sweeps)) for share in SHARES_OF_BUDGET})
    for tokens, topics in product(bench.token_files("ap"), bench.topics or [100]):
        job = Job(tokens, topics, sweeps, max(bench.threads))
        peers = {peer: record(bench, peer, trainers.peer(bench.tools, peer, job, stops)) for peer in bench.samplers}
        annealed = separate_runs(bench, job, "auto", stops)
        separate_runs(bench, job, "off", stops[::-3][::-1])
        if "tomotopy" in peers:
            their_seconds, goal = peers["tomotopy"][-1]
            sooner = next((their_seconds / seconds for seconds, log_joint in annealed if log_joint >= goal), None)
            case = f"{job.case}, {sweeps:,} sweeps"
            bench.results.target("times sooner at tomotopy's final log joint", case, sooner, "≥", 6)
        bench.tools.worker("plot", bench.results.json_path, bench.results.folder / "race.png")


def separate_runs(bench: Bench, job: Job, anneal: str, budgets: list[int]) -> list[tuple[float, float]]:
    points = []
    for budget in budgets:
        run = trainers.tempera(bench.tools, replace(job, sweeps=budget), anneal)
        points += record(bench, f"tempera --anneal {anneal}", [run])
    return points


def record(bench: Bench, trainer: str, runs: list[Run]) -> list[tuple[float, float]]:
    """Scores runs, and returns the seconds and the log joint of each."""
    points = []
    for run, log_joint in zip(runs, trainers.log_joints(bench.tools, runs), strict=True):
        bench.results.add(
            corpus=run.job.tokens.name,
            topics=run.job.topics,
            threads=run.job.threads,
            trainer=trainer,
            sweeps=run.sweeps,
            seconds=run.seconds,
            log_joint=log_joint,
        )
        points.append((run.seconds, log_joint))
    return points
