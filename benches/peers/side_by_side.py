"""Runs morandi and its peers on the same input, and prints time, peak memory and Moran's I.

morandi's time is its whole process. A peer's is its computation alone. Start this through
benches/peers/run, which installs the peers. Its arguments name the sections to run.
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
from itertools import islice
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
    morans_i = result.output.get("quality", {}).get("morans_i")
    quality = f"I {morans_i['mean']:.5f}, least {morans_i['min']:.5f}" if morans_i else ""
    if bound := result.output.get("bound"):
        quality += f", bound {bound['mean_morans_i']:.5f}"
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
    return edge_list(vertices, graphs, *between)


def edge_list(vertices: int, graphs: int, *between: str) -> Path:
    path = WORK / f"synthetic-{vertices}x{graphs}.csv"
    command = ["cargo", "bench", "-q", "--bench", "stages", "--", str(vertices), str(graphs), str(path)]
    if not path.exists():
        subprocess.run([*command, *between], cwd=HERE, check=True)
    return path


def synthetic(kind: str, name: str) -> Path:
    """A process of its own writes it, which keeps this one small."""
    path = WORK / name
    if not path.exists():
        subprocess.run([sys.executable, HERE / "synthetic.py", kind, path], check=True)
    return path


def reference(folder: str) -> Path | None:
    data = os.environ.get("MORANDI_DATA")
    return Path(data) / folder if data else None


def paper() -> None:
    if folder := reference("paper"):
        print("SCH")
        against(folder / "sch.csv", ["NumPy + SciPy", "NumPy + seriation", "reorder.js"])
        ours("compare", folder / "sch.csv", "--paper", "--format", "json")


def searches() -> None:
    if folder := reference("paper"):
        for name in ["sch.csv", "vis.csv"]:
            print(name)
            against(folder / name, ["LKH"], "--algorithm=tsp")
    ours("order", generated(2000, 20), "--algorithm=maximin")


def medium() -> None:
    for vertices in [1000, 2000]:
        against(generated(vertices, 20), ["NumPy + SciPy", "NumPy + seriation"])
    print("400 vertices x 200 graphs of dense weights; the peer loads and scores too")
    against(synthetic("scans", "scans.npy"), ["NumPy + SciPy"])


def large() -> None:
    path = generated(5000, 10)
    ours("order", path)
    # By turns, so that a busy spell of the machine slows both.
    pairs = [[run(MORANDI, "order", path, f"--threads={count}") for count in [1, 2]] for _ in range(11)]
    speedup = statistics.median(one.seconds / two.seconds for one, two in pairs)
    print(f"  two threads are {speedup:.2f} times as fast as one")
    path = generated(10_000, 10)
    ours("order", path)
    ours("order", path, "--algorithm=barycenter")
    first_rows_of_compare(path)
    print("1000 files of 50000 vertices and 100 edges")
    ours("info", synthetic("files", "files"), "--format", "json")


def first_rows_of_compare(path: Path) -> None:
    started = time.perf_counter()
    with subprocess.Popen([MORANDI, "compare", path], stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr
        for line in islice(process.stderr, 1, 5):
            print(f"  compare: the row of {line.split('  ')[0]} after {time.perf_counter() - started:.2f} s")
        process.kill()


def sparse() -> None:
    if folder := reference("large"):
        print("arXiv")
        ours("order", folder / "arxiv_netscience_multiplex.edges.gz", "--binary", "--algorithm=tsp")
        print("Facebook")
        ours("order", folder / "facebook_edges.csv.gz", "--algorithm=tsp")
    path = generated(100_000, 1, "0.0002")
    ours("info", path, "--format", "json")
    ours("order", path, "--algorithm=rcm")
    ours("order", path, "--algorithm=tsp")
    print("100000 vertices x 3 graphs, with hubs")
    ours("order", synthetic("hubs", "hubs.csv"), "--algorithm=tsp")


def memory() -> None:
    larger = generated(5000, 10)
    smaller = generated(2000, 20)
    works: list[list[str | Path]] = [
        ["order", larger],
        ["order", larger, "--blocks=auto", "--piles=2"],
        ["compare", smaller, "--paper"],
        ["render", smaller, "-o", WORK / "figure.png"],
        ["export", smaller],
        ["order", synthetic("scans", "scans.npy")],
        ["export", synthetic("scans", "scans.npy"), "--density=0.2"],
        ["info", synthetic("hubs", "hubs.csv")],
        ["order", synthetic("hubs", "hubs.csv"), "--algorithm=tsp", "--effort=0.001", "--time-limit=5s"],
    ]
    for arguments in works:
        least_cap([str(MORANDI), *map(str, arguments)])


def least_cap(command: list[str]) -> None:
    """Halves its way to the least Slurm limit that is accepted. No run may use more than its limit."""
    refused, accepted, peak, fullest = 24, 2048, 0.0, 0.0
    while accepted > refused * 1.05:
        cap = round((refused * accepted) ** 0.5)
        environment = os.environ | {"SLURM_MEM_PER_NODE": str(cap)}
        process = subprocess.Popen(
            command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            sys.exit(f"neither done nor refused under {cap} MiB: {' '.join(command)}")
        fullest = max(fullest, usage.ru_maxrss / 1024 / cap)
        if status == 0:
            accepted, peak = cap, usage.ru_maxrss / 1024
        else:
            refused = cap
    name = " ".join(Path(word).name for word in command[1:])
    print(
        f"  {name}: takes {peak:.0f} MiB, runs in {accepted}, and used at most {fullest:.0%} of a limit",
        flush=True,
    )


# A child's peak is never below this process's own, which grows. So `memory` comes first.
SECTIONS = {section.__name__: section for section in [memory, paper, medium, large, sparse, searches]}

if __name__ == "__main__":
    for chosen in sys.argv[1:] or SECTIONS:
        SECTIONS[chosen]()
