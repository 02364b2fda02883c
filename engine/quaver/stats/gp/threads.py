"""Keeping linear algebra on one thread."""

from contextlib import AbstractContextManager

from threadpoolctl import threadpool_limits


def one_blas_thread() -> AbstractContextManager[object]:
    """A fit is mostly small matrices, whose threads on a busy machine mainly wait."""
    return threadpool_limits(1, "blas")
