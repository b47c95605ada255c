"""Ctrl-C ends work on one item that would take minutes. If not, the cap on CPU time kills it."""

import signal
import time
import unittest
from pathlib import Path

from capped import Capped, attribute

VALUES = 100_000
MANY_CODES = ["MCU", "MCL"] * 2000
SENTENCES = [
    "SSELECT F BY V BY-EXP V",  # every row has all the values as its key
    f'COUNT F WITH TEXT LIKE "{"0X" * 999}1N"',
    f'COUNT F WITH EVAL "TEXT MATCHES \'{"0X" * 999}1N\'"',
    f'COUNT F WITH TEXT "[{"^" * 50_000}b]"',
    "COUNT F WITH V" + ' "w"' * 200_000,
    f'COUNT F WITH EVAL "CONVERT(\'{"ü" * 1000}\',1,TEXT)"',
    'SUM F EVAL "COUNTS(REUSE(TEXT:TEXT:TEXT),V)"',
    "COUNT F WITH CASES",
    "COUNT F WITH SUMS",
]


class Interruption(Capped):
    def wait_for_work(self, process_id: int) -> None:
        """Until the process has used a little more CPU time, which is counted in hundredths."""

        def ticks() -> int:
            return sum(map(int, Path(f"/proc/{process_id}/stat").read_text().split()[13:15]))

        start = ticks()
        while ticks() < start + 5 and "Z" not in Path(f"/proc/{process_id}/stat").read_text():
            time.sleep(0.005)

    def interrupt(self, script: str) -> None:
        """The script's first sentence prints a line."""
        process = self.start(script)
        assert process.stdout
        self.assertTrue(process.stdout.readline())
        self.wait_for_work(process.pid)
        process.send_signal(signal.SIGINT)
        output, errors = process.communicate()
        self.assertEqual((output, errors.split("\n")[0]), ("", "pickaxe: interrupted"))
        self.assertEqual(process.returncode, -signal.SIGINT)

    def test_long_work_on_one_item(self) -> None:
        definitions = [attribute("V", 1), attribute("TEXT", 2)]
        definitions += [attribute("CASES", 2, MANY_CODES)]
        definitions += [attribute("SUMS", 1, "F;1" + ";P;S;_" * 20_000)]
        item = ["X", [f"v{i}" for i in range(VALUES)], "é" * 1_000_000]
        self.output(self.importing("DICT F", definitions) + self.importing("F", [item]))
        for sentence in SENTENCES:
            with self.subTest(sentence[:40]):
                self.interrupt(f"TIME\n{sentence}")
        self.interrupt("SSELECT F BY-EXP V\nSSELECT F BY V")


if __name__ == "__main__":
    unittest.main()
