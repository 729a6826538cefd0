"""Times CountVectorizer on a folder with a document in each file, or a file with one on each line.

Arguments: PATH REPEATS
"""

import json
import sys
import time
from pathlib import Path

from sklearn.feature_extraction.text import CountVectorizer


def read(path: Path) -> list[bytes]:
    if path.is_dir():
        return [file.read_bytes() for file in sorted(path.rglob("[!.]*")) if file.is_file()]
    return path.read_bytes().splitlines()


def main(path: str, repeats: str) -> None:
    times = []
    for _ in range(int(repeats)):
        start = time.perf_counter()
        counts = CountVectorizer(stop_words="english", decode_error="replace").fit_transform(read(Path(path)))
        times.append(time.perf_counter() - start)
    documents, words = counts.shape
    print(json.dumps({"seconds": min(times), "documents": documents, "tokens": int(counts.sum()), "words": words}))


if __name__ == "__main__":
    main(*sys.argv[1:])
