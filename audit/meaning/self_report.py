"""What `formalization.yaml` reports of holes and axioms, beside what Lean shows."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from audit.lean.kernel.findings import kernel_finding
from audit.manifest.formalization import Formalization, items_at, node_at, text_at
from audit.meaning.yaml_edit import Place, Value
from audit.support.document import Node
from audit.support.findings import Finding
from audit.support.wording import counted, listed

STANDARD_AXIOMS = ("propext", "Classical.choice", "Quot.sound")
_HIDES, _DIFFERS = "formalization", "formalization-differs"
_MOST_NAMES = 3


class Tally(NamedTuple):
    """What a result, or the whole project, rests on."""

    holes: Sequence[str]
    """The declarations that hold a `sorry`."""
    axioms: Sequence[str]
    """The standard ones too, but not `sorryAx`."""
    in_definitions: Sequence[str] | None = None
    """For the project: those of `holes` that are definitions."""
    is_whole: bool = True
    """False if some modules were not read, so that there may be more."""


class Field(NamedTuple):
    place: Place
    entry: Node
    key: str
    subject: str
    found: Sequence[str]
    is_whole: bool

    @property
    def value(self) -> Value:
        return list(self.found) if self.key == "axioms" else len(self.found)

    @property
    def reported(self) -> int | set[str] | None:
        """`None` if it is absent, or is no number where one belongs."""
        if (node := node_at(self.entry, self.key)) is None:
            return None
        if self.key == "axioms":
            return {
                name for item in node.items() if (name := text_at(item) or text_at(item, "name"))
            }
        text = text_at(node) or ""
        return int(text) if text.isascii() and text.isdigit() and len(text) < 19 else None

    @property
    def is_right(self) -> bool:
        return self.reported == (set(self.found) if self.key == "axioms" else len(self.found))


def fields_of(
    formalization: Formalization, project: Tally | None, results: Mapping[Node, Tally]
) -> Iterator[Field]:
    """`results` are by their entries. One that is a bare name has no fields."""
    status = node_at(formalization.document, "status")
    if status is None or not isinstance(status.value, dict):
        return
    if project:
        yield from _fields(("status",), status, "the project", project)
    listing = status.value.get("main_results")
    for index, entry in enumerate(items_at(status, "main_results")):
        if entry in results and isinstance(entry.value, dict):
            place = ("status", "main_results", *(() if entry is listing else (index,)))
            yield from _fields(place, entry, f"`{text_at(entry, 'declaration')}`", results[entry])


def _fields(place: Place, entry: Node, subject: str, tally: Tally) -> Iterator[Field]:
    found = {
        "sorry_count": tally.holes,
        "sorry_in_definitions": tally.in_definitions,
        "axioms": tally.axioms,
    }
    for key, names in found.items():
        if names is not None:
            yield Field(place, entry, key, subject, names, tally.is_whole)


def discrepancies(field: Field) -> Iterator[Finding]:
    """To report too little is an error. To report too much harms nobody, and is a note."""
    reported, place = field.reported, field.entry.keys.get(field.key)
    if reported is None or place is None:
        return
    found = _of_count(field, reported) if isinstance(reported, int) else _of_axioms(field, reported)
    for rule, message in found:
        yield kernel_finding(rule, message, place.file, place.line, place.column)


def _of_count(field: Field, reported: int) -> Iterator[tuple[str, str]]:
    """A project may count each `sorry`, and we count declarations: so more is no discrepancy."""
    opening = f"`{field.key}` is {reported} for {field.subject}"
    if reported < len(field.found):
        holes = f"{counted(len(field.found), 'declaration')}: {_quoted(field.found)}"
        yield _HIDES, f"{opening}, but Lean finds `sorry` in {holes}"
    elif reported and not field.found and field.is_whole:
        yield _DIFFERS, f"{opening}, but Lean finds no `sorry`"


def _of_axioms(field: Field, reported: set[str]) -> Iterator[tuple[str, str]]:
    if missing := [axiom for axiom in field.found if axiom not in reported]:
        custom = [axiom for axiom in missing if axiom not in STANDARD_AXIOMS]
        message = f"`axioms` omits {_quoted(custom or missing)}, on which {field.subject} rests"
        yield _HIDES if custom else _DIFFERS, message
    if field.is_whole and (spare := sorted(reported - {*field.found, "sorryAx"})):
        yield _DIFFERS, f"`axioms` lists {_quoted(spare)}, on which {field.subject} does not rest"


def _quoted(names: Sequence[str]) -> str:
    return listed([f"`{name}`" for name in names], _MOST_NAMES)
