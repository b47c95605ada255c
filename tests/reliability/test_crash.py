"""SIGKILL in each verb that writes: at random moments, and just before each of its writes.

Also Ctrl-C that comes too late.
"""

import fcntl
import os
import random
import signal
import time
import unittest
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from raw_store import State
from workshop import LONG_RUN, SABOTEUR, Workshop, account_save, parts, report, unsanitized

ITEMS = 6000 if LONG_RUN else 300
FLAGS = "--sort-memory 64K"  # so that sorts and lists spill

VERBS = [
    ['IMPORT PARTS "new.items" (O'],
    ["COPY PARTS * (D,I", "DATA (SPARE"],
    ["REFORMAT PARTS NAME TAGS NOTE", "DATA SPARE"],
    ['SELECT PARTS WITH NAME > "name 2"', "DELETE PARTS (I"],
    ["SSELECT PARTS BY-EXP TAGS", "SAVE-LIST KEPT"],
    ["CREATE-INDEX PARTS NOTE NAME"],
    ['ACCOUNT-RESTORE SAVED "save.img" (O'],
]
LONG_LIST = ["QSELECT SPARE SEED", "SAVE-LIST KEPT"]  # it takes several transactions


@dataclass
class Trial:
    sentences: list[str]
    before: State
    after: State
    seconds: float


