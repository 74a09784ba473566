"""The command `hitcat` of a wheel, and `python -m hitcat`."""
import os
import signal
import sys

from ._program import find_program


def main() -> None:
    for ignored in signal.SIGPIPE, signal.SIGXFSZ:  # by Python, which the program would inherit
        signal.signal(ignored, signal.SIG_DFL)
    os.execv(find_program(), ["hitcat", *sys.argv[1:]])


if __name__ == "__main__":
    main()
