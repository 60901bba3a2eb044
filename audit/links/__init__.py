"""Which evidence belongs to which claim: one reader for each way in which a project says so."""
