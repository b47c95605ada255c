"""PROCs at the prompt: their questions, their pages and Ctrl-C."""

import unittest

from pseudo_terminal import CTRL_C, CTRL_D, MORE, TerminalTest

CHOICE = "Choice, or Return to leave:"


class Proc(TerminalTest):
    def test_ctrl_c_ends_a_loop_and_the_procs_around_it(self) -> None:
        loops = [
            ["BARE", "PQ", "Ospinning", "1 GO 1"],
            ["SELECTS", "PQ", "Ospinning", "1 HSELECT MD", "PH", "GO 1"],
            ["MARKS", "PQN", "Ospinning", "M", "GO B"],
            ["PARAGRAPH", "PA", "DISPLAY spinning", "LOOP", "REPEAT"],
        ]
        self.store("MD", [*loops, ["OUTER", "PQ", "A2", "P", "Onever"]])
        terminal = self.prompt()
        for name, *_ in loops:
            with self.subTest(name):
                terminal.press(f"OUTER {name}\r")
                terminal.expect("spinning\r\n")
                terminal.press(CTRL_C)
                self.assertEqual(terminal.until_prompt(), ["pickaxe: interrupted"])
                self.assertEqual(terminal.expect(">"), ">")
                self.assertEqual(terminal.enter("COUNT MD 'OUTER'"), ["1 ITEMS COUNTED."])
        self.leave(terminal)

    def test_the_menu_asks_and_runs_reports(self) -> None:
        terminal = self.prompt("--demo")
        self.assertIn("  1  Open orders", terminal.enter("MENU"))
        terminal.expect(CHOICE)
        self.assertEqual(terminal.enter("1")[-1], "5 ITEMS LISTED.")
        terminal.enter("")
        for answer, question in [("4", "First day of the month:"), ("1/20/26", "Last day")]:
            terminal.enter(answer)
            terminal.expect(question)
        self.assertEqual(terminal.enter("1/31/26").count("4 ITEMS LISTED."), 2)
        terminal.enter("")
        terminal.enter("")
        self.assertEqual(terminal.enter("GET-LIST MONTH-END"), ["4 ITEMS SELECTED."])
        self.leave(terminal)

    def test_ctrl_c_or_ctrl_d_at_a_question_ends_it(self) -> None:
        terminal = self.prompt("--demo")
        for key, complaint in [(CTRL_C, "interrupted"), (CTRL_D, f'question "{CHOICE}"')]:
            terminal.enter("MENU")
            terminal.expect(CHOICE)
            terminal.press(key)
            self.assertTrue(terminal.until_prompt()[-1].endswith(complaint))
        self.leave(terminal)

    def test_q_at_a_pause_ends_a_report_but_ctrl_c_the_proc(self) -> None:
        self.store("MD", [["PAGES", "PQ", "HLIST ONLY MD", "P", "Oafter"]])
        terminal = self.prompt()
        for key, goes_on in [("q", True), (CTRL_C, False)]:
            terminal.press("PAGES\r")
            terminal.expect(MORE)
            terminal.press(key)
            self.assertEqual("after" in terminal.until_prompt(), goes_on)
        self.leave(terminal)


if __name__ == "__main__":
    unittest.main()
