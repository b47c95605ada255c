"""HELP covers every verb, keyword and code, and each example prints what outputs.txt has for it.

$PICKAXE is the program. With UPDATE=1 that file is written anew: read the difference.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PROGRAM = Path(os.environ.get("PICKAXE", ROOT / "build/pickaxe")).resolve()
OUTPUTS = Path(__file__).with_name("outputs.txt")

# These figures follow the machine's page size, or the number of words in the MD.
UNSTEADY = re.compile(r"\d+(?= BYTES\.$| ITEMS AND)|(?<=\), BYTES= )\d+", re.MULTILINE)


def run(*sentences: str) -> subprocess.CompletedProcess[str]:
    options = [word for sentence in sentences for word in ("-c", sentence)]
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.run(
            [str(PROGRAM), "--demo", *options],
            cwd=folder,
            env=os.environ | {"PICKAXE_NOW": "2026-01-31T09:30:00", "PICKAXE_PRINT": "cat"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
        )


def master_words(code: str) -> set[str]:
    """The ids of the MD's items whose first attribute matches."""
    lines = run('EXPORT MD "-"').stdout
    return set(re.findall(rf'^\["([^"]+)","{code}"', lines, re.MULTILINE))


def index(word: str) -> set[str]:
    """The names in one of HELP's lists, without the titles of its groups."""
    table = run(f"HELP {word}").stdout.split("\n\n")[0]
    return {name for line in table.split("\n") for name in line[16:].split()}


def examples() -> list[tuple[str, list[str]]]:
    """The first name and the sentences of every entry."""
    text = "".join(path.read_text() for path in sorted(ROOT.glob("tcl/help/*.txt")))
    entries = re.split(r"^= ", text, flags=re.MULTILINE)[1:]
    return [(entry.split()[0], re.findall(r"\n> (.*)", entry)) for entry in entries]


def record(name: str, sentences: list[str], output: str) -> str:
    """An entry's part of outputs.txt. Form feeds are made visible, as in the transcripts."""
    lines = [f"#### {name}", *(f">{sentence}" for sentence in sentences)]
    lines += UNSTEADY.sub("n", output).replace("\f", "␌").splitlines()
    return "\n".join(line.rstrip() for line in lines).rstrip() + "\n"


class Help(unittest.TestCase):
    maxDiff = None

    def test_the_verbs_are_those_of_the_master_dictionary(self) -> None:
        self.assertEqual(index("VERBS"), master_words("P") | {"DATA"})

    def test_the_keywords_are_those_of_the_master_dictionary(self) -> None:
        self.assertIn("BREAK-ON", index("KEYWORDS"))
        self.assertEqual(index("KEYWORDS"), master_words('C[^"]+'))

    def test_every_code_has_an_entry(self) -> None:
        table = (ROOT / "conv/codes/table.def").read_text()
        codes = set(re.findall(r'^CODE\("(\w+)"', table, re.MULTILINE))
        self.assertIn("MR", codes)
        self.assertEqual(codes - index("CODES"), set())

    def test_every_example_is_shown_and_prints_what_it_should(self) -> None:
        records = []
        self.assertGreater(len(examples()), 50)
        for name, sentences in examples():
            with self.subTest(name):
                self.assertTrue(sentences, "it has no example")
                shown = run(f"HELP {name}").stdout
                self.assertIn("".join(f"    {line}\n" for line in sentences), shown)
                self.assertLess(max(map(len, shown.split("\n"))), 80)
                result = run(*sentences)
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertNotIn("NO ITEMS PRESENT", result.stdout + result.stderr)
                self.assertNotIn("was not used", result.stderr)
                records.append(record(name, sentences, result.stdout + result.stderr))
        if os.environ.get("UPDATE"):
            OUTPUTS.write_text("\n".join(records))
        expected = re.split(r"\n(?=#### )", OUTPUTS.read_text())
        for wanted, actual in zip(expected, records, strict=True):
            self.assertEqual(wanted, actual)


if __name__ == "__main__":
    unittest.main()
