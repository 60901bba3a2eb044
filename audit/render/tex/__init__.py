"""Showing a paper's LaTeX as HTML and as plain text. None of it is passed through unescaped."""
