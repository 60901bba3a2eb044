"""Which claims are the main theorems, when the manifest does not say."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from audit.claims.graph import reachable
from audit.claims.model import Claim

if TYPE_CHECKING:
    from audit.paper import Paper

_WORD = re.compile("[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_MAIN = {"main", "mainthm", "maintheorem", "mainresult", "thmmain", "theoremmain"}
_FILLERS = {"the", "our", "thm", "th", "t", "theo", "theorem", "result", "intro", "cor", "prop"}
_MAIN_TITLE = re.compile(r"\b(?:main|principal) (?:theorem|result)\b|^main$", re.IGNORECASE)
_PART_OF_MAIN = re.compile(r"\b(?:of|for|to|towards|in|from) (?:the |our )?main\b", re.IGNORECASE)
_REFERENCE = re.compile(r"\\\w*ref\*?\{([^{}]*)\}")
_SHORTEST_TITLE = 8
_SHORTEST_NAME = 3
# Only so many are weighed by the graph, so that the time stays linear.
_MOST_WEIGHED = 200


def guess_main(
    claims: Sequence[Claim], paper: Paper | None = None, listed: Collection[str] = ()
) -> tuple[str, ...]:
    """`listed` are the labels that the project gives as its main results.

    The authors' word comes first: that list, a label or title, the abstract and the paper's title.
    The graph only chooses among what they leave.
    """
    stated = [claim for claim in claims if not claim.is_definition]
    if declared := tuple(claim.label for claim in stated if claim.label in listed):
        return declared
    theorems = [claim for claim in stated if "theorem" in claim.kind] or stated
    abstract = (paper.abstract if paper else None) or ""
    referred = {key.strip() for keys in _REFERENCE.findall(abstract) for key in keys.split(",")}
    words = _in_words(abstract)
    heading = _in_words((paper.title if paper else None) or "")
    pool = (
        [claim for claim in theorems if _is_called_main(claim)]
        or [claim for claim in stated if _is_called_main(claim) and claim.kind != "lemma"]
        or [claim for claim in theorems if referred & {claim.label, *claim.aliases}]
        or [claim for claim in theorems if _is_named(claim.label.rpartition(":")[2], heading)]
        or [claim for claim in theorems if _is_named(claim.title or "", heading)]
        or [claim for claim in stated if _is_abbreviated(claim.label.rpartition(":")[2], heading)]
        or [claim for claim in theorems if any(_MAIN & each for each in _label_words(claim))]
        or [claim for claim in theorems if _title_is_in(claim, words)]
        or theorems
    )
    return (_highest(pool, claims),) if pool else ()


def _is_called_main(claim: Claim) -> bool:
    """`thm:main` and "Main theorem" are; `thm:main-estimate` and "Step of the main theorem" not."""
    title = claim.title or ""
    return (
        claim.kind.startswith("main ")
        or bool(_MAIN_TITLE.search(title) and not _PART_OF_MAIN.search(title))
        or any(words & _MAIN and words <= _MAIN | _FILLERS for words in _label_words(claim))
    )


def _label_words(claim: Claim) -> list[set[str]]:
    labels = (claim.label, *claim.aliases)
    return [{word.lower() for word in _WORD.findall(label)} for label in labels]


def _title_is_in(claim: Claim, words: str) -> bool:
    title = _in_words(claim.title or "")
    return len(title.strip()) >= _SHORTEST_TITLE and title in words


def _is_named(name: str, heading: str) -> bool:
    """Whether the paper's title holds a name such as `sphere_eversion` or `PFR`."""
    words = _in_words(name)
    is_telling = len(words.strip()) >= _SHORTEST_NAME and not set(words.split()) <= _FILLERS
    return is_telling and words in heading


def _is_abbreviated(name: str, heading: str) -> bool:
    """Whether it is the initials of words in the paper's title, as `FLT` may be."""
    initials = "".join(word[0] for word in heading.split() if len(word) > 1)
    return name.isupper() and len(name) >= _SHORTEST_NAME and name.lower() in initials


def _in_words(latex: str) -> str:
    """Lower case, with one space on each side of every word."""
    return re.sub(r"[\W_]+", " ", f" {latex.lower()} ")


def _highest(pool: Sequence[Claim], claims: Sequence[Claim]) -> str:
    """Of those that no other of the pool uses, the one that rests on most; then the first."""
    graph = {claim.label: claim.uses for claim in claims}
    below = reachable(graph, (used for claim in pool for used in claim.uses))
    tops = [claim.label for claim in pool if claim.label not in below] or [pool[-1].label]
    return max(tops[-_MOST_WEIGHED:], key=lambda label: len(reachable(graph, [label])))
