"""The program on a real pseudo-terminal. Tests wait for text, and assert nothing about time."""

import fcntl
import json
import os
import pty
import re
import select
import signal
import struct
import subprocess
import tempfile
import termios
import time
import unittest
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PROGRAM = str(Path(os.environ.get("PICKAXE", ROOT / "build/pickaxe")).resolve())
PATIENCE = 120  # seconds, after which a test is taken to hang

CTRL_C, CTRL_D, CTRL_U, CTRL_X, CTRL_Z = "\x03", "\x04", "\x15", "\x18", "\x1a"
UP, BACKSPACE = "\x1b[A", "\x7f"
MORE = "Q to quit --"

# Readline sends these when it takes the terminal and when it gives it back.
PASTE_ON, PASTE_OFF = "\x1b[?2004h", "\x1b[?2004l"


def visible(text: str) -> list[str]:
    """The lines that stay on the screen, where a carriage return lets text overwrite text."""
    lines = []
    for line in text.replace(PASTE_ON, "").replace(PASTE_OFF, "").split("\n"):
        shown = ""
        for part in line.split("\r"):
            shown = part + shown[len(part) :]
        lines.append(shown.rstrip())
    return lines


def take_terminal() -> None:
    """As after a login, whatever signals the tests were started with."""
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT, signal.SIGTSTP):
        signal.signal(number, signal.SIG_DFL)


class Terminal:
    def __init__(self, command: list[str], folder: Path, environment: dict[str, str]) -> None:
        self.master, self.slave = pty.openpty()
        self.resize(80, 24)
        self.first_modes = self.modes()
        self.unread = b""
        self.process = subprocess.Popen(
            command,
            cwd=folder,
            env=environment,
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            start_new_session=True,
            preexec_fn=take_terminal,
        )

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    def resize(self, columns: int, rows: int) -> None:
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def modes(self) -> object:
        return termios.tcgetattr(self.master)

    def press(self, keys: str) -> None:
        os.write(self.master, keys.encode())

    def gather(self, seconds: float) -> bool:
        ready = bool(select.select([self.master], [], [], seconds)[0])
        if ready:
            self.unread += os.read(self.master, 1 << 16)
        return ready

    def expect(self, *texts: str) -> str:
        """Reads up to the end of whichever text comes first."""
        pattern = re.compile("|".join(map(re.escape, texts)).encode())
        deadline = time.monotonic() + PATIENCE
        while not (found := pattern.search(self.unread)):
            ended = self.process.poll() is not None
            if not self.gather(0.05) and (ended or time.monotonic() > deadline):
                raise AssertionError(f"no {texts} in {self.unread[-2000:]!r}")
        seen, self.unread = self.unread[: found.end()], self.unread[found.end() :]
        return seen.decode(errors="surrogateescape")

    def until_prompt(self) -> list[str]:
        """The lines up to the next prompt or question."""
        return visible(self.expect(PASTE_ON))[:-1]

    def enter(self, keys: str) -> list[str]:
        """Types a line, and gives the lines that come between it and the next prompt."""
        self.press(keys + "\r")
        self.expect(PASTE_OFF)
        return self.until_prompt()

    def status(self) -> int:
        deadline = time.monotonic() + PATIENCE
        while self.process.poll() is None and time.monotonic() < deadline:
            self.gather(0.05)
        return self.process.wait(0)


class TerminalTest(unittest.TestCase):
    """Each test has a folder of its own, which is also its home and holds its account."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.environment = {
            name: value for name, value in os.environ.items() if re.match("PATH$|.*SAN_", name)
        } | {
            "HOME": folder.name,
            "INPUTRC": os.devnull,
            "LC_ALL": "C",
            "PICKAXE_ACCOUNT": "account",
            "PICKAXE_NOW": "2026-01-31T09:30:00",
            "TERM": "xterm",
        }

    def batch(self, *sentences: str) -> str:
        """Runs sentences on the account, away from any terminal."""
        options = [word for sentence in sentences for word in ("-c", sentence)]
        command = [PROGRAM, "--create", *options]
        return subprocess.check_output(command, cwd=self.folder, env=self.environment, text=True)

    def store(self, file: str, items: Iterable[list[str]]) -> None:
        (self.folder / "new.items").write_text("".join(json.dumps(item) + "\n" for item in items))
        self.batch(f'IMPORT {file} "new.items" (O')

    def launch(self, *command: str) -> Terminal:
        terminal = Terminal(list(command), self.folder, self.environment)
        self.addCleanup(terminal.close)
        return terminal

    def prompt(self, *options: str) -> Terminal:
        terminal = self.launch(PROGRAM, *options)
        terminal.until_prompt()
        return terminal

    def leave(self, terminal: Terminal) -> None:
        """A sanitizer's findings show in the status."""
        terminal.press(CTRL_U + "OFF\r")
        self.assertEqual(terminal.status(), 0, terminal.unread)
        self.assertEqual(terminal.modes(), terminal.first_modes)
