"""Guesses which Lean theorems a claim is about. A guess is never evidence."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import log

from audit.lean.scan.syntax.declaration import Declaration
from audit.links.stated import Suggestion
from audit.manifest.entries import LeanSource
from audit.paper import Statement

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")
_NAME = re.compile(r"[^\W\d][\w'.]*[\w']")
_COMMAND = re.compile(r"\\[A-Za-z]+")
_FILLER = frozenset(
    ("and", "for", "from", "in", "is", "of", "on", "the", "to", "with", "lemma", "theorem")
)
_MOST_SUGGESTIONS = 3
_LEAST_SHARE = 0.5


class Suggester:
    def __init__(self, theorems: Iterable[tuple[Declaration, LeanSource]]) -> None:
        self.sources: dict[str, LeanSource] = {}
        self.by_word: dict[str, list[str]] = defaultdict(list)
        self.by_spelling: dict[str, list[str]] = defaultdict(list)
        for theorem, source in theorems:
            name, short = theorem.name, theorem.name.rpartition(".")[2]
            self.sources[name] = source
            for word in _words(short):
                self.by_word[word].append(name)
            # A name of one plain word is likelier to be prose.
            for spelling in {name, short} if len(_WORD.findall(short)) > 1 else {name} - {short}:
                self.by_spelling[spelling].append(name)

    def best(self, known: Iterable[Suggestion], statement: Statement | None) -> list[Suggestion]:
        """The readers' guesses, and then those that only a draft is worth troubling with."""
        first: dict[str, Suggestion] = {}
        for suggestion in known:
            first.setdefault(suggestion.name, suggestion)
        for name, reason in self._guesses(statement) if statement else ():
            if len(first) >= _MOST_SUGGESTIONS:
                break
            first.setdefault(name, Suggestion(name, reason, source=self.sources[name]))
        return list(first.values())[: 2 * _MOST_SUGGESTIONS]

    def _guesses(self, statement: Statement) -> Iterator[tuple[str, str]]:
        text = f"{statement.text} {statement.proof or ''}".replace("\\_", "_")
        for spelling in _NAME.findall(text):
            for name in self.by_spelling.get(spelling, ()):
                yield name, "the paper names it here"
        headings = [label.partition(":")[2] or label for label in statement.labels]
        for heading in (*headings, _COMMAND.sub(" ", statement.title or "")):
            yield from ((name, "a similar name") for name in self._similar(_words(heading)))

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
