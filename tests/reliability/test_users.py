"""Several processes on one account. What needs a terminal is in tests/tcl/terminal/."""

import os
import select
import signal
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor
from threading import Event

from workshop import LONG_RUN, PATIENCE, Workshop, heed_permissions, parts, report

ROUNDS = 100 if LONG_RUN else 2
ROWS = 600
WAITING = "waiting for another user of the account to finish\n"

# Every change gives all rows one new stamp, or moves all tokens between LEFT and RIGHT.
LEDGER = [
    ["STAMP", "A", "1", "", "", "", "", "", "", "L", "9"],
    ["ECHO", "A", "2", "", "", "", "", "", "TLEDGER;X;;1", "L", "9"],
    ["ON.LEFT", "A", "0", "", "", "", "", "", "TLEFT.SIDE;X;;1", "L", "9"],
    ["ON.RIGHT", "A", "0", "", "", "", "", "", "TRIGHT.SIDE;X;;1", "L", "9"],
]
REPORTS = [
    "LIST LEDGER STAMP ECHO ON.LEFT ON.RIGHT ID-SUPP",
    'SORT LEDGER WITH STAMP > "0" BY ECHO STAMP ECHO ON.LEFT ON.RIGHT ID-SUPP',
]


class Crowd(Workshop):
    def ledger(self, writer: int, stamp: str) -> str:
        rows = ([f"{n:04}", stamp, f"{ROWS - 1 - n:04}", "x" * 1500] for n in range(ROWS))
        return f"IMPORT LEDGER {self.write_items(f'ledger{writer}.items', rows)} (O"

    def write(self, writer: int) -> None:
        for turn in range(ROUNDS):
            file, growth = f"PASSING{writer}", [[f"{writer} {turn}", "g" * (2 << 20)]]
            self.do(
                self.ledger(writer, f"S{writer}-{turn}"),
                *("COPY LEFT.SIDE * (D,I", "DATA (RIGHT.SIDE"),
                f"IMPORT GROWTH {self.write_items(f'growth{writer}.items', growth)}",
                *([f"DELETE-FILE {file}"] if turn % 2 else [f'IMPORT {file} "table.csv"']),
                *("COPY RIGHT.SIDE * (D,I", "DATA (LEFT.SIDE"),
            )

    def check_report(self, text: str) -> str:
        _, *rows = text.splitlines()
        self.assertEqual((len(rows), len(set(rows))), (ROWS, 1), set(rows))
        stamp, echo, left, right = rows[0].split(",")
        self.assertEqual((echo, left + right), (stamp, "here"))
        return stamp

    def read(self, reader: int, done: Event) -> list[str]:
        """One process lasts throughout, as the store outgrows its map. Others come and go."""
        stamps: list[str] = []
        log = self.folder / f"log{reader}"
        flags = "--format csv --threads 4"
        with log.open("w") as errors, self.start(flags=flags, stderr=errors) as process:
            assert process.stdin and process.stdout
            while not (stamps and done.is_set()):
                print(REPORTS[len(stamps) % 2], file=process.stdin, flush=True)
                text = "".join(process.stdout.readline() for _ in range(ROWS + 1))
                stamps.append(self.check_report(text))
                if len(stamps) % 8 == reader:
                    result = self.attempt(f"COUNT PASSING{reader % 2}", flags="--read-only")
                    self.assertRegex(result.stdout + result.stderr, r"^2 ITEMS COUNTED|^\[201\]")
                if len(stamps) % 64 == 1 and reader == 0:
                    self.do("VERIFY", 'BACKUP "copy"')
                    self.check_report(self.do("VERIFY", REPORTS[0], flags=f"-a copy {flags}"))
                    for path in (self.folder / "copy").iterdir():
                        path.unlink()
                done.wait(0 if LONG_RUN else 0.2)
        self.assertEqual(set(log.read_text().splitlines()), {f"{ROWS} ITEMS LISTED."})
        self.assertEqual(process.returncode, 0)
        return stamps

    def test_eight_readers_and_two_writers(self) -> None:
        files = "LEDGER", "LEFT.SIDE", "RIGHT.SIDE", "GROWTH"
        self.do(*(f"CREATE-FILE {file}" for file in files), flags="--create")
        self.load("DICT LEDGER", LEDGER)
        self.load("LEFT.SIDE", ([f"{n:04}", "here"] for n in range(ROWS)))
        self.do("CREATE-INDEX LEDGER STAMP", self.ledger(0, "FIRST"))
        (self.folder / "table.csv").write_text("id,name\n1,a\n2,b\n")
        done = Event()
        with ThreadPoolExecutor(10) as pool:
            readers = [pool.submit(self.read, number, done) for number in range(8)]
            try:
                list(pool.map(self.write, range(2)))
            finally:
                done.set()
        stamps = [stamp for reader in readers for stamp in reader.result()]
        self.assertEqual(self.do("COUNT GROWTH"), f"{2 * ROUNDS} ITEMS COUNTED.\n")
        self.do("VERIFY")
        report(
            f"{len(stamps)} reports saw {len(set(stamps))} versions of the ledger, during "
            f"{10 * ROUNDS} changes; the store grew to {self.data_file.stat().st_size >> 20} MiB"
        )

    def test_many_make_one_account_at_once(self) -> None:
        with ThreadPoolExecutor(6) as pool:
            list(pool.map(lambda n: self.do(f"CREATE-FILE F{n}", flags="--create"), range(6)))
        self.assertIn("7 FILES,", self.do("VERIFY"))


