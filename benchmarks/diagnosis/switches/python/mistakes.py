"""The switches that are on, from MISTAKES. switches.json describes them all."""

import os

ON = frozenset(name.strip() for name in os.environ.get("MISTAKES", "").split(","))
