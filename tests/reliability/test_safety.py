"""--read-only, the privacy of a new account, and that what an account holds starts no program."""

import os
import re
import stat
import unittest
from pathlib import Path

from workshop import LONG_RUN, ROOT, Workshop, account_save, help_examples, long_only

ENDINGS = "items", "csv", "tsv", "json", "jsonl", "html", "sql", "xlsx"
TAPE, NEW_TAPE = 'T-ATT "old.tap"', 'T-ATT "new.tap"'
CHANGES = [
    *(["CREATE-FILE NEW"], ["DELETE-FILE PARTS"], ["CLEAR-FILE DATA PARTS"], ['SET-FILE "" PARTS']),
    *(['IMPORT SPARE "parts.items"'], ["DELETE PARTS *"], ["OPTION YEAR-PIVOT 50"]),
    *(["CREATE-INDEX PARTS NOTE"], ["DELETE-INDEX PARTS NAME"], ["WRITER"]),
    *([f"{verb} PARTS NAME", "DATA SPARE"] for verb in ("REFORMAT", "SREFORMAT")),
    *(["COPY PARTS *", "DATA (SPARE"], ["COPY-LIST KEPT", "DATA NEW"], ["DELETE-LIST KEPT"]),
    *(["SELECT PARTS", "SAVE-LIST NEW"], ["LIST-UNION KEPT KEPT NEW"]),
    *(["ED PARTS NEW", "DATA FI"], ["ED PARTS P000001", "DATA FD"], ["EDIT-LIST KEPT", "DATA FD"]),
    *([TAPE, "T-LOAD SPARE"], ['ACCOUNT-RESTORE SAVED "save.img"']),
]
WRITES = [
    *([f'EXPORT PARTS "new.{ending}"'] for ending in ENDINGS),
    *([f'LIST PARTS NAME INTO "new.{ending}"'] for ending in ("txt", "csv", "xlsx")),
    *(['EXPORT PARTS "new/"'], ['BACKUP "copy"'], ["LIST PARTS LPTR"], ["CT PARTS * (P"]),
    *(
        [NEW_TAPE, "T-DUMP PARTS"],
        [TAPE, "S-DUMP PARTS BY-DSND NAME"],
        [TAPE, "REFORMAT PARTS NAME", "DATA TAPE"],
    ),
]
WRITER = ["WRITER", "PQN", "F-OPEN 1 PARTS", "X", "F-READ 1 P000001", "X", "MV &1.1 1", "F-WRITE 1"]


def mode(path: Path) -> int:
    return stat.S_IMODE(path.stat().st_mode)


class ReadOnly(Workshop):
    def contents(self) -> dict[Path, bytes]:
        paths = (path for path in self.folder.rglob("*") if path.name != "lock.mdb")
        return {path: path.read_bytes() if path.is_file() else b"" for path in paths}

    def test_it_refuses_what_would_otherwise_be_done(self) -> None:
        self.stock(5)
        self.load("MD", [WRITER])
        self.do("SELECT PARTS", "SAVE-LIST KEPT", TAPE, "T-DUMP PARTS")
        (self.folder / "save.img").write_bytes(account_save({"FRESH": ["A^1"]}))
        self.environment["PICKAXE_PRINT"] = "./no-such-printer"
        self.keep()
        for sentences in CHANGES + WRITES:
            with self.subTest(sentences):
                self.go_back()
                before = self.contents()
                self.refuse("read-only", *sentences, flags="--read-only")
                self.assertTrue(self.contents() == before)
                if LONG_RUN:
                    self.do(*sentences)
                    self.assertTrue(self.contents() != before)

    @long_only
    def test_no_example_of_help_gets_past_it(self) -> None:
        """So a verb that is added later is tried too."""
        self.stock_demo()
        self.environment["PICKAXE_PRINT"] = "./no-such-printer"
        before = self.contents()
        results = [self.attempt(*example, flags="--read-only") for example in help_examples()]
        self.assertGreater(sum("read-only" in result.stderr for result in results), 20)
        self.assertTrue(self.contents() == before)

    def test_it_makes_no_lock_file(self) -> None:
        self.do('BACKUP "copy"', flags="--create")
        self.do("VERIFY", flags="-a copy --read-only")
        self.assertEqual(os.listdir(self.folder / "copy"), ["data.mdb"])

    def test_it_reads(self) -> None:
        self.stock(5)
        sentences = (
            "SORT PARTS BY NAME",
            'EXPORT PARTS "-"',
            "SELECT PARTS",
            "COUNT PARTS",
            "VERIFY",
        )
        self.assertEqual(self.do(*sentences, flags="--read-only"), self.do(*sentences))


