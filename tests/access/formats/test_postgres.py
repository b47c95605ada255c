"""Exported SQL in a PostgreSQL cluster of its own, which listens only on a socket in its folder."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import database

INITDB = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
PROGRAMS = Path(INITDB).resolve().parent
OWNER = "nobody" if os.geteuid() == 0 else None  # the server will not run as root


class Postgres(database.DatabaseTest):
    json_array = "json_build_array"
    cluster = ""

    @classmethod
    def manage(cls, program: str, *arguments: str) -> None:
        command = [str(PROGRAMS / program), "-D", f"{cls.cluster}/data", *arguments]
        subprocess.run(command, user=OWNER, cwd=cls.cluster, stdout=subprocess.DEVNULL, check=True)

    @classmethod
    def setUpClass(cls) -> None:
        cls.cluster = tempfile.mkdtemp()
        cls.addClassCleanup(shutil.rmtree, cls.cluster)
        if OWNER:
            shutil.chown(cls.cluster, OWNER)
        cls.manage("initdb", "--no-sync", "--no-locale", "-EUTF8", "-Atrust", "-Utester")
        options = f"-F -p 5432 -k {cls.cluster} -c listen_addresses=''"
        cls.manage("pg_ctl", "-l", "log", "-o", options, "start")
        cls.addClassCleanup(cls.manage, "pg_ctl", "-m", "immediate", "stop")

    def setUp(self) -> None:
        super().setUp()
        quiet = "SET client_min_messages = error"
        self.psql("-c", f"{quiet}; DROP SCHEMA public CASCADE; CREATE SCHEMA public")

    def psql(self, *arguments: str) -> str:
        place = ["-h", self.cluster, "-p", "5432", "-U", "tester", "-d", "postgres"]
        command = [str(PROGRAMS / "psql"), "-XAtq", "-vON_ERROR_STOP=1", *place, *arguments]
        environment = {key: text for key, text in os.environ.items() if not key.startswith("PG")}
        return subprocess.check_output(command, env=environment, text=True)

    def run_script(self, script: Path) -> str:
        return self.psql("-f", str(script))

    def test_the_columns_have_their_types(self) -> None:
        self.load_orders(8)
        self.export('EXPORT ORDERS "out.sql"')
        types = ", ".join(f"pg_typeof({name})" for name in ("date", "time", "zip", "qty", "price"))
        self.assertEqual(
            self.select(types, "orders JOIN orders_part USING (id) LIMIT 1"),
            [["date", "time without time zone", "text", "bigint", "numeric"]],
        )


if __name__ == "__main__":
    unittest.main()
