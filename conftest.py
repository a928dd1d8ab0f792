"""Settings that the notebooks' kernels inherit."""

import os

# A bar appears only on a slow machine, and nbval would take it for a changed output.
os.environ["DIVERSEMED_PROGRESS"] = "0"
