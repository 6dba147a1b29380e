"""The SciPy peer: scores every unlinked pair, on all cores, and prints the best 100 scores.

usage: peer.py FILE METHOD
"""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Callable

import numpy as np
import scipy.io
import scipy.sparse as sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import connected_components

TOP = 100
ALPHA, LONGEST_WALK = np.exp(-2), 13


def load(path: str) -> sparse.csr_matrix:
    if path.endswith(".mtx"):
        return scipy.io.mmread(path).tocsr().astype(float)
    links = np.loadtxt(path, dtype=np.int32)
    size = links.max() + 1
    half = sparse.csr_matrix((np.ones(len(links)), (links[:, 0], links[:, 1])), (size, size))
    return half + half.T


def best(scores: np.ndarray) -> np.ndarray:
    return scores if len(scores) <= TOP else np.partition(scores, -TOP)[-TOP:].copy()


def best_of_blocks(size: int, width: int, score: Callable[[int, int], np.ndarray]) -> np.ndarray:
    """SciPy's sparse products and NumPy's loops release the GIL, so threads use every core."""
    floor = 0.0

    def reduce(start: int) -> np.ndarray:
        nonlocal floor
        scores = score(start, min(size, start + width))
        kept = best(scores[scores > floor])
        if len(kept) == TOP:
            floor = max(floor, kept.min())
        return kept

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return best(np.concatenate(list(pool.map(reduce, range(0, size, width)))))


def unlinked_above_diagonal(block: np.ndarray, adjacency: sparse.csr_matrix, start: int, stop: int) -> np.ndarray:
    """Zeroes all but the candidates in rows start:stop, columns start: of a score matrix."""
    block[np.tril_indices(stop - start)] = 0
    block[adjacency[start:stop, start:].nonzero()] = 0
    return block


def conductance_within(adjacency: sparse.csr_matrix) -> np.ndarray:
    size = adjacency.shape[0]
    matrix = (sparse.diags(adjacency.sum(1).A1) - adjacency).toarray(order="F")
    matrix += 1 / size
    factor, _ = lapack.dpotrf(matrix, lower=True, overwrite_a=True, clean=False)
    inverse = lapack.dpotri(factor, lower=True, overwrite_c=True)[0].T
    diagonal = inverse.diagonal().copy()

    def score(start: int, stop: int) -> np.ndarray:
        resistance = diagonal[start:stop, None] + diagonal[start:] - 2 * inverse[start:stop, start:]
        with np.errstate(divide="ignore"):
            return unlinked_above_diagonal(1 / resistance, adjacency, start, stop)

    return best_of_blocks(size, 128, score)


def conductance(adjacency: sparse.csr_matrix) -> np.ndarray:
    _, label = connected_components(adjacency, directed=False)
    members = np.split(np.argsort(label, kind="stable"), np.cumsum(np.bincount(label))[:-1])
    return best(np.concatenate([conductance_within(adjacency[m][:, m]) for m in members if len(m) > 2]))


def walks(adjacency: sparse.csr_matrix) -> np.ndarray:
    step = ALPHA * adjacency

    def score(start: int, stop: int) -> np.ndarray:
        own = (np.arange(start, stop), np.arange(stop - start))
        total = step[start:stop].T.toarray(order="C")
        for _ in range(LONGEST_WALK - 2):
            total[own] += 1
            total = step @ total
        return unlinked_above_diagonal((step @ total)[start:].T, adjacency, start, stop)

    return best_of_blocks(adjacency.shape[0], 32, score)


def local(adjacency: sparse.csr_matrix, method: str) -> np.ndarray:
    degree = adjacency.sum(1).A1
    worth = {"J": np.ones(len(degree)), "Ad": 1 / np.log(np.maximum(degree, 2)), "RA": 1 / np.maximum(degree, 1)}[method]
    second_step = (sparse.diags(worth) @ adjacency).tocsr()

    def score(start: int, stop: int) -> np.ndarray:
        rows = adjacency[start:stop]
        sums = rows @ second_step
        pairs = (sums - sums.multiply(rows)).tocoo(copy=False)
        upper = pairs.col > pairs.row + start
        value = pairs.data[upper]
        if method == "J":
            value /= degree[pairs.row[upper] + start] + degree[pairs.col[upper]] - value
        return value

    return best_of_blocks(adjacency.shape[0], 1024, score)


def main(path: str, method: str) -> None:
    adjacency = load(path)
    scores = {"G": conductance, "H": walks}.get(method, lambda a: local(a, method))(adjacency)
    print(*np.sort(scores)[::-1], sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
