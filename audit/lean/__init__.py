"""A Lean library, and the two ways to know it: the scan and the kernel."""
