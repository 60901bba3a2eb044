"""Lean read as text: declarations, forbidden spellings, and what rests on them.

Nothing is imported here, since `audit gate` needs only a part of it.
"""
