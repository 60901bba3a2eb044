"""Which evidence belongs to which claim: one reader for each way in which a project says so."""

from collections.abc import Callable

from audit.lean.scan.inventory import Inventory
from audit.links.advice import advice
from audit.links.architect import annotated_rows
from audit.links.listing_rows import listing_rows
from audit.links.material import Material
from audit.links.names import Names
from audit.links.readers import READERS
from audit.links.rows import Linker, Rows
from audit.links.settling import Settler
from audit.links.tags import with_full_names
from audit.manifest.formalization import main_declarations
from audit.manifest.project import Project


def read_links(project: Project, inventory: Callable[[], Inventory]) -> Rows:
    """The project's claims with their links. `inventory` scans the project's own Lean."""
    names, settings = Names(inventory()), project.manifest.readers
    paper = project.paper and with_full_names(project.paper, names)
    has_tags = any("blueprint" in module.source.text for module in names.modules)
    labels = paper.labels if paper else ()
    annotated, findings = annotated_rows(inventory(), labels) if has_tags else ([], [])
    listed = listing_rows(None if "listing" in settings.disabled else paper, names)
    linker = Linker(paper, project.manifest, [*annotated, *listed.rows])
    settler = Settler(names, linker.unlinked())
    if paper and names.declarations and settler.claims:
        material = Material(project.root, paper, names, settings)
        for name, read in READERS.items():
            settler.take(() if name in settings.disabled else read(material))
        settler.take(listed.links)
        findings += [*material.findings, *settler.findings, *listed.findings]
    rows = linker.rows(settler.links)
    for label, row in rows.by_label.items():
        row.suggestions = [] if label in settler.links else settler.suggestions[label]
    main = {d.name for name in main_declarations(project.root) for d in names.meanings(name)}
    rows.main_results = rows.labels_of(main)
    rows.findings += [*findings, *advice(rows, names)]
    return rows
