"""The prompt: editing, completion, history and the dot commands."""

import stat
import unittest

from pseudo_terminal import BACKSPACE, CTRL_D, CTRL_U, PROGRAM, UP, Terminal, TerminalTest

NOW = "09:30:00  31 JAN 2026"


class Editing(TerminalTest):
    def test_a_greeting_of_one_line_and_ctrl_d(self) -> None:
        terminal = self.launch(PROGRAM, "--demo")
        (greeting,) = terminal.until_prompt()
        self.assertRegex(greeting, "HELP.*OFF")
        terminal.press(CTRL_D)
        self.assertEqual(terminal.status(), 0)
        self.assertEqual(terminal.modes(), terminal.first_modes)

    def test_a_continued_sentence_is_one_in_the_history(self) -> None:
        terminal = self.prompt("--demo")
        self.assertEqual(terminal.enter("COUNT _"), [])
        self.assertEqual(terminal.enter("ORDERS"), ["30 ITEMS COUNTED."])
        self.assertEqual(terminal.enter(".L"), ["  1 COUNT ORDERS"])
        self.leave(terminal)

    def test_backspace_takes_a_whole_character_in_any_locale(self) -> None:
        terminal = self.prompt("--demo")
        self.assertEqual(terminal.enter(f'OCONV "MCU" "é日ß{BACKSPACE}"'), ["É日"])
        self.leave(terminal)

    def test_pasted_lines_are_sentences_and_answers(self) -> None:
        terminal = self.prompt("--demo")
        lines = terminal.enter("\x1b[200~TIME\rCOPY ORDERS 1001 (I\r9\rCOUNT ORDERS\r\x1b[201~")
        self.assertEqual(lines, [NOW, "1 ITEMS COPIED.", "31 ITEMS COUNTED."])
        self.leave(terminal)

    def test_an_empty_line_gives_up_the_list(self) -> None:
        terminal = self.prompt("--demo")
        terminal.enter("SELECT ORDERS '1001'")
        terminal.expect(">>")
        terminal.enter("")
        self.assertEqual(terminal.enter("COUNT ORDERS"), ["30 ITEMS COUNTED."])
        self.leave(terminal)


class Completion(TerminalTest):
    def completed(self, terminal: Terminal, keys: str) -> str:
        """What the keys make of a line. It goes into the history unrun, behind an insertion."""
        (line,) = terminal.enter(keys + "\x01.I ")
        return line.removeprefix("  1 ")

    def test_each_kind_of_word(self) -> None:
        terminal = self.prompt("--demo")
        terminal.enter("SELECT ORDERS")
        terminal.enter("SAVE-LIST Überfällig")
        for keys, line in [
            ("ssel\t", "SSELECT"),
            ("LIST cus\tcre\t", "LIST CUSTOMERS CREDIT.LIMIT"),
            ("LIST ORDERS cre\t", "LIST ORDERS cre"),
            ("LIST PRODUCTS marg\t.\t", "LIST PRODUCTS MARGIN.PCT"),
            ("SORT orders break-o\tREG\t", "SORT orders BREAK-ON REGION"),
            ("LIST DI\tORD\tCUS\t", "LIST DICT ORDERS CUS"),
            ("LIST DICT ORDERS V/COR\t", "LIST DICT ORDERS V/CORR"),
            ("LIST ORDERS USING DICT CUST\tPHO\t", "LIST ORDERS USING DICT CUSTOMERS PHONE"),
            ('LIST ORDERS WITH NOTE "AMO\t', 'LIST ORDERS WITH NOTE "AMO'),
            ("GET-LIST Üb\t", "GET-LIST Überfällig"),
            ("HELP grand\t", "HELP GRAND-TOTAL"),
        ]:
            self.assertEqual(self.completed(terminal, keys), line)
        self.leave(terminal)

    def test_the_ids_of_a_dictionary_but_not_of_data(self) -> None:
        terminal = self.prompt("--demo")
        self.assertEqual(self.completed(terminal, "ED DICT ORDERS amo\t"), "ED DICT ORDERS AMOUNT")
        self.assertEqual(self.completed(terminal, "CT MD month\t"), "CT MD MONTH-END")
        self.assertEqual(self.completed(terminal, "CT ORDERS amo\t"), "CT ORDERS amo")
        self.leave(terminal)

    def test_paths_where_a_path_belongs(self) -> None:
        (self.folder / "old books").mkdir()
        (self.folder / "old books/Sales 2026.csv").touch()
        terminal = self.prompt("--demo")
        for keys, line in [
            ('import S "old b\tSales 2\t', 'import S "old books/Sales 2026.csv"'),
            ('SORT ORDERS into "~/ol\t', 'SORT ORDERS into "~/old books/'),
            ('SORT ORDERS WITH NOTE "ol\t', 'SORT ORDERS WITH NOTE "ol'),
            ('SORT ORDERS INTO "a.csv" amo\t', 'SORT ORDERS INTO "a.csv" AMOUNT'),
        ]:
            self.assertEqual(self.completed(terminal, keys), line)
        self.leave(terminal)

    def test_procs_and_synonyms(self) -> None:
        self.store("MD", [["YEAR.END", "PQ", "OHI"], ["ZAP", "S", "TIME"], ["GL", "P", "GET-LIST"]])
        self.store("POINTER-FILE", [["LATE", "1"]])
        terminal = self.prompt()
        self.assertEqual(self.completed(terminal, "yea\t"), "YEAR.END")
        self.assertEqual(self.completed(terminal, "za\t"), "ZAP")
        self.assertEqual(self.completed(terminal, "GL \t"), "GL LATE")
        self.leave(terminal)

    def test_the_file_may_be_on_an_earlier_line(self) -> None:
        terminal = self.prompt("--demo")
        terminal.enter("COUNT ORDERS _")
        self.assertEqual(terminal.enter('WITH cust\t"NOBODY" OR WITH ord\t'), ["30 ITEMS COUNTED."])
        self.leave(terminal)

    def test_choices_are_listed_without_control_characters(self) -> None:
        names = ["L1", "L2", "L\x1b[31m", "L\x9b31m"]
        self.store("POINTER-FILE", [[name, "1"] for name in names])
        terminal = self.prompt()
        terminal.press("GET-LIST L\t")
        terminal.expect("\n")
        self.assertEqual(terminal.expect(">").split(), ["L1", "L2", ">"])
        self.leave(terminal)


