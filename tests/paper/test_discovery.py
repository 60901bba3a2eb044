"""Which document is taken as the paper when none is named."""

import pytest

from audit.manifest.project import open_project
from tests.samples import blueprint, claim, node, paper

LEAN = {"Toy.lean": "theorem Toy.le_twice : 1 = 1 := rfl\n"}
PLAIN = paper(claim("a"))
LINKED = paper(claim("a", r"\formal{le\_twice}"), r"\newcommand{\formal}[1]{}")
TOML = 'name = "toy"\npackagesDir = "deps"\n[[require]]\nname = "lib"\npath = "lib"\n'


@pytest.mark.parametrize(
    ("files", "taken", "unread"),
    [
        ({"a/b/p.tex": PLAIN}, "a/b/p.tex", ()),
        ({"talk.tex": paper("Slides."), "a/p.tex": PLAIN}, "a/p.tex", ("talk.tex",)),
        ({"main.tex": PLAIN, "a/p.tex": LINKED}, "a/p.tex", ("main.tex",)),
        ({"p.tex": PLAIN, "v1_archive/p.tex": LINKED}, "p.tex", ("v1_archive/p.tex",)),
        ({"old.tex": PLAIN, "bold/p.tex": LINKED}, "bold/p.tex", ("old.tex",)),
        (
            {"p.tex": PLAIN, "q.tex": paper(rf"\begin{{frame}}{claim('a')}\end{{frame}}")},
            "p.tex",
            ("q.tex",),
        ),
        ({"p.tex": LINKED, "copy/p.tex": LINKED}, "p.tex", ("copy/p.tex",)),
        ({"v1.tex": PLAIN, "v2.tex": PLAIN, "README.md": "[It](v2.pdf)"}, "v2.tex", ("v1.tex",)),
        (
            {"p.tex": PLAIN, "q.tex": paper(claim("thm:b")), "MAP.md": "| thm:b | `le_twice` |"},
            "q.tex",
            ("p.tex",),
        ),
        (
            {**blueprint(node("a")), "blueprint/src/print.tex": PLAIN, "ms/p.tex": PLAIN},
            "blueprint/src/web.tex",
            ("ms/p.tex",),
        ),
        (
            {"x/blueprint/src/web.tex": PLAIN, "x/blueprint/src/print.tex": PLAIN},
            "x/blueprint/src/web.tex",
            (),
        ),
        (
            {"a/p.tex": PLAIN, "lakefile.toml": TOML, ".gitignore": "out/\n"}
            | {f"{folder}/x/p.tex": LINKED for folder in (".lake", "deps", "lib", "build", "out")},
            "a/p.tex",
            (),
        ),
        (
            {
                "a/p.tex": r"\input{head}\begin{document}" + claim("a") + r"\end{document}",
                "a/head.tex": r"\documentclass{article}",
                "a/figure.tex": r"\documentclass{standalone}\begin{document}\end{document}",
            },
            "a/p.tex",
            (),
        ),
        (
            {
                "p.tex": r"\documentclass{article}\input{body}",
                "body.tex": r"\begin{document}" + claim("a") + r"\end{document}",
            },
            "p.tex",
            (),
        ),
    ],
)
def test_the_paper_is_found_and_the_others_are_named(write, files, taken, unread):
    found = open_project(write(LEAN | files)).paper
    assert (found.file, found.unread) == (taken, unread)
    assert [all(path in note.message for path in unread) for note in found.findings] == (
        [True] if unread else []
    )


def test_a_tie_lists_the_documents(write):
    project = open_project(write({"a/one.tex": LINKED, "b/two.tex": LINKED, **LEAN}))
    assert project.paper is None
    assert "a/one.tex, b/two.tex" in project.search_fault.message


def test_a_link_out_of_the_project_is_no_document(write):
    folder = write({"secret.tex": LINKED, "project/a/p.tex": PLAIN})
    (folder / "project/main.tex").symlink_to("../secret.tex")
    assert open_project(folder / "project").paper.file == "a/p.tex"
