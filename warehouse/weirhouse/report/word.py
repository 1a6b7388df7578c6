"""Gives pandoc's Word file the look of the other formats."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Pt, RGBColor

FONT = "Times New Roman"
# Style: font size, space before, space after.
SIZES = {
    "Normal": (11, 0, 0),
    "Compact": (9, 1, 1),
    "Title": (24, 110, 18),
    "Subtitle": (14, 0, 30),
    "Author": (13, 0, 6),
    "Date": (12, 18, 6),
    "Notice": (10, 130, 0),
    "Heading 1": (15, 20, 6),
    "Heading 2": (12, 14, 4),
    "Heading 3": (11, 10, 2),
    "Table Caption": (10, 12, 4),
    "Image Caption": (10, 4, 12),
}
RULES = (
    f"<w:tblBorders {nsdecls('w')}><w:top w:val='single' w:sz='8'/>"
    "<w:bottom w:val='single' w:sz='8'/></w:tblBorders>"
)
PAGE_NUMBER = f"<w:fldSimple {nsdecls('w')} w:instr='PAGE'><w:r><w:t>1</w:t></w:r></w:fldSimple>"


def restyle(path: Path, title: str) -> None:
    document = docx.Document(str(path))
    document.core_properties.title = title[:255]
    for style in document.styles:
        if style.name in SIZES:
            _set_style(style)
    for table in document.tables:
        properties = table._tbl.tblPr
        properties.insert_element_before(
            parse_xml(RULES), "w:tblLayout", "w:tblLook", "w:tblCaption"
        )
        width = properties.find(qn("w:tblW"))
        width.set(qn("w:type"), "pct")
        width.set(qn("w:w"), "5000")
    section = document.sections[0]
    section.page_width, section.page_height = Inches(8.5), Inches(11)
    section.left_margin = section.right_margin = Inches(1)
    section.top_margin = section.bottom_margin = Inches(1)
    section.footer_distance = Inches(0.5)
    section.different_first_page_header_footer = True
    footer = section.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(parse_xml(PAGE_NUMBER))
    document.save(str(path))


def _set_style(style: Any) -> None:
    size, before, after = SIZES[style.name]
    for theme_fonts in style.element.findall(f"{qn('w:rPr')}/{qn('w:rFonts')}"):
        theme_fonts.getparent().remove(theme_fonts)
    style.font.name, style.font.size, style.font.italic = FONT, Pt(size), False
    style.font.color.rgb = RGBColor(0, 0, 0)
    style.font.bold = style.name.startswith(("Heading", "Title"))
    style.paragraph_format.space_before = Pt(before)
    style.paragraph_format.space_after = Pt(after)
