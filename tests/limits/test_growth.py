"""Below the limits, cost is linear. At these sizes a quadratic way runs out of its CPU time."""

import unittest

from capped import SANITIZED, Capped, attribute

VALUES = 100_000
LONG = 4_000_000


class Growth(Capped):
    def load(self, **attributes: str | list[str]) -> None:
        """Makes one item. After the attributes comes LAST, which takes long to find."""
        attributes |= {"PAD": "p" * LONG, "LAST": "7"}
        definitions = [attribute(name, amc) for amc, name in enumerate(attributes, 1)]
        item = ["X", *attributes.values()]
        self.output(self.importing("DICT F", definitions) + self.importing("F", [item]))

    def test_many_values(self) -> None:
        self.load(V=[f"v{i}" for i in range(VALUES)], W=["2"] * VALUES)
        self.assertEqual(self.output("SORT F BY LAST BY-EXP V V W").count(" v"), VALUES)
        exploded = "SSELECT F BY-EXP V\n"
        for script, result in [
            (exploded + "QSELECT F (4\nSAVE-LIST A", f"{VALUES} ITEMS SELECTED.\n" * 2),
            (exploded + "SUM F LAST WITH LAST", f": {7 * VALUES}\n"),
            (exploded + "SORT F BY LAST BREAK-ON LAST TOTAL W DET-SUPP", f" {2 * VALUES}\n"),
            ('SUM F EVAL "W*REUSE(LAST)"', f": {14 * VALUES}\n"),
        ]:
            with self.subTest(script):
                self.assertIn(result, self.output(script))

    def test_long_delimiter(self) -> None:
        self.load(TEXT="a" * LONG + "bc", PART="a" * (LONG // 2) + "b")
        for expression, result in [
            ("INDEX(TEXT,PART,1)", LONG // 2 + 1),
            ("COUNT(TEXT,PART)", 1),
            ("LEN(FIELD(TEXT,PART,1))", LONG // 2),
            ("LEN(CHANGE(TEXT,PART,1))", LONG // 2 + 2),
            ('COUNT(STR("abc",1000001),"ca")', 1_000_000),
        ]:
            with self.subTest(expression):
                self.assertIn(f": {result}\n", self.output(f"SUM F EVAL \\{expression}\\"))

    def test_patterns_do_not_backtrack(self) -> None:
        self.load(TEXT="a" * 10_000)
        like = "...a" * 50
        self.assertIn("1 ITEMS", self.output(f'COUNT F WITH TEXT LIKE "{like}"'))
        self.assertIn("0 ITEMS", self.output(f'COUNT F WITH TEXT LIKE "{like}1N"'))
        self.assertEqual(self.output(f'OCONV "P({"0A" * 50}1N)" "{"a" * 10_000}"'), "\n")

    def test_folding(self) -> None:
        self.load(TEXT="é" * 500_000)
        self.assertEqual(self.output("LIST F TEXT").count("é" * 10), 50_000)

    def test_repeated_names(self) -> None:
        (self.folder / "a.csv").write_text(",".join("q" * 5000) + "\n" + ",".join("1" * 5000))
        names = [line.split()[0] for line in self.output('IMPORT N "a.csv"').splitlines()[2:-1]]
        self.assertEqual(names, ["Q", *(f"Q.{n}" for n in range(2, 5001))])
        self.output('LIST N INTO "a.jsonl"' + " Q.2" * 5000)
        self.assertIn('"Q.2_4999":1,"Q.2_5000":1}', (self.folder / "a.jsonl").read_text())

    @unittest.skipIf(SANITIZED, "it is slow, and shorter strings take the same way")
    def test_long_json_string(self) -> None:
        size = 40 << 20
        (self.folder / "a.json").write_text('{"rows":[{"id":"1","text":"' + "x" * size + '"}]}')
        self.assertIn(f": {size}\n", self.output('IMPORT N "a.json"\nSUM N EVAL "LEN(TEXT)"'))

    def test_moving_many_parameters(self) -> None:
        proc = 'PQN\nMV %900000 "a","b"\nMV #1 "c"\nMV %1 #1,*899999\nT %1,"/",%900000,"/",%900001'
        self.assertEqual(self.output(proc), "c//b\n")


if __name__ == "__main__":
    unittest.main()
