"""The Django project: settings, URLs, the WSGI entry point and the `hijrical` command."""

import os

# Our matrices are small, and a pool of threads in every worker would only fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
