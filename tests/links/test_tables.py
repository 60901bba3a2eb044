"""Tables, lists and maps that set claims against names."""

import json

import pytest

from audit.render import markdown
from tests.samples import claim

TWO = claim("thm:a") + claim("thm:b")
TITLE = r"\title{On the growth of doubles}"
BOTH = {"thm:a": ["Toy.le_twice"], "thm:b": ["Toy.twice_zero"]}


def table(*rows, header="Paper | Lean"):
    rule = "|".join("---" for _ in header.split("|"))
    return "".join(f"| {row} |\n" for row in (header, rule, *rows))


@pytest.mark.parametrize(
    "latex",
    [
        r"""\begin{tabular}{lp{2cm}l} Result & Module & Name \\ \hline
        \ref{thm:a} & \texttt{Toy} & \texttt{le\_twi\-ce}: \texttt{twice\_one} \\
        Theorem~\ref{thm:b}, see also \ref{thm:a} & \texttt{Toy} & \texttt{twice\_zero}
        \end{tabular}""",
        r"""\begin{longtable}{lll} Lean & Paper & Depends on \\ \endhead
        \verb|le_twice| & \cref{thm:a} & \verb|twice_one| \\[2pt]
        twice\_zero & \cref{thm:b} & \verb|twice_one| \\ \end{longtable}""",
        r"""\begin{tabularx}{\linewidth}{lX} Theorem 1.1 & \path{le_twice} \\
        Thm.~1.2 & \parbox{2cm}{\path{twice_zero}\\ by \path{twice_one}} \end{tabularx}""",
        r"""\begin{description} \item[\cref{thm:a}] \texttt{le\_twice}
        \item \texttt{twice\_zero} (Theorem~\ref{thm:b}) \end{description}""",
        r"""\section{Lean} Theorem~\ref{thm:a} is formalised as \texttt{le\_twice}. \Cref{thm:b}
        corresponds to the Lean theorem \texttt{twice\_zero}. \Cref{thm:a} uses the Lean theorem
        \texttt{twice\_one}.""",
    ],
)
def test_the_paper_may_list_its_links(linked, latex):
    assert linked(TWO + "\n" + latex).names == BOTH


@pytest.mark.parametrize(
    "text",
    [
        table("`thm:a` | `le_twice`", "thm:b (zero) | [`twice_zero`](Toy.lean#L9)"),
        table("le_twice | `thm:a`", "<code>twice_zero</code> | **thm:b**", header="Name | Label"),
        table("Theorem 9.9 (`thm:a`) | `le_twice` via `twice_one`", "`thm:b` | `twice_zero`"),
        "On the Growth of Doubles\n\n"
        + table("Theorem 1.1 | `le_twice`", "Thm 1.2 | `twice_zero`"),
        "paper.pdf\n\n" + table("1.1 | `le_twice`", "1.2 | `twice_zero`", header="Theorem | Lean"),
        "- `thm:a`: `le_twice`\n- **`thm:b`** (zero) → `twice_zero`, which uses `twice_one`\n",
        "1. `le_twice` (`thm:a`)\n2. `thm:b`\n   - In full: `twice_zero`\n   - Uses: `twice_one`\n",
        "## `thm:a`\n\nLean: `le_twice`\n\n## `thm:b`\n\n- **Lean:** `twice_zero`\n- `twice_one`\n",
    ],
)
def test_markdown_may_list_the_links(linked, text):
    assert linked(TWO, TITLE, {"docs/map.md": text}).names == BOTH


@pytest.mark.parametrize(
    "text",
    [
        table("Theorem 1.1 | `le_twice`"),
        "paper.pdf\n\n" + table("Theorem 1.1 | `le_twice`", "Lemma 1.2 | `twice_zero`"),
        table("`thm:a` | `le_twice`", "`thm:x` | `twice_one`", "`lem:y` | `twice_zero`"),
        table("`thm:a`, `thm:b` | `le_twice`, `twice_zero`"),
    ],
)
def test_a_table_that_may_be_about_something_else_only_suggests(linked, text):
    result = linked(TWO, TITLE, {"README.md": text})
    assert result.names == {}
    assert "Toy.le_twice" in result.said("suggested-link")


@pytest.mark.parametrize(
    "text",
    [
        table("`thm:a` | `le_twice`", header="Result | Key lemmas used"),
        table("A step towards `thm:a` | `le_twice`"),
        "- `thm:a` follows from `le_twice`.\n- `le_twice` is used in `thm:b`.\n",
        "```\n" + table("`thm:a` | `le_twice`") + "```\n",
    ],
)
def test_markdown_that_states_no_link(linked, text):
    assert linked(TWO, files={"README.md": text}).names == {}


def test_numbers_that_have_swapped_titles_only_suggest(linked):
    body = r"\begin{theorem}[Slow growth]A\end{theorem}\begin{theorem}[The zero case]B\end{theorem}"
    text = "paper.pdf\n\n" + table("Theorem 1.1 (The zero case) | `twice_zero`")
    assert linked(body, files={"README.md": text}).names == {}
    by_title = "paper.pdf\n\n" + table("The zero case | `twice_zero`")
    assert linked(body, files={"README.md": by_title}).names == {"theorem-2": ["Toy.twice_zero"]}


