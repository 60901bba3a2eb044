"""Files as people save them give the result of clean ones."""

import pytest

from tests.samples import claim, paper

PROJECT = {
    "audit.yaml": "paper: thé papier.tex\nclaims:\n a:\n  summary: Café\n  links: [{lean: t}]\n",
    "thé papier.tex": paper("% é\n" + claim("a", "Poincaré, 12345.")),
    "mes preuves/É.lean": "-- é\ntheorem gap : p := sorry\ntheorem t : p := gap\n",
}
SAVES = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "no final newline": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("save", SAVES.values(), ids=SAVES)
def test_latex_lean_and_yaml(write, report, save):
    write(PROJECT)
    clean = report()
    write({name: save(text) for name, text in PROJECT.items()})
    assert (report().document, clean.statuses) == (clean.document, {"a": "tainted"})


@pytest.mark.parametrize("save", SAVES.values(), ids=SAVES)
def test_json(write, audit, repository, save):
    write({"é c.json": save((repository / "certificates/two-delimiter.json").read_text())})
    assert audit("replay", "é c.json").returncode == 0


def test_another_code_page_is_not_misread(write, audit):
    write({"audit.yaml": "format: 1\ntitle: Задача\n".encode("cp1251")})
    assert "audit.yaml:2: this is not UTF-8" in audit("report").stderr
