"""Gives pandoc's Word file the look of the other formats."""

from __future__ import annotations

from copy import deepcopy
from pathlib import Path
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Pt, RGBColor

FONT = "Times New Roman"
BLACK, ACCENT = RGBColor(0, 0, 0), RGBColor(0x14, 0x47, 0x6B)
# Style: font size, space before, space after.
SIZES = {
    "Normal": (11, 0, 0),
    "Body Text": (11, 6, 6),
    "First Paragraph": (11, 6, 6),
    "Compact": (11, 1, 2),
    "Title": (24, 36, 12),
    "Subtitle": (14, 0, 14),
    "Author": (13, 0, 6),
    "Date": (12, 8, 6),
    "Notice": (9.5, 24, 0),
    "Heading 1": (15, 18, 6),
    "Heading 2": (12, 12, 4),
    "Heading 3": (11, 10, 2),
    "Table Caption": (10, 12, 4),
    "Image Caption": (10, 4, 12),
    "Contents Heading": (12, 18, 4),
    "Contents 1": (9, 1, 0),
    "Contents 2": (9, 0, 0),
    "Header": (9, 0, 0),
    "Footer": (9.5, 0, 0),
}
SHORT_SIZES = SIZES | {
    "Normal": (10, 0, 0),
    "Body Text": (10, 4, 3),
    "First Paragraph": (10, 4, 3),
    "Compact": (10, 0, 1),
    "Masthead": (10, 0, 2),
    "Headline": (18, 0, 6),
    "Key Label": (9, 4, 0),
    "Key Value": (13, 0, 4),
    "Note": (8.5, 3, 0),
    "Notice": (8.5, 3, 0),
    "Heading 1": (11.5, 7, 1),
    "Heading 2": (10, 6, 1),
    "Table Caption": (9, 5, 3),
    "Image Caption": (9, 0, 4),
}
BOLD = ("Heading", "Title", "Headline", "Key Value", "Contents Heading", "Contents 1")
TABLE_POINTS = 8.5
FULL_LINE = 5000  # A table's width, in fiftieths of a percent.
PANDOC_LINE = Inches(5.8)  # Pandoc shrinks any wider picture to this.
KEEP_WHOLE = 16  # rows
W = nsdecls("w")
RULES = (
    f"<w:tblBorders {W}><w:top w:val='single' w:sz='8'/>"
    "<w:bottom w:val='single' w:sz='8'/></w:tblBorders>"
)
CELL_MARGINS = (
    f"<w:tblCellMar {W}><w:left w:w='60' w:type='dxa'/>"
    "<w:right w:w='60' w:type='dxa'/></w:tblCellMar>"
)
SHADING = f"<w:shd {W} w:val='clear' w:color='auto' w:fill='EDF2F6'/>"
PAGE_NUMBER = f"<w:fldSimple {W} w:instr='PAGE'><w:r><w:t>1</w:t></w:r></w:fldSimple>"


def restyle(path: Path, title: str, is_short: bool) -> None:
    document = docx.Document(str(path))
    document.core_properties.title = title[:255]
    side, end = (0.7, 0.65) if is_short else (1, 1)
    section = document.sections[0]
    section.page_width, section.page_height = Inches(8.5), Inches(11)
    section.left_margin = section.right_margin = Inches(side)
    section.top_margin = section.bottom_margin = Inches(end)
    section.header_distance = section.footer_distance = Inches(end / 2)
    section.different_first_page_header_footer = True
    line = Inches(8.5 - 2 * side)

    for name, sizes in (SHORT_SIZES if is_short else SIZES).items():
        style = _set_style(document, name, *sizes)
        if is_short and name.startswith(BOLD):
            style.font.color.rgb = ACCENT
        if name in ("Contents 1", "Contents 2"):
            style.paragraph_format.left_indent = Pt(12 * (name == "Contents 2"))
            tabs = style.paragraph_format.tab_stops
            tabs.add_tab_stop(line, WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    document.styles["Hyperlink"].font.color.rgb = BLACK
    for shape in document.inline_shapes:
        if shape.width >= PANDOC_LINE:
            shape.width, shape.height = line, round(shape.height * line / shape.width)
    for table in document.tables:
        _set_table(document, table._tbl, line.twips)

    footer = section.footer.paragraphs[0]
    footer.style, footer.alignment = "Footer", WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(parse_xml(PAGE_NUMBER))
    if not is_short:
        header = section.header.paragraphs[0]
        header.style = "Header"
        header.add_run(title).italic = True
    document.save(str(path))


def _set_style(document: Any, name: str, size: float, before: float, after: float) -> Any:
    style = next((each for each in document.styles if each.name == name), None)
    style = style or document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    for theme_fonts in style.element.findall(f"{qn('w:rPr')}/{qn('w:rFonts')}"):
        theme_fonts.getparent().remove(theme_fonts)
    style.font.name, style.font.size, style.font.italic = FONT, Pt(size), False
    style.font.color.rgb = BLACK
    style.font.bold = name.startswith(BOLD)
    style.paragraph_format.space_before = Pt(before)
    style.paragraph_format.space_after = Pt(after)
    style.paragraph_format.widow_control = True
    return style


def _set_table(document: Any, table: Any, line: int) -> None:
    """Rules, widths and type. A table that the filter made too wide gets smaller type."""
    properties, rows = table.tblPr, table.tr_lst
    columns = table.tblGrid.gridCol_lst
    shares = [int(column.get(qn("w:w"), 1)) for column in columns]
    width = properties.find(qn("w:tblW"))
    asked = float(width.get(qn("w:w"))) or FULL_LINE
    width.set(qn("w:type"), "pct")
    width.set(qn("w:w"), str(round(min(asked, FULL_LINE))))
    for column, share in zip(columns, shares, strict=True):
        column.set(qn("w:w"), str(round(line * min(1, asked / FULL_LINE) * share / sum(shares))))
    if len(rows) == 1 and table.xpath(".//w:pStyle[@w:val='KeyValue']"):
        for cell in rows[0].tc_lst:
            cell.get_or_add_tcPr().append(parse_xml(SHADING))
        return
    properties.insert_element_before(parse_xml(RULES), "w:tblLayout", "w:tblLook", "w:tblCaption")
    properties.insert_element_before(parse_xml(CELL_MARGINS), "w:tblLook", "w:tblCaption")

    points = round(2 * TABLE_POINTS * min(1, FULL_LINE / asked)) / 2
    style = _set_style(document, f"Table Text {points:g}", points, 1, 1).style_id
    for named in table.xpath(".//w:pStyle[@w:val='Compact']"):
        named.set(qn("w:val"), style)
    whole, keep = parse_xml(f"<w:cantSplit {W}/>"), parse_xml(f"<w:keepNext {W}/>")
    for place, row in enumerate(rows):
        row.get_or_add_trPr().insert(0, deepcopy(whole))
        is_tied = len(rows) <= KEEP_WHOLE or place < 3 or place >= len(rows) - 3
        if is_tied and place < len(rows) - 1:
            for named in row.iter(qn("w:pStyle")):
                named.addnext(deepcopy(keep))
