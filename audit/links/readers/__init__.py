"""One reader for each way in which a project states a link."""

from collections.abc import Callable, Iterator

from audit.links.material import Material
from audit.links.readers import (
    address,
    docstring,
    formalization,
    listing,
    macro,
    markdown,
    records,
    table,
    title,
)
from audit.links.stated import Found
from audit.manifest.entries import ReaderName

READERS: dict[ReaderName, Callable[[Material], Iterator[Found]]] = {
    "formalization": formalization.read,
    "map": records.read,
    "macro": macro.read,
    "title": title.read,
    "href": address.read,
    "table": table.read,
    "markdown": markdown.read,
    "listing": listing.read,
    "docstring": docstring.read,
}
"""The first that links a claim decides it."""
