"""Writing out a plug-in's example project."""

from pathlib import Path

from audit.plugin import load_plugin
from audit.support.findings import AuditError
from audit.support.storage import write_files


def write_example(plugin: str, folder: Path) -> int:
    """Returns the number of files. If any of them exists, none is written."""
    contents = {
        folder / name / path.relative_to(source): path.read_bytes()
        for name, source in load_plugin(plugin).example.items()
        for path in (sorted(source.rglob("*")) if source.is_dir() else [source])
        if not path.is_dir()
    }
    if not contents:
        raise AuditError(f"the plug-in `{plugin}` has no example", "name another plug-in")
    for path in contents:
        if path.exists() or path.is_symlink():
            raise AuditError("the file exists", "name a new folder for the example", str(path))
    write_files(contents)
    return len(contents)
