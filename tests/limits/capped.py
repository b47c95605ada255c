"""Runs the program under a cap on memory and on CPU time."""

import json
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROGRAM = Path(os.environ.get("PICKAXE", "build/pickaxe")).resolve()
SANITIZED = os.environ.get("SANITIZER", "none") != "none"

long_run = unittest.skipUnless("LONG_RUN" in os.environ, "it takes seconds to reach this limit")


def attribute(name: str, amc: int, correlative: str | list[str] = "", width: int = 10) -> list[Any]:
    return [name, "A", str(amc), "", "", "", "", "", correlative, "L", str(width)]


class Capped(unittest.TestCase):
    """Each test has an account with an empty file F."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.memory = 512 << 20
        self.seconds = 10
        self.output("CREATE-FILE F")

    def cap(self) -> None:
        seconds = self.seconds * (6 if SANITIZED else 1)
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        if not SANITIZED:  # a sanitizer owns the address space
            resource.setrlimit(resource.RLIMIT_AS, (self.memory, self.memory))

    def start(self, script: str) -> subprocess.Popen[str]:
        (self.folder / "script").write_text(script + "\n")
        return subprocess.Popen(
            [PROGRAM, "-a", "account", "--create", "--threads", "1", "-f", "script"],
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            errors="replace",
            preexec_fn=self.cap,
        )

    def output(self, script: str) -> str:
        process = self.start(script)
        out, errors = process.communicate()
        self.assertEqual(process.returncode, 0, errors[:2000])
        return out

    def refuses(self, script: str, cause: str) -> None:
        process = self.start(script)
        errors = process.communicate()[1]
        self.assertEqual(process.returncode, 1, errors[:2000])
        self.assertTrue(cause in errors, f"{cause!r} is not in {errors[:3000]!r}")

    def importing(self, file: str, items: list[list[Any]]) -> str:
        """Gives a sentence that imports the items."""
        name = f"{file}.items"
        (self.folder / name).write_text("".join(json.dumps(item) + "\n" for item in items))
        return f'IMPORT {file} "{name}" (O\n'
