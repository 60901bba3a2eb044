"""Runs Lean."""
