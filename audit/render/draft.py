"""The manifest that `audit init` drafts. Guesses are comments, so none counts until it is read."""

import json
import re
from collections.abc import Iterable, Iterator

from audit.manifest.file import FORMAT
from audit.pipeline.draft import Draft, DraftEntry
from audit.render.tex.plain import plain_text
from audit.support.terminal import printable

_HEADER = """\
# Drafted by `audit init`. Give each claim a summary, and uncomment the links that hold.
# What the project already states, such as a link or a use, is read anew in each run. A `lean` link
# here takes the place of the one that is read, and `links: []` removes it.
# A link that backs only a part of its claim needs `covers: partial` and a `note`.
"""
_BARE = re.compile(r"\w(?:[\w./'-]|:(?=\w))*")


def draft_text(draft: Draft) -> str:
    lines = [f"format: {FORMAT}"]
    if title := plain_text(draft.paper.title or "", draft.paper):
        lines.append(f"title: {_scalar(title)}")
    if draft.paper_path:
        lines.append(f"paper: {_scalar(draft.paper_path)}")
    lines += [f"# main: {_sequence(draft.main)}", "", "claims:"]
    for entry in draft.entries:
        lines += [*_entry(entry, draft), ""]
    return _HEADER + "\n".join(lines)


def _entry(entry: DraftEntry, draft: Draft) -> Iterator[str]:
    claim = entry.claim
    yield f"  {_scalar(claim.label)}:"
    yield f"    kind: {_scalar(claim.kind)}"
    title = plain_text(claim.title or "", draft.paper)
    yield (
        f"    summary: {_scalar(title)}" if title else "    # summary: One line in your own words."
    )
    if entry.has_proof:
        yield "    proof: written"
    for link in entry.stated:
        origin = _comment(f"{link.reader}, {link.file}:{link.line}")
        yield f"    # linked to {_sequence(link.refs)}, read from {origin}"
        yield from [f"    # partly: {_comment(link.note)}"] if link.note else ()
    if entry.suggestions:
        yield "    # links:"
    for name, reason, _, source in entry.suggestions:
        yield f"    #   - lean: {_scalar(name)}  # {_comment(reason)}"
        if source != "project":
            yield f"    #     source: {source}"


def _comment(text: str) -> str:
    return " ".join(printable(text).split())


def _sequence(items: Iterable[str]) -> str:
    return f"[{', '.join(map(_scalar, items))}]"


def _scalar(text: str) -> str:
    """On one line, so that a stranger's text cannot leave its comment. YAML reads JSON strings."""
    return text if _BARE.fullmatch(text) else json.dumps(printable(text), ensure_ascii=False)
