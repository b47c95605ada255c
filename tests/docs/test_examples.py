"""Every example in the README, docs/ and the man page gives the output that it shows.

$PICKAXE is the program. examples.py describes the kinds of block.
"""

import re
import shlex
import subprocess
import tempfile
import unittest
from contextlib import closing
from pathlib import Path

from examples import FENCE, PROGRAM, ROOT, Reader, tidy

BUILD = Path(PROGRAM).parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def run(*sentences):
    script = "".join(sentence + "\n" for sentence in sentences)
    return subprocess.check_output([PROGRAM, "--demo"], input=script, text=True)


def tables(name):
    """Each table of a page, as its header and its rows, without the backquotes."""
    for table in re.findall(r"(?:^\|.*\n)+", (ROOT / "docs" / name).read_text(), re.MULTILINE):
        header, _, *rows = (
            [cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in table.splitlines()
        )
        yield header, rows


def quoted(cell):
    return re.findall("`([^`]*)`", cell)


def conversions():
    """Each code, value and result in the tables of the page of codes."""
    given = {"Day 12120 gives": "12120", "46805 gives": "46805", "`d'arcy 2nd` gives": "d'arcy 2nd"}
    for header, rows in tables("codes.md"):
        for row in rows:
            codes = stored = None
            for title, cell in zip(header, row):
                if title == "Code":
                    codes = quoted(cell)
                elif title == "Stored":
                    stored = quoted(cell)[0]
                elif title == "Shown" or title in given:
                    for code, result in zip(codes, quoted(cell) or [""], strict=True):
                        yield code, given.get(title, stored), result


class Examples(unittest.TestCase):
    maxDiff = None

    def check(self, name, blocks):
        count = 0
        with tempfile.TemporaryDirectory() as folder, closing(Reader(folder)) as reader:
            for kind, block in blocks:
                if (actual := reader.follow(kind, block)) is not None:
                    count += 1
                    with self.subTest(page=name, example=block.partition("\n")[0]):
                        self.assertEqual(tidy(block), tidy(actual))
        return count

    def test_each_prints_what_it_shows(self):
        counts = [self.check(page.name, FENCE.findall(page.read_text())) for page in PAGES]
        self.assertGreater(sum(counts), 60)

    def test_those_of_the_man_page(self):
        page = (ROOT / "packaging/pickaxe.1").read_text()
        for escape, character in [(r"\-", "-"), (r"\(aq", "'"), (r"\e", "\\")]:
            page = page.replace(escape, character)
        blocks = re.findall(r"^\.EX\n(.*?)^\.EE", page, re.MULTILINE | re.DOTALL)
        self.assertGreater(self.check("pickaxe.1", [("console", block) for block in blocks]), 0)

    def test_those_in_the_tables_of_codes(self):
        cases = list(conversions())
        self.assertGreater(len(cases), 50)
        results = run(*(f'OCONV "{code}" "{value}"' for code, value, _ in cases)).splitlines()
        self.assertEqual(cases, [(*case[:2], result) for case, result in zip(cases, results)])

    def test_those_in_the_table_of_formats(self):
        (rows,) = (rows for header, rows in tables("dialects.md") if header[0] == "Format")
        cases = [[quoted(cell)[0] for cell in row] for row in rows]
        sentence = """SELECT ORDERS '1001' EVAL \\"<":FMT("{1}","{0}"):">"\\"""
        script = [line for case in cases for line in (sentence.format(*case), "SAVE-LIST L", "COPY-LIST L (T")]
        self.assertEqual(re.findall("<(.*)>", run(*script)), [case[2] for case in cases])

    def test_no_example_is_written_so_that_it_is_not_run(self):
        verbs = set(run("HELP").partition("\n\n")[0].split())
        for page in PAGES:
            text = page.read_text()
            lines = re.findall(r"^    (\S.*)", FENCE.sub("", text), re.MULTILINE)
            for kind, block in FENCE.findall(text):
                if kind not in ("console", "console terminal") and "file=" not in kind:
                    lines += block.splitlines()
            for line in lines:
                is_command = re.match(r"[>$]|(.*[|&;] *)?(\S*/)?pickaxe ", line)
                is_sentence = line.partition(" ")[0] in verbs and not re.search("[{}]|[a-z],[a-z]", line)
                self.assertFalse(is_command or is_sentence, f"{page.name}: {line}")


class NewVerb(unittest.TestCase):
    """The build's own commands, with the table and the file of the example laid over the source."""

    def command(self, ending):
        commands = subprocess.check_output(["ninja", "-t", "commands", "pickaxe"], cwd=BUILD, text=True)
        return shlex.split(next(line for line in commands.splitlines() if ending in line))

    def test_a_row_and_a_file_make_a_verb_that_an_old_account_is_offered(self):
        blocks = FENCE.findall((ROOT / "docs/architecture.md").read_text())
        row, source = (block for kind, block in blocks if kind == "c")
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        table = Path("tcl/verbs/table.def")
        (folder / table).parent.mkdir(parents=True)
        (folder / table).write_text((ROOT / table).read_text().replace("\nTCL_VERB", f"\n{row}TCL_VERB", 1))
        (folder / "hello.c").write_text(source)

        compiler = self.command("/tcl_verbs.c.o -c ")
        compiler = [*compiler[: compiler.index("-MD")], "-iquote", folder, "-O0", "-c"]
        objects = [folder / "hello.o", folder / "verbs.o"]
        for path, made in zip([folder / "hello.c", ROOT / "tcl/verbs.c"], objects):
            subprocess.run([*compiler, path, "-o", made], cwd=BUILD, check=True)
        linker = self.command(" -o pickaxe ")
        place = linker.index("-o") + 1
        linker[place : place + 1] = [folder / "pickaxe", *objects]
        subprocess.run(linker, cwd=BUILD, check=True)

        options = ["-a", folder / "account", "--create", "-c", "HELLO"]
        self.assertEqual(subprocess.run([PROGRAM, *options], capture_output=True).returncode, 1)
        self.assertEqual(subprocess.check_output([folder / "pickaxe", *options]), b"HELLO.\n")


class Links(unittest.TestCase):
    def test_they_lead_to_files_and_headings(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {path}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
                    anchors = [re.sub(r"[^\w -]", "", line).replace(" ", "-") for line in headings]
                    self.assertIn(anchor, anchors, f"{page.name}: {path}")

    def test_the_readme_names_every_page(self):
        readme = PAGES[0].read_text()
        self.assertEqual([page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme], [])


if __name__ == "__main__":
    unittest.main()
