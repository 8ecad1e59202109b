"""Writes the synthetic inputs that are no plain edge lists. Usage: synthetic.py KIND PATH"""

import sys
from collections.abc import Callable
from functools import partial
from itertools import combinations, cycle
from pathlib import Path

import numpy as np

RANDOM = np.random.default_rng(1)


def scans(path: Path) -> None:
    """200 correlation matrices of 400 noisy copies of ten signals."""
    groups = RANDOM.integers(10, size=400)
    signals = (RANDOM.normal(size=(10, 120))[groups] + RANDOM.normal(size=(400, 120)) for _ in range(200))
    np.save(path, np.stack([np.corrcoef(each) for each in signals]))


def hubs(path: Path) -> None:
    """100,000 vertices in groups of 40, and 2 million edges in three layers, with ten hubs in each."""
    size, group_size = 100_000, 40
    names = RANDOM.permutation(size)
    layers = []
    for layer in range(3):
        inside = RANDOM.integers(size, size=400_000)
        mates = inside - inside % group_size + RANDOM.integers(group_size, size=len(inside))
        centres = np.repeat(RANDOM.integers(size, size=10), 10_000)
        sources = np.concatenate([inside, centres, RANDOM.integers(size, size=167_000)])
        targets = np.concatenate([mates, RANDOM.integers(size, size=len(sources) - len(mates))])
        layers.append(np.stack([np.full(len(sources), layer), names[sources], names[targets]], axis=1))
    np.savetxt(
        path, np.concatenate(layers), fmt="%d", delimiter=",", header="graph,source,target", comments=""
    )


def network(size: int, path: Path) -> None:
    """Ten edges a vertex, four in five of them within groups of 40."""
    names = RANDOM.permutation(size)
    sources = RANDOM.integers(size, size=10 * size)
    mates = sources - sources % 40 + RANDOM.integers(40, size=len(sources))
    targets = np.where(RANDOM.random(len(sources)) < 0.8, mates, RANDOM.integers(size, size=len(sources)))
    edges = np.stack([names[sources], names[targets]], axis=1)[sources != targets]
    np.savetxt(path, edges, fmt="%d", delimiter=",", header="source,target", comments="")


def multiplex(path: Path) -> None:
    """9,990 authors in groups of 30, and 20,000 papers in ten layers, each a clique of two to five."""
    size, group_size = 9990, 30
    names = RANDOM.permutation(size)
    edges = [(layer, author, author + 1) for layer, author in zip(cycle(range(10)), range(0, size, 2))]
    for _ in range(20_000):
        first = group_size * int(RANDOM.integers(size // group_size))
        authors = first + RANDOM.choice(group_size, size=RANDOM.integers(2, 6), replace=False)
        authors[0] = RANDOM.integers(size) if RANDOM.random() < 0.2 else authors[0]
        layer = int(RANDOM.integers(10))
        edges += [(layer, u, v) for u, v in combinations(authors, 2) if u != v]
    rows = [(layer, names[u], names[v]) for layer, u, v in edges]
    np.savetxt(path, rows, fmt="%d", delimiter=",", header="graph,source,target", comments="")


def files(path: Path) -> None:
    """1,000 Matrix Market files of 50,000 vertices and 100 edges each."""
    path.mkdir()
    header = "%%MatrixMarket matrix coordinate pattern symmetric\n50000 50000 100"
    for number in range(1000):
        edges = -np.sort(-RANDOM.integers(1, 50_001, size=(100, 2)))
        np.savetxt(path / f"{number}.mtx", edges, fmt="%d", header=header, comments="")


KINDS: dict[str, Callable[[Path], None]] = {
    "scans": scans,
    "hubs": hubs,
    "files": files,
    "multiplex": multiplex,
    "network": partial(network, 300_000),
    "huge-network": partial(network, 1_000_000),
}

if __name__ == "__main__":
    KINDS[sys.argv[1]](Path(sys.argv[2]))
