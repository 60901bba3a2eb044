"""The stages put together, one function for each command."""
