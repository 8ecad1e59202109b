"""Runs morandi and its peers on the same input, and prints time, peak memory and Moran's I.

morandi's time is its whole process. A peer's is its computation alone. Start this through
benches/peers/run, which installs the peers.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", HERE.parents[1] / "target")).resolve()
WORK = TARGET / "peers"
MORANDI = TARGET / "release" / "morandi"


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: Any


def run(*command: str | Path) -> Run:
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        if status != 0:
            sys.exit(f"failed: {' '.join(map(str, command))}")
        output.seek(0)
        return Run(seconds, usage.ru_maxrss * 1024 / 1e6, json.load(output))


def typical(measure: Callable[[], Run]) -> Run:
    """The median of up to 15 runs, or of as many as start within five seconds."""
    runs, started = [measure()], time.perf_counter()
    while len(runs) < 15 and time.perf_counter() - started + runs[0].seconds < 5:
        runs.append(measure())
    middle = statistics.median_low(each.seconds for each in runs)
    return next(each for each in runs if each.seconds == middle)


def peer(*command: str | Path) -> Run:
    result = run(*command)
    return Run(result.output["seconds"], result.megabytes, result.output)


def scipy(path: Path) -> Run:
    return peer(sys.executable, HERE / "with_numpy.py", path)


def seriation(path: Path) -> Run:
    first = peer(sys.executable, HERE / "with_numpy.py", path, WORK / "distances.bin")
    ids = first.output["order"]
    second = peer("Rscript", HERE / "with_seriation.R", WORK / "distances.bin", str(len(ids)))
    order = [ids[at] for at in second.output["positions"]]
    return Run(first.seconds + second.seconds, max(first.megabytes, second.megabytes), {"order": order})


def reorder(path: Path) -> Run:
    return peer("node", HERE / "with_reorder.cjs", path)


def lkh(path: Path) -> Run:
    return peer(sys.executable, HERE / "with_lkh.py", path)


PEERS = {"NumPy + SciPy": scipy, "NumPy + seriation": seriation, "reorder.js": reorder, "LKH": lkh}


def report(name: str, result: Run, remark: str = "") -> None:
    mean = result.output.get("quality", {}).get("morans_i", {}).get("mean")
    quality = "" if mean is None else f"I {mean:.5f}"
    print(f"  {name:28}{result.seconds:9.3f} s{result.megabytes:7.0f} MB  {quality:10}{remark}", flush=True)


def ours(*arguments: str | Path) -> Run:
    result = typical(lambda: run(MORANDI, *arguments))
    words = [word for word in arguments if isinstance(word, str) and word not in ("--format", "json")]
    report(" ".join(words), result)
    return result


def against(path: Path, peers: list[str], *flags: str) -> None:
    own = ours("order", path, *flags)
    for name in peers:
        result = typical(partial(PEERS[name], path))
        (WORK / "order.json").write_text(json.dumps(result.output["order"]))
        result.output = run(MORANDI, "order", path, "--ordering", WORK / "order.json").output
        report(name, result, f"{result.seconds / own.seconds:6.1f} times ours")


def generated(vertices: int, graphs: int, *between: str) -> Path:
    print(f"{vertices} vertices x {graphs} graphs")
    path = WORK / f"synthetic-{vertices}x{graphs}.csv"
    command = ["cargo", "bench", "-q", "--bench", "stages", "--", str(vertices), str(graphs), str(path)]
    if not path.exists():
        subprocess.run([*command, *between], cwd=HERE, check=True)
    return path


def dense_weights() -> Path:
    """Correlations of noisy copies of ten signals. A process of its own keeps this one small."""
    print("400 vertices x 200 graphs of dense weights; the peer loads and scores too")
    path = WORK / "synthetic-400x200.npy"
    script = (
        "import sys, numpy as np; r = np.random.default_rng(1); g = r.integers(10, size=400);"
        "scan = lambda: np.corrcoef(r.normal(size=(10, 120))[g] + r.normal(size=(400, 120)));"
        "np.save(sys.argv[1], np.stack([scan() for _ in range(200)]))"
    )
    if not path.exists():
        subprocess.run([sys.executable, "-c", script, path], check=True)
    return path


def main() -> None:
    if data := os.environ.get("MORANDI_DATA"):
        paper = Path(data) / "paper"
        print("SCH")
        against(paper / "sch.csv", ["NumPy + SciPy", "NumPy + seriation", "reorder.js"])
        ours("compare", paper / "sch.csv", "--paper", "--format", "json")
        for name, flags in [("flt.dyjson", ["--threshold=0.5"]), ("sch.csv", []), ("vis.csv", [])]:
            print(name)
            against(paper / name, ["LKH"] if name.endswith(".csv") else [], "--algorithm=tsp", *flags)
            ours("order", paper / name, "--algorithm=maximin", *flags)
    for vertices in [1000, 2000]:
        against(generated(vertices, 20), ["NumPy + SciPy", "NumPy + seriation"])
    against(dense_weights(), ["NumPy + SciPy"])
    path = generated(5000, 10)
    ours("order", path)
    # By turns, so that a busy spell of the machine slows both.
    pairs = [[run(MORANDI, "order", path, f"--threads={count}") for count in [1, 2]] for _ in range(11)]
    speedup = statistics.median(one.seconds / two.seconds for one, two in pairs)
    print(f"  two threads are {speedup:.2f} times as fast as one")
    ours("order", generated(10_000, 10))
    path = generated(100_000, 1, "0.0002")
    ours("info", path, "--format", "json")
    ours("order", path, "--algorithm=rcm")


if __name__ == "__main__":
    main()
