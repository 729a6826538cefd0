"""Tempera alone on generated corpora: many tokens, many topics, one very long document, too little memory."""

import re
from dataclasses import dataclass

from . import trainers
from .bench import Bench
from .corpora import Tokens
from .process import Failure, execute, note
from .trainers import Job, Run

WORDS = 100_000
PLANTED_TOPICS = 100
DOCUMENT_LENGTH = 200
MANY_TOPICS = 10_000
BYTES_A_COUNT = 4


@dataclass(frozen=True)
class Planted(Tokens):
    document_count: int
    words: int  # those of WORDS that were drawn


def run(bench: Bench) -> None:
    smallest, *larger = sorted(set(bench.tokens))
    topic_counts = bench.topics or [PLANTED_TOPICS]
    base = generate(bench, smallest, DOCUMENT_LENGTH)
    base_runs = {topics: measure(bench, base, topics) for topics in topic_counts}
    for size in larger:
        tokens = generate(bench, size, DOCUMENT_LENGTH)
        for topics, base_run in base_runs.items():
            slower = base_run.tokens_per_second / measure(bench, tokens, topics).tokens_per_second
            case = f"{size:,} tokens against {smallest:,}, {topics:,} topics"
            bench.results.target("time a token, large corpus ÷ small", case, slower, "≤", 1.5)
        tokens.path.unlink()
    check_refusal(bench, base_runs[topic_counts[0]])
    check_finishes(bench, "many topics", base, MANY_TOPICS)
    base.path.unlink()
    long_document = generate(bench, smallest, smallest)
    check_finishes(bench, "one long document", long_document, topic_counts[0])
    long_document.path.unlink()


def check_finishes(bench: Bench, name: str, tokens: Planted, topics: int) -> None:
    outcome = "finishes"
    try:
        measure(bench, tokens, topics, judged=False)
    except Failure as failure:
        outcome = " ".join(str(failure).split())
    bench.results.check(name, f"{tokens.name}, {topics:,} topics", outcome, "finishes", outcome == "finishes")


def check_refusal(bench: Bench, run: Run) -> None:
    """Asks for run again with less memory than its tokens and their topics take."""
    allowed = 4 * run.job.tokens.count
    command = trainers.tempera_command(bench.tools, run.job, "off", run.state)
    try:
        execute(*command, "--max-memory", str(allowed / 1e9))
        outcome, met = "runs", False
    except Failure as failure:
        size = re.search(r"needs about [\d.]+ [kMGT]B", str(failure))
        outcome, met = size[0] if size else " ".join(str(failure).split()), size is not None
    case = f"{run.job.tokens.name}, {allowed / 1e6:,.3g} MB allowed, peak {run.peak_bytes / 1e6:,.0f} MB"
    bench.results.check("a job that does not fit", case, outcome, "refused, with its size", met)


def generate(bench: Bench, size: int, length: int) -> Planted:
    documents = max(1, size // length)
    path = bench.tools.folder("tokens") / f"planted-{documents}x{length}.all"
    note(f"generating {documents:,} document(s) of about {length:,} tokens")
    made = execute(bench.tools.referee, "plant", documents, length, WORDS, PLANTED_TOPICS, path).json()
    return Planted(f"{made['tokens']:,} tokens", path, made["tokens"], documents, made["words"])


def measure(bench: Bench, tokens: Planted, topics: int, judged: bool = True) -> Run:
    sweeps = bench.sweeps or (10 if topics < MANY_TOPICS else 3)
    run = trainers.tempera(bench.tools, Job(tokens, topics, sweeps, max(bench.threads)))
    run.state.unlink()
    beyond_table = (run.peak_bytes - BYTES_A_COUNT * (tokens.words + tokens.document_count) * topics) / tokens.count
    bench.results.add(
        tokens=tokens.count,
        documents=tokens.document_count,
        words=tokens.words,
        topics=topics,
        threads=run.job.threads,
        sweeps=run.sweeps,
        nanoseconds_a_token=1e9 / run.tokens_per_second,
        peak_megabytes=run.peak_bytes / 1e6,
        peak_bytes_a_token=run.peak_bytes / tokens.count,
    )
    if judged:
        case = f"{tokens.name}, {topics:,} topics"
        bench.results.target("peak bytes a token beyond the count tables", case, beyond_table, "≤", 10)
    return run
