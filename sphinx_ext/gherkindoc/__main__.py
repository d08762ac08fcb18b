"""The ``gherkindoc`` command that pip installs, and ``python -m gherkindoc``."""

import os
import signal
import subprocess
import sys
from typing import NoReturn

from .node import CannotStart, generator_command


def main() -> NoReturn:
    try:
        command = [*generator_command(), *sys.argv[1:]]
    except CannotStart as error:
        sys.exit(f"gherkindoc: {error}")
    environment = {**os.environ, "GHERKINDOC_PYTHON": sys.executable}
    if sys.platform == "win32":
        # There `exec` returns to the prompt at once and loses the exit status. Ctrl+C reaches
        # every process of the console, so this one only waits for Node to end.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command, env=environment))
    os.execve(command[0], command, environment)


if __name__ == "__main__":
    main()
