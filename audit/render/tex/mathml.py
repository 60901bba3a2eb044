"""latex2mathml's tree as MathML Core, the part of MathML that every browser draws.

latex2mathml copies `\\href`, `\\style` and the text of `\\text` into its own output unescaped.
So we write the tree ourselves, keeping only known elements and attributes with harmless values.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from xml.etree.ElementTree import Element

from latex2mathml.commands import FUNCTIONS
from latex2mathml.converter import convert_to_element
from latex2mathml.symbols_parser import convert_symbol
from markupsafe import Markup, escape

from audit.paper.tokens import TypesetError
from audit.render.tex.symbols import styled
from audit.support.terminal import printable

_TOKEN_ELEMENTS = {"mi", "mn", "mo", "mtext"}
_LAYOUT_ELEMENTS = {
    *("mfrac", "mover", "mphantom", "mroot", "mrow", "mspace", "msqrt", "mstyle"),
    *("msub", "msubsup", "msup", "mtable", "mtd", "mtr", "munder", "munderover"),
}
_SCRIPTS = {"msub", "msubsup", "msup", "munder", "munderover"}
_ATTRIBUTES = {
    name: re.compile(pattern)
    for names, pattern in (
        ("accent displaystyle fence largeop movablelimits stretchy", "true|false"),
        ("linethickness lspace maxsize minsize rspace width", r"0|\d(\.\d{1,4})?(em|ex|pt)"),
        ("columnalign", "left|center|right"),
        ("form", "prefix|infix|postfix"),
        ("mathvariant", "normal"),
        (
            "notation",
            "top|bottom|box|(updiagonal|downdiagonal|horizontal)strike( downdiagonalstrike)?",
        ),
        ("scriptlevel", "[012]"),
    )
    for name in names.split()
}
_ENTITY = re.compile("&#x(0?[0-9A-Fa-f]{1,5});")
_OPENING, _CLOSING, _BARS = set("([{⟨⌊⌈"), set(")]}⟩⌋⌉!"), set("|‖")
_RELATIONS = set("=<>≤≥≠≡≅≃≈∈⊂⊆→↦⟶⇒⟹⇔⟺≔")
_PLAIN_SYMBOLS = set("∞∅∂∇∀∃⊤⊥∠./…⋯")
_OPERATORS_WITH_LIMITS = set("∑∏∐⋃⋂⋀⋁⨁⨂⨆")
_LIMITS = {"msub": "munder", "msup": "mover", "msubsup": "munderover"}
_NO_SPACE = {"lspace": "0", "rspace": "0"}


def to_mathml(latex: str, display: bool, texts: Mapping[str, Markup]) -> Markup:
    """`texts` holds the HTML for each `\\text{KEY}` in the formula."""
    try:
        row = convert_to_element(latex, display="block" if display else "inline")[0]
        _repair(row)
        opening = Markup('<math displaystyle="true">' if display else "<math>")
        return Markup("<wbr>").join(
            opening + _write_all(run, texts) + Markup("</math>") for run in _runs(row)
        )
    except Exception as error:  # latex2mathml's errors have no common base.
        raise TypesetError("the formula cannot be converted") from error


def _runs(row: Element) -> Iterator[list[Element]]:
    """Browsers break no line inside a formula, so it is cut after each relation and gap."""
    run: list[Element] = []
    for element in row:
        run.append(element)
        is_relation = element.tag == "mo" and element.text in _RELATIONS and len(run) > 1
        if is_relation:
            element.set("form", "infix")
        if is_relation or element.get("width") in ("1em", "2em"):
            yield run
            run = []
    if run:
        yield run


def _repair(element: Element) -> None:
    for child in element:
        _repair(child)
    if element.tag in _TOKEN_ELEMENTS and len(element):  # From \mathop, \mathrel and the like.
        element.tag = "mrow"
    elif element.tag in _TOKEN_ELEMENTS:
        _repair_token(element)
    elif element.tag in ("mover", "munder") and element[-1].text == "―":
        # Few fonts can stretch this bar, so the style sheet draws it.
        element.remove(element[-1])
        element.attrib = {"notation": "top" if element.tag == "mover" else "bottom"}
        element.tag = "mrow"
    if element.tag in ("mrow", "mtd", "mstyle"):
        _space_row(list(element))
    elif element.tag in _SCRIPTS:
        _repair_scripts(element)


def _repair_scripts(element: Element) -> None:
    base, *scripts = element
    if element.tag in _LIMITS and base.text in _OPERATORS_WITH_LIMITS:
        element.tag = _LIMITS[element.tag]
    for script in scripts:
        for operator in script.iter("mo"):
            operator.attrib |= {} if (operator.text or "").isalpha() else _NO_SPACE


def _repair_token(element: Element) -> None:
    text = _ENTITY.sub(lambda match: chr(int(match[1], 16)), element.text or "")
    if text.startswith("\\") and (symbol := convert_symbol(text)):
        text = chr(int(symbol, 16))
    if text in _PLAIN_SYMBOLS and "stretchy" not in element.attrib:
        element.tag = "mi"
        element.set("mathvariant", "normal")
    elif element.tag == "mi" and (_is_operator(text) or "\\" + text in FUNCTIONS):
        element.tag = "mo"
    elif element.tag == "mi" and "Α" <= text <= "Ω":
        element.attrib.setdefault("mathvariant", "normal")
    if element.tag == "mo" and text in _OPENING | _CLOSING | _BARS:
        element.attrib.setdefault("stretchy", "true" if "minsize" in element.attrib else "false")
    # MathML Core has no `mathvariant`: a bold or double-struck letter is its own character.
    variant = element.get("mathvariant", "normal")
    element.text = text if variant == "normal" else styled(text, variant)


def _is_operator(text: str) -> bool:
    return len(text) == 1 and text not in "′″‴" and unicodedata.category(text)[0] in "PS"


def _space_row(row: Sequence[Element]) -> None:
    """Space as TeX does where a browser would not: signs, bars and named operators."""
    symbols = [_operator_text(element) for element in row]
    for index, (element, symbol) in enumerate(zip(row, symbols, strict=True)):
        before = symbols[index - 1] if index else "("
        after = symbols[index + 1] if index + 1 < len(row) else ")"
        operator = element[0] if symbol and len(element) else element
        if symbol in ("−", "+", "±") and before and before not in _CLOSING | _BARS:
            operator.set("form", "prefix")
        elif symbol in _OPENING | _CLOSING | _BARS or symbol == "#":
            operator.attrib |= _NO_SPACE
        elif symbol == ":" and len(row) > 1:
            operator.attrib |= {"lspace": "0.278em", "rspace": "0.278em"}
        elif symbol[:1].isalpha() and symbol != "mod":
            operator.set("lspace", "0" if before and before not in _CLOSING else "0.167em")
            operator.set("rspace", "0" if after else "0.167em")


def _operator_text(element: Element) -> str:
    base = element[0] if element.tag in _SCRIPTS and len(element) else element
    return base.text or "" if base.tag == "mo" else ""


def _write(element: Element, texts: Mapping[str, Markup]) -> Markup:
    text = element.text or ""
    if element.tag == "mtext" and text in texts:
        return Markup("<mtext>{}</mtext>").format(texts[text])
    if len(text) > 1 and text.startswith("\\"):
        return Markup("<mtext>{}</mtext>").format(as_source(text))
    tag = element.tag if element.tag in _TOKEN_ELEMENTS | _LAYOUT_ELEMENTS else "mrow"
    attributes = "".join(
        f' {name}="{value}"'
        for name, value in element.items()
        if name in _ATTRIBUTES and _ATTRIBUTES[name].fullmatch(value)
    )
    content = escape(printable(text)) + _write_all(list(element), texts)
    return Markup(f"<{tag}{attributes}>{content}</{tag}>")


def _write_all(elements: Sequence[Element], texts: Mapping[str, Markup]) -> Markup:
    return Markup().join(_write(element, texts) for element in elements)


def as_source(latex: str) -> Markup:
    """LaTeX that was not typeset, marked as such."""
    return Markup('<code class="tex">{}</code>').format(printable(latex))
