"""Each allocation fails in turn, the libraries' too; and the address space is limited."""

import re
import resource
import unittest
import zipfile
from collections import Counter
from pathlib import Path

from workshop import (
    LONG_RUN,
    SABOTEUR,
    Workshop,
    account_save,
    help_examples,
    limit,
    long_only,
    parts,
    report,
    unsanitized,
)

STRIDE = 1 if LONG_RUN else 23
FLAGS = "--threads 2 --sort-memory 4K"

SCRIPT = [
    ["CREATE-FILE NEW"],
    ['IMPORT PARTS "new.items" (O'],
    ['IMPORT PARTS "table.csv" (O'],
    ['IMPORT TABLE "table.json"'],
    ["CREATE-INDEX PARTS LOUD"],
    ['SORT PARTS WITH NAME > "name 2" BY TAGS BREAK-ON NAME TOTAL TAGS LOUD KIN HEADING "\'P\'"'],
    ['LIST PARTS WITH NOTE LIKE "n...n" AND WITH TAGS "1" NAME EVAL "UPCASE(NAME)"'],
    ["SORT PARTS BY NAME BREAK-ON NAME TOTAL TAGS DET-SUPP"],
    ["SSELECT PARTS BY-EXP TAGS", "SAVE-LIST KEPT", "LIST-UNION KEPT KEPT", "COUNT PARTS"],
    ["COPY PARTS * (D", "DATA (SPARE"],
    ["REFORMAT PARTS NAME TAGS", "DATA SPARE"],
    ["DELETE PARTS P000001 P000002"],
    ["ED PARTS P000003", "DATA R/name/NAME/", "DATA FI"],
    ['ACCOUNT-RESTORE SAVED "save.img" (O'],
    ['T-ATT "out.tap"', "T-DUMP PARTS (I", "T-REW", "T-LOAD SPARE"],
    ['EXPORT PARTS "-"', 'EXPORT PARTS "-.csv"', 'EXPORT PARTS "-.json"'],
    ["RENAME P000004 renamed"],
    ["DESCRIBE PARTS", "LIST-FILES", "LIST-INDEX PARTS"],
    ["DELETE-FILE PARTS"],
    ["VERIFY", 'BACKUP "copy"'],
]
SAMPLE = SCRIPT if LONG_RUN else SCRIPT[1::4]
RENAME = ["RENAME", "PQN", "F-OPEN 1 PARTS", "Xno file", "F-READ 1 %2", "Xno item"]
RENAME += ["MV &1.1 %3", "F-WRITE 1", "HCT PARTS %2", "P"]


def workbook_parts(path: Path) -> dict[str, bytes]:
    """Less the place of the cursor, which libxlsxwriter leaves out if it has no memory for it."""
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        return {name: re.sub(b"<selection [^>]*/>", b"", archive.read(name)) for name in names}


class Starving(Workshop):
    def keep(self) -> None:
        super().keep()
        self.files = self.host_files()
        self.outcomes: Counter[str] = Counter()

    def go_back(self) -> None:
        super().go_back()
        for name in sorted(self.host_files() - self.files, reverse=True):
            path = self.folder / name
            if path.is_dir():
                path.rmdir()
            else:
                path.unlink()

    def starve(self, sentences: list[str], first: int) -> None:
        """The run does all that it would have, or stops between two changes and says why."""
        states = [self.state()]
        for count in range(1, len(sentences) + 1):
            self.go_back()
            self.attempt(*sentences[:count])
            states.append(self.state())
        self.go_back()
        expected, allocations, _ = self.tally(*sentences, flags=FLAGS)
        for number in range(first, allocations + 1, STRIDE):
            with self.subTest(sentences=sentences, allocation=number):
                self.go_back()
                sabotage = {"LD_PRELOAD": SABOTEUR, "FAIL_ALLOCATION": str(number)}
                result = self.attempt(*sentences, flags=FLAGS, env=sabotage)
                if result.returncode == 0:
                    self.assertEqual(result.stdout, expected.stdout)
                    self.assertEqual(result.stderr, expected.stderr)
                    self.assertTrue(self.state() == states[-1], "the account differs")
                else:
                    self.assertEqual(result.returncode, 1, result.stderr)
                    self.assertRegex(result.stderr, "out of memory|Cannot allocate memory")
                    self.assertTrue(self.state() in states, "the account differs")
                for path in (self.folder / "tmp").iterdir():
                    self.assertIn(f"your text is kept in {path}", result.stderr)
                self.outcomes["refused" if result.returncode else "did without"] += 1
        self.go_back()


