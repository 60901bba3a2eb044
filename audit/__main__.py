"""`python -m audit`."""

import os
import sys

if __name__ == "__main__":
    # `-m` puts the working directory first, where an audited project's `yaml.py` would be run.
    if not sys.flags.safe_path and sys.path[0] == os.path.realpath(os.curdir):
        del sys.path[0]

    from audit.cli import main

    main()
