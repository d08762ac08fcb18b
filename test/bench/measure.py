"""Runs a command, and prints its time and peak memory as JSON. Node cannot ask for a child's."""

import json
import resource
import subprocess
import sys
import time

started = time.perf_counter()
done = subprocess.run(sys.argv[1:], capture_output=True, text=True, errors="replace")
seconds = time.perf_counter() - started
if done.returncode != 0:
    sys.exit(f"{' '.join(sys.argv[1:])} failed:\n{done.stderr[-2000:]}")

# macOS counts in bytes, Linux in kilobytes.
unit = 2**20 if sys.platform == "darwin" else 2**10
used = resource.getrusage(resource.RUSAGE_CHILDREN)
cost = {"seconds": seconds, "megabytes": used.ru_maxrss / unit}
print(json.dumps({**cost, "processorSeconds": used.ru_utime + used.ru_stime}))
