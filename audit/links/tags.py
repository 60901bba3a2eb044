"""The names in `\\lean` tags outside a blueprint, which a paper writes as it prints them."""

from audit.links.latex import spelling
from audit.links.names import Names
from audit.paper import Paper, Statement


def with_full_names(paper: Paper, names: Names) -> Paper:
    """leanblueprint wants full names, so there a short one is a fault, and is left as it is."""
    if paper.is_blueprint and paper.transcript:
        return paper
    return paper._replace(statements=[_qualified(s, names) for s in paper.statements])


def _qualified(statement: Statement, names: Names) -> Statement:
    def full(written: str) -> str:
        name = spelling(written) if "\\" in written else written
        meanings = names.meanings(name)
        return meanings[0].name if len(meanings) == 1 else name

    return statement._replace(lean=tuple(dict.fromkeys(map(full, statement.lean))))
