"""Messages to the command that started this process: one marked line of JSON each."""

from __future__ import annotations

import json
import os


def send(**message: object) -> None:
    """Unbuffered, so that forks can report on the same pipe. Their messages must be short."""
    data = f"\x1e{json.dumps(message)}\n".encode()
    while data:
        data = data[os.write(1, data) :]
