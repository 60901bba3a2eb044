"""The report as one HTML file that loads nothing."""

import re
from base64 import b64encode
from collections import Counter
from hashlib import sha256

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from audit.claims.model import Report
from audit.claims.status import Status
from audit.render import rows
from audit.render.findings import counted, tally
from audit.render.html.claims import ClaimIndex, evidence_groups
from audit.render.html.graph import draw
from audit.render.html.highlight import highlight_lean
from audit.render.html.values import approximately
from audit.render.tex.prose import Typesetter
from audit.support.resources import resource
from audit.support.terminal import printable

_STYLES = ("theme.css", "page.css", "claims.css", "typeset.css", "graph.css")
_SCRIPTS = ("theme.js", "claims.js", "graph.js")


def render(report: Report) -> str:
    index = ClaimIndex(report)
    style, script = _joined(_STYLES), _joined(_SCRIPTS)
    environment = Environment(
        loader=FileSystemLoader(resource("templates/report")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(report=report, index=index, statuses=list(Status), rows=rows)
    environment.filters.update(
        approximately=approximately,
        base64=_base64,
        counted=counted,
        counts=Counter,
        evidence_groups=evidence_groups,
        lean=highlight_lean,
        tally=tally,
        typeset=Typesetter(report.paper, index.anchors).html,
        with_code=_with_code,
    )
    page = environment.get_template("page.html.j2").render(
        drawing=draw(report.claims), style=style, script=script, policy=_policy(style, script)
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
