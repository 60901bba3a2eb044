"""The peer of the blueprint benchmark: leanblueprint's parse, with no rendering.

Run it in `blueprint/src`, with a Python that has leanblueprint. It writes `../lean_decls`.
"""

from importlib import import_module
from pathlib import Path


def main() -> None:
    config = import_module("plasTeX.Config").defaultConfig()
    import_module("plasTeX.client").collect_renderer_config(config)
    config.read("plastex.cfg")
    document = import_module("plasTeX").TeXDocument(config=config)
    document.userdata["working-dir"] = str(Path.cwd())
    import_module("plasTeX.TeX").TeX(document, file="web.tex").parse()
    if not document.userdata.get("lean_decls"):
        raise SystemExit("leanblueprint read no \\lean tag")


if __name__ == "__main__":
    main()
