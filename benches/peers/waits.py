"""Times the long waits in an earlier build of morandi and in this one, by turns.

Start this as `benches/peers/run waits EARLIER_BINARY`. Further arguments pick the rows that have one
of them in their name.
"""

import os
import pty
import re
import statistics
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pyte
from side_by_side import MORANDI, Run, edge_list, reference, run, synthetic

MOST_TURNS = 21
# No further turn starts after this long.
SECONDS_PER_ROW = 12
# The input order of a network scores about 0.
USEFUL_MORANS_I = 0.1

Work = Callable[[Path], Run]


def ordering(path: Callable[[], Path], *flags: str) -> Work:
    def work(binary: Path) -> Run:
        result = run(binary, "order", path(), *flags)
        # The whole of a large order would raise the peak of every later child.
        result.output = {"quality": result.output["quality"]}
        return result

    return work


def first_picture(path: Path, binary: Path) -> Run:
    """Until the viewer's panel shows the mean Moran's I of a real order."""
    screen = pyte.Screen(120, 40)
    stream = pyte.ByteStream(screen)
    master, slave = pty.openpty()
    termios.tcsetwinsize(slave, (screen.lines, screen.columns))
    with tempfile.TemporaryDirectory() as state:
        environment = {"TERM": "xterm-256color", "LANG": "C.UTF-8", "XDG_STATE_HOME": state}
        started = time.perf_counter()
        viewer = subprocess.Popen(
            [binary, path], stdin=slave, stdout=slave, env=environment, start_new_session=True
        )
        while shown_morans_i(screen) < USEFUL_MORANS_I:
            stream.feed(os.read(master, 1 << 16))
        seconds = time.perf_counter() - started
        status = Path(f"/proc/{viewer.pid}/status").read_text()
        viewer.kill()
        viewer.wait()
    os.close(master)
    os.close(slave)
    return Run(seconds, int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6, {})


def shown_morans_i(screen: pyte.Screen) -> float:
    found = re.search(r"(?:mean of graphs|this order) +(-?0\.\d+)", "\n".join(screen.display))
    return float(found[1]) if found else 0.0


def works() -> dict[str, Work]:
    """The small ones first, since a child's peak is never below this process's own."""
    rows = {
        "order, 2000 x 20": ordering(partial(edge_list, 2000, 20)),
        "order, dense 400 x 200": ordering(partial(synthetic, "scans", "scans.npy")),
    }
    if paper := reference("paper"):
        for name in ["sch", "vis"]:
            rows[f"balanced, {name}"] = ordering(
                partial(paper.joinpath, f"{name}.csv"), "--algorithm=balanced"
            )
    if large := reference("large"):
        facebook = partial(large.joinpath, "facebook_edges.csv.gz")
        rows["balanced, facebook"] = ordering(facebook, "--algorithm=balanced")
        rows["first picture, facebook"] = partial(first_picture, facebook())
        rows["rcm and blocks, facebook"] = ordering(facebook, "--algorithm=rcm", "--blocks=auto")
    for kind in ["multiplex", "network", "huge-network"]:
        rows[f"tsp, {kind}"] = ordering(partial(synthetic, kind, f"{kind}.csv"), "--algorithm=tsp")
    return rows


def compare(name: str, work: Work, binaries: list[Path]) -> None:
    started = time.perf_counter()
    turns = [[work(binary) for binary in binaries]]
    while len(turns) < MOST_TURNS and time.perf_counter() - started < SECONDS_PER_ROW:
        turns.append([work(binary) for binary in binaries])
    ratio = statistics.median(earlier.seconds / now.seconds for earlier, now in turns)
    print(f"{name}: {ratio:.2f} times as fast, in {len(turns)} turns")
    for label, runs in zip(["earlier", "now"], zip(*turns, strict=True), strict=True):
        line = (
            f"  {label:8}{statistics.median(each.seconds for each in runs):8.3f} s{runs[0].megabytes:7.0f} MB"
        )
        if quality := runs[0].output.get("quality"):
            line += f"  I {quality['morans_i']['mean']:.5f}"
            line += f"  linear arrangement {quality['linear_arrangement']['mean']:.0f}"
        print(line, flush=True)


if __name__ == "__main__":
    wanted = sys.argv[2:] or [""]
    for row, measure in works().items():
        if any(part in row for part in wanted):
            compare(row, measure, [Path(sys.argv[1]), MORANDI])
