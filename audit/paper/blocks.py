"""The parts of an outline: environments, labels, and the commands that name them."""

from typing import NamedTuple

from audit.paper.theorems import Theorem


class Mention(NamedTuple):
    """A command, one item of its argument, and its offset in the text."""

    command: str
    key: str
    offset: int
    since: str | None = None
    """At the end of a range of labels, its start."""


class Block:
    """An environment. A statement has a `theorem`; a proof may have a `subject`."""

    def __init__(self, environment: str, offset: int, start: int) -> None:
        self.environment = environment
        self.offset = offset
        self.start = self.end = start
        self.theorem: Theorem | None = None
        self.is_proof = False
        self.title: str | None = None
        self.number: str | None = None
        self.subject: Block | None = None
        """The statement that a proof follows."""
        self.previous: Block | None = None
        """For a proof, the last statement of any kind before it."""
        self.named: list[str] = []
        """The labels that a proof's title, or its section's, says it proves."""
        self.holder: Block | None = None
        """The nearest statement or proof around this."""
        self.mentions: list[Mention] = []
        self.targets: list[Target] = []
        self.last_claim: Block | None = None
        """The statement directly inside this that a proof would now follow."""
        self.has_proof = False
        self.restates: Block | None = None
        self.is_open_ended = False
        """A proof that is no environment, and runs until something else begins."""


class Target:
    """A `\\label`, and what it names."""

    def __init__(self, key: str, offset: int, named: Block, holder: Block | None) -> None:
        self.key = key
        self.offset = offset
        self.named = named
        self.holder = holder
        self.number = named.number
