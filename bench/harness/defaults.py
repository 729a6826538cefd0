"""Perplexity, coherence and repeatability with all defaults, and the peers' prior optimization on.

Finished runs are kept under a digest of their tokens, and Tempera's under one of its binary too, so
an interrupted benchmark resumes and a new Tempera is compared without training the peers again.
"""

from dataclasses import replace
from pathlib import Path
from statistics import mean, stdev
from typing import Any

from . import corpora, trainers
from .bench import Bench
from .corpora import Tokens
from .trainers import Job

USUAL_TOPICS = {"ap": 50, "bbc": 20, "dblp": 20, "news20": 20, "sotu": 20}
PEER_SWEEPS = 1000


def run(bench: Bench) -> None:
    for tokens in bench.token_files(*USUAL_TOPICS):
        train, held_out = corpora.split(tokens)
        for topics in bench.topics or [USUAL_TOPICS.get(tokens.name, 20)]:
            jobs = [Job(train, topics, bench.sweeps, 1, seed + 1, learn_priors=True) for seed in range(bench.seeds)]
            peers = [
                record(bench, peer, jobs[0], [peer_state(bench, peer, job) for job in jobs], held_out)
                for peer in bench.samplers
            ]
            if bench.peers_only:
                continue
            models = [tempera_model(bench, job) for job in jobs]
            ours = record(bench, "tempera", jobs[0], models, held_out)
            record(bench, "tempera, final state only", jobs[0], models, held_out, "-final-state")
            if peers:
                judge(bench, f"{tokens.name}, {topics} topics", ours, peers)


def cached_name(job: Job, trainer: str) -> str:
    return f"{job.tokens.name}-{corpora.digest(job.tokens.path)}-k{job.topics}-{trainer}-seed{job.seed}"


def peer_state(bench: Bench, peer: str, job: Job) -> Path:
    job = replace(job, sweeps=job.sweeps or PEER_SWEEPS)
    prefix = bench.tools.folder("states") / cached_name(job, peer)
    state = Path(f"{prefix}-{job.sweeps}.json")
    return state if state.exists() else trainers.peer(bench.tools, peer, job, prefix=prefix)[-1].state


def tempera_model(bench: Bench, job: Job) -> Path:
    name = cached_name(job, "tempera-" + corpora.digest(bench.tools.tempera))
    model = bench.tools.folder("states") / f"{name}-{job.sweeps or 'default'}.tempera"
    if not model.exists():
        # Threads do not change what Tempera finds.
        trainers.tempera(bench.tools, replace(job, threads=max(bench.threads)), "auto", state=model)
    return model


def record(bench: Bench, trainer: str, job: Job, states: list[Path], held_out: Tokens, *flags: str) -> dict[str, Any]:
    scores = trainers.score(bench.tools, job.tokens, states, "-held-out", held_out.path, *flags)
    perplexities = [state["perplexity"] for state in scores["states"]]
    row = {
        "corpus": job.tokens.name,
        "topics": job.topics,
        "trainer": trainer,
        "seeds": len(states),
        "perplexity": mean(perplexities),
        "its_standard_deviation": stdev(perplexities) if len(states) > 1 else None,
        "npmi": mean(state["npmi"] for state in scores["states"]),
        "repeatability": float(mean(scores["repeatability"])) if scores["repeatability"] else None,
    }
    bench.results.add(**row)
    return row


def judge(bench: Bench, case: str, ours: dict[str, Any], peers: list[dict[str, Any]]) -> None:
    lowest = min(peer["perplexity"] for peer in peers)
    bench.results.target("perplexity with defaults ÷ the better peer's", case, ours["perplexity"] / lowest, "<", 1)
    if ours["repeatability"] is not None:
        lead = ours["repeatability"] - max(peer["repeatability"] for peer in peers)
        bench.results.target("repeatability with defaults − the better peer's", case, lead, ">", 0)
