"""What exported SQL must do in any database. A subclass says how to run SQL in its own."""

import json
import re
from decimal import Decimal
from pathlib import Path
from typing import Any

from account import DICTIONARY, AccountTest


class DatabaseTest(AccountTest):
    json_array = ""  # the function that makes one

    def run_script(self, script: Path) -> str:
        raise NotImplementedError

    def export(self, sentence: str) -> str:
        """Loads what the sentence writes to out.sql, and gives the warnings."""
        result = self.attempt(sentence)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.run_script(self.folder / "out.sql")
        return result.stderr.decode()

    def select(self, columns: str, rest: str) -> list[Any]:
        script = self.folder / "query.sql"
        script.write_text(f"SELECT {self.json_array}({columns}) FROM {rest};")
        lines = self.run_script(script).split("\n")[:-1]
        return [json.loads(line, parse_float=Decimal) for line in lines]

    def test_every_value_arrives_and_the_totals_match(self) -> None:
        orders = self.load_orders(6)
        self.assertEqual(self.export('EXPORT ORDERS "out.sql"'), "")
        self.assertEqual(
            self.select("id, note, date, time, zip", "orders ORDER BY id"),
            [
                [o.id, o.note or None, o.day and o.day.isoformat(), o.moment.isoformat(), o.zip]
                for o in orders
            ],
        )
        self.assertEqual(
            self.select("id, value_no, part, qty, price", "orders_part ORDER BY id, value_no"),
            [
                [order.id, number, line.part, line.quantity, line.price]
                for order in orders
                for number, line in enumerate(order.lines, 1)
            ],
        )
        totals = re.findall("IS : (.*)", self.run_sentences("SUM ORDERS QTY PRICE"))
        self.assertEqual(
            self.select("sum(qty), round(sum(price), 2)", "orders_part JOIN orders USING (id)"),
            [[Decimal(re.sub("[$,]", "", total)) for total in totals]],
        )

    def test_misfits_are_reported_and_kept(self) -> None:
        item = ["A", "x\0\udcff", "ASAP", "noon", "", ["p", "q"], "", ["100", "n/a"]]
        self.load("F", DICTIONARY, [item, ["B", "", "1"]])
        warnings = self.export('EXPORT F "out.sql"')
        self.assertIn("DATE has 1 value that is not a date, such as \"ASAP\" in item 'A'", warnings)
        self.assertEqual(len(warnings.splitlines()), 4)
        self.assertEqual(
            self.select("note, date", "f ORDER BY id"),
            [["x\\x00\\xFF", None], [None, "1968-01-01"]],
        )
        self.assertEqual(
            self.select("id, attribute, value_no, value", "f_misfits ORDER BY attribute"),
            [["A", "DATE", 1, "ASAP"], ["A", "PRICE", 2, "n/a"], ["A", "TIME", 1, "noon"]],
        )

    def test_subvalues_and_undescribed_attributes(self) -> None:
        item = ["A", ["m", "n"], "", "", "", ["p", "q"], [["1", "2"], "3"], ["100", "50"], "more"]
        self.load("F", DICTIONARY, [item])
        self.export('EXPORT F "out.sql"')
        self.assertEqual(self.select("a8", "f"), [["more"]])
        self.assertEqual(self.select("note", "f_note ORDER BY value_no"), [["m"], ["n"]])
        self.assertEqual(
            self.select("value_no, subvalue_no, part, qty", "f_part ORDER BY qty"),
            [[1, 1, "p", 1], [1, 2, None, 2], [2, 1, "q", 3]],
        )

    def test_any_name_will_do(self) -> None:
        names = ["ORDER", "A.B", "A-B", "ID", "XMIN", 'Q"#', "%", "L" * 70, "L" * 71]
        dictionary = [[name, "A", str(amc)] for amc, name in enumerate(names, 1)]
        self.load("SELECT.2", dictionary, [["K", *names]])
        self.export('EXPORT SELECT.2 "out.sql"')
        columns = f'"order", a_b, a_b_2, id_2, xmin_2, q, unnamed, {"l" * 56}, {"l" * 56}_2'
        self.assertEqual(self.select(columns, "select_2"), [names])

    def test_an_item_may_come_twice(self) -> None:
        order = self.load_orders(7)[0]
        self.export("LIST ORDERS '00000' '00000' ZIP PART INTO \"out.sql\"")
        self.assertEqual(self.select("zip", "orders"), [[order.zip]] * 2)
