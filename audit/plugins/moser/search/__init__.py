"""Finds certificates. It is untrusted: it works in floats, and the replay judges what it finds."""
