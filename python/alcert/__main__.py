"""The `alcert` command, which `python -m alcert` runs too."""

import signal
import sys

from . import _native


def main() -> None:
    """Run the command line, and end the process with its status."""
    # Python's own handler would wait for the command to return.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _native.command(["alcert", *sys.argv[1:]])


if __name__ == "__main__":
    main()
