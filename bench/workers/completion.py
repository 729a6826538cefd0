"""Prints the perplexity of the unseen halves of documents, for each file of inferred topic shares.

Arguments: PREFIX TOKENS SHARES...

PREFIX.words lists the vocabulary, a word a line. PREFIX.topics (a row a topic) and SHARES (a row a
document) are matrices of little-endian float64; their rows need not sum to 1.
"""

import json
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


def read_rows(path: str, columns: int) -> NDArray[np.float64]:
    rows = np.fromfile(path, dtype="<f8").reshape(-1, columns)
    return np.asarray(rows / rows.sum(axis=1, keepdims=True), dtype=np.float64)


def main(prefix: str, tokens: str, *share_files: str) -> None:
    index = {word: i for i, word in enumerate(Path(f"{prefix}.words").read_text(encoding="utf-8").split())}
    topics = read_rows(f"{prefix}.topics", len(index))
    lines = Path(tokens).read_text(encoding="utf-8").splitlines()
    documents = [[index[word] for word in line.split()] for line in lines]
    perplexities = []
    for path in share_files:
        pairs = zip(read_rows(path, len(topics)), documents, strict=True)
        probabilities = np.concatenate([shares @ topics[:, words] for shares, words in pairs])
        perplexities.append(float(np.exp(-np.log(probabilities).mean())))
    print(json.dumps(perplexities))


if __name__ == "__main__":
    main(*sys.argv[1:])
