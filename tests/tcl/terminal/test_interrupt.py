"""Ctrl-C and the progress line. An import from a pipe lasts as long as a test needs."""

import os
import select
import signal
import time
import unittest
from pathlib import Path

from pseudo_terminal import CTRL_C, PASTE_OFF, PATIENCE, PROGRAM, Terminal, TerminalTest, visible

IMPORT = 'IMPORT N "slow.items"'
STALLED = 'LIST N *A1 INTO "full.csv"'
SABOTEUR = Path(PROGRAM).parent / "tests/reliability/saboteur.so"


class Interrupt(TerminalTest):
    def setUp(self) -> None:
        super().setUp()
        self.batch("CREATE-FILE N")
        os.mkfifo(self.folder / "slow.items")
        self.pipe = os.open(self.folder / "slow.items", os.O_RDWR | os.O_NONBLOCK)
        self.fed = 0

    def tearDown(self) -> None:
        os.close(self.pipe)

    def feed_until_progress(self, terminal: Terminal) -> None:
        deadline = time.monotonic() + PATIENCE
        while b"Ctrl-C stops it" not in terminal.unread:
            self.assertLess(time.monotonic(), deadline, terminal.unread)
            lines = "".join(f'["{self.fed + i}"]\n' for i in range(300))
            try:
                os.write(self.pipe, lines.encode())  # so short a write is whole, or refused
                self.fed += 300
            except BlockingIOError:
                pass
            terminal.gather(0.005)

    def test_progress_is_erased_before_the_result(self) -> None:
        terminal = self.prompt()
        terminal.press(IMPORT + "\r")
        terminal.expect(PASTE_OFF)
        self.feed_until_progress(terminal)
        os.close(self.pipe)
        self.pipe = os.open(os.devnull, os.O_RDONLY)
        self.assertEqual(terminal.until_prompt(), [f"{self.fed} ITEMS IMPORTED."])
        self.leave(terminal)

    def test_a_running_sentence_is_undone(self) -> None:
        terminal = self.prompt()
        terminal.press(IMPORT + "\r")
        terminal.expect(PASTE_OFF)
        self.feed_until_progress(terminal)
        terminal.press(CTRL_C)
        self.assertEqual(terminal.until_prompt(), ["pickaxe: interrupted"])
        self.assertEqual(terminal.enter("COUNT N"), ["0 ITEMS COUNTED."])
        self.leave(terminal)

    def test_an_export_to_a_folder_is_gone_when_the_program_ends(self) -> None:
        self.store("N", ([str(number)] for number in range(100_000)))
        terminal = self.prompt()
        terminal.press('EXPORT N "out/"\r')
        terminal.expect(PASTE_OFF)
        deadline = time.monotonic() + PATIENCE
        while not any(self.folder.glob("out/.pickaxe-*/*")):
            self.assertLess(time.monotonic(), deadline, terminal.unread)
            terminal.gather(0.005)
        terminal.press(CTRL_C)
        self.assertEqual(terminal.until_prompt(), ["pickaxe: interrupted"])
        self.leave(terminal)
        self.assertFalse((self.folder / "out").exists())

    def stall(self, terminal: Terminal, keys: str, said: list[str]) -> int:
        """Interrupts a write to a full pipe, which heeds no watch. Gives the end to read."""
        os.mkfifo(self.folder / "full.csv")
        pipe = os.open(self.folder / "full.csv", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, pipe)
        terminal.press(keys + "\r")
        terminal.expect(PASTE_OFF)
        self.assertTrue(select.select([pipe], [], [], PATIENCE)[0])
        terminal.press(CTRL_C)
        self.assertEqual(terminal.until_prompt(), [*said, "pickaxe: interrupted"])
        os.set_blocking(pipe, True)
        return pipe

    def test_the_prompt_does_not_wait_for_a_step_that_cannot_be_divided(self) -> None:
        self.store("N", [["LONG", "x" * 1_000_000], ["OTHER"]])
        terminal = self.prompt()
        terminal.enter("SELECT N 'LONG'")
        pipe = self.stall(terminal, STALLED, said=[])
        self.assertEqual(terminal.expect(">>"), ">>")

        terminal.press("DELE\tTE N")  # Tab has nothing to offer meanwhile, and does not wait
        terminal.expect("TE N")
        terminal.press("\r")  # this must wait its turn, and Ctrl-C takes it back
        terminal.expect(PASTE_OFF)
        terminal.press(CTRL_C)
        terminal.until_prompt()
        while os.read(pipe, 1 << 20):
            pass
        self.assertEqual(terminal.enter("COUNT N"), ["1 ITEMS COUNTED."])
        self.assertEqual(terminal.enter("COUNT N"), ["2 ITEMS COUNTED."])
        self.leave(terminal)

    def test_a_proc_that_is_left_behind_says_and_changes_nothing_more(self) -> None:
        self.store("N", [["LONG", "x" * 1_000_000], ["OTHER"]])
        steps = ["SELECT N 'LONG'", STALLED, "DISPLAY never", "CLEAR-FILE DATA N"]
        self.store("MD", [["STEPS", "PA", *steps]])
        terminal = self.prompt()
        pipe = self.stall(terminal, "STEPS", said=["1 ITEMS SELECTED."])
        while os.read(pipe, 1 << 20):
            pass
        self.assertEqual(terminal.enter("COUNT N"), ["2 ITEMS COUNTED."])
        self.leave(terminal)

    def test_away_from_the_prompt_the_run_dies_of_the_signal(self) -> None:
        terminal = self.launch(PROGRAM, "-c", IMPORT, "-c", "CREATE-FILE LATER")
        self.feed_until_progress(terminal)
        terminal.press(CTRL_C)
        self.assertEqual(terminal.status(), -signal.SIGINT)
        self.assertEqual(self.batch("COUNT N"), "0 ITEMS COUNTED.\n")
        self.assertNotIn("LATER", self.batch("LIST-FILES"))

    def test_at_the_prompt_it_clears_the_sentence_and_keeps_the_list(self) -> None:
        terminal = self.prompt("--demo")
        terminal.enter("SELECT ORDERS '1001'")
        terminal.enter("DELETE _")
        for keys, echo in [("ORDERS", "ORDERS"), ("\x12SEL", "ORDERS"), ("", ">>")]:
            terminal.press(keys)
            terminal.expect(echo)
            terminal.press(CTRL_C)
            terminal.expect("\n")
            terminal.until_prompt()
        self.assertEqual(terminal.enter("COUNT ORDERS"), ["1 ITEMS COUNTED."])
        self.leave(terminal)

    def test_at_a_question_it_fails_the_sentence(self) -> None:
        terminal = self.prompt("--demo")
        terminal.press("COPY ORDERS 1001\r")
        terminal.expect("TO:")
        terminal.press("NEW")
        terminal.expect("NEW")
        terminal.press(CTRL_C)
        self.assertIn("pickaxe: interrupted", visible(terminal.expect(">")))
        self.assertEqual(terminal.enter("COUNT ORDERS"), ["30 ITEMS COUNTED."])
        self.leave(terminal)


