"""Where a paper's files are: in a project, a folder or an archive."""
