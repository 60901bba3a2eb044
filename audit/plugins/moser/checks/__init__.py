"""Exact checks: each derives figures from the chosen constants and compares them with `stated`."""
