import csv
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from quaver.errors import QuaverError
from quaver.readers.tables import TableOptions, read_matrix, read_table

CLEAN = "site,depth,zinc\nÅ,1.5,1200\nB,2.25,30\nC,-3,45\n"
ROWS = CLEAN.partition("\n")[2]
MANY = "".join(f"s{i},{i}.5,{i}\n" for i in range(20))

SPELLINGS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "cp1252": CLEAN.encode("cp1252"),
    "decomposed accents": CLEAN.replace("Å", "A\u030a"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "runs of spaces": CLEAN.replace(",", "   ").replace("\n", " \n  "),
    "padding": CLEAN.replace(",", " , "),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas between spaces": CLEAN.replace(",", " ").replace(".", ","),
    "thousands commas": CLEAN.replace("1200", '"1,200"'),
    "thousands points": CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200"),
    "thousands spaces": CLEAN.replace("1200", "1\u202f200"),
    "minus sign": CLEAN.replace("-", "−"),
    "Excel's hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": "Survey of 2020, part 2\n\n" + CLEAN,
    "padded title": "Survey,,\n,,\n" + CLEAN,
    "group names": "where,measured,measured\n" + CLEAN,
    "comments": "# one, 2, 3\n#two\n" + CLEAN.replace("B,", "# D,4,5\n#later\nB,"),
    "commented header": "# " + CLEAN,
    "units": CLEAN.replace("zinc\n", "zinc\n,m,ppm\n"),
    "no units": CLEAN.replace("zinc\n", "zinc\n-,-,-\n"),
    "notes": CLEAN + "\nSource: a survey, 2020\nAll rights reserved",
    "total": CLEAN + "Total,0.75,1275\n",
    "blank rows": CLEAN.replace("B,", "\n  \n,,\nB,") + ",,\n",
    "trailing delimiters": CLEAN.replace("\n", ",\n"),
    "trailing delimiters on rows only": "site,depth,zinc\n" + ROWS.replace("\n", ",\n"),
    "repeated header": CLEAN.replace("B,", "site,depth,zinc\nB,"),
    "code fence": f"```csv\n{CLEAN}```\n",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_ordinary_files_read_like_the_clean_one(read, spelling):
    table = read(SPELLINGS[spelling])
    assert table.names == ["site", "depth", "zinc"]
    assert table.labels("site") == ["Å", "B", "C"]
    assert table.complete(table.numeric).values.tolist() == [[1.5, 1200], [2.25, 30], [-3, 45]]


@given(
    rows=st.lists(
        st.tuples(
            st.text('abé ,;"', max_size=6).map(lambda text: " ".join(f"k{text}".split())),
            st.floats(allow_nan=False, allow_infinity=False),
            st.integers(-(10**6), 10**6),
        ),
        min_size=1,
        max_size=12,
    ),
    delimiter=st.sampled_from(",;\t| "),
    decimal=st.sampled_from(".,"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    title=st.sampled_from(["", "Results", "# made by a logger"]),
)
def test_round_trip(tmp_path_factory, rows, delimiter, decimal, line_end, quoting, encoding, title):
    text = io.StringIO()
    text.write(title + line_end)
    writer = csv.writer(text, delimiter=delimiter, lineterminator=line_end, quoting=quoting)
    writer.writerow(["label", "real", "count"])
    writer.writerows([label, f"{x:.16e}".replace(".", decimal), n] for label, x, n in rows)
    path = tmp_path_factory.getbasetemp() / "round-trip.dat"
    path.write_bytes(text.getvalue().encode(encoding))
    table = read_table(path)
    columns = table.labels("label"), table.numbers("real"), table.numbers("count")
    assert list(zip(*columns, strict=True)) == rows


@pytest.mark.parametrize(
    ("text", "options", "names", "last_column"),
    [
        ("1,2\n3,4\n", {}, ["1", "2"], [2, 4]),
        ("1,5;2,5\n3,5;4,5\n", {}, ["1", "2"], [2.5, 4.5]),
        ("a,1\nb,2\n", {}, ["1", "2"], [1, 2]),
        ("NA,NA\n1,2\n", {}, ["1", "2"], [np.nan, 2]),
        ("1,2,3\n5,1,7\n", {}, ["1", "2", "3"], [3, 7]),
        ("7\n8\n", {}, ["1"], [7, 8]),
        ("10,20\n3,4\n", {"header": True}, ["10", "20"], [4]),
        ("0,1,2\n.5,.1,.7\n", {"header": False}, ["1", "2", "3"], [2, 0.7]),
        ("0,1,2\n.5,.1,.7\n", {}, ["0", "1", "2"], [0.7]),
        ("land,1990,1995,2000\nA,5,3,8\nB,4,9,1\n", {}, ["land", "1990", "1995", "2000"], [8, 1]),
        ("t,0.05,0.95\n1,2,3\n2,3,4\n", {}, ["t", "0.05", "0.95"], [3, 4]),
        (",v\n0,5\n1,6\n", {}, ["1", "v"], [5, 6]),
        ("x,x\n1,2\n", {}, ["x", "x_2"], [2]),
        ("day at v\n2021-03-04 10:00 1\n", {}, ["day", "at", "v"], [1]),
        ("x y\n1\f2\n", {}, ["x", "y"], [2]),
        ("#x y\n1 2\n", {}, ["x", "y"], [2]),
        ("z (m)  t [s]\n1 2\n", {}, ["z (m)", "t [s]"], [2]),
        ("road,km\nRoute 12345 north,3\nRoute 66666 south,4\n", {}, ["road", "km"], [3, 4]),
        ("colour,n\n#ff0000,3\n#00ff00,4\n", {}, ["colour", "n"], [3, 4]),
        ("Latitude,52.1\nname,v\na,1\nb,2\nc,3\n", {}, ["name", "v"], [1, 2, 3]),
        ("9,9\n9,9\nx,y\n1,2\n", {"skip_rows": 2}, ["x", "y"], [2]),
        ("x:y\n1:2\n", {"delimiter": ":"}, ["x", "y"], [2]),
        ("v\n1,5\n2,5\n", {"delimiter": "semicolon"}, ["v"], [1.5, 2.5]),
        ('"x" "y"\n"1" 5 6\n"2" 7 8\n', {}, ["1", "x", "y"], [6, 8]),
    ],
)
def test_finds_the_header(read, text, options, names, last_column):
    table = read(text, **options)
    assert table.names == names
    assert_array_equal(table.numbers(names[-1]), last_column)


def test_a_short_header_is_never_shifted_in_silence(read, caplog):
    table = read("a,b\n5,6,7\n8,9,10\n")
    assert table.numbers("a").tolist() == [5, 8]
    assert table.numbers("3").tolist() == [7, 10]
    assert "2 column names but 3 fields" in caplog.text


def test_a_row_with_too_many_fields_is_dropped_and_counted(read, caplog):
    selection = read("site,x,y\nCongo, Rep.,1,2\n" + MANY).complete(["x", "y"])
    assert selection.describe()["rows_dropped"] == 1
    assert selection.values[0].tolist() == [0.5, 0]
    assert "dropped line 2" in caplog.text


def test_a_short_row_is_padded_with_a_notice(read, caplog):
    assert_array_equal(read("site,x,y\nq,1\n" + MANY).numbers("y")[:2], [np.nan, 0])
    assert "fewer than 3 fields on line 2" in caplog.text


def test_line_numbers_survive_titles_and_wrapped_cells(read):
    table = read('Title\n\nsite,x\n"two\nlines",1\n\nb,2\nc,oops\nd,4\n')
    assert table.labels("site")[0] == "two lines"
    with pytest.raises(QuaverError, match="line 8 has 'oops'"):
        table.numbers("x")


def test_another_code_page_is_pointed_out_and_can_be_named(read, caplog):
    content = "глубина,y\n1,2\n".encode("cp1251")
    read(content)
    assert "--encoding" in caplog.text
    assert read(content, encoding="cp1251").names == ["глубина", "y"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "is empty"),
        ("\n \n", {}, "no rows"),
        ("x,y\n", {}, "no rows"),
        ("v\n1,5\n2,5\n", {}, "one column with decimal commas"),
        (CLEAN + "D,4", {}, "cut off: line 5"),
        (CLEAN + '"D,4,5\n', {}, "line 5 is never closed"),
        (CLEAN.encode("utf-16")[:-1], {}, "cut off"),
        ("x,y\n1,5,2,5\n3,5,4,5\n", {}, "2 column names but 4 fields"),
        ("x,y\n1,2\n3,4,5\n6,7\n", {}, "line 3"),
        (b"\x89PNG\r\n\x1a\n", {}, "PNG image"),
        (b"\x80\x04K\x01.", {}, "pickle"),
        (b"PK\x03\x04abc", {}, "cut off or damaged"),
        (b"PAR1\x15\x04abc", {}, "cut off or damaged"),
        (bytes(range(256)), {}, "not a text table"),
        ('{"x": [1, 2]}', {}, "JSON"),
        (CLEAN, {"encoding": "klingon"}, "Unknown --encoding"),
        (CLEAN, {"delimiter": "ab"}, "--delimiter takes"),
        (CLEAN, {"skip_rows": 9}, "--skip-rows"),
    ],
)
def test_refusals(read, content, options, message):
    with pytest.raises(QuaverError, match=message):
        read(content, **options)


