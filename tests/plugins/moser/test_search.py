import json


def test_the_search_finds_certificates_that_replay(audit, tmp_path):
    assert audit("moser", "search").returncode == 0
    assert audit("replay").returncode == 0
    files = list((tmp_path / "certificates").iterdir())
    assert sum(len(json.loads(file.read_text())["cells"]) for file in files) <= 120


def test_a_target_out_of_reach_names_what_blocks_it(audit, tmp_path):
    result = audit("moser", "search", "--target", "0.9672", "-o", "out")
    assert result.returncode == 2
    assert "t_R = 98500/778463" in result.stderr
    assert "the order " in result.stderr
    assert not (tmp_path / "out").exists()


def test_cells_for_an_easier_target_do_not_pass_for_the_papers(audit):
    assert audit("moser", "search", "--target", "0.96", "-o", "easy").returncode == 0
    result = audit("replay", "easy/one-delimiter.json")
    assert (result.returncode, "R = 24/25" in result.stdout) == (1, True)
