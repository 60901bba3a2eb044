"""The statements that `formalization.yaml` aligns with Lean names. Its schema leaves them free."""

from collections.abc import Iterator

from audit.links.material import Material
from audit.links.readers.records import links_in
from audit.links.stated import Found
from audit.manifest.formalization import FORMALIZATION_NAME


def read(material: Material) -> Iterator[Found]:
    for source in material.files(FORMALIZATION_NAME):
        yield from links_in(source, material, FORMALIZATION_NAME)
