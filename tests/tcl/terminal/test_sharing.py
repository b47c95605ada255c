"""While the program waits for a person, another process can change the account."""

import select
import subprocess
import unittest

from pseudo_terminal import CTRL_D, PATIENCE, PROGRAM, TerminalTest

ASKER = ["ASKER", "PQN", "F-OPEN 1 N", "X", "F-READ 1 A", "X", "F-WRITE 1", "OYOUR NAME+", "IP?"]


class Sharing(TerminalTest):
    def setUp(self) -> None:
        super().setUp()
        self.batch("CREATE-FILE N", "CREATE-FILE OTHER")
        self.store("N", [["A", "1"]])
        self.store("MD", [ASKER])

    def change_meanwhile(self) -> None:
        command = [PROGRAM, "-c", "CLEAR-FILE DATA OTHER"]
        subprocess.check_output(command, cwd=self.folder, env=self.environment, timeout=PATIENCE)

    def test_at_a_question(self) -> None:
        for sentence, question, answer in (
            ("COPY N A", "TO:", "B"),
            ("REFORMAT N *A1", "FILE NAME:", "OTHER"),
            ("SET-FILE", "ACCOUNT NAME:", "\rN"),
            ("ED N A (L", "TOP", "FI"),
            ("ASKER", "YOUR NAME", "NOBODY"),
        ):
            terminal = self.launch(PROGRAM, "-c", sentence)
            terminal.expect(question)
            self.change_meanwhile()
            terminal.press(answer + "\r")
            self.assertEqual(terminal.status(), 0, (sentence, terminal.unread))

    def test_while_items_are_typed(self) -> None:
        terminal = self.launch(PROGRAM, "-c", 'IMPORT N "-"')
        terminal.press('["TYPED"]\r')
        terminal.expect("TYPED")
        while select.select([terminal.slave], [], [], 0)[0]:  # until the line has been read
            self.assertIsNone(terminal.process.poll())
            terminal.gather(0.01)
        self.change_meanwhile()
        terminal.press(CTRL_D)
        self.assertEqual(terminal.status(), 0, terminal.unread)
        self.assertEqual(self.batch("COUNT N"), "2 ITEMS COUNTED.\n")


if __name__ == "__main__":
    unittest.main()
