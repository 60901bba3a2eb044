"""The forbidden spellings in one file. This is all that a plain gate needs."""
