"""The statements that `formalization.yaml` aligns with Lean names."""

from collections.abc import Iterator

from audit.links.correspondence import settle
from audit.links.material import Material
from audit.links.readers.records import pairs_in
from audit.links.stated import Found
from audit.manifest.formalization import FORMALIZATION_NAME
from audit.support.document import read_document
from audit.support.findings import AuditError, Finding


def read(material: Material) -> Iterator[Found]:
    for source in material.files(FORMALIZATION_NAME):
        try:
            document = read_document(source.text, source.file)
        except AuditError as error:
            message = f"its links were not read: {error.message}"
            place = (source.file, error.line, error.column)
            material.findings.append(
                Finding("unread-links", "warning", message, *place, remedy=error.remedy)
            )
            continue
        pairs = pairs_in(document, material, FORMALIZATION_NAME)
        yield from settle(pairs, material, material.is_named_in(source.text))
