"""Prints the 30-day index as it changes: watch_index.py tcp://127.0.0.1:5552"""

import sys

import volmon

for reading in volmon.subscribe(sys.argv[1] if len(sys.argv) > 1 else "tcp://127.0.0.1:5552"):
    value = reading.index.index_30d
    if value.HasField("number"):
        print(reading.underlying, f"{value.number:g}", flush=True)
