"""Model to text. A renderer decides nothing."""