@long_only
class Examples(Starving):
    def test_any_allocation_may_fail(self) -> None:
        """Those of opening the account are left to the script."""
        self.environment["PICKAXE_PRINT"] = "./no-such-printer"
        self.stock_demo()
        self.keep()
        _, opening, _ = self.tally("", flags=FLAGS)
        for sentences in help_examples():
            # Workbooks have a test of their own. A starved iconv says that it knows no encoding.
            if not any(".xlsx" in text or "ENCODING" in text for text in sentences):
                self.starve(sentences, opening)
        report(f"{self.outcomes.total()} allocations of HELP's examples: {dict(self.outcomes)}")


@unsanitized
class Script(Starving):
    def setUp(self) -> None:
        super().setUp()
        self.stock(30)
        self.load("MD", [RENAME])
        self.load(
            "DICT PARTS",
            [
                ["LOUD", "A", "1", "", "", "", "", "", "A;N(NAME):'!'", "L", "9"],
                ["KIN", "A", "0", "", "", "", "", "MCU", "TPARTS;X;;1", "L", "9"],
            ],
        )
        self.do("CREATE-INDEX PARTS LOUD")
        self.write_items("new.items", [*parts(40, version=1), ["E", "\t" * 3000]])
        (self.folder / "table.csv").write_text('ID,NAME,NOTE\nP000001,"a, b",x\nQ,c,y\n')
        (self.folder / "table.json").write_text('{"rows":[{"id":1,"d":"2026-01-31","v":[1.5,2]}]}')
        (self.folder / "save.img").write_bytes(account_save({"PARTS": ["A^1"], "FRESH": ["B^2"]}))
        self.keep()

    def test_any_allocation_may_fail(self) -> None:
        for sentences in SAMPLE:
            self.starve(sentences, 1)
        self.assertGreater(self.outcomes["refused"], len(SAMPLE))
        report(f"{self.outcomes.total()} allocations of the script: {dict(self.outcomes)}")

    def test_a_workbook_is_whole_or_absent(self) -> None:
        """A child writes it, whose allocations go on from the parent's and are not in the tally."""
        sentence, path = 'LIST PARTS \'P000001\' NAME TAGS INTO "out.xlsx"', self.folder / "out.xlsx"
        _, opening, _ = self.tally("", flags=FLAGS)
        self.do(sentence)
        whole, number, untroubled = workbook_parts(path), opening, 0
        while untroubled < 200:
            path.unlink(missing_ok=True)
            sabotage = {"LD_PRELOAD": SABOTEUR, "FAIL_ALLOCATION": str(number)}
            result = self.attempt(sentence, flags=FLAGS, env=sabotage)
            with self.subTest(allocation=number):
                if result.returncode == 0:
                    self.assertTrue(workbook_parts(path) == whole, "the workbook differs")
                else:
                    self.assertEqual((result.returncode, path.exists()), (1, False), result.stderr)
                    self.assertRegex(result.stderr, "out of memory|[Cc]annot allocate")
                self.assertEqual(list((self.folder / "tmp").iterdir()), [])
            self.outcomes["refused" if result.returncode else "did without"] += 1
            untroubled = 0 if result.returncode else untroubled + STRIDE
            number += STRIDE
        self.assertGreater(self.outcomes["refused"], 200 // STRIDE)
        report(f"{self.outcomes.total()} allocations of a workbook: {dict(self.outcomes)}")

    def test_a_small_account_works_in_64_megabytes(self) -> None:
        for sentences in SAMPLE:
            self.go_back()
            self.do(*sentences, flags="--threads 4", preexec_fn=limit(resource.RLIMIT_AS, 64 << 20))

    def test_less_address_space_is_refused_by_name(self) -> None:
        """Below the least that is tried, the system cannot even load the program."""
        before, large = self.state(), [[f"L{n}", "", "", "x" * 100000] for n in range(60)]
        sentence = f"IMPORT PARTS {self.write_items('large.items', large)}"
        refusals = 0
        for size in range(12 << 20, 100 << 20, 1 << 19 if LONG_RUN else 4 << 20):
            result = self.attempt(sentence, preexec_fn=limit(resource.RLIMIT_AS, size))
            if result.returncode == 0:
                break
            refusals += 1
            self.assertEqual(result.returncode, 1, result)
            self.assertRegex(result.stderr, "memory|address space")
            self.assertTrue(self.state() == before)
        self.assertGreater(refusals, 0)
        self.assertEqual(self.do("COUNT PARTS"), "90 ITEMS COUNTED.\n")
        self.do("VERIFY")


if __name__ == "__main__":
    unittest.main()
