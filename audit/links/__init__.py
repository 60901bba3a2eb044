"""Which evidence belongs to which claim: one reader for each way in which a project says so."""

from collections.abc import Callable

from audit.lean.scan.inventory import Inventory
from audit.links.architect import annotated_rows
from audit.links.rows import Rows, link_claims
from audit.manifest.project import Project


def read_links(project: Project, inventory: Callable[[], Inventory]) -> Rows:
    """The project's claims with their links. `inventory` scans the project's own Lean."""
    labels = project.paper.labels if project.paper else ()
    has_tags = any("blueprint" in module.source.text for module in inventory().modules)
    annotated, findings = annotated_rows(inventory(), labels) if has_tags else ([], [])
    rows = link_claims(project.paper, project.manifest, annotated)
    rows.findings += findings
    return rows
