"""Trains a Python peer, then times its inference and writes what completion.py scores.

Arguments: LIBRARY TRAIN SEEN PREFIX THREADS TOPICS SWEEPS ALPHA BETA

THREADS is a list, such as 1,2. It prints a line of JSON for each way to infer.
"""

import json
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

Documents = list[list[str]]
LEAST_SECONDS = 1.0
# Variational Bayes makes passes, not sweeps; this gives scikit-learn its default of 10.
SWEEPS_A_PASS = 20


@dataclass(frozen=True)
class Task:
    train: Documents
    seen: Documents
    prefix: str
    threads: list[int]
    topics: int
    sweeps: int
    alpha: float
    beta: float

    @property
    def passes(self) -> int:
        return max(1, self.sweeps // SWEEPS_A_PASS)

    def write_topics(self, words: list[str], topics: Any) -> None:
        Path(f"{self.prefix}.words").write_text("\n".join(words), encoding="utf-8")
        np.asarray(topics, dtype="<f8").tofile(f"{self.prefix}.topics")

    def measure(self, inference: str, threads: int, infer: Callable[[], tuple[Any, float]]) -> dict[str, Any]:
        """Repeats infer, which returns the topic shares and its own time, after one call to warm up."""
        path = f"{self.prefix}-{inference}-{threads}.shares"
        np.asarray(infer()[0], dtype="<f8").tofile(path)
        documents, seconds = 0, 0.0
        while seconds < LEAST_SECONDS:
            seconds += infer()[1]
            documents += len(self.seen)
        return {"inference": inference, "threads": threads, "documents_a_second": documents / seconds, "shares": path}


def timed(call: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[Any, float]:
    start = time.perf_counter()
    result = call(*arguments, **options)
    return result, time.perf_counter() - start


def run_tomotopy(task: Task) -> Iterator[dict[str, Any]]:
    import tomotopy

    model = tomotopy.LDAModel(k=task.topics, alpha=task.alpha, eta=task.beta, seed=1)
    model.optim_interval = 0
    for words in task.train:
        model.add_doc(words)
    _, seconds = timed(model.train, task.sweeps, workers=max(task.threads), callback_interval=0)
    task.write_topics(list(model.used_vocabs), [model.get_topic_word_dist(k) for k in range(task.topics)])

    def infer(iterations: int, threads: int) -> tuple[Any, float]:
        documents = [model.make_doc(words) for words in task.seen]
        (shares, _), seconds = timed(model.infer, documents, iterations=iterations, workers=threads)
        return shares, seconds

    for threads in task.threads:
        for iterations in (10, 30, 100):  # the last is its default
            report = task.measure(f"{iterations} sweeps", threads, partial(infer, iterations, threads))
            yield {"training": f"{task.sweeps} sweeps", "training_seconds": seconds, **report}


def run_gensim(task: Task) -> Iterator[dict[str, Any]]:
    from gensim.corpora import Dictionary
    from gensim.models import LdaModel, LdaMulticore

    dictionary = Dictionary(task.train)
    train, seen = ([dictionary.doc2bow(words) for words in documents] for documents in (task.train, task.seen))
    options = {"num_topics": task.topics, "alpha": task.alpha, "eta": task.beta, "passes": task.passes}
    trainer = LdaModel
    if max(task.threads) > 1:
        trainer, options["workers"] = LdaMulticore, max(task.threads)
    model, seconds = timed(trainer, train, id2word=dictionary, eval_every=None, random_state=1, **options)
    task.write_topics([dictionary[i] for i in range(len(dictionary))], model.get_topics())
    report = task.measure("default", 1, lambda: timed(lambda: model.inference(seen)[0]))
    yield {"training": f"{task.passes} passes", "training_seconds": seconds, **report}


def run_scikit_learn(task: Task) -> Iterator[dict[str, Any]]:
    from sklearn.decomposition import LatentDirichletAllocation
    from sklearn.feature_extraction.text import CountVectorizer

    vectorizer = CountVectorizer(analyzer=list)
    train, seen = vectorizer.fit_transform(task.train), vectorizer.transform(task.seen)
    model = LatentDirichletAllocation(
        task.topics,
        doc_topic_prior=task.alpha,
        topic_word_prior=task.beta,
        max_iter=task.passes,
        n_jobs=max(task.threads),
        random_state=1,
    )
    _, seconds = timed(model.fit, train)
    task.write_topics(list(vectorizer.get_feature_names_out()), model.components_)
    for threads in task.threads:
        model.n_jobs = threads
        report = task.measure("default", threads, lambda: timed(model.transform, seen))
        yield {"training": f"{task.passes} passes", "training_seconds": seconds, **report}


def read(path: str) -> Documents:
    return [line.split() for line in Path(path).read_text(encoding="utf-8").splitlines()]


def main(
    library: str, train: str, seen: str, prefix: str, threads: str, topics: str, sweeps: str, alpha: str, beta: str
) -> None:
    counts = [int(count) for count in threads.split(",")]
    task = Task(read(train), read(seen), prefix, counts, int(topics), int(sweeps), float(alpha), float(beta))
    for report in {"tomotopy": run_tomotopy, "gensim": run_gensim, "scikit-learn": run_scikit_learn}[library](task):
        print(json.dumps(report))


if __name__ == "__main__":
    main(*sys.argv[1:])
