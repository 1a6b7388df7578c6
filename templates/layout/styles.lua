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

-- On paper a table fills the line. Each column gets its longest word, and the rest of the line is
-- shared by how much more each could use.
local LINE = 116 -- characters
function Table(tbl)
  if FORMAT:match("html") then return nil end
  local least, most = {}, {}
  local function measure(rows, longest)
    for _, row in ipairs(rows) do
      for place, cell in ipairs(row.cells) do
        local text, width = pandoc.utils.stringify(cell.contents), 0
        for word in text:gmatch("%S+") do width = math.max(width, utf8.len(word)) end
        least[place] = math.max(least[place] or 0, 1.15 * width + 3)
        most[place] = math.max(most[place] or 0, least[place], math.min(utf8.len(text), longest) + 3)
      end
    end
  end
  measure(tbl.head.rows, 0)
  for _, body in ipairs(tbl.bodies) do measure(body.body, 120) end
  local needed, wanted = 0, 0
  for place in ipairs(least) do needed, wanted = needed + least[place], wanted + most[place] end
  local part = wanted > needed and math.max(0, math.min(1, (LINE - needed) / (wanted - needed))) or 0
  for place, spec in ipairs(tbl.colspecs) do
    local width = least[place] + part * (most[place] - least[place])
    tbl.colspecs[place] = { spec[1], width / (needed + part * (wanted - needed)) }
  end
  return tbl
end