class History(TerminalTest):
    def test_it_outlasts_the_run_and_is_private(self) -> None:
        first, second = self.prompt("--demo"), self.prompt("--demo")
        first.enter("COUNT ORDERS")
        second.enter("TIME")
        second.enter("TIME")
        file = self.folder / ".local/state/pickaxe/history"
        self.assertEqual(file.read_text(), "COUNT ORDERS\nTIME\n")
        self.assertEqual(stat.S_IMODE(file.stat().st_mode), 0o600)
        self.assertEqual(stat.S_IMODE(file.parent.stat().st_mode), 0o700)

        third = self.prompt("--demo")
        self.assertEqual(third.enter(UP + UP), ["30 ITEMS COUNTED."])
        third.enter(".D2")
        self.assertEqual(file.read_text(), "COUNT ORDERS\nCOUNT ORDERS\n")
        self.assertEqual(stat.S_IMODE(file.stat().st_mode), 0o600)
        self.leave(third)

    def test_answers_are_not_kept(self) -> None:
        self.environment["XDG_STATE_HOME"] = str(self.folder / "state")
        terminal = self.prompt("--demo")
        terminal.enter("COPY ORDERS 1001")
        terminal.enter("SECRET")
        self.assertEqual((self.folder / "state/pickaxe/history").read_text(), "COPY ORDERS 1001\n")

    def test_read_only_writes_none(self) -> None:
        terminal = self.prompt("--demo", "--read-only")
        terminal.enter("TIME")
        self.assertEqual(terminal.enter(CTRL_U + UP), [NOW])
        self.leave(terminal)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_dot_commands(self) -> None:
        terminal = self.prompt("--demo")
        terminal.enter("count orders")
        terminal.enter("TIME")
        for command, lines in [
            (".l", ["  2 count orders", "  1 TIME"]),
            (".U2", ["  2 COUNT ORDERS"]),
            (".A2 '1001' '1010'", ["  2 COUNT ORDERS '1001' '1010'"]),
            (".C2/1'/2'", ["  2 COUNT ORDERS '1002' '1010'"]),
            (".C2,'10,'11,G", ["  2 COUNT ORDERS '1102' '1110'"]),
            (".I2 COUNT PRODUCTS", ["  2 COUNT PRODUCTS"]),
            (".D3", ["SENTENCE 3 DELETED."]),
            (".X2", ["COUNT PRODUCTS", "12 ITEMS COUNTED."]),
            (".R2", ["  1 TIME"]),
            (".L 3", ["  3 TIME", "  2 COUNT PRODUCTS", "  1 TIME"]),
            (".S ONE", ["'ONE' SAVED IN THE MD."]),
            (".S TWO 1 2", ["'TWO' SAVED IN THE MD."]),
            ('EXPORT MD "-" \'ONE\'', ['["ONE","S","TIME"]', "1 ITEMS EXPORTED."]),
            ("CT MD TWO", ["TWO", "001 PA", "002 COUNT PRODUCTS", "003 TIME"]),
        ]:
            self.assertEqual(terminal.enter(command), lines, command)
        self.assertIn(".X{n}", "".join(terminal.enter(".?")))
        self.leave(terminal)

    def test_a_faulty_dot_command_changes_nothing(self) -> None:
        terminal = self.prompt("--demo")
        terminal.enter("SELECT ORDERS '1001'")
        for command, cause in [
            (".X2", "there is no sentence 2 in the history"),
            (".D0", "there is no sentence 0 in the history"),
            (".I3 TIME", "there is no sentence 3 in the history"),
            (".I", "that would leave an empty sentence"),
            (".C/NO/YES/", "sentence 1 does not contain 'NO'"),
            (".C", "a change is written .C/old/new/"),
            (".S LIST", "the MD already has an item 'LIST'"),
            (".S", "saving is written .S name {from {to}}"),
            (".DONE", "'.DONE' is not a dot command"),
            (".", "'.' is not a dot command"),
        ]:
            self.assertEqual(terminal.enter(command)[0], "pickaxe: " + cause)
        self.assertEqual(terminal.enter(".L"), ["  1 SELECT ORDERS '1001'"])
        self.assertEqual(terminal.enter("COUNT ORDERS"), ["1 ITEMS COUNTED."])
        self.leave(terminal)


if __name__ == "__main__":
    unittest.main()
