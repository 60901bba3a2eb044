"""The report as one HTML file that loads nothing."""

import re
from base64 import b64encode
from collections import Counter
from hashlib import sha256

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from audit.claims.model import Report, total_lines
from audit.claims.next_step import Invocation, next_step
from audit.claims.status import Status
from audit.claims.summary import scope
from audit.claims.verdict import verdict
from audit.render import rows
from audit.render.grouping import by_cause
from audit.render.html.claims import ClaimIndex, evidence_groups
from audit.render.html.graph import draw_formal, draw_written
from audit.render.html.highlight import highlight_lean
from audit.render.html.hosting import Host
from audit.render.html.values import approximately
from audit.render.tex.prose import Typesetter
from audit.support.findings import describe_place
from audit.support.resources import resource
from audit.support.terminal import printable
from audit.support.wording import abridged, counted, tally

_STYLES = ("theme.css", "page.css", "claims.css", "typeset.css", "graph.css")
_SCRIPTS = ("theme.js", "claims.js", "graph.js")


def render(report: Report, invocation: Invocation | None = None) -> str:
    index = ClaimIndex(report)
    typesetter = Typesetter(report.paper, index.anchors)
    style, script = _joined(_STYLES), _joined(_SCRIPTS)
    environment = Environment(
        loader=FileSystemLoader(resource("templates/report")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(
        report=report,
        index=index,
        statuses=list(Status),
        rows=rows,
        host=Host(report.root),
        describe_place=describe_place,
    )
    environment.filters.update(
        abridged=abridged,
        approximately=approximately,
        base64=_base64,
        by_cause=by_cause,
        counted=counted,
        counts=Counter,
        evidence_groups=evidence_groups,
        lean=highlight_lean,
        tally=tally,
        total_lines=total_lines,
        typeset=typesetter.html,
        typeset_title=typesetter.title,
        with_code=_with_code,
    )
    page = environment.get_template("page.html.j2").render(
        verdict=verdict(report),
        scope=scope(report),
        next=next_step(report, invocation),
        main=[report.by_label[label] for label in report.main],
        written=draw_written(report.claims),
        formal=draw_formal(report.claims),
        style=style,
        script=script,
        policy=_policy(style, script),
    )
    return printable(page)


def _with_code(message: str) -> Markup:
    """A message whose `quoted names` are set as code."""
    return Markup(re.sub("`([^`]+)`", r"<code>\1</code>", str(escape(message))))


def _joined(names: tuple[str, ...]) -> Markup:
    folder = resource("templates/report")
    return Markup("\n".join((folder / name).read_text(encoding="utf-8") for name in names))


def _policy(style: str, script: str) -> str:
    """Should escaping ever fail, the browser still loads nothing and runs only our script."""
    return (
        f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)};"
        " img-src data:; base-uri 'none'; form-action 'none'"
    )


def _digest(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


def _base64(text: str) -> str:
    return b64encode(printable(text).encode()).decode()
