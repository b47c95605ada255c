"""What the programs that time Pickaxe share: the queries, the loading of data, and the clock."""

import argparse
import json
import shlex
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent


class Check(NamedTuple):
    access: list[str]  # the query's own sentences, unless it names others
    row: str
    sql: str


class Query(NamedTuple):
    name: str
    access: list[str]
    sql: str
    rows_out: bool  # the output is large, and is thrown away while timing
    check: Check | None


class Outcome(NamedTuple):
    seconds: float
    answer: str


def read_queries() -> list[Query]:
    queries = []
    for entry in json.loads((HERE / "queries.json").read_text()):
        access = entry["access"]
        check = Check(**{"access": access, **entry["check"]}) if "check" in entry else None
        queries.append(Query(entry["name"], access, entry["sql"], "rows_out" in entry, check))
    return queries


def timed(command: list[str], keep_output: bool = True) -> Outcome:
    stdout = subprocess.PIPE if keep_output else subprocess.DEVNULL
    start = time.perf_counter()
    done = subprocess.run(command, check=True, text=True, stdin=subprocess.DEVNULL, stdout=stdout)
    return Outcome(time.perf_counter() - start, done.stdout or "")


def as_options(sentences: list[str]) -> list[str]:
    return [word for sentence in sentences for word in ("-c", sentence)]


def loading_sentences(data: Path, files: list[str]) -> list[str]:
    """They fill a new account from the item lines that make-orders or make-ledger wrote."""
    sentences = []
    for file in files:
        sentences += [
            f"CREATE-FILE {file}",
            f'IMPORT DICT {file} "{data}/{file}.dict.items"',
            f'IMPORT {file} "{data}/{file}.items"',
        ]
    return sentences


def count_of_runs(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def make_parser(description: str | None, runs: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--runs", type=count_of_runs, default=runs, metavar="N")
    return parser


def run_main(main: Callable[[], None]) -> None:
    """A program that fails has said why, so a traceback would add nothing."""
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(f"exit status {error.returncode} from {shlex.join(error.cmd)}")
