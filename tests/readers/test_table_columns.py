from datetime import date, datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from quaver.errors import QuaverError
from quaver.readers.tables import TableOptions, read_table
from quaver.stats.quantity import Quantity


def days(*parts):
    return (datetime(*parts) - datetime(1970, 1, 1)).total_seconds() / 86400


def column(name, *cells):
    return f"{name}\tv\n" + "".join(f"{cell}\t{i}\n" for i, cell in enumerate(cells))


@pytest.mark.parametrize(
    "cells",
    [
        ("2021-03-04", "2021-12-25"),
        ("2021-03-04T01:00:00+01:00", "2021-12-25T00:00:00Z"),
        ("2021/03/04", "2021/12/25"),
        ("04.03.2021", "25.12.2021"),
        ("04/03/2021", "25/12/2021"),
        ("3/4/2021 12:00 AM", "12/25/2021 12:00 AM"),
        ("4 Mar 2021", "December 25, 2021"),
        ("04-MAR-21", "25-DEC-21"),
        ("20210304", "20211225"),
        ("202103040000", "202112250000"),
        ("1614816000", "1640390400"),
        ("1614816000000", "1640390400000"),
    ],
)
def test_dates(read, cells):
    table = read(column("date", *cells, "NA"))
    assert_array_equal(table.numbers("date"), [days(2021, 3, 4), days(2021, 12, 25), np.nan])
    assert table.quantity("date").kind == "date"


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("date", range(2001, 2009)),
        ("sample_id", range(20210301, 20210309)),
        ("population", (20210304, 19991231, 20451399, 18000101, 19000101)),
        ("gdp", (1614816000, 1640390400)),
        ("time (ns)", (1614816000, 1640390400)),
        ("time", (0, 60, 120)),
    ],
)
def test_numbers_that_are_not_dates(read, name, cells):
    assert read(column(name, *cells)).numbers(name).tolist() == list(cells)


@pytest.mark.parametrize(
    ("cells", "pattern", "expected"),
    [
        (("01/02/2024", "03/02/2024"), "%d/%m/%Y", days(2024, 2, 1)),
        (("01/02/2024", "03/02/2024"), "%m/%d/%Y", days(2024, 1, 2)),
        (("01022024", "13022024"), "%d%m%Y", days(2024, 2, 1)),
        (("1999", "2000"), "%Y", days(1999, 1, 1)),
        (("43200", "86400"), "unix", 0.5),
    ],
)
def test_date_format(read, cells, pattern, expected):
    table = read(column("time", *cells), date_format=pattern)
    assert table.numbers("time")[0] == expected
    assert table.numbers("v").tolist() == [0, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (column("c", "01/02/2024", "03/02/2024"), "line 2 has '01/02/2024'.*--date-format"),
        (column("c", "13/02/2024", "02/13/2024"), "not all dates"),
        (column("c", "2024-02-28", "2024-02-30"), "line 3 has '2024-02-30'"),
        (column("c", "12", "1,500"), "line 3 has '1,500'.*--decimal"),
        (column("c", "1.5", "2,5"), "--decimal"),
        ("a;b;c\n1,5;2.5;1.500\n", "line 2 has '1.500'.*--decimal"),
        (column("c", "<0.1", "2", "3"), "line 2 has '<0.1'.*--missing"),
        (column("c", "TRUE", "FALSE"), "is text"),
        (column("c", "", "NA"), "has no values"),
    ],
)
def test_a_doubtful_column_is_refused_only_when_used(read, text, message):
    table = read(text)
    assert np.isfinite(table.numbers(2)).all()
    with pytest.raises(QuaverError, match=message):
        table.numbers("c")


@pytest.mark.parametrize(("decimal", "expected"), [("comma", 1.5), ("point", 1500)])
def test_decimal_settles_a_doubt(read, decimal, expected):
    assert read(column("c", "1,500"), decimal=decimal).numbers("c").tolist() == [expected]


def test_a_stray_word_among_numbers_is_pointed_out(read, caplog):
    text = column("zinc", "1", "bdl", "3")
    assert read(text).text == ["zinc"]
    assert "line 3 has 'bdl'" in caplog.text
    assert_array_equal(read(text, missing=("BDL",)).numbers("zinc"), [1, np.nan, 3])


def test_dropped_rows_are_counted_with_the_reason(read, caplog):
    table = read(column("x", "1", "n/a", "#DIV/0!", "-Inf", "", "2.5"))
    selection = table.complete(["X ", "v"])
    assert selection.kept.tolist() == [0, 5]
    assert selection.describe() == {
        "rows_used": 2,
        "rows_dropped": 4,
        "columns": {"x": [1, 2.5], "v": [0, 5]},
    }
    assert "dropped 4 of 6 rows: 3 missing in 'x', 1 infinite in 'x'" in caplog.text


