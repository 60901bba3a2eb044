"""Makes the package start quickly, without touching its code.

`lean.wasm` exports 200,000 symbols so that Lean's interpreter can find them with `dlsym`, and
Node builds an object for each in every thread. We move them to a sorted text file. Only the
export, table and element sections change: every function body stays byte for byte as shipped.
"""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

Item = TypeVar("Item")

_HEADER_BYTES = 8
_CUSTOM, _IMPORTS, _TABLES, _GLOBALS, _EXPORTS, _ELEMENTS = 0, 2, 4, 6, 7, 9
_FUNCTION, _MEMORY, _GLOBAL = 0, 2, 3
_FUNCREF, _I32_CONST, _END = b"\x70", b"\x41", b"\x0b"
_WORD = re.compile(rb"[\w$]+")


class Relinked(NamedTuple):
    glue: bytes
    wasm: bytes
    symbols: bytes
    """A line `NAME ADDRESS` for each export, in byte order."""


class _Export(NamedTuple):
    name: bytes
    kind: int
    target: int


def relink(glue: bytes, wasm: bytes) -> Relinked:
    """Only for the pinned package: it reads no more of the format than that file uses."""
    glue = _slim_glue(glue)
    sections = _sections(wasm)
    exports = _Reader(sections[_EXPORTS]).vector(_export)
    imports = _Reader(sections[_IMPORTS]).vector(_import)
    imported_globals = sum(kind == _GLOBAL for _, kind in imports)
    values = [0] * imported_globals + _Reader(sections[_GLOBALS]).vector(_global_value)

    # A function pointer is a slot in the table, so every exported function gets one.
    table = _table(sections[_ELEMENTS])
    table += sorted({e.target for e in exports if e.kind == _FUNCTION} - set(table))
    slots = {function: slot for slot, function in enumerate(table, start=1)}
    symbols = sorted(
        b"%s %d\n" % (e.name, slots[e.target] if e.kind == _FUNCTION else values[e.target])
        for e in exports
        if e.kind in (_FUNCTION, _GLOBAL)
    )

    # The linker's own section names the thread-local symbols.
    needed = {*_WORD.findall(glue), *(name for name, _ in imports)}
    kept = [e for e in exports if e.name in needed or e.name in sections[_CUSTOM]]
    sections[_EXPORTS] = _vector([_sized(e.name) + bytes([e.kind]) + _leb(e.target) for e in kept])
    sections[_TABLES] = _vector([_FUNCREF + b"\0" + _leb(len(table) + 1)])
    from_slot_one = b"\0" + _I32_CONST + b"\1" + _END
    sections[_ELEMENTS] = _vector([from_slot_one + _vector([_leb(f) for f in table])])
    body = b"".join(bytes([kind]) + _sized(content) for kind, content in sections.items())
    return Relinked(glue, wasm[:_HEADER_BYTES] + body, b"".join(symbols))


def _slim_glue(glue: bytes) -> bytes:
    """88 of its 89 MB give each export a JavaScript variable. Keep those that the rest uses."""
    end = glue.rindex(b"var wasmImports;")
    rest = glue[: glue.index(b"var _main,")] + glue[end:]
    used = set(_WORD.findall(rest))
    start = glue.index(b"{", glue.index(b"function assignWasmExports(")) + 1
    kept = [line for line in glue[start : end - 1].split(b";") if line.partition(b"=")[0] in used]
    variables = b",".join(line.partition(b"=")[0] for line in kept)
    assign = b"function assignWasmExports(wasmExports){%s}" % b";".join(kept)
    return b"var %s;%s%s" % (variables, assign, rest)


class _Reader:
    def __init__(self, data: bytes, offset: int = 0) -> None:
        self.data = data
        self.offset = offset

    def take(self, count: int) -> bytes:
        self.offset += count
        return self.data[self.offset - count : self.offset]

    def number(self) -> int:
        value = shift = 0
        while True:
            byte = self.data[self.offset]
            self.offset += 1
            value |= (byte & 0x7F) << shift
            shift += 7
            if byte < 0x80:
                return value

    def sized(self) -> bytes:
        return self.take(self.number())

    def vector(self, item: Callable[["_Reader"], Item]) -> list[Item]:
        return [item(self) for _ in range(self.number())]


def _sections(wasm: bytes) -> dict[int, bytes]:
    reader = _Reader(wasm, _HEADER_BYTES)
    sections = {}
    while reader.offset < len(wasm):
        kind = reader.number()
        sections[kind] = reader.sized()
    return sections


def _export(reader: _Reader) -> _Export:
    return _Export(reader.sized(), reader.number(), reader.number())


def _import(reader: _Reader) -> tuple[bytes, int]:
    _module, name, kind = reader.sized(), reader.sized(), reader.number()
    for _ in range({_FUNCTION: 1, _GLOBAL: 2, _MEMORY: 3}[kind]):
        reader.number()
    return name, kind


def _global_value(reader: _Reader) -> int:
    _type, _mutable, _opcode, value, _end = (reader.number() for _ in range(5))
    return value


def _table(elements: bytes) -> list[int]:
    """The functions of the one element segment, which starts at slot 1."""
    return _Reader(elements, elements.index(_END) + 1).vector(_Reader.number)


def _leb(value: int) -> bytes:
    digits = bytearray()
    while value >= 0x80:
        digits.append(value & 0x7F | 0x80)
        value >>= 7
    return bytes([*digits, value])


def _sized(content: bytes) -> bytes:
    return _leb(len(content)) + content


def _vector(items: list[bytes]) -> bytes:
    return _leb(len(items)) + b"".join(items)
