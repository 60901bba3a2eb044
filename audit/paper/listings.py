"""The Lean code that is typeset in one LaTeX file."""

from audit.paper.flatten import Flattener
from audit.source import Source


def lean_listings(source: Source) -> list[Source]:
    """Each Lean listing, with its position in the file.

    No other file is opened. `read_paper(...).listings` also follows `\\input` and
    `\\lstinputlisting`, and so knows styles that are declared elsewhere.
    """
    return [listing.source for listing in Flattener(source, None).listings if listing.is_lean]
