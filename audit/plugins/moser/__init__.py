"""The plug-in for Z. Deng's paper on Moser's worm problem (arXiv:2609.04591).

Each part loads when it is first called, so that `audit replay` pays for the replay alone.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from audit import Plugin, resource
from audit.plugins.moser.definitions import PAPER, Constants

__all__ = ["PAPER", "Constants", "make_plugin", "plugin"]

_EXAMPLE = (
    "audit.yaml",
    "audit.lock",
    "certificates",
    "lean",
    "lakefile.lean",
    "lake-manifest.json",
    "lean-toolchain",
)
_CHECKS = {
    "scalars": ("triangle", "enclosures", "mass", "threshold", "area", "marked-z"),
    "inner": ("balanced-rows", "cross-products", "norm-table", "ledger"),
    "inner_orders": ("unlisted-order", "all-inner-orders"),
    "one_sided": ("one-sided",),
    "delimiters": (
        "five-rank",
        "delimiter-rows",
        "symmetry",
        "endpoint-ledger",
        "one-delimiter",
        "two-delimiter",
    ),
}


def make_plugin(constants: Constants) -> Plugin:
    """The plug-in with other constants, to see what depends on each."""
    return Plugin(
        checks={
            name: _lazy(f"checks.{module}", name.replace("-", "_"), constants)
            for module, names in _CHECKS.items()
            for name in names
        },
        replay=_lazy("replay", "replay", constants),
        generate=_lazy("generate", "generate"),
        templates=resource("templates/moser"),
        lean_library=resource("lean"),
        figures=_lazy("figures", "figures", constants),
        command=_lazy("command", "build_command"),
        example={name: resource(name) for name in _EXAMPLE},
    )


def _lazy(module: str, function: str, *first: object) -> Callable[..., Any]:
    def call(*arguments: object) -> Any:
        return getattr(import_module(f"{__name__}.{module}"), function)(*first, *arguments)

    return call


plugin = make_plugin(PAPER)
