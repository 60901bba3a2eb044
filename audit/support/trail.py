"""A sequence that shares its tail, so that all the chains down one long path take linear room."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar, overload

Item = TypeVar("Item")
Other = TypeVar("Other")


class _Items(Sequence[Item]):
    """Stands in for the tuple of its items. Its length and its two ends cost nothing."""

    __slots__ = ("_length", "first", "last")
    first: Item
    last: Item
    _length: int

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Item, ...]: ...
    def __getitem__(self, index: int | slice) -> Item | tuple[Item, ...]:
        if index in (0, -1):
            return self.last if index else self.first
        return tuple(self)[index]

    def __reversed__(self) -> Iterator[Item]:
        return reversed(tuple(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple | _Items) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return repr(tuple(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


class Trail(_Items[Item]):
    """One item, and then those of `rest`."""

    __slots__ = ("rest",)

    def __init__(self, first: Item, rest: "Trail[Item] | None" = None) -> None:
        self.first, self.rest = first, rest
        self.last = rest.last if rest else first
        self._length = len(rest) + 1 if rest else 1

    def __iter__(self) -> Iterator[Item]:
        trail: Trail[Item] | None = self
        while trail:
            yield trail.first
            trail = trail.rest

    def mapped(self, function: Callable[[Item], Other]) -> Sequence[Other]:
        return _Mapped(self, function)


class _Mapped(_Items[Other]):
    __slots__ = ("_function", "_trail")

    def __init__(self, trail: Trail[Item], function: Callable[[Item], Other]) -> None:
        self._trail, self._function = trail, function
        self.first, self.last = function(trail.first), function(trail.last)
        self._length = len(trail)

    def __iter__(self) -> Iterator[Other]:
        return map(self._function, self._trail)
