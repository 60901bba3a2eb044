"""Pass or fail for CI: the scan's findings under a project's policy, or only what a change adds."""
