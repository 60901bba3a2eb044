"""A JSON or YAML file that maps labels to Lean names, or lists records with both."""

import re
from collections.abc import Iterable, Iterator

from audit.links.correspondence import Pair, leading_keys, settle
from audit.links.keys import Key
from audit.links.material import Material
from audit.links.names import is_code_like
from audit.links.prose import UNFINISHED, quoted, reservation_in, runs, without_words
from audit.links.stated import Found, Naming, Place, joined
from audit.manifest.file import MANIFEST_NAME
from audit.manifest.formalization import FORMALIZATION_NAME
from audit.support.document import Node, read_document
from audit.support.findings import AuditError, Finding
from audit.support.source import Source

_NAME_FIELDS = (
    re.compile(r"(?:lean|formal)4?[ _-]?(?:(?:decl|name|theorem|id|symbol|ref|target)\w*)?"),
    re.compile(r"decl(?:aration)?s?(?:[ _-]?names?)?"),
    re.compile(r"(?:theorem|name)s?"),
)
_find_words = re.compile(r"\w+").findall
_ENTRY = re.compile(r"(?<![\w:.-])([\w:.-]+)[\"']?:[\s\[\"']++([\w.']++)")
_KEY_FIELD = re.compile(r"label|source|paper|tex|claim|informal|result|statement|^(?:id|key|ref)$")
_PLACE_FIELD = re.compile(r"file|module|namespace|path")
_STATUS_FIELD = re.compile(r"status|coverage|fidelity|relation")
_PROGRESS_FIELD = re.compile(r"(?:is[_-]?)?(?:formali[sz]ed|prove[dn]|verified|completed?|done)")
_OTHER_FIELD = re.compile(r"depend|deps|uses|axiom|edges|import|assum|helper|support")
_NOT_WHOLE = re.compile(r"partial|conditional|weak|special|approx|related|diverg|^not\b|statement")


def read(material: Material) -> Iterator[Found]:
    labels = [label for statement in material.paper.statements for label in statement.labels]
    for source in material.files(".json", ".yaml", ".yml"):
        is_ours = source.file.rpartition("/")[2] in (MANIFEST_NAME, FORMALIZATION_NAME)
        if not is_ours and _has_any(source.text, labels):
            yield from links_in(source, material, "map")


def _has_any(text: str, labels: Iterable[str]) -> bool:
    """As whole words: a short label is part of some word in any large file of data."""
    words = set(_find_words(text))
    return any(words.issuperset(_find_words(label)) and label in text for label in labels)


def links_in(source: Source, material: Material, reader: str) -> Iterator[Found]:
    try:
        document = read_document(source.text, source.file)
    except AuditError as error:
        message = f"its links were not read: {error.message}"
        place = (source.file, error.line, error.column)
        if reader == FORMALIZATION_NAME or _looks_like_a_map(source, material):
            material.findings.append(
                Finding("unread-links", "warning", message, *place, remedy=error.remedy)
            )
        return
    pairs = _pairs(document, material, reader)
    yield from settle(pairs, material, material.is_named_in(source.text))


def _looks_like_a_map(source: Source, material: Material) -> bool:
    entries = _ENTRY.findall(source.text)
    return any(
        material.keys.exactly(key) and material.names.meanings(name) for key, name in entries
    )


def _pairs(
    node: Node, material: Material, reader: str, hints: tuple[str, ...] = ()
) -> Iterator[Pair]:
    """`hints` are the files and namespaces that the mappings around the node give."""
    if isinstance(node.value, list):
        for item in node.value:
            yield from _pairs(item, material, reader, hints)
    if not isinstance(node.value, dict):
        return
    hints = (*_texts(node, _PLACE_FIELD), *hints)
    headings = _texts(node, _KEY_FIELD)
    keyed = [(keys, text) for text in headings if (keys := _keys(text, material))]
    if keyed and (pair := _pair(*min(keyed, key=lambda k: k[0][0].is_printed), node, material)):
        yield _placed(pair, reader, node, hints)
    for field, value in node.value.items():
        keys = _keys(field, material)
        pair = _pair(keys, field, value, material) if keys else None
        if pair := pair or _turned_round(field, value, material):
            yield _placed(pair, reader, node.keys[field], hints)
        elif not _OTHER_FIELD.search(field.lower()):
            yield from _pairs(value, material, reader, hints)


def _turned_round(field: str, value: Node, material: Material) -> Pair | None:
    """A theorem's name as the key of one label. A list of labels could be what it uses."""
    label, naming = value.value, Naming((field,))
    if not (isinstance(label, str) and material.keys.exactly(label) and is_code_like(field)):
        return None
    is_link = material.names.has_theorem(naming) and not material.names.meanings(label)
    return Pair(_keys(label, material), naming, Place("", "", 0), label) if is_link else None


def _placed(pair: Pair, reader: str, node: Node, hints: tuple[str, ...]) -> Pair:
    naming = pair.naming._replace(hints=(*pair.naming.hints, *hints))
    return pair._replace(naming=naming, place=Place(reader, node.file, node.line))


def _keys(text: str, material: Material) -> list[Key]:
    if statement := material.keys.exactly(text):
        return [Key(statement, 0, len(text), False, "")]
    return leading_keys(re.sub(r"^\S+\.tex\W+", "", text), material)


def _pair(keys: list[Key], heading: str, value: Node, material: Material) -> Pair | None:
    naming = _naming(value, material)
    if not naming.spellings:
        return None
    reservation = next(map(quoted, _shortfalls(value)), "") or reservation_in(heading)
    return Pair(keys, naming, Place("", "", 0), heading, reservation)


def _shortfalls(record: Node) -> Iterator[str]:
    for status in _texts(record, _STATUS_FIELD):
        if _NOT_WHOLE.search(status.lower()) or UNFINISHED.match(status):
            yield status
    for field, node in record.value.items() if isinstance(record.value, dict) else ():
        if _PROGRESS_FIELD.fullmatch(field.lower()) and str(node.value).lower() in ("false", "no"):
            yield f"{field}: {node.value}"


def _naming(node: Node, material: Material) -> Naming:
    """Of a name, a list of names, or a record with a field for them."""
    if isinstance(node.value, str):
        return _of_text(node.value, material)
    if isinstance(node.value, dict):
        fields = (v for f in _NAME_FIELDS for k, v in node.value.items() if f.fullmatch(k.lower()))
        naming = next((_naming(field, material) for field in fields), Naming(()))
        return naming._replace(hints=(*naming.hints, *_texts(node, _PLACE_FIELD)))
    return joined([_naming(item, material) for item in node.items()])


def _of_text(text: str, material: Material) -> Naming:
    names = material.names
    if "`" in text:
        return joined([run.naming for run in runs(text, names) if not run.is_in_passing])
    naming = names.read(re.sub(r" \([^()]*\)", "", text).replace(" and ", ", "))
    return without_words(naming, names) if naming else Naming(())


def _texts(node: Node, field: re.Pattern[str]) -> list[str]:
    entries = node.value.items() if isinstance(node.value, dict) else ()
    return [v.value for k, v in entries if isinstance(v.value, str) and field.search(k.lower())]
