"""A macro of the paper's own, or code font, whose arguments are the project's Lean names."""

import re
from collections import defaultdict
from collections.abc import Iterator

from audit.links.beside import names_beside
from audit.links.latex import calls_in, spelling
from audit.links.material import Material
from audit.links.names import is_code_like
from audit.links.prose import ANNOUNCED, without_words
from audit.links.stated import Found, Naming
from audit.paper.model import Call
from audit.paper.vocabulary import CITATIONS, HEADINGS, REFERENCES, TAGS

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
    return names_beside(material, NamingMacros(material).mark)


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
        if not self._may_name(call.name):
            return None
        namings = [self._naming(call, index) for index in range(len(call.arguments))]
        spellings = [word for naming in namings for word in naming.spellings]
        hints = [f"`{hint}`" for naming in namings for hint in naming.hints]
        if not spellings and not (hints and len(call.arguments) == 1):
            return None
        names = [f"`{', '.join(spellings)}`"] if spellings else []
        return ANNOUNCED * self._announces(call.name) * bool(names) + " ".join(names + hints)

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

    def _naming(self, call: Call, index: int) -> Naming:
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