def test_a_folder_or_a_misspelled_file_is_refused(saved, tmp_path):
    saved(CLEAN, "survey.csv")
    with pytest.raises(QuaverError, match="is a folder"):
        read_table(tmp_path)
    with pytest.raises(QuaverError, match=r"Did you mean 'survey\.csv'"):
        read_table(tmp_path / "survy.csv")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 2\n3 4\n", [[1, 2], [3, 4]]),
        ("1,2,\n3,4,\n", [[1, 2], [3, 4]]),
        (",0,1,2\n0,5,3,8\n1,4,9,1\n", [[5, 3, 8], [4, 9, 1]]),
        (
            ",\n1,2\n,\n3,inf\nNA,NA\n",
            [[np.nan] * 2, [1, 2], [np.nan] * 2, [3, np.nan], [np.nan] * 2],
        ),
        ("NA,1,NA\nNA,-9999,NA\n", [[np.nan, 1, np.nan], [np.nan] * 3]),
    ],
)
def test_a_matrix_keeps_its_shape(saved, text, expected):
    matrix = read_matrix(saved(text), TableOptions(missing=("-9999",)))
    assert_array_equal(matrix, np.array(expected, float), strict=True)


@pytest.mark.parametrize("text", ["1,2\n3,x\n5,6\n", "1,2,3\n4,5\n6,7,8\n", "1,2\n3,4\n5,6,7\n"])
def test_a_matrix_is_all_numbers_in_even_rows(saved, text):
    with pytest.raises(QuaverError, match=r"line [23]"):
        read_matrix(saved(text))
