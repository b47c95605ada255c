"""Pages on the screen: their size, the pause, and what is safe to show."""

import signal
import time
import unittest

from pseudo_terminal import (
    CTRL_C,
    CTRL_X,
    CTRL_Z,
    MORE,
    PASTE_OFF,
    PASTE_ON,
    PATIENCE,
    PROGRAM,
    Terminal,
    TerminalTest,
    visible,
)

IDS = [f"{number:03}" for number in range(100)]
REPORT = "LIST N COL-HDR-SUPP"


def page(terminal: Terminal, keys: str) -> list[str]:
    """The lines that the keys bring, up to the next pause."""
    terminal.press(keys)
    if keys.endswith("\r"):
        terminal.expect(PASTE_OFF)
    return [line for line in visible(terminal.expect(MORE))[:-1] if line]


def rest(terminal: Terminal, keys: str) -> list[str]:
    terminal.press(keys)
    return [line for line in terminal.until_prompt() if line]


class Paging(TerminalTest):
    def setUp(self) -> None:
        super().setUp()
        self.batch("CREATE-FILE N")
        self.store("N", [[name, "x"] for name in IDS])

    def test_a_page_fills_the_screen_and_follows_its_size(self) -> None:
        terminal = self.prompt()
        self.assertEqual(page(terminal, REPORT + "\r"), IDS[:23])
        self.assertEqual(page(terminal, " "), IDS[23:46])
        self.assertEqual(page(terminal, "\x1b[6~"), IDS[46:69])
        self.assertEqual(rest(terminal, "a"), IDS[69:])
        terminal.resize(60, 10)
        self.assertEqual(page(terminal, REPORT + "\r"), IDS[:9])
        rest(terminal, "q")
        self.assertEqual(len(terminal.enter("LIST N '001'")[0]), 60)
        self.leave(terminal)

    def test_term_overrides_the_size(self) -> None:
        terminal = self.prompt()
        terminal.enter("TERM 50,8")
        self.assertEqual(page(terminal, REPORT + "\r"), IDS[:8])
        rest(terminal, "q")
        self.assertEqual(len(terminal.enter("LIST N '001'")[0]), 50)
        terminal.enter("TERM ,0")
        self.assertEqual(terminal.enter(REPORT), IDS)
        self.leave(terminal)

    def test_three_keys_end_a_report_without_complaint(self) -> None:
        terminal = self.prompt()
        for key in ["q", CTRL_X, CTRL_C]:
            page(terminal, REPORT + "\r")
            self.assertEqual(rest(terminal, key), [])
            self.assertEqual(terminal.enter("COUNT N"), ["100 ITEMS COUNTED."])
        self.leave(terminal)

    def test_q_goes_on_to_the_next_sentence_but_ctrl_c_does_not(self) -> None:
        for key, status in [("q", 0), (CTRL_C, -signal.SIGINT)]:
            terminal = self.launch(PROGRAM, "-c", REPORT, "-c", "COUNT N")
            page(terminal, "")
            terminal.press(key)
            self.assertEqual(terminal.status(), status)
            terminal.gather(0)
            self.assertEqual(b"COUNTED" in terminal.unread, status == 0)
            self.assertEqual(terminal.modes(), terminal.first_modes)

    def test_nopage_has_no_pause(self) -> None:
        terminal = self.prompt()
        self.assertEqual([line for line in terminal.enter(REPORT + " NOPAGE") if line], IDS)
        self.leave(terminal)

    def test_a_report_left_at_a_pause_lets_the_store_reuse_its_pages(self) -> None:
        self.batch("CREATE-FILE CHURN")
        terminal = self.prompt()
        page(terminal, REPORT + "\r")
        self.batch("CLEAR-FILE DATA N")

        sizes: list[int] = []
        deadline = time.monotonic() + PATIENCE
        while len(sizes) < 4 or sizes[-4] != sizes[-1]:
            self.assertLess(time.monotonic(), deadline, "the store is still growing")
            self.store("CHURN", [[name, "y" * 1500] for name in IDS])
            sizes.append((self.folder / "account/data.mdb").stat().st_size)

        self.assertEqual(page(terminal, " "), IDS[23:46])
        self.assertEqual(page(terminal, "x"), IDS[46:69])
        self.assertEqual(rest(terminal, "n"), IDS[69:])
        self.leave(terminal)

    def test_a_signal_at_a_pause_restores_the_modes(self) -> None:
        for number in [signal.SIGTERM, signal.SIGHUP]:
            terminal = self.prompt()
            page(terminal, REPORT + "\r")
            self.assertNotEqual(terminal.modes(), terminal.first_modes)
            terminal.process.send_signal(number)
            self.assertEqual(terminal.status(), -number)
            self.assertEqual(terminal.modes(), terminal.first_modes)

    def test_ctrl_z_restores_the_modes_until_fg(self) -> None:
        script = '"$0"; echo away; read -r _; fg; echo away; read -r _; fg'
        terminal = self.launch("sh", "-mc", script, PROGRAM)
        terminal.until_prompt()
        for keys, resumed in [("", PASTE_ON + ">"), (REPORT + "\r", MORE)]:
            if keys:
                page(terminal, keys)
            terminal.press(CTRL_Z)
            terminal.expect("away")
            self.assertEqual(terminal.modes(), terminal.first_modes)
            terminal.press("\n")
            terminal.expect(resumed)
        self.assertEqual(page(terminal, " "), IDS[23:46])
        rest(terminal, "q")
        self.leave(terminal)


class Safety(TerminalTest):
    def test_control_characters_are_shown_as_full_stops(self) -> None:
        nasty = "a\x1b[2Jb\x9b2Jc\x07\x7f\udc9bé"
        self.batch("CREATE-FILE N")
        self.store("N", [[nasty, nasty]])
        self.store("DICT N", [["BAD", "A", "1", "", "", "", "", nasty, "", "L", "9"]])
        terminal = self.prompt()
        for sentences in [
            ["CT N *"],
            ["LIST N *A1"],
            ["LIST N BAD"],  # in an error
            ["SELECT N", "COUNT MD"],  # in a warning
            ["DELETE N *"],  # in a result
        ]:
            text = "".join(line for sentence in sentences for line in terminal.enter(sentence))
            self.assertIn("a.[2Jb.2Jc", text, sentences)
            self.assertTrue(text.isprintable(), text)
        self.leave(terminal)


if __name__ == "__main__":
    unittest.main()
