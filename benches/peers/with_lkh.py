"""The shortest path under the collection's Moran distance, by LKH, as for with_numpy.py.

Usage: with_lkh.py EDGE_LIST
"""

import json
import sys
import time

import elkai  # type: ignore[import-not-found]
import numpy as np
from scipy.spatial.distance import squareform
from with_numpy import distances, read_edges


def main(path: str) -> None:
    matrices, ids = read_edges(path)
    started = time.perf_counter()
    condensed = distances(matrices.astype(np.float64))
    # LKH takes integers and finds a cycle, which a stop at no distance from any other cuts open.
    table = np.pad(squareform(np.rint(condensed / condensed.max() * 1e6)), (1, 0)).astype(int)
    tour = elkai.DistanceMatrix(table.tolist()).solve_tsp()
    order = [ids[stop - 1] for stop in tour[1:-1]]
    print(json.dumps({"seconds": time.perf_counter() - started, "order": order}))


if __name__ == "__main__":
    main(sys.argv[1])
