import pytest

from audit.paper import read_paper
from tests.samples import paper


@pytest.fixture
def read(write):
    def run(body, preamble="", **files):
        others = {f"{name}.tex": text for name, text in files.items()}
        root = write({"main.tex": paper(body, preamble), **others})
        return read_paper(root / "main.tex", root)

    return run
