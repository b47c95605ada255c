"""An installed copy is whole, and works for a user who is not root.

$PICKAXE_PREFIX names the copy. Otherwise the build in $PICKAXE_BUILD is installed to a DESTDIR.
"""

import os
import re
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NOBODY = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}

CLIENT = re.search(r"```c\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL)[1]


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        os.chmod(folder.name, 0o755)
        cls.home = Path(folder.name, "home")
        cls.home.mkdir()
        if NOBODY:
            os.chown(cls.home, NOBODY["user"], NOBODY["group"])
        if prefix := os.environ.get("PICKAXE_PREFIX"):
            cls.prefix = Path(prefix)
        else:
            build, stage = os.environ.get("PICKAXE_BUILD", ROOT / "build"), Path(folder.name, "stage")
            command = ["meson", "install", "-C", build, "--no-rebuild", "--destdir", stage]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL, umask=0o022)
            (program,) = stage.rglob("bin/pickaxe")
            cls.prefix = program.parents[1]

    def shell(self, command):
        """Runs a command as the user, who knows only where the copy is."""
        result = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", command],
            cwd=self.home,
            env={"HOME": self.home, "PATH": f"{self.prefix}/bin:/usr/bin:/bin", "P": self.prefix},
            capture_output=True,
            text=True,
            check=False,
            **NOBODY,
        )
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def test_the_demo_prints_a_report_and_writes_a_workbook(self):
        sentence = "SORT ORDERS BY REGION BREAK-ON REGION TOTAL AMOUNT DET-SUPP"
        self.assertRegex(self.shell(f"pickaxe --demo -c '{sentence}'"), r"\*\*\* +\$22,663\.66")
        self.shell(f"pickaxe --demo -c '{sentence} INTO \"regions.xlsx\"'")
        with zipfile.ZipFile(self.home / "regions.xlsx") as workbook:
            self.assertIn(b"<v>22663.66</v>", workbook.read("xl/worksheets/sheet1.xml"))

    def test_the_samples_can_be_imported(self):
        names = {path.name for path in (self.prefix / "share/pickaxe/samples").iterdir()}
        self.assertEqual(names, {path.name for path in ROOT.glob("samples/*.items")})
        output = self.shell("""
            orders=$P/share/pickaxe/samples/ORDERS
            pickaxe -a own --create -c 'CREATE-FILE ORDERS' -c "IMPORT ORDERS '$orders.items'" \\
                -c "IMPORT DICT ORDERS '$orders.dict.items'" -c 'SUM ORDERS AMOUNT'""")
        self.assertIn("$22,663.66", output)

    def test_the_man_page_and_the_completion_are_where_they_are_looked_for(self):
        self.assertIn(".TH PICKAXE 1", self.shell("zcat -f $P/share/man/man1/pickaxe.1*"))
        loaded = self.shell(". $P/share/bash-completion/completions/pickaxe; complete -p pickaxe")
        self.assertIn("-F _pickaxe", loaded)

    def test_the_links_of_the_manual_lead_to_installed_files(self):
        pages = list((self.prefix / "share/doc/pickaxe").rglob("*.md"))
        self.assertEqual(len(pages), 1 + len(list(ROOT.glob("docs/*.md"))))
        for page in pages:
            for target in re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_the_manual_s_program_builds_against_each_library(self):
        (self.home / "client.c").write_text(CLIENT)
        (self.home / "parts.csv").write_text("Part,Price\nBolt,10.00\nNut,2.50\n")
        (description,) = self.prefix.glob("lib*/**/pkgconfig/pickaxe.pc")
        output = self.shell(f"""
            pickaxe -a stores --create -c 'IMPORT PARTS "parts.csv"' > /dev/null
            ask() {{ pkg-config --define-variable=prefix=$P "$@" {description}; }}
            libdir=$(ask --variable=libdir)
            cc -c client.c $(ask --cflags)
            cc client.o -o shared $(ask --libs)
            cc client.o -o static $libdir/libpickaxe.a -Wl,--as-needed $(ask --static --libs)
            LD_LIBRARY_PATH=$libdir ./shared
            ./static
            readelf -d shared static | grep -o 'File: .*\\|libpickaxe[.a-z0-9]*'""")
        rows = ["Nut costs 2.50", "Bolt costs 10.00"]
        expected = [*rows, *rows, "File: shared", "libpickaxe.so.0", "File: static"]
        self.assertEqual(output.splitlines(), expected)


if __name__ == "__main__":
    unittest.main()
