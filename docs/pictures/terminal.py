"""Runs a program in a pseudo-terminal, and draws what a terminal would show."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time
from collections.abc import Sequence

import pyte
from PIL import Image, ImageDraw, ImageFont

CELL_WIDTH, CELL_HEIGHT = 8, 16
MARGIN = 8
FOREGROUND, BACKGROUND = "#24292f", "#ffffff"
REGULAR = ImageFont.truetype("DejaVuSansMono.ttf", 13)
BOLD = ImageFont.truetype("DejaVuSansMono-Bold.ttf", 13)
# The part of a cell that a block character fills, in eighths from the top. A font would leave seams.
BLOCKS = {"▀": (0, 4)} | {block: (7 - at, 8) for at, block in enumerate("▁▂▃▄▅▆▇█")}
QUIET_SECONDS = 0.4
PATIENCE_SECONDS = 30


class Terminal:
    def __init__(self, command: Sequence[str], columns: int, lines: int, state_folder: str) -> None:
        self.screen = pyte.Screen(columns, lines)
        self.stream = pyte.ByteStream(self.screen)
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", lines, columns, 0, 0))
        environment = {
            "TERM": "xterm-256color",
            "COLORTERM": "truecolor",
            "LANG": "C.UTF-8",
            "XDG_STATE_HOME": state_folder,
        }
        self.process = subprocess.Popen(
            command, stdin=slave, stdout=slave, stderr=slave, env=environment, start_new_session=True
        )
        os.close(slave)

    def press(self, keys: str, awaited: str) -> None:
        """Returns when the screen has the awaited text and stands still."""
        os.write(self.master, keys.encode())
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            if select.select([self.master], [], [], QUIET_SECONDS)[0]:
                self.stream.feed(os.read(self.master, 1 << 16))
            elif any(awaited in line for line in self.screen.display):
                return
        raise TimeoutError("\n".join([f"{awaited!r} did not appear on:", *self.screen.display]))

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)

    def picture(self) -> Image.Image:
        size = (self.screen.columns * CELL_WIDTH + 2 * MARGIN, self.screen.lines * CELL_HEIGHT + 2 * MARGIN)
        image = Image.new("RGB", size, BACKGROUND)
        pen = ImageDraw.Draw(image)
        for line in range(self.screen.lines):
            for column in range(self.screen.columns):
                cell = self.screen.buffer[line][column]
                draw_cell(pen, cell, MARGIN + column * CELL_WIDTH, MARGIN + line * CELL_HEIGHT)
        return image


def draw_cell(pen: ImageDraw.ImageDraw, cell: pyte.screens.Char, left: int, top: int) -> None:
    ink = FOREGROUND if cell.fg == "default" else f"#{cell.fg}"
    paper = BACKGROUND if cell.bg == "default" else f"#{cell.bg}"
    if cell.reverse:
        ink, paper = paper, ink
    right, bottom = left + CELL_WIDTH - 1, top + CELL_HEIGHT - 1
    pen.rectangle((left, top, right, bottom), paper)
    if cell.data in BLOCKS:
        start, end = (top + eighths * CELL_HEIGHT // 8 for eighths in BLOCKS[cell.data])
        pen.rectangle((left, start, right, end - 1), ink)
    else:
        pen.text((left, top), cell.data, ink, BOLD if cell.bold else REGULAR)
    if cell.underscore:
        pen.line((left, bottom - 1, right, bottom - 1), ink)
