"""Exported SQL in the sqlite3 program."""

import subprocess
import unittest
from pathlib import Path

import database


class Sqlite(database.DatabaseTest):
    json_array = "json_array"

    def run_script(self, script: Path) -> str:
        command = ["sqlite3", "-bail", "-cmd", "PRAGMA foreign_keys = ON", str(self.folder / "db")]
        with script.open() as text:
            return subprocess.check_output(command, stdin=text, text=True)


if __name__ == "__main__":
    unittest.main()
