"""Makes every picture in this folder again, from the real program and the synthetic samples.

Usage: record.py [PROGRAM]

PROGRAM is target/release/morandi by default. It needs `pip install pillow pyte`, and the font DejaVu Sans
Mono (on Debian: fonts-dejavu-core).
"""

import re
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageDraw
from terminal import BOLD, Terminal

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
RIGHT, HOME, ESCAPE = "\x1b[C", "\x1b[H", "\x1b"
COLUMNS, LINES = 110, 37
CAPTION_HEIGHT = 28


@dataclass
class Step:
    keys: str
    awaited: str
    caption: str
    seconds: float = 2.0
    # A name for a picture of this step alone.
    still: str | None = None


TOUR = [
    Step("", "none beats", "In the order of the file, nothing shows", 1.5),
    Step("a\r", "Order: leaf-order", "a: one order for all twenty graphs"),
    Step(RIGHT, "graph 2/20", "→: the next graph, in the same order", 1.0),
    Step(RIGHT, "graph 3/20", "→: the next graph, in the same order", 1.0),
    Step(RIGHT, "graph 4/20", "→: the next graph, in the same order", 1.0),
    Step(HOME + "B", "6 blocks", "B: blocks of people who behave alike"),
    Step("2", "Fri 16h", "2: all graphs side by side"),
    Step("P", "pile 1: mean", "P: the states that recur", 2.5),
    Step("3", "smooth", "3: all methods compared", 3.0),
]
TUTORIAL = [
    Step("", "none beats", "", still="matrix"),
    Step("B", "6 blocks", ""),
    Step("/51\r", "51", ""),
    Step("\r", "optics", "", still="block"),
    Step(ESCAPE, "6 blocks", ""),
    Step("2P", "pile 1: mean", "", still="piles"),
    Step("3", "smooth", "", still="compare"),
]


def play(command: list[str], steps: list[Step]) -> list[Image.Image]:
    with tempfile.TemporaryDirectory() as state_folder:
        terminal = Terminal(command, COLUMNS, LINES, state_folder)
        try:
            pictures = []
            for step in steps:
                terminal.press(step.keys, step.awaited)
                pictures.append(terminal.picture())
            return pictures
        finally:
            terminal.close()


def captioned(picture: Image.Image, caption: str) -> Image.Image:
    frame = Image.new("RGB", (picture.width, picture.height + CAPTION_HEIGHT), "#24292f")
    frame.paste(picture)
    middle = (frame.width / 2, picture.height + CAPTION_HEIGHT / 2)
    ImageDraw.Draw(frame).text(middle, caption, "#ffffff", BOLD, anchor="mm")
    return frame


def with_palette(picture: Image.Image) -> Image.Image:
    return picture.quantize(256, dither=Image.Dither.NONE)


def draw(program: str, flags: list[str], name: str) -> None:
    """Runs `render` from the top of the repository, as a reader would."""
    subprocess.run([program, "render", *flags, "-o", HERE / name], check=True, cwd=ROOT)
    with_palette(Image.open(HERE / name)).save(HERE / name, optimize=True)


def draw_gallery(program: str) -> None:
    """The commands are read from the page, so that each picture is that of its command."""
    page = (HERE.parent / "figures.md").read_text().replace("\\\n", " ")
    for flags, name in re.findall(r"^morandi render (.*) -o (\S+\.png)$", page, re.MULTILINE):
        draw(program, shlex.split(flags), name)


def main(program: str = str(ROOT / "target/release/morandi")) -> None:
    program = str(Path(program).resolve())
    pictures = play([program, "--algorithm=input"], TOUR)
    frames = [with_palette(captioned(picture, step.caption)) for picture, step in zip(pictures, TOUR)]
    durations = [1000 * step.seconds for step in TOUR]
    frames[0].save(HERE / "viewer.gif", save_all=True, append_images=frames[1:], duration=durations, loop=0)

    for picture, step in zip(play([program], TUTORIAL), TUTORIAL):
        if step.still:
            with_palette(picture).save(HERE / f"{step.still}.png", optimize=True)

    for name, sample, flags in [
        ("monday", "institute.json", ["--show=1-4", "--per-row=4"]),
        ("tsp", "coauthors.csv", ["--show=1", "--algorithm=tsp", "--size=70mm"]),
        ("balanced", "coauthors.csv", ["--show=1", "--algorithm=balanced", "--size=70mm"]),
    ]:
        draw(program, [f"sample-data/{sample}", *flags], f"{name}.png")
    draw_gallery(program)


if __name__ == "__main__":
    main(*sys.argv[1:])
