"""The shortest way from a command down to each kind of hole that it rests on."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from audit.lean.scan.holes.hits import Hit
from audit.lean.scan.syntax.declaration import TAINTS, Declaration
from audit.support.trail import Trail

DOUBT = "doubt"


class Chain(NamedTuple):
    """The way from a declaration down to the nearest cause, which the last step holds."""

    steps: Trail[Declaration]
    cause: Hit
    guess: str | None = None
    """In words, the first step that the scan could not confirm."""


Chains = Mapping[str, Chain]
"""By the name of a taint, or by `DOUBT`."""


class Tally:
    """Gathers the chains of one command. A doubt is of no interest beside a taint."""

    def __init__(self, command: Declaration, causes: Iterable[Hit] = ()) -> None:
        self.command = command
        self.chains: dict[str, Chain] = {}
        for hit in causes:
            kind = hit.rule if hit.rule in TAINTS else DOUBT
            self.chains.setdefault(kind, Chain(Trail(command), hit))

    @property
    def is_clean(self) -> bool:
        return not self.chains

    def gains_from(self, below: Chains) -> bool:
        """Whether a sure use of something with these chains would add a kind."""
        return self.is_clean or any(kind != DOUBT and kind not in self.chains for kind in below)

    def _is_better(self, kind: str, chain: Chain) -> bool:
        if kind == DOUBT:
            return self.is_clean
        return kind not in self.chains or len(chain.steps) + 1 < len(self.chains[kind].steps)

    def add(self, below: Chains) -> None:
        for kind, chain in below.items():
            if self._is_better(kind, chain):
                self.chains[kind] = chain._replace(steps=Trail(self.command, chain.steps))

    def doubt(self, below: Chains, guess: str) -> None:
        if self.is_clean and (chain := shortest(below)):
            self.chains[DOUBT] = Chain(Trail(self.command, chain.steps), chain.cause, guess)


def shortest(chains: Chains) -> Chain | None:
    """To a taint if there is one, and else to a doubt."""
    sure = (chain for kind, chain in chains.items() if kind != DOUBT)
    return min(sure, key=lambda chain: len(chain.steps), default=chains.get(DOUBT))
