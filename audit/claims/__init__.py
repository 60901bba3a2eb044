"""The graded claims: their model, statuses and summary."""
