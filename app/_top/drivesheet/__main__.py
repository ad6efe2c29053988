"""`python -m drivesheet`, for where pip's scripts are not on the PATH, as is usual on Windows."""

import sys

from app.cli import main

if __name__ == "__main__":
    sys.exit(main())
