import pytest

from quaver.readers.tables import TableOptions, read_table


@pytest.fixture
def saved(tmp_path):
    """Writes text or bytes to a file, and returns its path."""

    def save(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def read(saved):
    """Reads text or bytes as a table."""
    return lambda content, **options: read_table(saved(content), TableOptions(**options))
