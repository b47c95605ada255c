"""What is installed of the library: its names, its needs, its header, and the two examples."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED, STATIC, EXAMPLE = (Path(os.environ[name]) for name in ("SHARED", "STATIC", "EXAMPLE"))
HEADER = ROOT / "lib/pickaxe.h"
plain_only = unittest.skipIf(os.environ["SANITIZER"] != "none", "the build is instrumented")

# This list is the promise: a name may be added, and none may go.
NAMES = "begin close commit convert delete error interrupt open read readnext register result"
NAMES += " rollback run version write"
EXPORTS = {"pickaxe_" + name for name in NAMES.split()}

FORBIDDEN = re.compile(
    r"std(in|out|err)|(__)?v?[fd]?printf(_chk)?|puts|putchar|perror|getchar|_?exit|_Exit|abort"
    r"|system|popen|v?fork|exec[lv]p?e?|posix_spawnp?|signal|__sysv_signal|sigaction|raise|kill"
    r"|setlocale|setenv|chdir|umask|mallopt|atexit|tcsetattr|readline|rl_.*|.*history.*"
)

PRINTED = """\
ID=P2 NAME=hinge! PRICE=$12.50
ID=P1 NAME=bolt! PRICE=$0.35
2 ITEMS LISTED.
4 ITEMS SELECTED.
P3, bin 1 of the washer
P1, bin 2 of the bolt
P2, bin 1 of the hinge
P1, bin 1 of the bolt
1 JAN 1968 is day 1
[24] THE WORD "PRISE" CANNOT BE IDENTIFIED
  LIST PARTS PRISE
             ^^^^^
  Did you mean PRICE?
"""


def output_of(*command):
    environment = os.environ | {"LD_LIBRARY_PATH": str(SHARED.parent)}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, ""), done
    return done.stdout


def symbols(*arguments):
    lines = output_of("nm", "--portability", *arguments).splitlines()
    return {re.split("[ @]", line)[0] for line in lines if not line.endswith(":")}


class Libraries(unittest.TestCase):
    @plain_only
    def test_only_the_names_of_the_header_are_exported(self):
        self.assertEqual(symbols("--dynamic", "--defined-only", SHARED), EXPORTS)
        self.assertEqual(symbols("--extern-only", "--defined-only", STATIC), EXPORTS)
        declared = re.findall(r"^(?!static)\w[\w *]*\b(pickaxe_\w+)\(", HEADER.read_text(), re.M)
        self.assertEqual(set(declared), EXPORTS)

    def test_nothing_is_called_that_prints_exits_or_takes_over_the_process(self):
        imports = symbols("--undefined-only", STATIC)
        self.assertIn("mdb_env_open", imports)
        self.assertEqual([name for name in imports if FORBIDDEN.fullmatch(name)], [])

    def test_the_shared_one_has_a_soname_and_needs_no_readline(self):
        dynamic = output_of("readelf", "--dynamic", SHARED)
        self.assertIn("[libpickaxe.so.0]", dynamic)
        self.assertIn("liblmdb", dynamic)
        self.assertNotRegex(dynamic, "readline|tinfo|curses")

    def test_the_static_one_is_machine_code(self):
        sections = output_of("readelf", "--sections", "--wide", STATIC)
        self.assertIn(".text", sections)
        self.assertNotIn(".gnu.lto", sections)

    @plain_only
    def test_the_header_stands_alone_in_c99_and_in_c_plus_plus(self):
        version = re.search(r"\bversion: '(.*?)'", (ROOT / "meson.build").read_text())[1]
        flags = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-I", HEADER.parent]
        with tempfile.TemporaryDirectory() as folder:
            source, program = Path(folder, "user.c"), Path(folder, "user")
            test = f'strcmp(pickaxe_version(), "{version}")'
            source.write_text(f"#include <pickaxe.h>\nint main(void) {{ return {test}; }}\n")
            output_of("cc", "-std=c99", "-fsyntax-only", *flags, source)
            output_of("c++", "-std=c++98", *flags, source, SHARED, "-o", program)
            output_of(program)


class Examples(unittest.TestCase):
    def check(self, *command):
        with tempfile.TemporaryDirectory() as folder:
            self.assertEqual(output_of(*command, Path(folder, "stores")), PRINTED)

    def test_c_with_the_static_library(self):
        self.check(EXAMPLE)

    @plain_only
    def test_python_with_the_shared_library(self):
        self.check(sys.executable, ROOT / "examples/parts.py")

    @plain_only
    def test_the_one_in_the_manual(self):
        code = re.search(r"```c\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)[1]
        with tempfile.TemporaryDirectory() as folder:
            source, program = Path(folder, "app.c"), Path(folder, "app")
            source.write_text(code)
            output_of("cc", "-I", HEADER.parent, source, SHARED, "-o", program)
            output_of(EXAMPLE, Path(folder, "stores"))
            printed = output_of("env", "-C", folder, program)
        self.assertEqual(printed, "P3 costs $0.05\nP1 costs $0.35\nP2 costs $12.50\n")


if __name__ == "__main__":
    unittest.main()
