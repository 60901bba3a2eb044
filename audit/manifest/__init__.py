"""What a project stores for `audit`: `audit.yaml` and `audit.lock`."""
