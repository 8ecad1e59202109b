"""Writes the synthetic inputs that are no plain edge lists. Usage: synthetic.py KIND PATH"""

import sys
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


def files(path: Path) -> None:
    """1,000 Matrix Market files of 50,000 vertices and 100 edges each."""
    path.mkdir()
    header = "%%MatrixMarket matrix coordinate pattern symmetric\n50000 50000 100"
    for number in range(1000):
        edges = -np.sort(-RANDOM.integers(1, 50_001, size=(100, 2)))
        np.savetxt(path / f"{number}.mtx", edges, fmt="%d", header=header, comments="")


if __name__ == "__main__":
    {"scans": scans, "hubs": hubs, "files": files}[sys.argv[1]](Path(sys.argv[2]))
