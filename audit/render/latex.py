"""The report as a table for a paper's appendix."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from audit.claims.model import Claim, Evidence, Report
from audit.render.rows import bypass_note, links, plain_title, printed_name, reach, statuses_shown
from audit.render.tex.escape import escape
from audit.support.wording import tally

_COLUMNS = {"Claim": 0.32, "Status": 0.13, "Overall": 0.13, "Evidence": 0.42}
# A row cannot break across pages, so none may be as tall as one.
_MOST_REFS = 6
_LONGEST_TEXT = 400
_OPENING = """\
% Written by `audit report --format latex`. \\input it in a document that has
% \\usepackage{amssymb,booktabs,longtable}
\\begingroup\\small"""


def render(report: Report) -> str:
    lines = [_OPENING, *_head(report)]
    for loose, claims in groupby(report.claims, key=lambda claim: claim.loose):
        if loose:
            lines.append(r"\multicolumn{4}{l}{\emph{Claims outside any environment}}\\*[.5ex]")
        lines += [row for claim in claims for row in _rows(claim, report)]
    lines.append(r"\end{longtable}")
    lines += [f"\\noindent {paragraph}\\par\\smallskip" for paragraph in _closing(report)]
    return "\n".join([*lines, "\\endgroup\n"])


def _head(report: Report) -> list[str]:
    columns = "".join(
        f"p{{\\dimexpr{share}\\linewidth-2\\tabcolsep}}" for share in _COLUMNS.values()
    )
    headings = f"\\toprule {' & '.join(_COLUMNS)}\\\\ \\midrule"
    return [
        f"\\begin{{longtable}}{{{columns}}}",
        f"\\caption[What backs each claim]{{What backs each claim: {_short(report.title)}}}\\\\",
        f"{headings} \\endfirsthead",
        f"{headings} \\endhead",
        r"\bottomrule \endfoot",
    ]


def _rows(claim: Claim, report: Report) -> Iterator[str]:
    name = [f"\\textbf{{{_short(printed_name(claim))}}} \\texttt{{{_short(claim.label)}}}"]
    if description := claim.summary or plain_title(claim, report):
        name.append(_short(description))
    cells = ["\\newline{}".join(name), claim.status, claim.overall]
    linked = [text for link in links(claim) for text in _link(link)] or ["none"]
    for evidence in [*linked, *_notes(claim)]:
        # The braces keep a cell's first `[` or `*` from being read as an option.
        row = " &\n".join(f"\\raggedright{{}}{cell}" if cell else "" for cell in [*cells, evidence])
        yield f"{row} \\tabularnewline"
        cells = ["", "", ""]
    yield r"\addlinespace"


def _notes(claim: Claim) -> Iterator[str]:
    if claim.objection:
        note = _short(claim.objection.note, 2 * _LONGEST_TEXT)
        yield f"\\textbf{{Warning: an objection.}} {note}"
    if claim.bypasses:
        yield _short(bypass_note(claim))
    if claim.not_needed:
        yield "Not needed for the main theorem."


def _link(link: Sequence[Evidence]) -> Iterator[str]:
    by_status = sorted(link, key=lambda item: item.status.weakness)
    for status, alike in groupby(by_status, key=lambda item: item.status):
        refs = [f"\\texttt{{{_short(item.ref, _LONGEST_TEXT // 4)}}}" for item in alike]
        rest = f" and {len(refs) - _MOST_REFS} more" if len(refs) > _MOST_REFS else ""
        listed = ", ".join(refs[:_MOST_REFS]) + rest
        yield f"\\textbf{{{status}}} {link[0].type} ({reach(link[0])}): {listed}"
    if link[0].note:
        yield f"\\emph{{{_short(link[0].note)}}}"


def _closing(report: Report) -> list[str]:
    key = "; ".join(
        f"\\textbf{{{status}}}: {escape(status.meaning)}"
        for status in statuses_shown(report.claims)
    )
    return [
        f"\\emph{{Statuses.}} {key}. Only a full link lifts a claim's status. Overall is the"
        " weakest status among the claim and all that it rests on.",
        *map(escape, report.summary),
        f"The audit reported {tally(report.findings)}.",
    ]


def _short(text: str, limit: int = _LONGEST_TEXT) -> str:
    return escape(text if len(text) <= limit else f"{text[:limit]}…")
