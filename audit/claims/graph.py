"""Walks over what uses what. None recurses, since a chain of lemmas can be any length."""

from collections import defaultdict, deque
from collections.abc import Container, Iterable, Mapping, Sequence

from audit.claims.status import Status

Graph = Mapping[str, Sequence[str]]
"""Each label, with the labels that it uses."""


def reachable(graph: Graph, starts: Iterable[str]) -> dict[str, str | None]:
    """Every label reached, nearest first, each with the label that led to it."""
    return _spread(graph, starts, {})


def shortcuts(graph: Graph, shown: Container[str]) -> Graph:
    """The labels that are not shown, with each shared one leading straight to those that are."""
    users = _reverse(graph)
    hidden = {label: uses for label, uses in graph.items() if label not in shown}
    for label in _finishing_order(graph):
        if label in hidden and len(users.get(label, ())) > 1:
            hidden[label] = [used for used in reachable(hidden, [label]) if used not in hidden]
    return hidden


def weakest_links(
    graph: Graph, statuses: Mapping[str, Status]
) -> dict[str, tuple[Status, str | None]]:
    """For each label: the weakest status that it rests on, and the next step towards it."""
    users = _reverse(graph)
    settled: dict[str, tuple[Status, str | None]] = {}
    for status in reversed(Status):
        holders = [label for label in graph if statuses[label] is status and label not in settled]
        for label, step in _spread(users, holders, settled).items():
            settled[label] = (status, step)
    return settled


def cycles(graph: Graph) -> list[list[str]]:
    """One shortest cycle through each strongly connected group (Kosaraju's algorithm)."""
    users = _reverse(graph)
    position = {label: index for index, label in enumerate(graph)}
    grouped: dict[str, str | None] = {}
    found = []
    for label in reversed(_finishing_order(graph)):
        if label in grouped:
            continue
        group = _spread(users, [label], grouped)
        grouped.update(group)
        if len(group) > 1 or label in graph[label]:
            inside = {member: [u for u in graph[member] if u in group] for member in group}
            found.append(_shortest_cycle(inside, min(group, key=position.__getitem__)))
    return found


def _spread(
    graph: Graph, starts: Iterable[str], barred: Mapping[str, object]
) -> dict[str, str | None]:
    reached: dict[str, str | None] = dict.fromkeys(starts)
    queue = deque(reached)
    while queue:
        label = queue.popleft()
        for neighbour in graph.get(label, ()):
            if neighbour not in reached and neighbour not in barred:
                reached[neighbour] = label
                queue.append(neighbour)
    return reached


def _reverse(graph: Graph) -> Graph:
    users = defaultdict(list)
    for label, uses in graph.items():
        for used in uses:
            users[used].append(label)
    return users


def _finishing_order(graph: Graph) -> list[str]:
    order = []
    seen = set()
    stack = [(label, False) for label in graph]
    while stack:
        label, finished = stack.pop()
        if finished:
            order.append(label)
        elif label not in seen:
            seen.add(label)
            stack.append((label, True))
            stack.extend((used, False) for used in graph[label])
    return order


def _shortest_cycle(graph: Graph, start: str) -> list[str]:
    led_by = reachable(graph, [start])
    step: str | None = next(label for label in led_by if start in graph[label])
    backwards = [start]
    while step is not None:
        backwards.append(step)
        step = led_by[step]
    return backwards[::-1]
