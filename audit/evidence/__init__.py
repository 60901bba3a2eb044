"""What this run finds of each link: Lean, checks, the project's own tests, and numbers."""
