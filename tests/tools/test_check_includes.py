"""tools/check-includes allows what the layers allow, and nothing else."""

import subprocess
import tempfile
import unittest
from pathlib import Path

TOOL = Path(__file__).resolve().parents[2] / "tools/check-includes"


class CheckIncludes(unittest.TestCase):
    def check(self, source: str, header: str, fault: str = "") -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, source)
            path.parent.mkdir(parents=True)
            path.write_text(f"#include <stdio.h>\n#include {header}\n")
            done = subprocess.run([str(TOOL), source], cwd=folder, capture_output=True, text=True)
        expected = (1, f"{source}:{fault}\n") if fault else (0, "")
        self.assertEqual((done.returncode, done.stderr), expected)

    def test_includes_may_point_down(self) -> None:
        self.check("base/a.c", '"base/a.h"')
        self.check("dict/a.c", '"conv/conv.h"')
        self.check("access/report/a.c", '"selectlist/list.h"')
        self.check("tcl/a.c", '"samples/samples.h"')
        self.check("tests/base/a.c", '"tests/support/random.h"')

    def test_includes_may_not_point_up_or_across(self) -> None:
        self.check("base/a.c", '"conv/a.h"', "2: base/ may not include conv/a.h")
        self.check("conv/a.h", '"storage/a.h"', "2: conv/ may not include storage/a.h")
        self.check("selectlist/a.c", "<dict/a.h>", "2: selectlist/ may not include dict/a.h")
        self.check("tcl/a.c", '"tests/a.h"', "2: tcl/ may not include tests/a.h")

    def test_a_library_belongs_to_one_folder(self) -> None:
        self.check("storage/a.c", "<lmdb.h>")
        self.check("tests/storage/a.c", "<lmdb.h>")
        self.check("tcl/terminal/a.c", "<readline/history.h>")
        self.check("tcl/a.c", "<lmdb.h>", "2: only storage/ may include lmdb.h")
        self.check("tcl/a.c", "<readline/a.h>", "2: only tcl/terminal/ may include readline/a.h")

    def test_the_library_is_clear_of_the_program(self) -> None:
        refusal = "2: only the program may include"
        self.check("lib/a.c", '"tcl/shell.h"')
        self.check("tcl/program/a.c", '"tcl/terminal/a.h"')
        self.check("lib/a.c", '"tcl/program/a.h"', f"{refusal} tcl/program/a.h")
        self.check("tcl/proc/a.c", '"tcl/terminal/a.h"', f"{refusal} tcl/terminal/a.h")

    def test_relative_paths_are_refused(self) -> None:
        advice = "by its path from the project's root"
        self.check("base/a.c", '"a.h"', f"2: name a.h {advice}")
        self.check("base/a.c", '"base/../tcl/a.h"', f"2: name base/../tcl/a.h {advice}")

    def test_a_new_folder_must_join_the_table(self) -> None:
        self.check("new/a.c", "<a.h>", " its folder is not in the table of tools/check-includes")


if __name__ == "__main__":
    unittest.main()
