"""Prints a literal, by way of a temporary file."""

import sys
import tempfile
from pathlib import Path

with tempfile.TemporaryDirectory() as folder:
    copy = Path(folder) / "copy"
    copy.write_bytes(Path(sys.argv[1]).read_bytes())
    sys.stdout.buffer.write(copy.read_bytes())