class Privacy(Workshop):
    def modes(self, folder: str) -> list[int]:
        return [mode(self.folder / folder / name) for name in (".", "data.mdb", "lock.mdb")]

    def test_a_new_account_and_its_backup_are_the_owners(self) -> None:
        self.do('BACKUP "copy"', flags="--create", umask=0)
        self.do("TIME", flags="-a copy", umask=0)
        self.assertEqual(self.modes("account"), [0o700, 0o600, 0o600])
        self.assertEqual(self.modes("copy"), [0o700, 0o600, 0o600])

    def test_a_folder_that_is_there_shares_only_if_it_and_the_umask_say_so(self) -> None:
        for folder, umask, files in (
            (0o777, 0, 0o600),
            (0o2770, 0o002, 0o660),
            (0o2770, 0o077, 0o600),
        ):
            path = self.folder / f"{folder}-{umask}"
            path.mkdir()
            path.chmod(folder)
            self.do("TIME", flags=f"-a {path.name} --create", umask=umask)
            self.assertEqual(self.modes(path.name), [folder, files, files])

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_a_lock_file_made_by_root_is_the_owners(self) -> None:
        self.do('BACKUP "copy"', flags="--create")
        os.chown(self.folder / "copy/data.mdb", 4321, 4321)
        self.do("TIME", flags="-a copy")
        self.assertEqual((self.folder / "copy/lock.mdb").stat().st_uid, 4321)


class Programs(Workshop):
    def test_only_the_printer_and_the_editor_start_one(self) -> None:
        starts = re.compile(
            r"(?<![\w>.])(system|popen|v?fork|exec[lv]p?e?|posix_spawnp?|wordexp|dlopen)\("
        )
        sources = [
            path
            for folder in ROOT.iterdir()
            if folder.name != "tests"
            for path in folder.rglob("*.c")
        ]
        found = {
            str(path.relative_to(ROOT))
            for path in sources
            if starts.search(path.read_text())
            and not path.relative_to(ROOT).parts[0].startswith("build")
        }
        expected = {"tcl/program/printer.c", "tcl/program/external.c", "access/formats/xlsx_library.c"}
        self.assertEqual(found, expected | {"tcl/program/child.c"})  # which only forks

    def test_the_ways_of_other_systems_lead_nowhere(self) -> None:
        touch = "touch started"
        self.stock(1)
        self.load(
            "DICT PARTS",
            [
                ["CALL", "I", f'SUBR("{touch}")', "", "", "9L"],
                ["EXIT", "A", "1", *[""] * 5, "U0ABC", "L", "9"],
            ],
        )
        self.load(
            "MD",
            [
                ["V1", "P", "SH"],
                ["V2", "V", "/bin/sh", "U"],
                ["P1", "PQ", f"H!{touch}", "P"],
                ["P2", "PA", f"SH -c '{touch}'"],
            ],
        )
        for sentence in (
            f"!{touch}",
            f"V1 -c '{touch}'",
            f"V2 -c '{touch}'",
            "P1",
            "P2",
            "LIST PARTS CALL",
            "LIST PARTS EXIT",
        ):
            self.assertNotEqual(self.attempt(sentence).stderr, "", sentence)
        name = "$(touch${IFS}started)"
        self.do(
            f"CREATE-FILE {name}",
            f'LIST PARTS HEADING "{name}" LPTR',
            f'EXPORT PARTS "|{touch};.items"',
            env={"PICKAXE_PRINT": "cat"},
        )
        self.assertFalse((self.folder / "started").exists())

    def test_a_file_that_is_replaced_cannot_be_run(self) -> None:
        self.stock(1)
        (self.folder / "bin").mkdir()
        for path in self.folder / "bin/P000000", self.folder / "run.txt":
            path.touch(0o700)
        self.do('EXPORT PARTS "bin/"', 'LIST PARTS INTO "run.txt"')
        self.assertEqual(
            [mode(self.folder / name) for name in ("bin/P000000", "run.txt")], [0o600] * 2
        )

    def test_the_print_command_is_handed_no_file_of_the_account(self) -> None:
        self.stock(1)
        held = self.do(
            "LIST PARTS LPTR", env={"PICKAXE_PRINT": "cat >/dev/null; ls -l /proc/self/fd"}
        )
        self.assertIn("0 -> pipe", held)
        self.assertNotIn(".mdb", held)


if __name__ == "__main__":
    unittest.main()