@unittest.skipIf(os.environ.get("SANITIZER", "none") != "none", "a sanitizer is in the way")
class SlowSteps(TerminalTest):
    """Each copy of the item LONG takes longer than the prompt would wait."""

    TEXT = "x" * 3_000_000

    def setUp(self) -> None:
        super().setUp()
        self.batch("CREATE-FILE N")
        self.store("N", [["LONG", self.TEXT], ["OTHER"]])
        self.store("MD", [["LOOP", "PQN", "F-OPEN 1 N", "X", "Obegun", "1 F-READ 1 LONG", "X", "G 1"]])
        self.environment |= {
            "LD_PRELOAD": str(SABOTEUR),
            "SLOW_ALLOCATION": str(len(self.TEXT)),
            "TMPDIR": str(self.folder),
        }

    def test_a_proc_drops_the_list_though_it_has_run_no_sentence(self) -> None:
        terminal = self.prompt()
        terminal.enter("SELECT N 'OTHER'")
        terminal.press("LOOP\r")
        terminal.expect("begun")
        terminal.gather(0.05)
        terminal.press(CTRL_C)
        terminal.expect("pickaxe: interrupted")
        self.assertEqual(terminal.enter("COUNT N"), ["2 ITEMS COUNTED."])
        self.leave(terminal)

    def test_the_editor_is_waited_for_while_it_keeps_the_text(self) -> None:
        terminal = self.prompt()
        terminal.enter("ED N LONG")
        terminal.enter("I first")
        terminal.press(CTRL_C)
        said = terminal.until_prompt()
        (kept,) = self.folder.glob("pickaxe-edit-*")
        self.assertIn(f"your text is kept in {kept}", "\n".join(said))
        self.assertEqual(kept.read_text().split(), ["first", self.TEXT])
        self.leave(terminal)


if __name__ == "__main__":
    unittest.main()
