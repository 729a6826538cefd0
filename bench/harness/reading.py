"""Raw text to corpus. Tempera's time is that of the whole command; scikit-learn's leaves out its import."""

from .bench import Bench
from .process import execute, note

REPEATS = 5


def run(bench: Bench) -> None:
    for source in bench.sources("sotu"):
        note(f"reading {source.name}")
        theirs = None
        if "scikit-learn" in bench.peers:
            theirs = bench.tools.worker("vectorize", source.path, REPEATS).json()
            bench.results.add(corpus=source.name, reader="CountVectorizer", threads=1, **theirs)
        for threads in bench.threads:
            command = [bench.tools.tempera, "corpus", source.path, *source.flags, "--json"]
            runs = [execute(*map(str, command), environment={"GOMAXPROCS": str(threads)}) for _ in range(REPEATS)]
            seconds, summary = min(run.seconds for run in runs), runs[0].json()
            kept = {"documents": summary["documents"], "tokens": summary["tokens"], "words": summary["vocabulary_size"]}
            bench.results.add(corpus=source.name, reader="tempera", threads=threads, seconds=seconds, **kept)
            if theirs:
                case = f"{source.name}, {threads} thread(s)"
                bench.results.target("reading speed ÷ CountVectorizer's", case, theirs["seconds"] / seconds, "≥", 5)
