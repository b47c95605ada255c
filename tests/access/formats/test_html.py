"""Pages, as Python's parser reads them."""

import unittest
from html.parser import HTMLParser

from account import DICTIONARY, AccountTest

OWN_TAGS = "html head meta title style body header h1 p table thead tbody tr th td br footer"


class Page(HTMLParser):
    """Each row is the class of its body, and then its cells."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.tags: set[str] = set()
        self.rows: list[list[str]] = []
        self.kind = "head"
        self.is_in_cell = False
        self.feed(text)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.add(tag)
        if tag == "tbody":
            self.kind = dict(attrs).get("class") or ""
        elif tag == "tr":
            self.rows.append([self.kind])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
            self.is_in_cell = True
        elif tag == "br":
            self.handle_data("\n")

    def handle_endtag(self, tag: str) -> None:
        self.is_in_cell = False

    def handle_data(self, data: str) -> None:
        if self.is_in_cell:
            self.rows[-1][-1] += data


class Pages(AccountTest):
    def test_text_stays_text(self) -> None:
        expected = [["", order.id, order.note] for order in self.load_orders(11)]
        sentence = 'LIST ORDERS NOTE HEADING "<b>\'F\'" FOOTING "<i>"'
        text = self.run_sentences(sentence, flags="--format html")
        page = Page(text)
        self.assertEqual(page.rows, [["head", "ORDERS", "Note"], *expected])
        self.assertEqual(page.tags, set(OWN_TAGS.split()))
        self.assertIn("<h1>&lt;b&gt;ORDERS</h1>", text)

    def test_breaks_and_totals_are_set_off(self) -> None:
        items = [["A", "x", *[""] * 5, ["150", "100000"]], ["B", "y", *[""] * 5, "5"]]
        self.load("F", DICTIONARY, items)
        sentence = "SORT F BY NOTE BREAK-ON NOTE \"All of 'V'\" TOTAL PRICE GRAND-TOTAL \"Sum\""
        self.assertEqual(
            Page(self.run_sentences(sentence, flags="--format html")).rows[1:],
            [
                ["", "A", "x", "$1.50"],
                ["", "", "", "$1,000.00"],
                ["break", "", "All of x", "$1,001.50"],
                ["", "B", "y", "$0.05"],
                ["break", "", "All of y", "$0.05"],
                ["total", "Sum", "", "$1,001.55"],
            ],
        )


if __name__ == "__main__":
    unittest.main()
