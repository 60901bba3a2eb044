"""What a Lean statement really says, as Lean elaborated it. The Lean side is `Audit.Meaning`."""