def test_sentinels_are_pointed_out_in_chosen_columns_only(read, caplog):
    text = "a,b\n1.5,900\n-999.0,999\n2.5,1100\n"
    read(text).complete(["b"])
    assert not caplog.text
    assert read(text).complete(["a"]).values.min() == -999
    assert "--missing=-999" in caplog.text
    assert read(text, missing=("-999",)).complete(["a"]).kept.tolist() == [0, 2]


def test_names(read):
    table = read("Body Mass (g),m_1,M_2,code,land\n1,2,3,007,NA\n4,5,6,010,DE\n")
    assert table.resolve(" body_mass") == table.resolve("1") == "Body Mass (g)"
    assert table.matching("m_*") == ["m_1", "M_2"]
    assert table.labels("code") == ["007", "010"]
    assert table.labels("land") == ["NA", "DE"]
    with pytest.raises(QuaverError, match="Did you mean 'land'"):
        table.resolve("lnad")


def test_quantities(read):
    table = read("depth [m],Lon,lat (°N),long (m),log(zinc),t\n,,,,,(s)\n1,200,50,3,4,5\n")
    assert [table.quantity(name) for name in table.names] == [
        Quantity("depth", "m"),
        Quantity("Lon", kind="longitude"),
        Quantity("lat", "°N", "latitude"),
        Quantity("long", "m"),
        Quantity("log(zinc)"),
        Quantity("t", "s"),
    ]


def test_parquet(tmp_path):
    frame = pd.DataFrame(
        {"n": pd.array([1, None], "Int64"), "kind": pd.Categorical(["a", None])},
        index=pd.DatetimeIndex(["2021-03-04 01:00", "2021-03-04 13:00"], tz="CET", name="when"),
    )
    frame.to_parquet(tmp_path / "table.bin")
    table = read_table(tmp_path / "table.bin")
    assert (table.numeric, table.text) == (["when", "n"], ["kind"])
    assert table.labels("kind") == ["a", ""]
    assert_array_equal(table.numbers("n"), [1, np.nan])
    ends = table.complete(["when"]).describe()["columns"]["when"]
    assert ends == ["2021-03-04", "2021-03-04T12:00:00"]


def test_workbooks(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "book.dat"
    sheet = book.create_sheet("Survey")
    for row in ["Title"], [], ["day", "x"], [date(2021, 3, 4), 1.234], [date(2021, 3, 5), "=1+1"]:
        sheet.append([None, *row])
    book.create_sheet("Other").append([7, 8])
    book.save(path)
    table = read_table(path)
    assert table.names == ["day", "x"]
    assert table.numbers("day").tolist() == [days(2021, 3, 4), days(2021, 3, 5)]
    assert_array_equal(table.numbers("x"), [1.234, np.nan])
    assert read_table(path, TableOptions(sheet="other")).numbers(2).tolist() == [8]
    with pytest.raises(QuaverError, match="Did you mean 'Survey'"):
        read_table(path, TableOptions(sheet="Survy"))


@pytest.mark.parametrize(
    ("file", "rows", "name", "missing", "low", "high", "mean"),
    [
        ("Country-data.csv", 167, "income", 0, 609, 125000, 17144.689),
        ("penguins.csv", 344, "bill_length_mm", 2, 32.1, 59.6, 43.92193),
        ("penguins.csv", 344, "year", 0, 2007, 2009, 2008.0291),
        ("co2.csv", 2284, "co2", 59, 313, 373.9, 340.14225),
        ("co2-mm-mlo.csv", 820, "Average", 0, 312.42, 432.34, 361.19706),
        ("mcycle.csv", 133, "accel", 0, -134, 75, -25.545865),
        ("meuse.csv", 155, "om", 2, 1, 17, 7.4784314),
    ],
)
def test_public_files(data, file, rows, name, missing, low, high, mean):
    selection = read_table(data / file).complete([name])
    assert selection.describe() == {
        "rows_used": rows - missing,
        "rows_dropped": missing,
        "columns": {name: [low, high]},
    }
    assert_allclose(selection.values.mean(), mean, rtol=1e-7)


def test_public_semicolon_file_equals_its_original(data):
    tables = [read_table(data / f"Country-data{suffix}.csv") for suffix in ("", "-semicolon")]
    assert len(tables[0].numeric) == 9
    assert_array_equal(*(table.complete(table.numeric).values for table in tables))


def test_public_co2_files(data, caplog):
    weekly = read_table(data / "co2.csv").complete(["date"])
    assert weekly.describe()["columns"]["date"] == ["1958-03-29", "2001-12-29"]
    monthly = read_table(data / "co2-mm-mlo.csv")
    assert "6 column names but 7 fields" in caplog.text
    assert monthly.complete(["Date", 5, 6, 7]).values[0, 0] == days(1958, 3, 1)
    assert all(f"--missing={code}." in caplog.text for code in ("-1", "-9.99", "-0.99"))
