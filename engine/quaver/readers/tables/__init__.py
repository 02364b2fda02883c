"""Tables as people save them: delimited text, workbooks and Parquet.

Text passes through `decoding`, `records`, `layout` and `delimited`, which yield a `Grid` of
cells; `columns` decides what each column of it holds; a `Table` hands the columns out.
"""

from quaver.readers.tables.options import TableOptions
from quaver.readers.tables.reading import read_matrix, read_table
from quaver.readers.tables.selection import Selection
from quaver.readers.tables.table import Table

__all__ = ["Selection", "Table", "TableOptions", "read_matrix", "read_table"]
