"""Random orders go out as CSV, TSV and JSON, are read by Python, and come in again unchanged."""

import csv
import io
import json
import re
import unittest
from decimal import Decimal

from account import DICTIONARY, AccountTest


class RoundTrip(AccountTest):
    def assert_same(self, ending: str, path: str) -> None:
        """The file named for the ending is ORDERS, but that a CSV cell's CR LF comes in as LF."""
        copy = self.run_sentences(f'EXPORT {ending} "{path}"')
        original = self.run_sentences(f'EXPORT ORDERS "{path}"')
        if ending in ("csv", "tsv"):
            original = original.replace("\\r\\n", "\\n")
        for copied_line, line in zip(copy.split("\n"), original.split("\n"), strict=True):
            self.assertEqual(copied_line, line)

    def test_items_come_back_into_their_dictionary(self) -> None:
        self.load_orders(1, 400)
        for ending, options in (("csv", "(M"), ("tsv", "(M"), ("json", ""), ("jsonl", "")):
            with self.subTest(ending):
                self.load(ending, DICTIONARY, [])
                self.run_sentences(
                    f'EXPORT ORDERS "out.{ending}"', f'IMPORT {ending} "out.{ending}" {options}'
                )
                self.assert_same(ending, "-")

    def test_a_new_file_gives_the_same_table(self) -> None:
        self.load_orders(2)
        for ending in ("csv", "tsv", "json", "jsonl"):
            with self.subTest(ending):
                self.run_sentences(
                    f'EXPORT ORDERS "a.{ending}"',
                    f'IMPORT {ending} "a.{ending}" {"(M" if ending.endswith("sv") else ""}',
                )
                self.assert_same(ending, "-.jsonl")

    def test_python_reads_the_json(self) -> None:
        expected = [
            {
                "ID": order.id,
                "NOTE": order.note or None,
                "DATE": order.day.isoformat() if order.day else None,
                "TIME": order.moment.isoformat(),
                "ZIP": order.zip,
                "PART": [
                    {"PART": line.part, "QTY": line.quantity, "PRICE": line.price}
                    for line in order.lines
                ],
            }
            for order in self.load_orders(3)
        ]
        sentence = "LIST ORDERS NOTE DATE TIME ZIP PART QTY PRICE"
        text = self.run_sentences(sentence, flags="--format json")
        self.assertEqual(json.loads(text, parse_float=Decimal), expected)

    def test_python_reads_the_csv(self) -> None:
        def guard(text: str) -> str:
            return "'" + text if re.match("'*[-=+@]", text) else text

        expected = [["ORDERS", "Note", "Part", "Qty"]]
        for order in self.load_orders(4):
            lines = [[guard(line.part), str(line.quantity)] for line in order.lines]
            expected += [[order.id, guard(order.note), *line] for line in lines or [["", ""]]]
        for name, separator in (("csv", ","), ("tsv", "\t")):
            text = self.run_sentences("LIST ORDERS NOTE PART QTY", flags=f"--format {name}")
            rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True)
            self.assertEqual(list(rows), expected)
            self.assertTrue(text.endswith("\r\n"))

    def test_threads_and_spills_change_nothing(self) -> None:
        self.load_orders(5, 8000)
        sentence = "SORT ORDERS BY DATE NOTE DATE PART QTY PRICE"
        for name in ("csv", "json", "sql", "html"):
            first, second = (
                self.run_sentences(sentence + " HDR-SUPP", flags=f"--format {name} {flags}")
                for flags in ("--threads 1", "--threads 4 --sort-memory 64K")
            )
            self.assertTrue(first == second and len(first) > 100000, name)


if __name__ == "__main__":
    unittest.main()
