"""Zip files: an xlsx workbook, or the bundle of daily files that a market operator serves."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import InputError
from ...scenario.files import MOST_BYTES
from ..limits import BYTES_PER_MB, refuse_entities
from ..reading import Upload
from .grid import Grid
from .workbooks import sheet_grids

_MOST_UNPACKED_WORKBOOK_BYTES = 500_000_000
_MOST_MEMBERS = 2000
_XML_HEAD_BYTES = 4096


def unpack(upload: Upload) -> list[Upload] | list[Grid]:
    """An archive's files, or a workbook's sheets."""
    with _refusing_damage(upload.name), zipfile.ZipFile(io.BytesIO(upload.content)) as archive:
        members = [member for member in archive.infolist() if _is_content(member)]
        paths = {member.filename for member in members}
        is_workbook = "[Content_Types].xml" in paths
        _check_unpacked_size(upload.name, members, _MOST_UNPACKED_WORKBOOK_BYTES if is_workbook else MOST_BYTES)
        if "mimetype" in paths:
            raise InputError(f"{upload.name} is an OpenDocument file. Save it as xlsx or CSV.")
        if not is_workbook:
            return [Upload(_file_name(member), archive.read(member)) for member in members]
        for member in members:
            with archive.open(member) as part:
                refuse_entities(upload.name, part.read(_XML_HEAD_BYTES))
        return sheet_grids(upload)


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles that it drops
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail anywhere inside zipfile, zlib or openpyxl
        raise InputError(f"{name} is damaged, locked with a password, or not an xlsx workbook.") from error


def _is_content(member: zipfile.ZipInfo) -> bool:
    return not member.is_dir() and "__MACOSX" not in member.filename


def _file_name(member: zipfile.ZipInfo) -> str:
    return member.filename.split("/")[-1]


def _check_unpacked_size(name: str, members: list[zipfile.ZipInfo], most_bytes: int) -> None:
    unpacked_bytes = sum(member.file_size for member in members)
    if unpacked_bytes > most_bytes or len(members) > _MOST_MEMBERS:
        most_mb = most_bytes // BYTES_PER_MB
        raise InputError(f"{name} unpacks past the limit of {most_mb} MB or {_MOST_MEMBERS:,} files.")
