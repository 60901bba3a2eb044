"""From masked source to commands, with their binders and the names that they mention."""