class Crash(Workshop):
    def setUp(self) -> None:
        super().setUp()
        self.stock(ITEMS)
        self.do("SELECT PARTS (5", "SAVE-LIST KEPT")
        self.write_items("new.items", parts(ITEMS * 3 // 2, version=1))
        saved = [f"P{n * 2:06}^saved {n % 9}^{n}" for n in range(ITEMS)]
        (self.folder / "save.img").write_bytes(account_save({"PARTS": saved, "FRESH": saved}))
        self.keep()
        self.outcomes: Counter[str] = Counter()

    def rehearse(self, sentences: list[str]) -> Trial:
        self.go_back()
        before, start = self.state(), time.monotonic()
        self.do(*sentences, flags=FLAGS)
        seconds, after = time.monotonic() - start, self.state()
        self.assertTrue(before != after, sentences)
        return Trial(sentences, before, after, seconds)

    def examine(self, trial: Trial) -> None:
        found = self.state()
        self.assertTrue(found in (trial.before, trial.after), f"{trial.sentences} is half done")
        self.outcomes["undone" if found == trial.before else "done"] += 1
        self.do("VERIFY", "CREATE-FILE AFTERWARDS", "VERIFY")

    def kill_at_random(self, sentences: list[str], kills: int) -> None:
        trial, files = self.rehearse(sentences), self.host_files()
        seconds = trial.seconds
        while kills > 0:
            self.go_back()
            bystander = self.bystander() if kills % 2 else None
            with self.start(*sentences, flags=FLAGS) as process:
                time.sleep(random.uniform(0, seconds))
                process.kill()
            if process.returncode == -signal.SIGKILL:
                kills -= 1
                self.examine(trial)
            else:
                self.assertEqual(process.returncode, 0)
                seconds *= 0.9
            if bystander:
                bystander.communicate()
            self.assertEqual(self.host_files(), files)

    def kill_at_writes(self, sentences: list[str]) -> None:
        """The last writes are the commit's. Of a long run of others, some are passed over."""
        trial, files = self.rehearse(sentences), self.host_files()
        self.go_back()
        flags = f"{FLAGS} --threads 1"  # so that every run makes the same writes
        _, _, writes = self.tally(*sentences, flags=flags)
        early = range(1, writes - 6, max(writes // 20, 1)) if LONG_RUN else []
        for number in [*early, *range(max(writes - 6, 1), writes + 1)]:
            self.go_back()
            sabotage = {"LD_PRELOAD": SABOTEUR, "KILL_AT_WRITE": str(number)}
            result = self.attempt(*sentences, flags=flags, env=sabotage)
            self.assertEqual(result.returncode, -signal.SIGKILL, result)
            self.examine(trial)
            self.assertEqual(self.host_files(), files)

    def test_at_random_moments(self) -> None:
        for sentences in VERBS:
            self.kill_at_random(sentences, 25 if LONG_RUN else 1)
        if LONG_RUN:
            self.go_back()
            self.add_long_list()
            self.keep()
            self.kill_at_random(LONG_LIST, 25)
        report(f"{self.outcomes.total()} kills at random: {dict(self.outcomes)}")

    @unsanitized
    def test_at_writes(self) -> None:
        for sentences in VERBS if LONG_RUN else VERBS[:1]:
            self.kill_at_writes(sentences)
        if LONG_RUN:
            self.go_back()
            self.add_long_list()
            self.keep()
            self.kill_at_writes(LONG_LIST)
        self.assertEqual(set(self.outcomes), {"done", "undone"})
        report(f"{self.outcomes.total()} kills at a write: {dict(self.outcomes)}")

    @unsanitized
    def test_a_file_of_the_host_is_whole_or_absent(self) -> None:
        for sentence, name in ('EXPORT PARTS "out.items"', "out.items"), ('BACKUP "."', "data.mdb"):
            path, files = self.folder / name, self.host_files()
            _, _, writes = self.tally(sentence)
            size = path.stat().st_size
            for number in range(max(writes - 4, 1), writes + 1):
                path.unlink(missing_ok=True)
                self.attempt(sentence, env={"LD_PRELOAD": SABOTEUR, "KILL_AT_WRITE": str(number)})
                self.assertEqual(self.host_files() - {path.relative_to(self.folder)}, files)
                self.assertTrue(not path.exists() or path.stat().st_size == size)

    @unsanitized
    def test_ctrl_c_in_a_commit_is_too_late_and_the_verb_says_what_it_did(self) -> None:
        self.do('T-ATT "parts.img"', "T-DUMP PARTS")
        others = [
            ["COPY PARTS *", "DATA (SPARE"],
            ["DELETE PARTS *"],
            ["COPY-LIST KEPT", "DATA OTHER"],
            ['T-ATT "parts.img"', "T-LOAD SPARE"],
            ['T-ATT "other.img"', "T-DUMP PARTS"],
            ["DELETE-LIST KEPT"],
            ["CLEAR-FILE DATA PARTS"],
            ['LIST PARTS NAME INTO "out.csv"'],
            ['EXPORT PARTS "out.items"'],
        ]
        sabotage = {"LD_PRELOAD": SABOTEUR, "INTERRUPT_COMMIT": "1"}
        for sentences in VERBS + others:
            with self.subTest(sentences):
                self.go_back()
                usual = self.attempt(*sentences)
                self.go_back()
                late = self.attempt(*sentences, env=sabotage)
                self.assertEqual((usual.returncode, late.returncode), (0, -signal.SIGINT))
                if late.stderr != "too late to stop it: the change has been made\n":
                    self.assertEqual((late.stdout, late.stderr), (usual.stdout, usual.stderr))

    def test_ctrl_c_while_a_result_is_held_up_does_not_hide_the_change(self) -> None:
        reading, writing = os.pipe()
        for end in reading, writing:
            self.addCleanup(os.close, end)
        os.write(writing, bytes(fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, 4096)))
        with self.start("CLEAR-FILE DATA PARTS", stdout=writing) as process:
            status = Path(f"/proc/{process.pid}/status")
            self.wait_until(lambda: self.do("COUNT PARTS") == "0 ITEMS COUNTED.\n")
            self.wait_until(lambda: "S (sleeping)" in status.read_text())
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.communicate()[1], "DATA 'PARTS' CLEARED.\n")

    @unsanitized
    def test_making_an_account_can_be_tried_again(self) -> None:
        _, _, writes = self.tally("TIME", flags="-a counted --create")
        for number in range(1, writes + 1):
            sabotage = {"LD_PRELOAD": SABOTEUR, "KILL_AT_WRITE": str(number)}
            self.attempt("TIME", flags=f"-a new{number} --create", env=sabotage)
            self.do("CREATE-FILE F", "VERIFY", flags=f"-a new{number} --create")


if __name__ == "__main__":
    unittest.main()
