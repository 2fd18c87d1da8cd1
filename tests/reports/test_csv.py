import math

import pandas as pd

from cogen_core.reports.exhibits.formats import Cell, number, usd
from cogen_core.reports.exhibits.kinds import Table
from cogen_core.reports.exhibits.money_charts import CashSeries, cumulative_cash_chart
from cogen_core.reports.export.csv import csv_text


def test_a_csv_opens_cleanly_in_excel():
    table = Table("T", ["Name", "Heat (°F)"], [("a, b", usd(-1234567.891)), ("@x", usd(None))])
    assert csv_text(table) == '\ufeffName,Heat (°F)\r\n"a, b",-1234567.89\r\n\'@x,none\r\n'


def test_a_frame_is_written_as_the_same_cells_would_be():
    names = ["=1+1", " -2", 'a "b"', "007", "NA"]
    values = [1 / 3, -0.0, math.nan, math.inf, -1e15]
    from_frame = Table.from_frame("T", pd.DataFrame({"+Name": names, "Value": values}))
    from_cells = Table("T", ["+Name", "Value"], list(zip(names, map(number, values), strict=True)))
    lines = ["\ufeff'+Name,Value", "'=1+1,0.333333333333", "' -2,0", '"a ""b""",none', "007,none", "NA,-1e+15", ""]
    assert csv_text(from_frame) == csv_text(from_cells) == "\r\n".join(lines)


def test_a_frames_rows_read_as_cells():
    table = Table.from_frame("T", pd.DataFrame({"Year": [1, 2], "Cost ($)": [1234.5, math.nan], "Pays": ["yes", "no"]}))
    assert list(table.rows) == [
        [Cell(1, "1"), Cell(1234.5, "1,234.50"), "yes"],
        [Cell(2, "2"), Cell(None, "none"), "no"],
    ]
    assert table.numeric_columns == [True, True, False]


def test_headings_may_repeat_and_stand_alone():
    assert csv_text(Table("T", ["Change", "Change"], [])) == "\ufeffChange,Change\r\n"


def test_cash_over_different_years_is_lined_up_in_order():
    late = CashSeries("Late", [0, 1, 2], [-10.0, 4.0, 7.0], "#000000")
    early = CashSeries("Early", [-1, 0, 1], [-1.0, -2.0, 5.0], "#000000")
    lines = csv_text(cumulative_cash_chart("T", [late, early]).data).splitlines()
    assert lines == ["\ufeffYear,Late ($),Early ($)", "-1,none,-1", "0,-10,-3", "1,-6,2", "2,1,none"]
