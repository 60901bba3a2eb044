from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from audit.claims.grading import claim_status
from audit.claims.graph import cycles, reachable, shortcuts, weakest_links
from audit.claims.model import Evidence
from audit.claims.status import Status


def item(status, link=0, covers="full", stale=False):
    return Evidence("lean", "name", Status(status), covers=covers, link=link, stale=stale)


@pytest.mark.parametrize(
    ("evidence", "expected"),
    [
        ([], "prose"),
        ([item("kernel")], "kernel"),
        ([item("kernel", covers="partial")], "prose"),
        ([item("kernel", covers="conditional")], "prose"),
        ([item("kernel"), item("scanned")], "scanned"),
        ([item("kernel"), item("tainted", link=1)], "kernel"),
        ([item("tainted")], "tainted"),
        ([item("tainted", covers="partial")], "prose"),
        ([item("kernel"), item("failed", link=1, covers="partial")], "failed"),
        ([item("kernel", stale=True)], "prose"),
        ([item("tainted", stale=True)], "tainted"),
        ([item("failed", stale=True)], "failed"),
    ],
)
def test_status_of_a_claim_with_a_written_proof(evidence, expected):
    assert claim_status(Status.PROSE, evidence) == expected


graphs = st.integers(1, 8).flatmap(
    lambda size: st.fixed_dictionaries(
        {
            label: st.lists(st.sampled_from("abcdefgh"[:size]), max_size=3)
            for label in "abcdefgh"[:size]
        }
    )
)


def beneath(graph, label):
    found = set(graph[label])
    for _ in graph:
        found |= {used for member in found for used in graph[member]}
    return found


@given(graphs, st.lists(st.sampled_from(list(Status)), min_size=8, max_size=8))
def test_overall_is_the_weakest_status_beneath_and_the_chain_leads_there(graph, drawn):
    statuses = dict(zip(graph, drawn, strict=False))
    links = weakest_links(graph, statuses)
    for label in graph:
        overall, step = links[label]
        assert overall.weakness == max(
            statuses[x].weakness for x in {label, *beneath(graph, label)}
        )
        while step is not None:
            assert step in graph[label]
            label, step = step, links[step][1]
        assert statuses[label] is overall


@given(graphs)
def test_each_circular_group_gets_one_real_cycle(graph):
    groups = {
        frozenset(x for x in beneath(graph, label) if label in beneath(graph, x)) for label in graph
    } - {frozenset()}
    found = cycles(graph)
    assert len(found) == len(groups)
    for cycle in found:
        assert cycle[0] == cycle[-1]
        assert all(used in graph[user] for user, used in pairwise(cycle))


def test_a_long_chain_needs_no_recursion():
    graph = {str(n): [str(n + 1)] for n in range(20_000)} | {"20000": []}
    statuses = dict.fromkeys(graph, Status.KERNEL) | {"20000": Status.OPEN}
    assert weakest_links(graph, statuses)["0"] == (Status.OPEN, "1")
    assert cycles(graph) == []


@given(graphs, st.data())
def test_shortcuts_lead_to_the_same_rows(graph, data):
    shown = {label for label in graph if data.draw(st.booleans())}
    plain = {label: uses for label, uses in graph.items() if label not in shown}
    short = shortcuts(graph, shown)
    for uses in graph.values():
        assert shown.intersection(reachable(short, uses)) == shown.intersection(
            reachable(plain, uses)
        )
