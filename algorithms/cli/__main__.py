"""`python -m algorithms.cli`."""

import sys

from algorithms.cli import main

if __name__ == "__main__":
    sys.exit(main())
