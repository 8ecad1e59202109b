"""Collection-aware leaf order with NumPy and SciPy. Prints the seconds and the order as JSON.

Usage: with_numpy.py INPUT [DISTANCES]

With DISTANCES, it stops after the distances and writes them there for R. An edge list is loaded
before the clock starts; for an .npy file, loading and scoring count too.
"""

import json
import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import leaves_list, linkage, optimal_leaf_ordering
from scipy.spatial.distance import squareform

Array = NDArray[np.floating]


def read_edges(path: str) -> tuple[Array, list[str]]:
    try:
        rows = np.loadtxt(path, delimiter=",", skiprows=1, dtype=np.int64)
    except ValueError:
        rows = np.loadtxt(path, delimiter=",", skiprows=1, dtype=str, quotechar='"', encoding="utf-8")
    graphs, layer = np.unique(rows[:, 0], return_inverse=True)
    ids, ends = np.unique(rows[:, 1:], return_inverse=True)
    source, target = ends.reshape(-1, 2).T
    matrices = np.zeros((len(graphs), len(ids), len(ids)), dtype=np.float32)
    matrices[layer, source, target] = matrices[layer, target, source] = 1
    return matrices, [str(vertex) for vertex in ids]


def distances(matrices: Array) -> Array:
    """The condensed Moran distance, shifted and scaled so that it starts at zero."""
    similarity = np.zeros(matrices.shape[1:])
    for matrix in matrices:
        centred = matrix - matrix.mean()
        similarity += centred @ centred.T / np.vdot(centred, centred)
    condensed: Array = squareform(-similarity, checks=False)
    return np.asarray(condensed - condensed.min())


def morans_i(matrix: Array) -> float:
    z, n = matrix - matrix.mean(), len(matrix)
    products = (z[1:] * z[:-1]).sum() + (z[:, 1:] * z[:, :-1]).sum()
    return float(n / (2 * (n - 1)) * products / np.vdot(z, z))


def main(path: str, distances_path: str | None = None) -> None:
    started = time.perf_counter()
    if path.endswith(".npy"):
        matrices = np.load(path)
        ids = [str(vertex) for vertex in range(matrices.shape[1])]
    else:
        matrices, ids = read_edges(path)
        started = time.perf_counter()
    condensed = distances(matrices)
    order: NDArray[np.integer] = np.arange(len(ids))
    if distances_path is None:
        order = leaves_list(optimal_leaf_ordering(linkage(condensed, "complete"), condensed))
    if path.endswith(".npy"):
        for matrix in matrices:
            morans_i(matrix[np.ix_(order, order)])
    seconds = time.perf_counter() - started
    if distances_path is not None:
        condensed.tofile(distances_path)
    print(json.dumps({"seconds": seconds, "order": [ids[at] for at in order]}))


if __name__ == "__main__":
    main(*sys.argv[1:])
