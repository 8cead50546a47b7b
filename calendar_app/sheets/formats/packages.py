"""Read and edit the zip archive of an XLSX workbook, and the XML of its parts.

ElementTree's own parser renames prefixes and drops unused declarations. Excel then refuses the file,
because `mc:Ignorable` lists prefixes by name. So here a prefix is simply a part of its tag.
"""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from xml.etree.ElementTree import Element, SubElement, TreeBuilder, tostring
from xml.parsers import expat
from xml.parsers.expat import ExpatError

from calendar_app.sheets.formats.tables import BadFile
from hijrical.engine.text import N_

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_PLACE_OF_ROWS = "\0"  # XML cannot hold this character, so it is found nowhere else
_MOST_TREE_BYTES = 20_000_000  # a tree takes about ten times the memory of its text
_MOST_TREE_TAGS = 1_000_000

WORKBOOK = "xl/workbook.xml"
MOST_UNPACKED_BYTES = 120_000_000

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ExpatError,
    LookupError,
    ValueError,
    OverflowError,
    EOFError,
    RuntimeError,
    OSError,
)


def new_parser() -> expat.XMLParserType:
    """Return a streaming parser that refuses a DOCTYPE, whose entities could expand without limit."""

    def refuse(*_: object) -> None:
        raise ValueError("A workbook has no DOCTYPE")

    parser = expat.ParserCreate("utf-8")
    parser.StartDoctypeDeclHandler = refuse
    parser.buffer_text = True
    return parser


def parse(xml: bytes) -> Element:
    if len(xml) > _MOST_TREE_BYTES:
        message = N_("The workbook unpacks to more than %(most)s bytes. Split it.")
        raise BadFile(message, most=f"{_MOST_TREE_BYTES:,}")
    if xml.count(b"<") > _MOST_TREE_TAGS:
        message = N_("The workbook has more than %(most)s styles, links or other settings. Save it as CSV.")
        raise BadFile(message, most=f"{_MOST_TREE_TAGS:,}")
    builder, parser = TreeBuilder(), new_parser()
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.Parse(xml, True)
    return builder.close()


def serialise(root: Element) -> bytes:
    # ElementTree leaves a carriage return bare, and the next parser would read it as a line feed.
    return _DECLARATION + tostring(root, "unicode").replace("\r", "&#13;").encode()


def serialise_around_rows(sheet: Element) -> tuple[bytes, bytes]:
    """Return the XML that goes before a sheet's rows, and the XML that goes after. It must have no rows."""
    find(sheet, "sheetData").text = _PLACE_OF_ROWS
    opening, closing = serialise(sheet).split(_PLACE_OF_ROWS.encode())
    return opening, closing


def local_name(tag: str) -> str:
    return tag.rpartition(":")[2]


class LocalNames(dict[str, str]):
    """This maps tags to their local names, for handlers that run too often to afford a call."""

    def __missing__(self, tag: str) -> str:
        self[tag] = local_name(tag)
        return self[tag]


def prefix_of(element: Element) -> str:
    """Return an element's prefix with its colon, or nothing if it has none."""
    return element.tag.removesuffix(local_name(element.tag))


def find_all(parent: Element, *path: str) -> Iterator[Element]:
    """Yield the elements at the end of a path of local names."""
    for child in parent:
        if local_name(child.tag) == path[0]:
            yield from find_all(child, *path[1:]) if path[1:] else [child]


def find(parent: Element, name: str) -> Element:
    """Return the first child with a local name. Raise `KeyError` if there is none."""
    for child in find_all(parent, name):
        return child
    raise KeyError(name)


def find_or_insert(parent: Element, name: str, position: int) -> Element:
    """Return the first child with a local name, after inserting it at a position if there is none."""
    if next(find_all(parent, name), None) is None:
        parent.insert(position, Element(prefix_of(parent) + name))
    return find(parent, name)


def append_counted(parent: Element, child: Element) -> None:
    """Append a child to a list that states its own length."""
    parent.append(child)
    parent.set("count", str(len(parent)))


@contextmanager
def reporting_damage() -> Iterator[None]:
    """Turn the errors that a damaged workbook causes into `BadFile`."""
    try:
        yield
    except BadFile:
        raise
    except _DAMAGE as error:
        if (
            isinstance(error, ExpatError)
            and error.code == expat.errors.codes[expat.errors.XML_ERROR_NO_MEMORY]
        ):
            raise MemoryError from error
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
        self._paths = set(archive.namelist())
        self._edited: dict[str, Element] = {}

    def has(self, path: str) -> bool:
        return path in self._paths

    def read(self, path: str) -> Element:
        return self._edited[path] if path in self._edited else parse(self.archive.read(path))

    def edit(self, path: str) -> Element:
        """Return a part's tree, whose changes will be saved."""
        return self._edited.setdefault(path, self.read(path))

    def links(self, path: str, kind: str) -> dict[str, str]:
        """Return the paths of the parts of one kind that a part links to, by the ids of the links."""
        if not self.has(_links_path(path)):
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
