"""Workbooks, as openpyxl reads them."""

import unittest
from datetime import datetime, time
from importlib import import_module
from typing import Any

from account import DICTIONARY, AccountTest

# By name, so that mypy says the same with or without stubs for them.
openpyxl = import_module("openpyxl")
unescape = import_module("openpyxl.utils.escape").unescape


def rows_of(sheet: Any) -> list[list[Any]]:
    """openpyxl leaves the _xNNNN_ escapes of a string to its caller."""
    return [
        [unescape(cell) if isinstance(cell, str) else cell for cell in row] for row in sheet.values
    ]


class Workbooks(AccountTest):
    def write(self, *sentences: str) -> Any:
        self.run_sentences(*sentences)
        return openpyxl.load_workbook(self.folder / "out.xlsx")

    def test_every_value_arrives_with_its_type(self) -> None:
        expected: list[list[Any]] = [["ID", "NOTE", "DATE", "TIME", "ZIP", "PART", "QTY", "PRICE"]]
        for order in self.load_orders(9):
            day = order.day and datetime.combine(order.day, time())
            start = [order.id, order.note or None, day, order.moment, order.zip]
            lines = [[*start, line.part, line.quantity, float(line.price)] for line in order.lines]
            expected += lines or [[*start, None, None, None]]
        sheet = self.write('EXPORT ORDERS "out.xlsx"')["ORDERS"]
        self.assertEqual(rows_of(sheet), expected)
        self.assertEqual(sheet["E2"].value, "01234")
        self.assertEqual(sheet.freeze_panes, "A2")
        self.assertEqual({cell.data_type for row in sheet for cell in row}, {"s", "n", "d"})

    def test_rows_go_on_to_more_sheets(self) -> None:
        orders = self.load_orders(10, 30)
        for limit, sizes in ((30, [30]), (29, [29, 1]), (10, [10, 10, 10])):
            book = self.write(f"OPTION SHEET-ROWS {limit}", 'LIST ORDERS ZIP INTO "out.xlsx"')
            sheets = [rows_of(sheet) for sheet in book]
            self.assertEqual(book.sheetnames, ["ORDERS", "ORDERS 2", "ORDERS 3"][: len(sizes)])
            self.assertEqual([len(rows) - 1 for rows in sheets], sizes)
            self.assertEqual([rows[0] for rows in sheets], [["ORDERS", "Zip"]] * len(sizes))
            self.assertEqual({sheet.freeze_panes for sheet in book}, {"A2"})
            data = [row for rows in sheets for row in rows[1:]]
            self.assertEqual(data, [[order.id, order.zip] for order in orders])

    def test_breaks_and_totals_are_bold(self) -> None:
        prices = [("A", "x", "150"), ("B", "x", "200"), ("C", "y", "5")]
        self.load("F", DICTIONARY, [[key, note, *[""] * 5, price] for key, note, price in prices])
        sentence = 'SORT F BY NOTE BREAK-ON NOTE TOTAL PRICE INTO "out.xlsx"'
        sheet = self.write(sentence).active
        self.assertEqual(
            [(*row, cells[2].font.b) for row, cells in zip(rows_of(sheet), sheet)][1:],
            [
                ("A", "x", 1.5, False),
                ("B", "x", 2, False),
                (None, "x", 3.5, True),
                ("C", "y", 0.05, False),
                (None, "y", 0.05, True),
                ("Total", None, 3.55, True),
            ],
        )
        self.assertEqual(sheet["C2"].number_format, "#,##0.00")
        self.assertEqual(
            rows_of(self.write(sentence + " DET-SUPP").active),
            [["Note", "Price"], ["x", 3.5], ["y", 0.05], ["Total", 3.55]],
        )

    def test_what_excel_would_change_stays_text(self) -> None:
        notes = ["<r><t>bold</t></r>", "<r>&</r>", "_x0041_", "=1+1", "\a"]
        items = [[str(key), note] for key, note in enumerate(notes)]
        items.append(["9", "\udce9", "-30000", "", "", "", "", "1234567890123456789"])
        self.load("F", DICTIONARY, items)
        rows = rows_of(self.write('LIST F NOTE DATE PRICE INTO "out.xlsx"').active)
        self.assertEqual([row[1] for row in rows[1:-1]], notes)
        self.assertEqual(rows[-1], ["9", "\\xE9", "1885-11-10", "12345678901234567.89"])

    def test_a_value_too_long_for_a_cell_leaves_the_old_file(self) -> None:
        self.load("F", DICTIONARY, [["A", "x" * 32768]])
        (self.folder / "out.xlsx").write_text("old")
        result = self.attempt('LIST F NOTE INTO "out.xlsx"')
        self.assertEqual(result.returncode, 1)
        self.assertIn(b"NOTE, row 2: a value is longer than the 32767 characters", result.stderr)
        self.assertEqual((self.folder / "out.xlsx").read_text(), "old")


if __name__ == "__main__":
    unittest.main()
