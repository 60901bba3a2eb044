"""From a paper, its manifest and its Lean to a graded report: read, link, check, grade."""
