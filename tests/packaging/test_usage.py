"""The man page and the bash completion agree with --help. $PICKAXE is the program."""

import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("PICKAXE", ROOT / "build/pickaxe")).resolve()
USAGE = subprocess.check_output([PROGRAM, "--help"], text=True)
PAGE = (ROOT / "packaging/pickaxe.1").read_text().replace("\\-", "-")

# Each option of the synopsis, with the name of its value or a null.
OPTIONS = re.findall(r"\[(-[\w-]+) ?([A-Z]*)\]", USAGE)
FORMATS = re.split(", | or ", re.search(r"--format FORMAT  .*: (.*)", USAGE)[1])


def section(title):
    return PAGE.partition(f".SH {title}\n")[2].partition(".SH ")[0]


def options_in(text):
    return re.findall(r'(-[\w-]+)(?:\n\.IR| ")? ?([A-Z]*)', text)


def completed(*words):
    """What Tab offers after the words, of which the last is being typed."""
    script = """. "$0"; compopt() { echo "$2"; }
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _pickaxe; echo "${COMPREPLY[@]}" """
    command = ["bash", "-c", script, ROOT / "packaging/completion.bash", PROGRAM, *words]
    return subprocess.check_output(command, text=True).split()


class ManPage(unittest.TestCase):
    def test_it_has_the_options_of_the_usage(self):
        self.assertIn(("--sort-memory", "SIZE"), OPTIONS)
        self.assertEqual(options_in(section("SYNOPSIS")), OPTIONS)
        headings = re.findall(r"^\.TP\n(.*)", section("OPTIONS"), re.MULTILINE)
        self.assertEqual(options_in("\n".join(headings)), OPTIONS)

    def test_it_has_the_formats_of_the_usage(self):
        self.assertEqual(re.split(", | or ", re.search(r"listings: (.*)\.", PAGE)[1]), FORMATS)

    def test_it_has_the_variables_that_the_source_reads(self):
        sources = [path for path in ROOT.glob("*/**/*.c") if ROOT / "tests" not in path.parents]
        read = set(re.findall(r'getenv\("(\w+)"', "".join(path.read_text() for path in sources)))
        self.assertIn("PICKAXE_NOW", read)
        self.assertEqual(read - set(section("ENVIRONMENT").split()), {"HOME", "PATH"})


class Completion(unittest.TestCase):
    def test_it_offers_the_options_of_the_usage(self):
        self.assertCountEqual(completed(""), [name for name, _ in OPTIONS])
        self.assertEqual(completed("--demo", "--re"), ["--read-only"])

    def test_an_option_that_takes_a_value_is_not_followed_by_another(self):
        for name, value in OPTIONS:
            self.assertEqual("--demo" in completed(name, ""), not value, name)

    def test_it_offers_values(self):
        self.assertEqual(completed("--format", ""), FORMATS)
        self.assertEqual(completed("--format", "="), FORMATS)
        self.assertEqual(completed("--format", "=", "js"), ["json", "jsonl"])
        self.assertEqual(completed("-a", ""), ["dirnames"])
        self.assertEqual(completed("-f", ""), ["default"])


if __name__ == "__main__":
    unittest.main()
