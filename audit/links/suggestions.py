"""Guesses which Lean theorems a claim is about. A guess is never evidence."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from math import log
from typing import NamedTuple

from audit.lean.scan.declaration import Declaration
from audit.manifest.entries import LeanSource
from audit.paper import Statement

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")
_NAME = re.compile(r"[^\W\d][\w'.]*[\w']")
_LABEL = re.compile(r"\w+:[\w:.-]*\w")
_COMMAND = re.compile(r"\\[A-Za-z]+")
_FILLER = frozenset(
    ("and", "for", "from", "in", "is", "of", "on", "the", "to", "with", "lemma", "theorem")
)
_MOST_SUGGESTIONS = 3
_LEAST_SHARE = 0.5


class Suggestion(NamedTuple):
    name: str
    source: LeanSource
    reason: str


class Suggester:
    def __init__(self, theorems: Iterable[tuple[Declaration, LeanSource]]) -> None:
        self.sources: dict[str, LeanSource] = {}
        self.by_word: dict[str, list[str]] = defaultdict(list)
        self.by_spelling: dict[str, list[str]] = defaultdict(list)
        self.by_label: dict[str, list[str]] = defaultdict(list)
        for theorem, source in theorems:
            name, short = theorem.name, theorem.name.rpartition(".")[2]
            self.sources[name] = source
            for word in _words(short):
                self.by_word[word].append(name)
            # A name of one plain word is likelier to be prose.
            for spelling in {name, short} if len(_WORD.findall(short)) > 1 else {name} - {short}:
                self.by_spelling[spelling].append(name)
            for label in _LABEL.findall(theorem.docstring or ""):
                self.by_label[label].append(name)

    def for_statement(self, statement: Statement) -> list[Suggestion]:
        text = f"{statement.text} {statement.proof or ''}".replace("\\_", "_")
        reasons: dict[str, str] = {}
        for label in statement.labels:
            for name in self.by_label.get(label, ()):
                reasons.setdefault(name, "its docstring names this label")
        for spelling in _NAME.findall(text):
            for name in self.by_spelling.get(spelling, ()):
                reasons.setdefault(name, "the paper names it here")
        headings = [label.partition(":")[2] or label for label in statement.labels]
        for heading in (*headings, _COMMAND.sub(" ", statement.title or "")):
            for name in self._similar(_words(heading)):
                reasons.setdefault(name, "a similar name")
        best = list(reasons.items())[:_MOST_SUGGESTIONS]
        return [Suggestion(name, self.sources[name], reason) for name, reason in best]

    def _similar(self, words: list[str]) -> list[str]:
        """Names that hold most of these words, rare words weighing more; shortest first."""
        shared: Counter[str] = Counter()
        total = 0
        for word in words:
            names = self.by_word.get(word, [])
            weight = round(100 * log(2 + len(self.sources) / (1 + len(names))))
            total += weight
            shared.update(dict.fromkeys(names, weight))
        close = [name for name, weight in shared.items() if weight > _LEAST_SHARE * total]
        return sorted(close, key=lambda name: (-shared[name], len(name), name))


def _words(text: str) -> list[str]:
    words = (word.lower() for word in _WORD.findall(text))
    return sorted({word.removesuffix("s") for word in words if word not in _FILLER} - {""})
