"""Read and edit the zip archive that holds a workbook's parts."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from xml.etree.ElementTree import Element, SubElement
from xml.parsers.expat import ExpatError

from python_calamine import CalamineError

from calendar_app.sheets.tables import BadFile
from calendar_app.sheets.xml_trees import parse, prefix_of, serialise
from hijrical.engine.text import N_

WORKBOOK = "xl/workbook.xml"
MOST_UNPACKED_BYTES = 120_000_000

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ExpatError,
    CalamineError,
    LookupError,
    ValueError,
    OverflowError,
    EOFError,
    RuntimeError,
    OSError,
)


@contextmanager
def reporting_damage() -> Iterator[None]:
    """Turn the errors that a damaged workbook causes into `BadFile`."""
    try:
        yield
    except BadFile:
        raise
    except _DAMAGE as error:
        message = N_("This workbook is damaged, or is not XLSX. Save it again as XLSX or CSV.")
        raise BadFile(message) from error


def open_archive(content: bytes) -> zipfile.ZipFile:
    """Open a zip archive, and check that it unpacks to a size that is safe to read."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
        message = N_("The workbook unpacks to more than %(most)s bytes. Split it.")
        raise BadFile(message, most=f"{MOST_UNPACKED_BYTES:,}")
    if damaged_part := archive.testzip():  # what a zip file says of its sizes may be untrue
        raise zipfile.BadZipFile(damaged_part)
    return archive


class Package:
    """A package is a working copy of an XLSX archive. The parts that nobody edits are saved byte for byte."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self._edited: dict[str, Element] = {}

    def read(self, path: str) -> Element:
        return self._edited[path] if path in self._edited else parse(self.archive.read(path))

    def edit(self, path: str) -> Element:
        """Return a part's tree, whose changes will be saved."""
        return self._edited.setdefault(path, self.read(path))

    def links(self, path: str, kind: str) -> dict[str, str]:
        """Return the paths of the parts of one kind that a part links to, by the ids of the links."""
        if _links_path(path) not in self.archive.namelist():
            return {}
        folder = posixpath.dirname(path)
        return {
            link.attrib["Id"]: posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            for link in self.read(_links_path(path))
            if link.get("Type", "").endswith(f"/{kind}")
        }

    def add(self, owner: str, kind: str, root: Element) -> None:
        """Add a new part of some kind, in the folder of the part that links to it."""
        path = posixpath.join(posixpath.dirname(owner), f"{kind}.xml")
        self._edited[path] = root
        links, types = self.edit(_links_path(owner)), self.edit("[Content_Types].xml")
        # Strict and transitional workbooks name the same kinds under different addresses.
        sheet_type = next(link.attrib["Type"] for link in links if link.attrib["Type"].endswith("/worksheet"))
        link = {"Id": f"added-{kind}", "Type": sheet_type.removesuffix("worksheet") + kind}
        SubElement(links, prefix_of(links) + "Relationship", link, Target=f"{kind}.xml")
        if all(entry.get("PartName") != f"/{path}" for entry in types):
            content_type = f"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"
            SubElement(types, prefix_of(types) + "Override", PartName=f"/{path}", ContentType=content_type)

    def saved(self, streams: Mapping[str, Iterable[bytes]]) -> bytes:
        """Return the archive with some parts replaced by streams, which may edit other parts as they run."""
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for path, pieces in streams.items():
                with archive.open(path, "w") as part, io.BufferedWriter(part, 1 << 18) as buffered:
                    buffered.writelines(pieces)
            for path in dict.fromkeys([*self.archive.namelist(), *self._edited]):
                if path in self._edited:
                    archive.writestr(path, serialise(self._edited[path]))
                elif path not in streams:
                    archive.writestr(path, self.archive.read(path))
        return file.getvalue()


def _links_path(path: str) -> str:
    folder, name = posixpath.split(path)
    return posixpath.join(folder, "_rels", f"{name}.rels")
