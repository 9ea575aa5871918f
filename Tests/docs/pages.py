"""Reads Markdown as far as the checks need: fenced blocks, headings and links."""

import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

FENCE = re.compile(r"^( *)(`{3,}|~{3,}) *(\S*)[^\n]*\n(.*?)^ *\2[`~]* *$", re.M | re.S)
INLINE_CODE = re.compile(r"(`+)(?:(?!\n\n).)+?\1", re.S)
LINK = re.compile(r"""\]\(\s*<([^>]*)>|\]\(\s*([^\s)]+)|^ *\[[^\]^]+\]: +(\S+)|\b(?:src|href)=["']([^"']+)""", re.M)


@dataclass
class Block:
    line: int  # of its first line of text
    language: str
    text: str


def blocks(page: Path) -> list[Block]:
    text = page.read_text(encoding="utf-8")
    return [Block(text.count("\n", 0, found.start(4)) + 1, found[3], re.sub(f"(?m)^{found[1]}", "", found[4]))
            for found in FENCE.finditer(text)]


def blank(found: re.Match[str]) -> str:
    return "\n" * found[0].count("\n")


def prose(page: Path) -> str:
    return FENCE.sub(blank, page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    """As GitHub names them."""
    names = set(re.findall(r"""<a (?:name|id)=["']([^"']+)""", prose(page)))
    for heading in re.findall(r"^#{1,6} +(.*?)[ #]*$", prose(page), re.M):
        stem = re.sub(r"[^\w\- ]", "", re.sub(r"\]\([^)]*\)", "", heading).lower()).replace(" ", "-")
        name, repeats = stem, 0
        while name in names:
            repeats += 1
            name = f"{stem}-{repeats}"
        names.add(name)
    return names


def broken_links(page: Path) -> list[str]:
    text = INLINE_CODE.sub(blank, prose(page))
    faults = []
    for found in LINK.finditer(text):
        link = next(group for group in found.groups() if group is not None)
        if re.match(r"[a-z][a-z+]*:", link):
            continue
        path, _, anchor = map(unquote, link.partition("#"))
        target = page.parent / path if path else page
        line = text.count("\n", 0, found.start()) + 1
        if path.startswith("/") or not target.exists():
            faults.append(f"{page}:{line}: {link}: no such file")
        elif anchor and target.suffix == ".md" and anchor not in anchors(target):
            faults.append(f"{page}:{line}: {link}: no such heading")
    return faults
