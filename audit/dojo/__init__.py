"""LeanDojo: reading its traces, and listing unfinished theorems for its provers."""
