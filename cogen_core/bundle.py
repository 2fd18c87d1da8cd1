"""Finds the bundled pages, assets and data, in a checkout or in an installed wheel."""

from functools import cache
from pathlib import Path

import pandas as pd

_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = (_PACKAGE / "_bundle").is_dir()

ROOT = _PACKAGE / "_bundle" if _INSTALLED else _PACKAGE.parent
DATA = ROOT / "data"
ASSETS = ROOT / "assets"
PAGES_MODULE = "cogen_core._bundle.pages" if _INSTALLED else "pages"


@cache
def data_table(name: str, *index: str) -> pd.DataFrame:
    """A CSV file of the data folder, indexed by the columns named. It is shared, so callers must not change it."""
    table = pd.read_csv(DATA / name, keep_default_na=False, na_values=[""])
    return table.set_index(list(index)) if index else table
