"""The strongly connected groups of a graph, by Tarjan's algorithm and without recursion."""

from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def groups_below(
    start: Node, below: Callable[[Node], Iterable[Node]], settled: Container[Node]
) -> Iterator[list[Node]]:
    """Each group comes after all that it leads to. The walk does not enter what is `settled`."""
    if start in settled:
        return
    pending, done = [start], set[Node]()
    lowest = {start: 0}  # The earliest place in `pending` that each one leads back to.
    path = [(start, 0, iter(below(start)))]
    while path:
        node, place, rest = path[-1]
        for other in rest:
            if other in settled or other in done:
                continue
            if other not in lowest:
                lowest[other] = len(pending)
                path.append((other, len(pending), iter(below(other))))
                pending.append(other)
                break
            lowest[node] = min(lowest[node], lowest[other])
        else:
            path.pop()
            if lowest[node] < place:
                lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])
            else:
                done.update(group := pending[place:])
                del pending[place:]
                yield group
