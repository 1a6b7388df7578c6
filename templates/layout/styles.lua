-- A block with a Word style, such as the cover's title, gets the same style in the PDF.
function Div(div)
  local style = div.attributes["custom-style"]
  if FORMAT == "typst" and style then
    local blocks = pandoc.List({ pandoc.RawBlock("typst", '#styled("' .. style .. '")[') })
    blocks:extend(div.content)
    blocks:insert(pandoc.RawBlock("typst", "]"))
    return blocks
  end
end

-- []{.break} breaks a line where Markdown cannot, as in a table's heading.
function Span(span)
  if span.classes:includes("break") then return pandoc.LineBreak() end
end

-- On paper a table fills the line, and each column takes its part by the width of its text.
function Table(tbl)
  if FORMAT:match("html") then return nil end
  local widths, total = {}, 0
  local function measure(rows, longest)
    for _, row in ipairs(rows) do
      for place, cell in ipairs(row.cells) do
        local text = pandoc.utils.stringify(cell.contents)
        local width = math.min(utf8.len(text), longest)
        for word in text:gmatch("%S+") do width = math.max(width, utf8.len(word)) end
        widths[place] = math.max(widths[place] or 0, width + 2)
      end
    end
  end
  measure(tbl.head.rows, 0)
  for _, body in ipairs(tbl.bodies) do measure(body.body, 40) end
  for _, width in ipairs(widths) do total = total + width end
  for place, spec in ipairs(tbl.colspecs) do
    tbl.colspecs[place] = { spec[1], widths[place] / total }
  end
  return tbl
end
