"""A claim's title that is a bare Lean name. A label that is one is only a guess."""

import re
from collections.abc import Iterator

from audit.links.beside import title_span
from audit.links.latex import mark_up
from audit.links.material import Material
from audit.links.names import is_code_like
from audit.links.stated import Found, Guess, Naming, Place, Stated, stated_unless

_SEGMENT = re.compile(r"[^\[\](),;:—]+")


def read(material: Material) -> Iterator[Found]:
    names = material.names
    for statement in material.paper.statements if material.latex else ():
        label = Naming((statement.label,))
        if statement.is_claim and is_code_like(statement.label) and names.has_theorem(label):
            place = Place("label", statement.file, statement.line)
            yield Guess(statement.label, label, place, "its label is this name")
        title = mark_up(material, *title_span(material, statement), lambda call: None).text
        for segment in _SEGMENT.findall(title.replace("--", ";")):
            naming = Naming((segment.strip(" -\n"),))
            if " " in naming.spellings[0] or not names.of(naming):
                continue
            is_definition = statement.kind.startswith("def")
            fits = names.has_theorem(naming) if statement.is_claim else is_definition
            doubt = None if fits and is_code_like(naming.spellings[0]) else "it is in the title"
            place = Place("title", statement.file, statement.line)
            yield stated_unless(doubt, Stated(statement.label, naming, place))
