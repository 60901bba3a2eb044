"""From a paper's files to the one text that LaTeX would typeset."""
