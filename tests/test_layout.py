"""The code keeps to docs/architecture.md."""

import ast

import audit

LAYERS = (
    *(
        "cli",
        "plugins",
        "render",
        "dojo",
        "gate",
        "pipeline",
        "evidence",
        "meaning",
        "links",
        "manifest",
    ),
    *("claims", "paper lean", "support"),
)


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("audit"):
            yield node.module, [alias.name for alias in node.names]


def test_dependencies_point_one_way(repository):
    depth = {name: level for level, names in enumerate(LAYERS) for name in names.split()}
    upward = [
        (path.name, module)
        for package in depth
        for path in (repository / "audit" / package).rglob("*.py")
        for module, _ in imports_of(path)
        if (target := [*module.split("."), ""][1]) in depth and target != package
        if depth[target] <= depth[package] or target == "plugins"
    ]
    assert upward == []


def test_the_plug_in_uses_only_the_public_api(repository):
    for path in (repository / "audit/plugins").rglob("*.py"):
        for module, names in imports_of(path):
            is_public = module == "audit" and set(names) <= set(audit.__all__)
            assert is_public or module.startswith("audit.plugins.moser"), path


def test_every_public_name_loads_and_is_documented(repository):
    manual = (repository / "docs/plugins.md").read_text(encoding="utf-8")
    for name in audit.__all__:
        assert getattr(audit, name) is not None
        assert f"`{name}" in manual
