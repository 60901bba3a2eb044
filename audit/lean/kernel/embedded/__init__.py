"""Lean 4.28.0-pre for WebAssembly, wrapped as a drop-in `lean` executable."""

from audit.lean.kernel.embedded.install import embedded_folder, install, installed_lean

__all__ = ["embedded_folder", "install", "installed_lean"]
