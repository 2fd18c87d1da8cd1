import io
import time
import tracemalloc
import zipfile

import numpy as np

from cogen_core import InputError
from tests.readers.files import read, table, times, workbook

from . import Row, seconds, within_seconds


def quarter_hours(years):
    count = 35_040 * years
    values = np.random.default_rng(1).uniform(500, 900, (2, count)).round(2)
    rows = (
        (f"{time:%m/%d/%Y %H:%M}", *row) for time, *row in zip(times("2015-01-01", count, 15), *values, strict=True)
    )
    return table("Interval start,Power (kWh),Steam (lb)", rows).encode()


def peak_bytes(content):
    tracemalloc.start()
    read(content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def refusal_seconds(content):
    start = time.perf_counter()
    try:
        read(content)
    except InputError:
        return time.perf_counter() - start
    return np.inf


def measure():
    one, ten = quarter_hours(1), quarter_hours(10)
    yield within_seconds("Reading a year of 15-minute data", 1, lambda: read(one))
    longer, larger = seconds(lambda: read(ten), 3) / seconds(lambda: read(one)), peak_bytes(ten) / peak_bytes(one)
    measured = f"{longer:.1f}× the time, {larger:.1f}× the memory"
    yield Row("Ten times as many rows", "12× the time and memory", measured, max(longer, larger) <= 12)
    with zipfile.ZipFile(swollen := io.BytesIO(workbook(Data=[[1]])), "a", zipfile.ZIP_DEFLATED) as packed:
        packed.writestr("xl/padding.xml", bytes(501_000_000))
    slowest = max(
        map(refusal_seconds, (b"1\n" * 25_000_001, swollen.getvalue(), b'<!DOCTYPE a [<!ENTITY b "c">]><a/>'))
    )
    yield Row("Refusing a file past a limit", "2 s", f"{slowest:.3f} s", slowest <= 2)
