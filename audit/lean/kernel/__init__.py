"""Runs a `lean` executable. Nothing is imported here, since the gate needs only `rules`."""
