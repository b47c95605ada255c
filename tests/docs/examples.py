"""Runs the examples of a page. Each function gives a block as it would be if it were true.

    console, starting with >     sentences, on a fresh demo account in a page of 80 columns
    console, starting with $     commands of bash, in which the program is `pickaxe`
    console terminal             what is typed and seen at a terminal. `$ pickaxe ...` starts the
                                 program, which runs on through the page's blocks until OFF
    file=NAME                    a file for the later examples of the page
"""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "tests/tcl/terminal"))

from pseudo_terminal import PASTE_OFF, PROGRAM, Terminal, visible

FENCE = re.compile(r"^```(.*?)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PROMPT = re.compile(r"^(>>?|\.|\d{3}\+)")
MARK = "<next sentence>"


def tidy(text):
    return "\n".join(line.rstrip() for line in text.split("\n")).strip("\n")


class Reader:
    """One who follows a page from its top, in an empty folder."""

    def __init__(self, folder):
        self.folder = Path(folder)
        self.terminal = None
        inherited = {name: value for name, value in os.environ.items() if "SAN_" in name}
        self.environment = inherited | {
            "HOME": folder,
            "INPUTRC": os.devnull,
            "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}",
            "PICKAXE_NOW": "2026-01-31T09:30:00",
            "PICKAXE_PRINT": "cat",
            "TERM": "xterm",
        }

    def output(self, command):
        return subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        ).stdout

    def sentences(self, block):
        """A marker after each sentence and its DATA lines tells whose output is whose."""
        groups = re.findall(r"^>.*\n(?:>DATA .*\n)*", block, re.MULTILINE)
        command = [PROGRAM, "--demo", "-c", "TERM 80,0"]
        for group in groups:
            for line in [*group.splitlines(), f"DISPLAY {MARK}"]:
                command += ["-c", line.lstrip(">")]
        outputs = self.output(command).split(MARK + "\n")
        return "".join(group + output for group, output in zip(groups, outputs))

    def commands(self, block):
        commands = re.findall(r"^\$ ((?:.*\\\n)*.*\n)", block, re.MULTILINE)
        return "".join(f"$ {line}" + self.output(["bash", "-c", line]) for line in commands)

    def session(self, block):
        lines, screen = block.splitlines(), []
        while len(screen) < len(lines) and screen == lines[: len(screen)]:
            screen += self.type(lines[len(screen)])
        return "\n".join(screen)

    def type(self, line):
        """Types what follows the prompt in a line. Gives that line and those up to the next prompt."""
        if self.terminal is None:
            self.terminal = Terminal(shlex.split(line.removeprefix("$ ")), self.folder, self.environment)
            self.terminal.resize(80, 100)
            return [line, *self.terminal.until_prompt()]
        keys = PROMPT.sub("", line)
        self.terminal.press(keys + "\r")
        echo = visible(self.terminal.expect(PASTE_OFF))[0]
        if keys.upper() != "OFF":
            return [echo, *self.terminal.until_prompt()]
        assert self.terminal.status() == 0, visible(self.terminal.unread.decode())
        self.close()
        return [echo]

    def close(self):
        if self.terminal:
            self.terminal.close()
        self.terminal = None

    def follow(self, kind, block):
        """Gives None for a block that is no example."""
        if name := kind.partition("file=")[2]:
            (self.folder / name).write_text(block)
        elif kind == "console terminal":
            return self.session(block)
        elif kind == "console":
            return self.commands(block) if block.startswith("$ ") else self.sentences(block)
        return None
