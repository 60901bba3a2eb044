"""How papers mark a proof, and say what it proves."""

import re

from audit.paper.syntax import split_list

_ENVIRONMENT = re.compile(r"(?:IEEE)?[pP]roof(?!tree).*|.*[a-z-]proof\*?|pf\*?")
_PROOF_OF = re.compile(r"\s*(?:[\w\\]+\s+){0,4}?(?:[pP]roofs?|[pP]reuve|Beweis)\b")
_AIDED = re.compile(
    r"\b(?:[aA]ssuming|[uU]sing|[gG]iven|[fF]rom|[vV]ia|[bB]y|modulo|implies)\b(?![^{}]{0,80}\})"
)
_REFERENCE = re.compile(r"\\[A-Za-z]{0,5}ref\*?\s*\{([^{}]*)\}|\\hyperref\[([^\[\]]*)\]")
_RESTATING = re.compile(r"(?i)re-?stat|repeated|recalled")
_PLAIN_MARK = re.compile(r"\\(end)?proof(?![A-Za-z@])")
_DRESS = (
    r"\\(?:noindent|par|(?:small|med|big)(?:skip|break)|text(?:bf|it|sc|sl)|emph|underline"
    r"|paragraph|bf|it|em|sc|sl|bfseries|itshape|scshape)(?![A-Za-z])|\\vspace\*?\{[^{}]{0,30}\}"
)

ENDINGS = ("qed", "QED", "qedsymbol", "eop", "Halmos")
"""The commands that end a proof which is no environment."""
TYPED_OPENING = re.compile(
    rf"(?:[\s{{}}]++|{_DRESS})*+"
    r"(?:\\proof(?![A-Za-z@])|Proof(?: (?:idea|sketch|outline))?\}?[.:]\}?(?!\s*[oO]mitted))"
)
"""`\\proof`, or the bare word in any font. Either opens a proof only right after a claim."""


def is_proof(environment: str) -> bool:
    return _ENVIRONMENT.fullmatch(environment[:100]) is not None


def has_endproof(text: str, position: int) -> bool:
    """Whether `\\endproof` closes the `\\proof` before `position`."""
    mark = _PLAIN_MARK.search(text, position)
    return bool(mark and mark[1])


def says_proof(title: str) -> bool:
    return _PROOF_OF.match(title) is not None


def proved_labels(title: str, must_say_proof: bool) -> list[str]:
    """The labels after `Proof of`, up to a word such as `assuming`."""
    if not says_proof(title) and (must_say_proof or _AIDED.search(title)):
        return []
    return labels_in(_AIDED.split(title)[0])


def labels_in(text: str) -> list[str]:
    return [key for keys in _REFERENCE.findall(text) for key in split_list("".join(keys))]


def restated_label(title: str, kind: str) -> str | None:
    """The label in a title such as `Restatement of \\cref{a}`, or just `Theorem \\ref{a}`."""
    labels = labels_in(title)
    if len(labels) != 1:
        return None
    words = re.findall(r"\w+", _REFERENCE.sub("", title).lower())
    return labels[0] if words == [kind] or _RESTATING.search(title) else None
