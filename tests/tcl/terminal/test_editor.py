"""What the line editor does for a person, and not for a script."""

import unittest
from pathlib import Path

from pseudo_terminal import CTRL_C, CTRL_D, Terminal, TerminalTest


class Editor(TerminalTest):
    def file(self, terminal: Terminal, item: str, *lines: str) -> list[str]:
        """Makes an item, and gives what is said after FILED."""
        terminal.enter(f"ED {item}")
        for line in lines:
            terminal.enter(f"I {line}")
        filed, *remarks = terminal.enter("FI")
        self.assertIn("FILED", filed)
        return remarks

    def test_a_faulty_definition_is_filed_with_a_warning(self) -> None:
        terminal = self.prompt("--demo")
        self.assertEqual(self.file(terminal, "DICT ORDERS GOOD", "A", "2"), [])
        self.assertEqual(self.file(terminal, "DICT ORDERS PHRASE", "PH", "NAME"), [])
        self.assertEqual(self.file(terminal, "ORDERS 9", "5"), [])
        fault, hint = self.file(terminal, "DICT ORDERS NET", "I", "AMUONT*2")
        self.assertRegex(fault, "item 'NET'.*AMUONT")
        self.assertEqual(hint, "  Did you mean AMOUNT?")
        fault, hint = self.file(terminal, "DICT ORDERS BARE", "5")
        self.assertIn("'BARE' defines nothing", fault)
        self.assertIn("HELP DICTIONARY", hint)
        self.leave(terminal)

    def test_changes_outlast_a_slip_of_the_keys(self) -> None:
        self.environment["TMPDIR"] = str(self.folder)
        terminal = self.prompt("--demo")
        for key in (CTRL_C, CTRL_D):
            for commands, texts in [([], []), (["I", "one", "two"], ["one\ntwo\n"])]:
                terminal.enter("ED ORDERS 9")
                for command in commands:
                    terminal.enter(command)
                terminal.press(key)
                kept = [
                    Path(line.partition("kept in ")[2])
                    for line in terminal.until_prompt()
                    if "kept in" in line
                ]
                self.assertEqual([path.read_text() for path in kept], texts)
        self.assertEqual(terminal.enter("COUNT ORDERS"), ["30 ITEMS COUNTED."])
        self.leave(terminal)


if __name__ == "__main__":
    unittest.main()
