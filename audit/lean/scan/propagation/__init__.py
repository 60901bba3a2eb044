"""Carries taints and doubts from the holes up to what rests on them."""
