"""The environments that hold statements: those that a paper declares, or its class."""

import re
from typing import NamedTuple

from audit.paper import kinds
from audit.paper.counters import Counters
from audit.paper.syntax import Cursor, key_values, split_list

_USUAL = (*kinds.CLAIMS, "definition", "remark", "example")
_SPRINGER = (*_USUAL, "case", "exercise", "note", "problem", "question", "solution")
_SHARED_BY_SECTION = ("acmart", "siamart", "siamart171218", "siamart190516", "siamart220329")
PREDECLARING_CLASSES = ("llncs", "svjour3", "lipics-v2019", "lipics-v2021", *_SHARED_BY_SECTION)

_MARKUP = re.compile(r"\\[A-Za-z@]+\s*|\\[^ ]|[{}$]")


class Theorem(NamedTuple):
    kind: str
    counter: str | None
    label_prefix: str | None = None
    """Of a tcolorbox theorem, which takes its title and label as arguments."""

    @property
    def is_claim(self) -> bool:
        return kinds.is_claim(self.kind)


class Theorems:
    def __init__(self, counters: Counters) -> None:
        self._counters = counters
        # An unseen class or package may declare these; their numbers are then unknown.
        self.environments = {name: Theorem(name, None) for name in _USUAL}
        self.environments |= {f"{name}*": Theorem(name, None) for name in _USUAL}

    def use_class(self, name: str, options: list[str]) -> None:
        if name not in PREDECLARING_CLASSES:
            return
        is_springer = name in ("llncs", "svjour3")
        shared = not is_springer or "envcountsame" in options
        by_section = name in _SHARED_BY_SECTION or "envcountsect" in options
        for kind in _SPRINGER if is_springer else _USUAL:
            counter = "theorem" if shared else kind
            self.environments[kind] = Theorem(
                kind, None if is_springer and kind == "claim" else counter
            )
            if by_section:
                self._counters.nest(counter, "section")

    def declare(self, command: str, cursor: Cursor) -> None:
        """Carries out one of the `THEOREM_DECLARATIONS`."""
        if command.endswith(("declaretheorem", "keytheorem")):
            self._declare_by_keys(cursor)
            return
        starred = cursor.take("*")
        options = key_values(cursor.optional())
        name = cursor.argument().strip()
        sibling = "theorem" if command.startswith("newsiam") else cursor.optional()
        printed = cursor.argument()
        parent = cursor.optional() or options.get("number within")
        self._add(name, printed, not starred, sibling or options.get("use counter from"), parent)
        if command == "newtcbtheorem":
            cursor.argument()
            prefix = cursor.argument()
            self.environments[name] = self.environments[name]._replace(
                label_prefix=prefix and f"{prefix}:"
            )

    def _declare_by_keys(self, cursor: Cursor) -> None:
        options = key_values(cursor.optional())
        names = split_list(cursor.argument())
        options |= key_values(cursor.optional())

        def option(*keys: str) -> str | None:
            return next((options[key] for key in keys if key in options), None)

        for name in names:
            self._add(
                name,
                option("name", "title", "heading") or name,
                option("numbered") not in ("no", "false"),
                option("sibling", "numberlike", "sharenumber"),
                option("parent", "numberwithin", "within"),
            )

    def _add(
        self, name: str, printed: str, numbered: bool, sibling: str | None, parent: str | None
    ) -> None:
        kind = " ".join(_MARKUP.sub("", printed).lower().split())
        # babel's `\theoremname` and the like.
        named = re.search(r"\\([a-z]+)name\b", printed)
        kind = kind or (named[1] if named else name)
        self.environments[name] = Theorem(kind, name if numbered else None)
        if sibling:
            self._counters.alias(name, sibling.strip())
        elif parent:
            self._counters.nest(name, parent.strip())
