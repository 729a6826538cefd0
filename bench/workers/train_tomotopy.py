"""Trains tomotopy on a token file.

Arguments: TOKENS PREFIX TOPICS STOPS THREADS SEED PRIORS [SCHEME]

STOPS lists the sweeps after which to report, such as 10,20,50. PRIORS is ALPHA,BETA or "learned".
At each stop it prints a line of JSON and writes PREFIX-SWEEPS.state: for each token in the file's
order, its topic as a little-endian uint16.
"""

import json
import sys
import time
from typing import Any

import numpy as np
import tomotopy


def new_model(tokens: str, topics: int, seed: int, priors: str) -> Any:
    if priors == "learned":
        model = tomotopy.LDAModel(k=topics, seed=seed)
    else:
        alpha, beta = map(float, priors.split(","))
        model = tomotopy.LDAModel(k=topics, seed=seed, alpha=alpha, eta=beta)
        model.optim_interval = 0
    with open(tokens, encoding="utf-8") as lines:
        for line in lines:
            model.add_doc(line.rstrip("\n").split(" "))
    return model


def main(
    tokens: str, prefix: str, topics: str, stops: str, threads: str, seed: str, priors: str, scheme: str = "DEFAULT"
) -> None:
    model = new_model(tokens, int(topics), int(seed), priors)
    options = {"workers": int(threads), "parallel": tomotopy.ParallelScheme[scheme], "callback_interval": 0}
    model.train(0, **options)  # builds the tables before the clock starts
    done, seconds = 0, 0.0
    for sweeps in map(int, stops.split(",")):
        start = time.perf_counter()
        model.train(sweeps - done, **options)
        seconds += time.perf_counter() - start
        done = sweeps
        with open(f"{prefix}-{sweeps}.state", "wb") as state:
            state.writelines(np.asarray(document.topics, dtype="<u2").tobytes() for document in model.docs)
        print(json.dumps({"sweeps": sweeps, "seconds": seconds, "alpha": model.alpha.tolist(), "beta": model.eta}))


if __name__ == "__main__":
    main(*sys.argv[1:])
