"""Getting a Lean, and running it within a time limit and a sandbox."""
