"""Accounts of every format version can be read, and changed.

formats/N.mdb.xz is a data file that version N wrote. `test_compatibility.py Fixture.make` writes
the one of the current version. What it holds is set out here, and may only be added to: a later
version's additions must not be expected of an earlier one's file.
"""

import json
import lzma
import re
import resource
import sys
import unittest
from pathlib import Path
from typing import Any

import raw_store
from workshop import DICTIONARY, ROOT, Workshop, heed_permissions, limit, parts

FIXTURES = Path(__file__).parent / "formats"
VERSION = int(re.findall(r"FORMAT_VERSION = (\d+)", (ROOT / "storage/account.h").read_text())[0])

LOUD = ["LOUD", "A", "1", "", "", "", "", "", "MCU", "L", "12"]
ODD: list[list[Any]] = [
    ["EMPTY"],
    ["I" * 500, "é 漢 \udc82"],
    ["NESTED", [["1", "2"], "3"], "", "x"],
]
ITEMS = {
    "PARTS": parts(1500),
    "PARTS,OLD": ODD,
    "CODES": [["A", "alone"]],
    "DICT PARTS": [*DICTIONARY, LOUD],
    "MD": [["GREET", "PQ", "OHELLO"], ["STOCK", "Q", "account", "PARTS"]],
}
LONG_LIST = [f"{n // 1000:0400}" for n in range(43000)]

# Version 1 stores a workfile so. Its file has none, and was written before the verbs for them.
WORKFILE = b'WORKFILE IS #3;THREAD IS "PARTS"\xfeP000299\xfeP001199'


class Fixture(Workshop):
    def make(self) -> None:
        creations = "PARTS", "DATA PARTS,OLD", "DICT CODES", "SEEDS"
        self.do(*(f"CREATE-FILE {name}" for name in creations), flags="--create")
        self.load("DICT PARTS", [["GONE", *DICTIONARY[2][1:]]])
        self.do("CREATE-INDEX PARTS GONE", "DELETE DICT PARTS GONE")
        for file, items in ITEMS.items():
            self.load(file, items)
        self.load("SEEDS", [["LONG", *LONG_LIST]])
        self.do(
            *("OPTION DATE-ORDER DMY", "CREATE-INDEX PARTS NAME TAGS LOUD"),
            *("SSELECT PARTS 'P000007' BY-EXP-DSND TAGS", "SAVE-LIST EXPLODED"),
            *("QSELECT SEEDS LONG", "SAVE-LIST LONG", "CLEAR-FILE DATA SEEDS", 'BACKUP "copy"'),
        )
        self.do("DELETE-FILE SEEDS", flags="-a copy")  # so that some pages are free
        content = (self.folder / "copy/data.mdb").read_bytes()
        (FIXTURES / f"{VERSION}.mdb.xz").write_bytes(lzma.compress(content))


@unittest.skipUnless(sys.maxsize > 1 << 32 and sys.byteorder == "little", "LMDB's files differ")
class Compatibility(Workshop):
    def check_items(self) -> None:
        for file, items in ITEMS.items():
            found = [json.loads(line) for line in self.do(f'EXPORT {file} "-"').splitlines()]
            ids = [item[0] for item in items]
            if file in ("MD", "DICT PARTS"):  # they hold pointers and words too
                found = [item for item in found if item[0] in ids]
            self.assertTrue(found == sorted(items), file)
        self.assertEqual(self.do("GREET", "COUNT STOCK"), "HELLO\n1500 ITEMS COUNTED.\n")
        self.assertIn("DMY", self.do("OPTION DATE-ORDER"))

    def check_lists(self) -> None:
        self.assertTrue(self.do("COPY-LIST LONG (T,S").split() == LONG_LIST)
        listing = self.do("GET-LIST EXPLODED", "LIST PARTS TAGS COL-HDR-SUPP ID-SUPP")
        self.assertEqual(listing.split()[3:], ["7", "2"])

    def check_workfile(self, folder: Path) -> None:
        with raw_store.opened(folder) as store:
            store.put(b"MD,POINTER-FILE,POINTER-FILE", b"FOUND", WORKFILE)
        said = self.do("GET-LIST FOUND", "PRINT #3", flags="--read-only")
        self.assertEqual(said, "2 ITEMS SELECTED.\nP000299\nP001199\n")

    def check_indexes(self) -> None:
        states = re.findall(r"(?m)^(\w+) .* \d+ (READY|OUT OF DATE)$", self.do("LIST-INDEX PARTS"))
        self.assertEqual(
            dict(states), {"GONE": "OUT OF DATE", "LOUD": "READY", "NAME": "READY", "TAGS": "READY"}
        )
        named = sum(item[1] == "name 7" for item in ITEMS["PARTS"])
        tagged = sum("299" in item[2] for item in ITEMS["PARTS"])
        for test, count in (
            ('NAME "name 7"', named),
            ('LOUD "NAME 7"', named),
            ('TAGS "299"', tagged),
        ):
            self.assertIn("index", self.do(f"EXPLAIN COUNT PARTS WITH {test}").lower())
            self.assertEqual(self.do(f"COUNT PARTS WITH {test}"), f"{count} ITEMS COUNTED.\n")

    def test_every_version(self) -> None:
        for version in range(1, VERSION + 1):
            fixture = FIXTURES / f"{version}.mdb.xz"
            self.assertTrue(fixture.exists(), f"format version {version} has no {fixture}")
            folder = self.folder / f"version{version}"
            folder.mkdir()
            (folder / "data.mdb").write_bytes(lzma.decompress(fixture.read_bytes()))
            self.environment["PICKAXE_ACCOUNT"] = folder.name
            self.assertIn("3 INDEXES VERIFIED", self.do("VERIFY", flags="--read-only"))
            self.check_workfile(folder)
            self.check_items()
            self.check_lists()
            self.check_indexes()
            self.load("PARTS", parts(100, version=1))
            self.assertIn("3 INDEXES VERIFIED", self.do("DELETE-LIST LONG", "VERIFY"))


class LaterWords(Workshop):
    """An account of an earlier release was never offered some of the words."""

    def setUp(self) -> None:
        super().setUp()
        self.stock(3)
        self.load("MD", [["TIME", "PQ", "OMY OWN"]])
        self.do("DELETE MD STAT")
        later = b"COUNT", b"WITH", b"*A1", b"TIME"
        with raw_store.opened(self.account) as store:
            offered = dict(store.pairs(b"account"))[b"words offered"].split(raw_store.MARK)
            earlier = raw_store.MARK.join(word for word in offered if word not in later)
            store.put(b"account", b"words offered", earlier)
            for word in later[:-1]:
                store.delete(b"MD", word)

    def check_words(self, **options: Any) -> None:
        said = self.do('count PARTS WITH *A1 "name 7"', "TIME", **options)
        self.assertEqual(said, "1 ITEMS COUNTED.\nMY OWN\n")
        self.refuse("VERB", "STAT PARTS", **options)

    def test_they_work_where_they_cannot_be_stored(self) -> None:
        before = self.state()
        self.check_words(flags="--read-only")
        self.check_words(preexec_fn=limit(resource.RLIMIT_FSIZE, 8192))
        self.data_file.chmod(0o400)
        self.check_words(preexec_fn=heed_permissions)
        self.assertTrue(self.state() == before)
        self.data_file.chmod(0o600)
        self.check_words()
        self.assertIn((b"COUNT", b"P\xfeCOUNT"), self.state()[b"MD"])


if __name__ == "__main__":
    unittest.main()
