"""The templates, Lean library and example that ship with the package."""

from pathlib import Path


def resource(name: str) -> Path:
    """A path given from the repository's root, such as `templates` or `lean/Moser`."""
    package = Path(__file__).parent.parent
    in_wheel = package / "_data"
    return (in_wheel if in_wheel.is_dir() else package.parent) / name
