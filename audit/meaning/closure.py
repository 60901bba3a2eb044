"""What a statement reaches, and the fingerprints of that."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from hashlib import sha256
from itertools import chain

from audit.manifest.lock import Elaborated
from audit.meaning.answers import Described, Name, spelled


class Undescribed(Exception):  # noqa: N818
    """Lean did not get as far as a constant that is needed."""

    def __init__(self, name: Name) -> None:
        super().__init__(name)
        self.name = name


class Closures:
    def __init__(self, described: Mapping[Name, Described]) -> None:
        self.described = described
        self._digests: dict[Name, str] = {}
        self.reached = lru_cache(maxsize=1)(self._reached)

    def __getitem__(self, name: Name) -> Described:
        if name not in self.described:
            raise Undescribed(name)
        return self.described[name]

    def _reached(self, start: Name) -> list[Described]:
        """Dependencies first, and `start` last. A library's definitions are not entered."""
        order, seen = [], {start}
        stack = [(self[start], self._below(self[start]))]
        while stack:
            constant, below = stack[-1]
            name = next((name for name in below if name not in seen), None)
            if name is None:
                order.append(constant)
                stack.pop()
            else:
                seen.add(name)
                found = self[name]
                is_entered = found.is_own or found.is_auxiliary
                stack.append((found, self._below(found) if is_entered else iter(())))
        return order

    def _below(self, constant: Described) -> Iterator[Name]:
        return chain(constant.mentions, constant.block)

    def reading(self, start: Name) -> list[Described]:
        """The project's own definitions that the statement reaches, dependencies first."""
        below = self.reached(start)[:-1]
        return [c for c in below if c.is_own and not c.is_generated and not c.is_proof]

    def digest(self, name: Name) -> str:
        """Of one declaration, with the auxiliary definitions that Lean made for it.

        Those count by content: Lean reuses any equal matcher that it finds above.
        """
        if name not in self._digests:
            self._digests[name] = spelled(name)  # Unsafe code may refer to itself.
            constant = self[name]
            parts = [
                self.digest(other) if self[other].is_auxiliary else spelled(other)
                for other in constant.mentions
            ]
            self._digests[name] = _hashed(constant.shape or "", *parts)
        return self._digests[name]

    def elaborated(self, start: Name) -> Elaborated:
        """What the lock keeps. A dependency's definitions that the project names count, too."""
        reading: dict[str, str] = {}
        for constant in self.reading(start):
            # Two modules may each have a private definition of one name.
            name = spelled(constant.name)
            reading[name] = _hashed(reading.get(name, ""), self.digest(constant.name))
        borrowed = sorted(
            _hashed(spelled(c.name), c.shape or "", *map(spelled, c.mentions))
            for c in self.reached(start)[:-1]
            if c.is_borrowed and not c.is_generated
        )
        statement = " ".join(self[start].text.split())
        return Elaborated(statement, self.digest(start), reading, _hashed(*borrowed))


def _hashed(*parts: str) -> str:
    return sha256("\0".join(parts).encode()).hexdigest()[:16]