def test_a_label_of_a_nearer_paper_is_not_ours(linked):
    files = {"audit.yaml": "paper: paper.tex", "other/notes.tex": r"\label{thm:a}"}
    files["other/README.md"] = table("`thm:a` | `le_twice`")
    assert linked(TWO, TITLE, files).names == {}
    files["other/notes.tex"] += TITLE
    assert linked(TWO, TITLE, files).names == {"thm:a": ["Toy.le_twice"]}


def test_a_row_may_give_the_file_go_on_below_or_be_partial(linked):
    rows = (
        "`thm:a` | `same_name` | `Right.lean`",
        " | `le_twice` | ",
        "`thm:b` | `twice_zero` | partial",
    )
    result = linked(TWO, files={"README.md": table(*rows, header="Paper | Lean | Where")})
    assert result.names["thm:a"] == ["R.same_name", "Toy.le_twice"]
    assert result.statuses == {"thm:a": "scanned", "thm:b": "prose"}
    assert tuple(result.first["thm:b"].origin) == ("table", "README.md", 5)


@pytest.mark.parametrize("verbose", [False, True])
def test_an_earlier_report_states_nothing(linked, verbose):
    earlier = linked(TWO, files={"map.json": json.dumps(BOTH)})
    assert earlier.names == BOTH
    files = {"map.json": "{}", "report.md": markdown.render(earlier.report, verbose)}
    assert linked(TWO, files=files).names == {}


@pytest.mark.parametrize(
    ("file", "text"),
    [
        ("links.json", '{\n\t"thm:a": "le_twice",\n\t"thm:b": ["twice_zero"]\n}'),
        ("a/b.yml", "map:\n  thm:a: {lean: le_twice, uses: [twice_one]}\n  thm:b: twice_zero"),
        ("a.yaml", "- {label: 'thm:a', decl: le_twice}\n- {id: 'thm:b', lean_name: twice_zero}"),
        (
            "formalization.yaml",
            """
            sources: [{title: On the growth of doubles}]
            alignment:
              statements:
                - {source: "thm:a (Section 1)", lean: Toy.le_twice, status: proved}
                - {source: Theorem 1.2, lean: [twice_zero]}
            """,
        ),
    ],
)
def test_a_map_gives_names_by_label(linked, file, text):
    assert linked(TWO, TITLE, {file: text}).names == BOTH


@pytest.mark.parametrize(
    "text", ['{"dependencies": {"thm:a": ["le_twice"]}}', '{"thm:a": "proved"}', '{"thm:a": [']
)
def test_other_data_is_passed_over(linked, text):
    result = linked(TWO, files={"data.json": text})
    assert (result.names, [f.rule for f in result.report.findings]) == ({}, ["nothing-linked"])


def test_formalization_yaml_gives_modules_reservations_and_the_main_result(linked):
    text = """
    status: {main_results: [{declaration: R.same_name}]}
    alignment:
      statements:
        - {source: "thm:a", lean: same_name, module: Right}
        - {source: "thm:b", lean: twice_zero, status: weaker than the paper}
    """
    result = linked(TWO, files={"formalization.yaml": text})
    assert result.statuses == {"thm:a": "scanned", "thm:b": "prose"}
    assert (result.report.main, result.report.main_is_guess) == (("thm:a",), False)


@pytest.mark.parametrize(
    "files", [{"formalization.yaml": "a: [b"}, {"m.json": '{"thm:a": ["le_twice"}'}]
)
def test_a_broken_map_is_a_warning(linked, files):
    assert "not valid YAML" in linked(TWO, files=files).said("unread-links")


@pytest.mark.parametrize(
    ("body", "around"),
    [(r"\ref{#1} & \texttt{#2} \\", r"\begin{tabular}{ll}%s\end{tabular}"), ("", "%s")],
)
def test_a_macro_may_take_the_label_with_the_names(linked, body, around):
    calls = around % r"\row{thm:a}{le\_twice} \row{thm:b}{twice\_zero}"
    assert linked(TWO + calls, rf"\newcommand{{\row}}[2]{{{body}}}").names == BOTH


@pytest.mark.parametrize(
    ("file", "text", "covers"),
    [
        ("a.md", table("thm:a | `le_twice` | no", header="Paper | Lean | Proved"), "partial"),
        ("a.md", table("thm:a | `le_twice` | no", header="Paper | Lean | Sorry?"), "full"),
        ("a.md", table("thm:a | `le_twice` | ❌", header="Paper | Lean | Status"), "partial"),
        ("a.md", table("thm:a | `le_twice` | **WIP**", header="Paper | Lean | "), "partial"),
        ("a.md", table("thm:a, step 1 | `le_twice`"), "partial"),
        ("a.md", table("thm:a | ~~`twice_one`~~ `le_twice`"), "full"),
        ("a.md", "- `le_twice`: the key step (`thm:a`)", "partial"),
        ("a.md", "- [ ] `thm:a`: `le_twice`", "partial"),
        ("a.md", "- [x] `thm:a`: `le_twice`", "full"),
        ("a.json", '{"thm:a": {"lean": "le_twice", "formalized": false}}', "partial"),
        ("a.json", '{"thm:a": {"lean": "le_twice", "formalized": true}}', "full"),
        ("a.json", '{"Toy.le_twice": "thm:a"}', "full"),
        ("a.yaml", "thm:a: {lean: le_twice, status: planned}", "partial"),
    ],
)
def test_what_the_project_has_not_finished_lifts_nothing(linked, file, text, covers):
    result = linked(claim("thm:a"), files={file: text})
    assert (result.names, result.first["thm:a"].covers) == ({"thm:a": ["Toy.le_twice"]}, covers)
