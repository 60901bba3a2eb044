"""The report as GitHub-flavoured Markdown, for a pull request or a job summary."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from audit.claims.model import Claim, Evidence, Report
from audit.render.findings import tally
from audit.render.rows import links, plain_title, printed_name, reach, statuses_shown
from audit.support.findings import Finding
from audit.support.terminal import printable

_MARKUP = re.compile(r"[\\`*\[\]<>~&$#]|(?<![^\W_])_|_(?![^\W_])")
_BLOCK_START = re.compile(r"^(\d*)([-+=.)])")
# No backslash stops GitHub from linking an address, a person or an issue, but a code span does.
_LINKED = re.compile(r"@|://|www\.|#\d|gh-\d|:[\w+-]+:", re.IGNORECASE)


def render(report: Report) -> str:
    blocks = [f"# {escape_text(report.title)}", *map(escape_text, report.summary)]
    for loose, claims in groupby(report.claims, key=lambda claim: claim.loose):
        blocks.append("## Claims outside any environment" if loose else "## Claims")
        rows = [_row(claim, report) for claim in claims]
        blocks.append(_table(("Claim", "Status", "Overall", "Evidence"), rows))
    if report.findings:
        blocks.append(f"## Findings: {tally(report.findings)}")
        blocks.append("\n".join(map(_finding, report.findings)))
    key = [(status, status.meaning) for status in statuses_shown(report.claims)]
    blocks += [
        "## Statuses",
        "Only a full link lifts a claim's status. Overall is the weakest status among the claim"
        " and all that it uses.",
        _table(("Status", "Meaning"), key),
    ]
    return "\n\n".join(blocks) + "\n"


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(map(table_row, lines))


def table_row(cells: Iterable[str]) -> str:
    # A table is cut into cells before its code spans are read, so their bars need escaping too.
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _row(claim: Claim, report: Report) -> list[str]:
    name = f"{_code(claim.label)} ({escape_text(printed_name(claim))})"
    description = escape_text(claim.summary or plain_title(claim, report))
    evidence = "<br>".join(line for link in links(claim) for line in _link(link))
    return ["<br>".join(filter(None, (name, description))), claim.status, claim.overall, evidence]


def _link(link: Sequence[Evidence]) -> Iterator[str]:
    for (status, detail), alike in groupby(link, key=lambda item: (item.status, item.detail)):
        refs = ", ".join(_code(item.ref) for item in alike)
        line = f"**{status}** {link[0].type} ({reach(link[0])}): {refs}"
        yield f"{line}: {escape_text(detail)}" if detail else line
    if link[0].note:
        yield f"*Note:* {escape_text(link[0].note)}"


def _finding(finding: Finding) -> str:
    place = f" at {_code(finding.place)}" if finding.file else ""
    remedy = f"<br>*Remedy:* {escape_text(finding.remedy)}" if finding.remedy else ""
    message = escape_text(finding.message)
    return f"- **{finding.level}** {_code(finding.rule)}{place}: {message}{remedy}"


def escape_text(text: str) -> str:
    words = (
        _code(word) if _LINKED.search(word) else _MARKUP.sub(r"\\\g<0>", word)
        for word in map(printable, text.split())
    )
    return _BLOCK_START.sub(r"\1\\\2", " ".join(words))


def _code(text: str) -> str:
    line = printable(" ".join(text.split())) or " "
    fence = "`" * (1 + max(map(len, re.findall("`+", line)), default=0))
    padding = " " if "`" in line else ""
    return f"{fence}{padding}{line}{padding}{fence}"
