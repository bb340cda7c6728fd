import os

# Many processes run side by side here, and none gains from threads in its linear algebra.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