class Turns(Workshop):
    def setUp(self) -> None:
        super().setUp()
        self.stock(1000)

    def stalled(self, *sentences: str, **options: object) -> "subprocess.Popen[str]":
        """It has begun to print more than a pipe holds, and no one is reading."""
        process = self.background(*sentences, **options)
        self.assertTrue(select.select([process.stdout], [], [], PATIENCE)[0])
        return process

    def growth(self) -> int:
        """How much the store grows when its items are rewritten, once that has become routine."""
        versions = [self.write_items(f"{n}.items", parts(500, n)) for n in range(2)]
        churn = [f"IMPORT PARTS {versions[n % 2]} (O" for n in range(8)]
        self.do(*churn)
        size = self.data_file.stat().st_size
        self.do(*churn)
        return self.data_file.stat().st_size - size

    def test_a_killed_readers_slot_is_reclaimed(self) -> None:
        self.bystander()
        reader = self.stalled("CT PARTS *")
        pinned = self.growth()
        reader.kill()
        reader.wait()
        self.assertGreater(pinned, 500000)
        self.assertLess(self.growth(), pinned // 10)

    def test_a_writer_says_that_it_waits_and_can_be_stopped(self) -> None:
        holder = self.background('IMPORT SPARE "-"')
        self.wait_until(self.is_being_written)
        patient = self.background("CREATE-FILE PATIENT")
        hasty = self.background(
            "CREATE-FILE HASTY", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
        )
        self.assertEqual(self.do("COUNT PARTS"), "1000 ITEMS COUNTED.\n")
        for writer in patient, hasty:
            assert writer.stderr
            self.assertEqual(writer.stderr.readline(), WAITING)
        hasty.send_signal(signal.SIGINT)
        self.assertEqual(hasty.wait(PATIENCE), -signal.SIGINT)
        holder.kill()
        self.assertEqual((patient.communicate()[1], patient.returncode), ("", 0))
        self.do("COUNT PATIENT")
        self.refuse("NOT A FILE NAME", "COUNT HASTY")

    def test_output_that_no_one_reads_holds_up_no_writer(self) -> None:
        self.load("SPARE", ([f"{n:0200}"] for n in range(1000)))
        self.do('T-ATT "spare.tap"', "T-DUMP SPARE (I")
        self.load("MD", [["RELOAD", "PQ", 'HT-ATT "spare.tap"', "PH", "HT-LOAD PARTS", "P"]])
        for sentences in ["RELOAD"], ["COPY SPARE *", "DATA (PARTS"]:
            process = self.stalled(*sentences, stderr=subprocess.STDOUT)
            self.assertFalse(self.is_being_written())
            self.assertIsNone(process.poll())
            self.assertGreaterEqual(len(process.communicate()[0].splitlines()), 1000)

    def test_a_reader_with_no_lock_file_keeps_writers_off_its_snapshot(self) -> None:
        expected = self.do("CT PARTS *")
        (self.account / "lock.mdb").chmod(0o400)
        reader = self.stalled("CT PARTS *", preexec_fn=heed_permissions)
        (self.account / "lock.mdb").chmod(0o600)
        writer = self.background("CLEAR-FILE DATA PARTS")
        assert writer.stderr
        self.assertEqual(writer.stderr.readline(), WAITING)
        self.assertTrue(reader.communicate()[0] == expected)
        self.assertEqual(writer.wait(PATIENCE), 0)

    def test_no_sentence_opens_the_accounts_own_files(self) -> None:
        """Closing any descriptor of the lock file would drop the locks that the process holds."""
        self.load("SPARE", [["data.mdb", "text"]])
        os.symlink("account/lock.mdb", self.folder / "link.items")
        for sentence in (
            'IMPORT SPARE "account"',
            'IMPORT SPARE "link.items"',
            'EXPORT SPARE "account/"',
            'T-ATT "account/lock.mdb"',
            'ACCOUNT-RESTORE A "account/data.mdb"',
        ):
            self.refuse("is an account's own folder or file", sentence)
        self.do("VERIFY")


if __name__ == "__main__":
    unittest.main()
