"""Tables and lists that set claims against Lean names, whatever format they came in."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from audit.links.keys import KIND, Key, tells_of_another
from audit.links.material import Material
from audit.links.names import is_code_like
from audit.links.prose import UNFINISHED, quoted, reservation_in, runs, without_words
from audit.links.stated import Found, Naming, Place, Stated, joined, stated_unless

_OTHER_COLUMN = re.compile(
    r"depend|\buse[sd]\b|axiom|assum|hypothes|ingredient|requires|relies|support|helper|auxiliar"
    r"|\b(?:notes?|comments?|remarks?|description|key|tactics?|mathlib|imports?|inputs?)\b",
    re.IGNORECASE,
)
_PROGRESS_COLUMN = re.compile(r"status|done|complete|prove[dn]|formali[sz]ed|verified|checked")
_NO = re.compile(r"no|none|open|false|[❌✗✘×☐]|:x:")
_FILLER = re.compile(rf"(?:[\W_]|(?i:paper|main|the|manuscript)\b|{KIND})*+")
_MORE_KEYS = re.compile(r"(?:[\s,;/&+*–-]|and\b)*+")
_NUMBER_ALONE = re.compile(r"\W*(?:[A-Z]\.)?\d+(?:\.\d+)*\b")
_IS = re.compile(
    r"(?:[\W_]|\b(?:is|are|as|in|by|the|Lean|theorems?|corresponds? to|of the paper)\b)*+"
)
_TITLE_THEN_MARK = re.compile(r"[^`.]{0,100}?(?:[:→↔↦⇒—–(]|[-=]>| --? )[\s*(]*+")
_ASIDE = re.compile(r"\([^()]*\)")
_LEAST_AGREEMENT = 0.9
_FEWEST_TELLING_NUMBERS = 5


class Line(NamedTuple):
    cells: Sequence[str]
    place: Place


class Pair(NamedTuple):
    """The claims and the names of one row, item or record."""

    keys: Sequence[Key]
    naming: Naming
    place: Place
    heading: str = ""
    """The text that holds the keys."""
    reservation: str = ""


def table_pairs(lines: Sequence[Line], material: Material, lead: str = "") -> Iterator[Pair]:
    """The first line may be a header. A row with an empty first cell goes on from the one above.

    `lead` is the text before the table, which may say in which file its names are.
    """
    width = max((len(line.cells) for line in lines), default=0)
    rows = [[*line.cells, *[""] * (width - len(line.cells))] for line in lines]
    header = rows[0] if rows and not any(map(material.keys.any_in, rows[0])) else [""] * width
    columns = [n for n in range(width) if not _OTHER_COLUMN.search(header[n])]
    keys = {n: [leading_keys(_keyed(row[n], header[n]), material) for row in rows] for n in columns}
    key_column = max(columns, key=lambda n: _key_weight(keys[n]), default=None)
    if key_column is None or not any(keys[key_column]):
        return
    namings = {n: [_naming(row[n], material) for row in rows] for n in columns}
    name_column = max(columns, key=lambda n: _name_weight(namings[n], material))
    if not any(map(material.names.of, namings[name_column])):
        return
    current: list[Key] = []
    for index, (line, row) in enumerate(zip(lines, rows, strict=True)):
        if key_column or row[0].strip() or len(line.cells) < 2:
            current = keys[key_column][index]
        reservation = reservation_in(" | ".join(row)) or _lack_of_progress(row, header)
        naming = namings[name_column][index]
        naming = naming._replace(hints=(*naming.hints, *_places([*row, lead], material)))
        yield Pair(current, naming, line.place, row[key_column], reservation)


def item_pair(text: str, place: Place, material: Material) -> Pair | None:
    """Such as "Theorem 1 (growth): `a`" or "`a` (Theorem 1)"."""
    names = material.names
    reservation = reservation_in(text)
    if keys := leading_keys(text, material):
        rest = text[keys[-1].end :]
        for run in runs(rest, names):
            lead = _ASIDE.sub("", rest[: run.start])
            is_marked = _TITLE_THEN_MARK.fullmatch(lead) and not run.is_in_passing
            if run.is_announced or is_marked or (_IS.fullmatch(lead) and not run.is_in_passing):
                naming = without_words(run.naming, names)
                return Pair(keys, naming, place, text[: keys[-1].end + run.start], reservation)
        return None
    first = next(runs(text, names), None)
    if first and _FILLER.fullmatch(text, 0, first.start):
        rest = text[first.end :]
        keys = leading_keys(rest, material)
        if keys and not re.match(r"'s| [a-z]", rest[keys[-1].end :]):
            return Pair(keys, without_words(first.naming, names), place, rest, reservation)
    return None


def inner_pair(outer: str, text: str, place: Place, material: Material) -> Pair | None:
    """Text under a heading or an item that names only a claim, such as "Lean: `a`"."""
    keys = leading_keys(outer, material)
    if not keys or material.keys.any_in(text):
        return None
    for run in runs(text, material.names):
        lead = _ASIDE.sub("", text[: run.start])
        is_item = place.reader == "list" and not _OTHER_COLUMN.search(lead)
        is_given = is_item and (not lead.strip() or _TITLE_THEN_MARK.fullmatch(lead))
        if run.is_announced or (is_given and not run.is_in_passing):
            naming = without_words(run.naming, material.names)
            return Pair(keys, naming, place, outer, reservation_in(f"{outer} {text}"))
    return None


def leading_keys(text: str, material: Material) -> list[Key]:
    """The claims that the text starts with, or names in brackets after a few words."""
    keys: list[Key] = []
    for key in material.keys.within(text):
        lead = text[keys[-1].end if keys else 0 : key.start]
        if keys and keys[-1].is_printed and not key.is_printed and len(lead) < 5:
            keys[-1] = key  # As in "Theorem 1 (`thm:a`)".
        elif _MORE_KEYS.fullmatch(lead) if keys else _introduces(lead):
            keys.append(key)
        else:
            break
    if not keys and "`" not in text and (titled := material.keys.titled(text)):
        return [Key(titled, 0, len(text), True, "")]
    return keys


def settle(pairs: Iterable[Pair], material: Material, is_about_paper: bool) -> Iterator[Found]:
    """`is_about_paper` says that the file is the paper, or names it."""
    pairs = [pair for pair in pairs if pair.keys and pair.naming.spellings]
    doubts = {
        True: _doubt_of_numbers(pairs, material, is_about_paper),
        False: _doubt_of_labels(pairs),
    }
    for pair in pairs:
        claims = {key.statement.label if key.statement else None for key in pair.keys}
        for key in pair.keys:
            if key.statement is None:
                continue
            doubt = doubts[key.is_printed]
            if len(claims) > 1 and len(pair.naming.spellings) > 1:
                doubt = "it is listed for several claims at once"
            elif rival := material.rival(key.statement, pair.place.file):
                doubt = f"it is listed under this label, which {rival} has too"
            is_piece = not key.part and tells_of_another(pair.heading, key.statement)
            reservation = pair.reservation or (quoted(pair.heading) if is_piece else "")
            stated = Stated(key.statement.label, pair.naming, pair.place, key.part, reservation)
            yield stated_unless(doubt, stated)


def _doubt_of_labels(pairs: Sequence[Pair]) -> str | None:
    known = [bool(key.statement) for pair in pairs for key in pair.keys if not key.is_printed]
    is_ours = 2 * sum(known) >= len(known)
    return None if is_ours else "it is listed under this label, among those of another paper"


def _doubt_of_numbers(
    pairs: Sequence[Pair], material: Material, is_about_paper: bool
) -> str | None:
    """Numbers drift, and every paper has a Theorem 1."""
    numbered = [(key, pair) for pair in pairs for key in pair.keys if key.is_printed]
    agreeing = {key.statement.label for key, _ in numbered if key.statement}
    misses = sum(key.statement is None for key, _ in numbered)
    has_drifted = misses > (1 - _LEAST_AGREEMENT) * len(numbered) or any(
        _has_another_title(key, pair.heading, material) for key, pair in numbered
    )
    if has_drifted:
        return "it is listed for this claim, but other numbers there do not fit the paper"
    is_clear = is_about_paper or len(agreeing) >= _FEWEST_TELLING_NUMBERS
    return None if is_clear else "it is listed for this claim, in a file that names no paper"


def _has_another_title(key: Key, heading: str, material: Material) -> bool:
    titled = material.keys.titled(heading)
    return bool(titled and key.statement) and titled is not key.statement


def _introduces(lead: str) -> bool:
    is_bracketed = lead.rstrip("* ").endswith(("(", "[")) and len(lead) < 80 and "`" not in lead
    return is_bracketed or _FILLER.fullmatch(lead) is not None


def _lack_of_progress(row: Sequence[str], header: Sequence[str]) -> str:
    """A bare "no" tells nothing without its column, which may be "Sorry?"."""
    for cell, heading in zip(row, header, strict=True):
        status = cell.strip(" *_.\ufe0f").lower()
        is_progress = _PROGRESS_COLUMN.search(heading.lower())
        if is_progress and (_NO.fullmatch(status) or UNFINISHED.match(status)):
            return quoted(f"{heading}: {cell}")
        if UNFINISHED.fullmatch(status):
            return quoted(cell)
    return ""


def _keyed(cell: str, header: str) -> str:
    """Under the header "Theorem" a cell may be just "3.1"."""
    kind = re.fullmatch(rf"\W*({KIND})\W*", header)
    return f"{kind[1]} {cell.strip(' *')}" if kind and _NUMBER_ALONE.match(cell) else cell


def _naming(cell: str, material: Material) -> Naming:
    names = material.names
    if "`" not in cell and (plain := names.read(cell.strip(" *"))):
        is_code = all(map(is_code_like, plain.spellings)) and names.of(plain)
        return plain if is_code else Naming(())
    given = [run for run in runs(cell, names) if run.start == 0 or not run.is_in_passing]
    # What follows "`name`:" is its statement.
    given = [run for run in given if not re.search(r"code\W*:", run.before)]
    return without_words(joined([run.naming for run in given]), names)


def _places(row: Sequence[str], material: Material) -> Iterator[str]:
    """The files and modules that a row gives, in whichever column."""
    for cell in row:
        for code in cell.split("`")[1::2] or [cell]:
            naming = material.names.read(code)
            yield from naming.hints if naming else ()


def _key_weight(column: Sequence[Sequence[Key]]) -> int:
    """A label is surer than a number."""
    return sum(2 + (not keys[0].is_printed) for keys in column if keys and keys[0].statement)


def _name_weight(column: Sequence[Naming], material: Material) -> int:
    names = material.names
    return sum(bool(names.of(naming)) + 2 * names.has_theorem(naming) for naming in column)
