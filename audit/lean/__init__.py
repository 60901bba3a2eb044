"""The Lean reader: declarations, forbidden spellings, and what rests on them. Lean is never run.

Nothing is imported here, since `audit gate` needs only a part of it.
"""
