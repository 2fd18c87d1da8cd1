"""From operation to each party's cash flows and measures.

`lines.py` declares every cash line, and `accounts.py` is where the stage starts. Dollars are nominal.

Every series has a column for each year of the `Timeline`, and may have a leading axis of cases. Any number of the
scenario may be a column of cases too (see `scenario.batched`), so nothing here branches on one.
"""
