"""Records that come packed: one file of a zip archive, or the files of a Parquet folder."""

import shutil
import tempfile
import weakref
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from indirecta.errors import InputError, listed

# A codebook comes after the formats that describe themselves, and brings its .dat file along.
_BEST_FIRST = (
    (".dta", ".sav", ".zsav", ".sas7bdat", ".parquet", ".csv", ".tsv"),
    (".dcf", ".xml"),
    (".txt", ".dat"),
)
_CODEBOOK_AND_DATA = (".dcf", ".xml", ".dat", ".gz")
_OF_WORKBOOKS = {"[Content_Types].xml", "mimetype"}


def archive_around(path: Path) -> Path | None:
    """The zip file in a path such as survey.zip/wm.sav."""
    return next((p for p in path.parents if p.suffix.lower() == ".zip" and p.is_file()), None)


class Unzipped:
    """An archive's one data file, in a temporary folder that lasts as long as this object."""

    def __init__(self, archive: Path, member: str = "") -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="indirecta-"))
        weakref.finalize(self, shutil.rmtree, self.folder, ignore_errors=True)
        try:
            with zipfile.ZipFile(archive) as packed:
                files = [info for info in packed.infolist() if _is_shown(info)]
                self.member = _chosen(archive, [info.filename for info in files], member)
                self._extract(packed, [f for f in files if _goes_with(f.filename, self.member)])
        except (zipfile.BadZipFile, zlib.error, RuntimeError) as error:
            raise InputError(
                f"Could not read {archive}: it is a workbook, or a zip archive that is damaged, "
                "locked or packed in an unusual way. Save the records as CSV, or unzip them."
            ) from error
        self.path = self.folder / PurePosixPath(self.member).name

    def _extract(self, packed: zipfile.ZipFile, files: list[zipfile.ZipInfo]) -> None:
        if (size := sum(info.file_size for info in files)) > shutil.disk_usage(self.folder).free:
            raise InputError(
                f"{packed.filename} unpacks to {size / 1e6:,.0f} MB, more than the temporary "
                "folder has free. Unzip it elsewhere, and give the data file."
            )
        for info in files:
            # Only the last part of a name is used, so nothing is written outside the folder.
            target = self.folder / PurePosixPath(info.filename).name
            with packed.open(info) as source, target.open("wb") as copy:
                shutil.copyfileobj(source, copy)


def _is_hidden(parts: tuple[str, ...]) -> bool:
    """A partition's folder, such as _area=1, is data whatever it starts with."""
    return any(part.startswith((".", "_")) and "=" not in part for part in parts)


def _is_shown(info: zipfile.ZipInfo) -> bool:
    return not info.is_dir() and not _is_hidden(PurePosixPath(info.filename).parts)


def _ending(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _goes_with(name: str, chosen: str) -> bool:
    stems = {
        str(PurePosixPath(n.lower().removesuffix(".gz")).with_suffix("")) for n in (name, chosen)
    }
    pair = _ending(name) in _CODEBOOK_AND_DATA and _ending(chosen) in _CODEBOOK_AND_DATA
    return name == chosen or (pair and len(stems) == 1)


def _chosen(archive: Path, names: list[str], member: str) -> str:
    if _OF_WORKBOOKS.intersection(names):
        raise InputError(f"{archive} is a workbook. Save the records as CSV.")
    if member:
        found = [name for name in names if f"/{name.lower()}".endswith(f"/{member.lower()}")]
    else:
        ranked = ([name for name in names if _ending(name) in endings] for endings in _BEST_FIRST)
        found = next(filter(None, ranked), [])
    if not found:
        raise InputError(
            f"{archive} holds no {member or 'data file that can be read'}. It has: "
            f"{listed(names)}. Unzip it, and give the file of records."
        )
    if len(found) > 1:
        raise InputError(
            f"{archive} holds several data files: {listed(found)}. Unzip it, or name one as if "
            f"the archive were a folder: {archive.name}/{found[0]}."
        )
    return found[0]


def parquet_files(folder: Path) -> list[Path]:
    """A folder's files, less the checksums and markers that Spark and others leave there."""
    if (folder / "_delta_log").is_dir():
        raise InputError(
            f"{folder} is a Delta table, whose files may hold rows that were replaced. Read it "
            "with Polars, DuckDB or Spark, and give that frame."
        )
    found = (path for path in folder.rglob("*") if not _is_hidden(path.relative_to(folder).parts))
    files = sorted(path for path in found if path.is_file() and path.stat().st_size)
    for path in files:
        with path.open("rb") as file:
            if file.read(4) != b"PAR1":
                raise InputError(
                    f"A folder of records must hold only Parquet files, and {path} is not one. "
                    "Give the path of the file that holds the records."
                )
    if not files:
        raise InputError(f"Could not read {folder}: the folder has no Parquet file.")
    return files
