"""Keeping small linear algebra on one thread."""

from contextlib import AbstractContextManager, nullcontext


def one_blas_thread(wanted: bool = True) -> AbstractContextManager[object]:
    """Small matrices gain nothing from threads, and on a busy machine lose tenfold waiting."""
    try:
        from threadpoolctl import threadpool_limits
    except ImportError:
        return nullcontext()
    return threadpool_limits(1, "blas") if wanted else nullcontext()
