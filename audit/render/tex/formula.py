"""A formula of the paper, rewritten into the LaTeX that latex2mathml reads rightly."""

from collections.abc import Callable
from dataclasses import dataclass, field

from latex2mathml.commands import COMMANDS_WITH_TWO_PARAMETERS
from markupsafe import Markup

from audit.paper.tokens import Reader, TypesetError, is_word, source, split
from audit.render.tex.commands import IGNORED, REFERENCES, TEXT_STYLES, skip_ignored
from audit.render.tex.mathml import as_source, to_mathml

# latex2mathml numbers the rows of `align` itself, and lacks most of the others.
_ALIGNED = ("align", "aligned", "alignat", "alignedat", "eqnarray", "flalign", "split")
_STACKED = ("displaymath", "equation", "gather", "gathered", "multline")
DISPLAY_ENVIRONMENTS = frozenset(_ALIGNED + _STACKED)
_ENVIRONMENTS = {
    **dict.fromkeys(_ALIGNED, "align*"),
    **dict.fromkeys(_STACKED, "displaylines"),
    **{f"{kind}matrix": f"{kind}matrix" for kind in ("", "p", "b", "B", "v", "V", "small")},
    "array": "array",
    "subarray": "array",
    "cases": "cases",
    "dcases": "cases",
}
_SYNONYMS = {
    "\\colon": "{:}\\,",
    "\\coloneqq": "≔",
    "\\mathbbm": "\\mathbb",
    "\\mathds": "\\mathbb",
    "\\iff": "\\Longleftrightarrow",
    "\\implies": "\\Longrightarrow",
    "\\setminus": "∖",
}
_FONTS = {"\\bf", "\\it", "\\rm"}
_TRANSPARENT = {"\\ensuremath", "\\mathop", "\\mathbin", "\\mathrel", "\\mathord", "\\smash"}
# These define macros inside latex2mathml or copy their argument, out of reach of our limits.
_REFUSED = {"\\def", "\\newcommand", "\\newenvironment", "\\DeclareMathOperator", "\\sideset"}


@dataclass(frozen=True)
class Formula:
    """One formula's conversion. Text inside it is typeset by the caller and put back after."""

    typeset_text: Callable[[Reader], Markup]
    texts: dict[str, Markup] = field(default_factory=dict)

    def html(self, reader: Reader, display: bool) -> Markup:
        """MathML, or the formula's source if it cannot be converted."""
        tokens = list(reader)
        if not source(tokens).strip():
            return Markup()
        try:
            latex = (
                self._rows(reader.inner(tokens)) if display else self._rewrite(reader.inner(tokens))
            )
            return to_mathml(latex, display, self.texts)
        except TypesetError:
            return as_source(source(tokens).strip())

    def _rows(self, reader: Reader) -> str:
        """The rows of a display, each followed by its number."""
        rows = []
        for tokens in split(reader, "\\\\"):
            row = reader.inner(tokens)
            row.skip_row_spacing()
            tags: list[str] = []
            rows.append(self._rewrite(row, tags) + "".join(tags[:1]))
        return " \\\\ ".join(rows)

    def _rewrite(self, reader: Reader, tags: list[str] | None = None) -> str:
        parts: list[str] = []
        for token in reader:
            if token == "\\tag":
                (parts if tags is None else tags).append(self._tag(reader))
            elif token == ":" and reader.take("="):
                parts.append("≔")
            elif token != " ":
                parts.append(self._rewrite_token(token, reader))
        return "".join(parts)

    def _rewrite_token(self, token: str, reader: Reader) -> str:
        if token in _REFUSED:
            raise TypesetError(f"{token} is not typeset")
        if token in IGNORED and token not in _FONTS:
            skip_ignored(token, reader)
            return ""
        if token in TEXT_STYLES or token in REFERENCES or token == "\\intertext":
            return self._text(token, reader)
        if token == "\\begin":
            return self._environment(reader)
        if token == "\\operatorname":
            return self._operator(reader)
        if token in _TRANSPARENT:
            reader.push(reader.argument())
            return ""
        if token in COMMANDS_WITH_TWO_PARAMETERS:
            return token + self._argument(reader) + self._argument(reader)
        if token in ("\\sqrt", "^", "_") and reader.peek().isdigit():
            return token + self._argument(reader)
        token = _SYNONYMS.get(token, token)
        # Without the space, `2 in` would be read as a length, and `\left.5` as a decimal.
        ends_word = token.isalpha() or is_word(token)
        return f"{token} " if ends_word else token

    def _argument(self, reader: Reader) -> str:
        return "{" + self._rewrite(reader.inner(reader.argument())) + "}"

    def _environment(self, reader: Reader) -> str:
        name = reader.name().removesuffix("*")
        if name not in _ENVIRONMENTS:
            raise TypesetError(f"the environment {name} is not typeset")
        body = reader.inner(reader.environment_body())
        if name.endswith("ed") and body.take("["):
            body.until("]")
        argument = body.argument() if name.endswith(("at", "array")) and name != "eqnarray" else []
        if name in ("equation", "displaymath"):
            return self._rows(body)
        columns = "".join(token for token in argument if token in ("l", "c", "r"))
        known = _ENVIRONMENTS[name]
        # The empty group keeps a first `[` from being read as an option.
        return f"\\begin{{{known}}}{{{columns}}}{self._rows(body)}\\end{{{known}}}"

    def _operator(self, reader: Reader) -> str:
        star = "*" if reader.take("*") else ""
        tokens = reader.argument()
        name = "".join(
            token for token in tokens if token not in ("{", "}", " ", "\\mathrm", "\\rm")
        )
        if name.isascii() and name.isalpha():
            return f"\\operatorname{star}{{{name}}}"
        return f"\\mathrm{{{self._rewrite(reader.inner(tokens))}}}"

    def _text(self, command: str, reader: Reader) -> str:
        option = reader.optional()
        options = [] if option is None else ["[", *option, "]"]
        command = "\\text" if command == "\\intertext" else command
        tokens = [command, *options, "{", *reader.argument(), "}"]
        return self._hold(self.typeset_text(reader.inner(tokens)))

    def _tag(self, reader: Reader) -> str:
        reader.take("*")
        number = self.typeset_text(reader.inner(reader.argument()))
        return "\\qquad " + self._hold(Markup("({})").format(number))

    def _hold(self, html: Markup) -> str:
        key = f"\ue000{len(self.texts)}"
        self.texts[key] = html
        return f"\\text{{{key}}}"
