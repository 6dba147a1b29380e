"""Writes seeded networks without hubs, as edge lists."""

import itertools
import random
from typing import Iterator

Link = tuple[int, int]


def grid(*sides: int) -> Iterator[Link]:
    """A lattice in as many dimensions as it has sides."""
    strides = list(itertools.accumulate(sides, lambda stride, side: stride * side, initial=1))
    for node in range(strides[-1]):
        for stride, side in zip(strides, sides):
            if node // stride % side + 1 < side:
                yield node, node + stride


def roads(side: int) -> Iterator[Link]:
    """A grid that lacks three links in ten, with up to three bends in each of the rest."""
    draw, new_node = random.Random(1), itertools.count(side * side)
    for start, end in grid(side, side):
        if draw.random() < 0.7:
            yield from itertools.pairwise([start, *itertools.islice(new_node, draw.randrange(4)), end])


def tree(nodes: int) -> Iterator[Link]:
    """A deep tree: each node hangs from one of the fifty before it."""
    draw = random.Random(1)
    return ((draw.randrange(max(0, node - 50), node), node) for node in range(1, nodes))


def write(path: str, links: Iterator[Link], weighted: bool = False) -> str:
    """Weights are log-normal, so they span about four orders of magnitude."""
    draw = random.Random(2)
    with open(path, "w") as file:
        for u, v in links:
            file.write(f"{u} {v} {draw.lognormvariate(0, 1):.6g}\n" if weighted else f"{u} {v}\n")
    return path
