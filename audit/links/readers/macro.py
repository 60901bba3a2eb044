"""A macro of the paper's own, or code font, whose arguments are the project's Lean names."""

import re
from collections import defaultdict
from collections.abc import Iterator

from audit.links.beside import names_beside
from audit.links.latex import calls_in, spelling
from audit.links.material import Material
from audit.links.names import is_code_like
from audit.links.prose import ANNOUNCED, without_words
from audit.links.stated import Found, Naming, Stated, joined
from audit.paper.expansion.vocabulary import CITATIONS, HEADINGS, REFERENCES, TAGS
from audit.paper.model import Call, Statement

_CODE_FONTS = ("texttt", "mathtt", "textsf", "path", "nolinkurl", "detokenize", "seqsplit")
_NO_NAMES = {*CITATIONS, *HEADINGS, *REFERENCES, *TAGS, "begin", "end", "href", "url", "caption"}
_OTHER_PURPOSE = re.compile(
    r"^(?!lean).*(?:label|index|hyper)|^(?:text|math|emph)"
    r"|uses|depend|needs|axiom|todo|fixme|comment|ignore|omit",
    re.IGNORECASE,
)
_FOR_LEAN = re.compile(r"(?<![a-z])lean|lean$|Lean|formal|decl")
_ASIDE = re.compile(r"\\(?:margin|foot|side)(?:par|note)|(?<![\\\w])Lean\b|(?i:formali[sz]ed)")


def read(material: Material) -> Iterator[Found]:
    macros = NamingMacros(material)
    yield from names_beside(material, macros.mark)
    for call in calls_in(material, 0, len(material.latex)):
        statement = macros.claim_of(call)
        if statement and (naming := macros.naming(call)).spellings:
            yield Stated(statement.label, naming, material.place(f"\\{call.name}", call.offset))


class NamingMacros:
    """Which argument of which macro holds names, judged from all its calls in the paper."""

    def __init__(self, material: Material) -> None:
        self.material = material
        self.names = material.names
        arguments: dict[tuple[str, int], set[str]] = defaultdict(set)
        for call in calls_in(material, 0, len(material.latex)):
            for index, argument in enumerate(call.arguments if self._may_name(call.name) else ()):
                arguments[call.name, index].add(argument)
        self._trusted = {key for key, given in arguments.items() if self._holds_names(*key, given)}

    def mark(self, call: Call) -> str | None:
        macro = self.material.paper.macros.get(call.name)
        # The expansion of a macro that makes a table's row has the names in their own cell.
        if self.claim_of(call) or (macro and "&" in macro.body and "\\&" not in macro.body):
            return None
        spellings, hints = self.naming(call)
        if not spellings and not (hints and len(call.arguments) == 1):
            return None
        code = " ".join(f"`{words}`" for words in (", ".join(spellings), *hints) if words)
        return ANNOUNCED + code if spellings and self._announces(call.name) else code

    def naming(self, call: Call) -> Naming:
        arguments = range(len(call.arguments) if self._may_name(call.name) else 0)
        return joined([self._argument(call, index) for index in arguments])

    def claim_of(self, call: Call) -> Statement | None:
        """A call such as `\\formal{thm:a}{name}` says whose names it has, wherever it stands."""
        labels = (label.strip() for label in call.arguments if len(call.arguments) > 1)
        claims = (self.material.keys.exactly(key) for key in labels if not self.names.meanings(key))
        return next(filter(None, claims), None)

    def _may_name(self, macro: str) -> bool:
        is_certain = macro in _CODE_FONTS or macro in self.material.settings.macros
        if macro == "lean":  # It is no blueprint's tag where the paper prints it.
            return not any(statement.lean for statement in self.material.paper.statements)
        return is_certain or not (macro in _NO_NAMES or _OTHER_PURPOSE.search(macro))

    def _holds_names(self, macro: str, index: int, arguments: set[str]) -> bool:
        """If so, even a name that the project lacks is one, and not a word."""
        if macro in _CODE_FONTS:
            return False
        namings = (self.names.read(spelling(argument)) for argument in arguments)
        words = [word for naming in namings if naming for word in naming.spellings]
        known = [word for word in words if self.names.meanings(word)]
        if macro in self.material.settings.macros or _FOR_LEAN.search(macro):
            return bool(known) or any(map(is_code_like, words))
        is_telling = any(is_code_like(w) or self.names.has_theorem(Naming((w,))) for w in known)
        return is_telling and 2 * len(known) >= max(len(words), len(arguments))

    def _argument(self, call: Call, index: int) -> Naming:
        naming = self.names.read(spelling(call.arguments[index])) or Naming(())
        if (call.name, index) in self._trusted:
            return naming
        naming = without_words(naming, self.names)
        near = (self._is_near_a_name(word) for word in naming.spellings if is_code_like(word))
        return naming if call.name in _CODE_FONTS or any(near) else naming._replace(spellings=())

    def _is_near_a_name(self, word: str) -> bool:
        return bool(self.names.meanings(word) or self.names.inventory.near_matches(word))

    def _announces(self, name: str) -> bool:
        """Whether each call is a link: it prints nothing, or an aside, or the manifest says so."""
        macro = self.material.paper.macros.get(name)
        is_aside = (
            macro and macro.parameters and ("#" not in macro.body or _ASIDE.search(macro.body))
        )
        return bool(is_aside) or name.startswith("begin{") or name in self.material.settings.macros
