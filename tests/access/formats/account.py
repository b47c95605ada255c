"""A scratch account, and random orders whose typed values are worked out here, in Python."""

import json
import os
import random
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from datetime import date, time, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

PROGRAM = Path(os.environ.get("PICKAXE", Path(__file__).parents[3] / "build/pickaxe")).resolve()
DAY_ZERO = date(1967, 12, 31)

DICTIONARY = [
    ["NOTE", "A", "1", "Note", "", "", "", "", "", "L", "5"],
    ["DATE", "A", "2", "Date", "", "", "", "D", "", "R", "11"],
    ["TIME", "A", "3", "Time", "", "", "", "MTS", "", "R", "8"],
    ["ZIP", "A", "4", "Zip", "", "", "", "", "", "R", "5"],
    ["PART", "A", "5", "Part", "C;6;7", "", "", "", "", "L", "5"],
    ["QTY", "A", "6", "Qty", "D;5", "", "", "", "", "R", "5"],
    ["PRICE", "A", "7", "Price", "D;5", "", "", "MR2,$", "", "R", "9"],
]

# Pieces of text that mean something to one format or another.
PIECES = [
    *"a Z 7 é 漢 🙂 , ; \" ' \\ = + - @ < > & % _ <r> </r> -- '= &amp; NULL :x $$ \\.".split(),
    *[" ", "\t", "\n", "\r\n", "\n.quit\n"],
]


@dataclass
class Line:
    part: str
    quantity: int
    price: Decimal


@dataclass
class Order:
    id: str
    note: str
    day: date | None
    moment: time
    zip: str
    lines: list[Line]

    def item(self) -> list[Any]:
        seconds = (self.moment.hour * 60 + self.moment.minute) * 60 + self.moment.second
        attributes = [
            self.id,
            self.note,
            str((self.day - DAY_ZERO).days) if self.day else "",
            str(seconds),
            self.zip,
            [line.part for line in self.lines],
            [str(line.quantity) for line in self.lines],
            [str(int(line.price * 100)) for line in self.lines],
        ]
        return attributes if self.lines else attributes[:-3]


def random_orders(seed: int, count: int) -> list[Order]:
    chance = random.Random(seed)

    def text(least: int) -> str:
        return "".join(chance.choices(PIECES, k=chance.randint(least, 5)))

    def line() -> Line:
        cents = chance.randint(-(10**8), 10**8) // 10 ** chance.randint(0, 8)
        return Line(text(1), chance.randint(-5, 500), Decimal(cents) / 100)

    return [
        Order(
            f"{number:05}",
            text(0),
            chance.choice([None, *[DAY_ZERO + timedelta(chance.randint(-20000, 40000))] * 5]),
            time(chance.randrange(24), chance.randrange(60), chance.randrange(60)),
            f"{chance.randrange(20000) if number else 1234:05}",
            [line() for _ in range(chance.randrange(4))],
        )
        for number in range(count)
    ]


class AccountTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def attempt(self, *sentences: str, flags: str = "") -> "subprocess.CompletedProcess[bytes]":
        options = [word for sentence in sentences for word in ("-c", sentence)]
        return subprocess.run(
            [str(PROGRAM), "-a", "account", "--create", *flags.split(), *options],
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )

    def run_sentences(self, *sentences: str, flags: str = "") -> str:
        result = self.attempt(*sentences, flags=flags)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout.decode()

    def load(self, name: str, dictionary: list[Any], items: list[Any]) -> None:
        for path, lines in (("dict.items", dictionary), ("data.items", items)):
            (self.folder / path).write_text("".join(json.dumps(line) + "\n" for line in lines))
        self.run_sentences(
            f"CREATE-FILE {name}", f'IMPORT DICT {name} "dict.items"', f'IMPORT {name} "data.items"'
        )

    def load_orders(self, seed: int, count: int = 200) -> list[Order]:
        orders = random_orders(seed, count)
        self.load("ORDERS", DICTIONARY, [order.item() for order in orders])
        return orders
