import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def data():
    """The folder of real public files, which is not part of the project."""
    folder = os.environ.get("QUAVER_TEST_DATA")
    if not folder:
        pytest.skip("set QUAVER_TEST_DATA to the folder of public test files")
    return Path(folder).resolve()
