"""Which declaration a name, a dot or a notation means."""
