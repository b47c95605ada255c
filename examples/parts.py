#!/usr/bin/env python3
"""parts.py NEW-FOLDER: parts.c again, through ctypes. The class Account is yours to copy."""

import ctypes
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from ctypes import CFUNCTYPE, POINTER, byref, c_char_p, c_int, c_size_t, c_void_p
from typing import Any

OK, NOT_FOUND = 0, 2
CREATE = 2
REPORT = 1
OCONV, ICONV = 1, 2


class Bytes(ctypes.Structure):
    _fields_ = [("data", POINTER(ctypes.c_char)), ("length", c_size_t)]

    @classmethod
    def of(cls, data: bytes) -> "Bytes":
        return cls(ctypes.create_string_buffer(data), len(data))

    def __bytes__(self) -> bytes:
        return ctypes.string_at(self.data, self.length)


class Row(ctypes.Structure):
    _fields_ = [
        ("number", c_size_t),
        ("id", Bytes),
        ("count", c_size_t),
        ("cells", POINTER(Bytes)),
        ("names", POINTER(Bytes)),
        ("headings", POINTER(Bytes)),
    ]


RowCallback = CFUNCTYPE(c_int, c_void_p, POINTER(Row))
TextCallback = CFUNCTYPE(c_int, c_void_p, c_int, c_int, Bytes)
UserCode = CFUNCTYPE(c_int, c_void_p, c_int, Bytes, c_void_p)

lib = ctypes.CDLL("libpickaxe.so.0")
lib.pickaxe_open.argtypes = [c_char_p, c_int, POINTER(c_void_p)]
lib.pickaxe_error.restype = c_char_p
lib.pickaxe_result.argtypes = [c_void_p, Bytes]
lib.pickaxe_result.restype = None


class PickaxeError(Exception):
    pass


class Account:
    def __init__(self, folder: str, flags: int = 0) -> None:
        self.handle = c_void_p()
        self.codes: dict[str, object] = {}  # a callback must live while the library has it
        status = lib.pickaxe_open(folder.encode(), flags, byref(self.handle))
        try:
            self.check(status)
        except PickaxeError:
            self.close()
            raise

    def close(self) -> None:
        self.check(lib.pickaxe_close(self.handle))
        self.handle = c_void_p()

    def check(self, status: int) -> None:
        if status != OK:
            raise PickaxeError(lib.pickaxe_error(self.handle, None).decode(errors="replace"))

    def run(self, sentence: str) -> tuple[list[dict[str, bytes]], str]:
        """Gives the rows, and all the text."""
        rows: list[dict[str, bytes]] = []
        texts: list[bytes] = []

        def on_row(_context: None, pointer: Any) -> int:
            row = pointer.contents
            cells = zip(row.names[: row.count], row.cells[: row.count])
            rows.append({bytes(name).decode(errors="replace"): bytes(cell) for name, cell in cells})
            return 0

        def on_text(_context: None, kind: int, _number: int, text: Bytes) -> int:
            texts.append(bytes(text) + (b"" if kind == REPORT else b"\n"))
            return 0

        callbacks = RowCallback(on_row), TextCallback(on_text)
        self.check(lib.pickaxe_run(self.handle, sentence.encode(), None, *callbacks, None))
        return rows, b"".join(texts).decode(errors="replace")

    def entries(self) -> Iterator[tuple[bytes, int]]:
        """READNEXT: the entries of the active list, with their value positions."""
        entry, position = Bytes(), c_size_t()
        while True:
            status = lib.pickaxe_readnext(self.handle, byref(entry), byref(position))
            if status == NOT_FOUND:
                return
            self.check(status)
            yield bytes(entry), position.value

    def read(self, file: str, item_id: bytes) -> list[bytes]:
        body = Bytes()
        self.check(lib.pickaxe_read(self.handle, file.encode(), Bytes.of(item_id), byref(body)))
        return bytes(body).split(b"\xfe")

    def write(self, file: str, item_id: bytes, attributes: list[bytes]) -> None:
        body = Bytes.of(b"\xfe".join(attributes))
        self.check(lib.pickaxe_write(self.handle, file.encode(), Bytes.of(item_id), body))

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self.check(lib.pickaxe_begin(self.handle, 0))
        try:
            yield
            self.check(lib.pickaxe_commit(self.handle))
        finally:
            lib.pickaxe_rollback(self.handle)  # after a commit, it does nothing

    def convert(self, direction: int, code: str, value: bytes) -> bytes:
        result = Bytes()
        given = code.encode(), Bytes.of(value)
        self.check(lib.pickaxe_convert(self.handle, direction, *given, byref(result)))
        return bytes(result)

    def register(self, code: str, function: Callable[[int, bytes], bytes]) -> None:
        def apply(_context: None, direction: int, value: Bytes, call: int) -> int:
            try:
                lib.pickaxe_result(call, Bytes.of(function(direction, bytes(value))))
            except Exception as fault:  # ctypes would only print it, and carry on
                lib.pickaxe_result(call, Bytes.of(str(fault).encode()))
                return 1
            return 0

        callback = UserCode(apply)
        self.check(lib.pickaxe_register(self.handle, code.encode(), callback, None))
        self.codes[code.upper()] = callback


def shout(direction: int, value: bytes) -> bytes:
    return value + b"!" if direction == OCONV else value


def stock(db: Account) -> None:
    db.run("CREATE-FILE PARTS")
    with db.transaction():
        db.write("DICT PARTS", b"NAME", b"A,1,Name,,,,USHOUT,,L,12".split(b","))
        db.write("DICT PARTS", b"PRICE", b"A,2,Price,,,,MR2$,,R,8".split(b","))
        db.write("DICT PARTS", b"BIN", b"A,3,Bin,,,,,,L,4".split(b","))
        db.write("PARTS", b"P1", [b"bolt", b"35", b"C4\xfdA2"])
        db.write("PARTS", b"P2", [b"hinge", b"1250", b"B7"])
        db.write("PARTS", b"P3", [b"washer", b"5", b"A1"])


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with closing(Account(sys.argv[1], CREATE)) as db:
        db.register("USHOUT", shout)
        stock(db)

        rows, text = db.run('SORT PARTS WITH PRICE > ".10" BY-DSND PRICE NAME PRICE')
        for row in rows:
            print(*(f"{name}={cell.decode()}" for name, cell in row.items()))
        print(text, end="")

        print(db.run("SSELECT PARTS BY-EXP BIN")[1], end="")
        for item_id, position in db.entries():
            name = db.read("PARTS", item_id)[0]
            print(f"{item_id.decode()}, bin {position} of the {name.decode()}")

        print("1 JAN 1968 is day", db.convert(ICONV, "D", b"1 JAN 1968").decode())
        try:
            db.run("LIST PARTS PRISE")
        except PickaxeError as error:
            print(error)


if __name__ == "__main__":
    main()
