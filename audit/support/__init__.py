"""What every part needs: files, YAML, findings, storage, the terminal and executors."""
