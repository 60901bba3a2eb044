"""From sources to compiled modules: by Lake, or one by one where no lakefile covers them."""
