"""How a text refers to a claim of the paper: by its label, its printed number or its title."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from audit.links.names import Names
from audit.paper import Paper, Statement

_ABBREVIATIONS = {
    "thm": "theorem",
    "lem": "lemma",
    "prop": "proposition",
    "cor": "corollary",
    "def": "definition",
    "defn": "definition",
}
KIND = rf"(?i:{'|'.join((*_ABBREVIATIONS.values(), 'claim', 'fact', *_ABBREVIATIONS))})\b\.?"
_KEY = re.compile(
    rf"(?:\b(?P<kind>{KIND})[ \xa0~]*+)?"
    r"(?:`?\\(?:[A-Za-z]*ref|label)\{(?P<referred>[^{}]*+)\}`?"
    r"|`(?P<quoted>[^`\n]*+)`"
    r"|(?<![\w:/.-])(?P<bare>[A-Za-z]++:[\w:.'-]*[\w'])"
    r"|(?(kind)(?P<number>(?:[A-Z]\.?)?\d++(?:\.\d++)*+|[A-Z]\b(?!\.\d))(?P<letter>[a-z]\b)?|(?!)))"
    r"(?(number)(?![\w'′]))"
    r"(?: ?\((?P<part>[a-h]|[ivx]{1,4}|\d)\))?"
)
_WORD = re.compile(r"(?<![\\\w])[^\W\d_]{2,}")
_SIGN_OF_KEY = re.compile(rf":\w|\\|\b{KIND}[\s~]*+(?:[A-Z]?\d|[A-Z]\b)")
_CLAIM_LABEL = re.compile(rf"{KIND}:")
_STEP = re.compile(
    r"\b(?:steps?|helper|auxiliary|ingredient|half|clause|parts?|case|direction|towards?|core"
    r"|engine|input|(?:used|needed) (?:in|for|by)|variant|version|form|(?:upper|lower) bound"
    r"|converse|corollary|consequence|application|(?:counter)?example|false|refut\w+|negation"
    r"|analog\w*|generali[sz]ation)\b",
    re.IGNORECASE,
)


def words_of(text: str) -> str:
    """Its words in lower case, each with a space on both sides."""
    return f" {' '.join(_WORD.findall(text.lower()))} "


def tells_of_another(text: str, statement: Statement) -> bool:
    """A word such as "converse" does, unless the claim itself is headed so."""
    heading = words_of(f"{statement.kind} {statement.title or ''}")
    return any(words_of(word) not in heading for word in _STEP.findall(_KEY.sub(" ", text)))


def _title_words(text: str) -> str:
    return words_of(re.sub(rf"\b{KIND}", " ", text))


class Key(NamedTuple):
    statement: Statement | None
    """`None` for what looks like a claim's label or number, but is not in this paper."""
    start: int
    end: int
    is_printed: bool
    """It is a number or a title, which another paper may have too, and not a label."""
    part: str


class Keys:
    def __init__(self, paper: Paper, names: Names) -> None:
        self._names = names
        self._other_labels = paper.labels
        self._by_label = {label: s for s in paper.statements for label in s.labels}
        self._by_number: dict[tuple[str, str | None], list[Statement]] = defaultdict(list)
        self._by_title: dict[str, list[Statement]] = defaultdict(list)
        for statement in paper.statements:
            self._by_title[_title_words(statement.title or "")].append(statement)
            self._by_number[statement.kind.rpartition(" ")[2], statement.number].append(statement)

    def exactly(self, label: str) -> Statement | None:
        return self._by_label.get(label)

    def titled(self, text: str) -> Statement | None:
        """The one claim whose title is this text. A single word is too easily met."""
        words = _title_words(text)
        alike = self._by_title.get(words, []) if len(words.split()) > 1 else []
        return alike[0] if len(alike) == 1 and alike[0].is_claim else None

    def may_be_in(self, text: str, start: int, end: int) -> bool:
        """A quick test, since most docstrings cite nothing."""
        if _SIGN_OF_KEY.search(text, start, end):
            return True
        return not self._by_label.keys().isdisjoint(text[start:end].split("`")[1::2])

    def any_in(self, text: str) -> bool:
        return any(key.statement for key in self.within(text))

    def within(self, text: str) -> Iterator[Key]:
        for match in _KEY.finditer(text):
            part = match["part"] or match["letter"] or ""
            if match["number"]:
                kind = match["kind"].lower().rstrip(".")
                alike = self._by_number.get((_ABBREVIATIONS.get(kind, kind), match["number"]), [])
                yield Key(alike[0] if len(alike) == 1 else None, *match.span(), True, part)
                continue
            label = match["referred"] or match["quoted"] or match["bare"]
            statement = self._by_label.get(label)
            # Many papers label a theorem by its Lean name, and then the code is the name.
            if statement and not (match["quoted"] and self._names.meanings(label)):
                yield Key(statement, *match.span(), False, part)
            elif label and label not in self._other_labels and _CLAIM_LABEL.match(label):
                yield Key(None, *match.span(), False, part)
