"""Parse and write a workbook's XML with its namespace prefixes and declarations left as they are.

ElementTree's own parser renames prefixes and drops unused declarations. Excel then refuses the file,
because `mc:Ignorable` lists prefixes by name. So here a prefix is simply a part of its tag.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder, tostring
from xml.parsers import expat

from calendar_app.sheets.tables import BadFile
from hijrical.engine.text import N_

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_PLACE_OF_ROWS = "\0"  # XML cannot hold this character, so it is found nowhere else
_MOST_TREE_BYTES = 20_000_000  # a tree takes about ten times the memory of its text


def new_parser() -> expat.XMLParserType:
    """Return a streaming parser that refuses a DOCTYPE, whose entities could expand without limit."""

    def refuse(*_: object) -> None:
        raise ValueError("A workbook has no DOCTYPE")

    parser = expat.ParserCreate("utf-8")
    parser.StartDoctypeDeclHandler = refuse
    return parser


def parse(xml: bytes) -> Element:
    if len(xml) > _MOST_TREE_BYTES:
        message = N_("The workbook unpacks to more than %(most)s bytes. Split it.")
        raise BadFile(message, most=f"{_MOST_TREE_BYTES:,}")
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
