-- Pandoc's filter: carries styles into the PDF, and adds what Markdown cannot say.
local is_typst, is_html = FORMAT == "typst", FORMAT:match("html")

local function wrapped(opening, blocks, closing)
  return pandoc.Blocks({ pandoc.RawBlock(FORMAT, opening) }) .. blocks
    .. pandoc.Blocks({ pandoc.RawBlock(FORMAT, closing) })
end

-- ::: key-figures holds a definition list, whose values are shown large and side by side.
local function key_figures(list)
  local boxes = pandoc.List()
  for _, item in ipairs(list.content) do
    local label = pandoc.Div(pandoc.Para(item[1]), { ["custom-style"] = "Key Label" })
    local value = pandoc.Div(pandoc.Para(item[2][1][1].content), { ["custom-style"] = "Key Value" })
    boxes:insert(pandoc.Blocks({ label, value }))
  end
  if is_html then return pandoc.Div(boxes:map(function(box) return pandoc.Div(box) end), { class = "key-figures" }) end
  if is_typst then
    local blocks = pandoc.Blocks({})
    for _, box in ipairs(boxes) do
      blocks:extend(wrapped("(", wrapped("[", box[1].content, "],") .. wrapped("[", box[2].content, "]"), "),"))
    end
    return wrapped("#key-figures(", blocks, ")")
  end
  local aligns = boxes:map(function() return pandoc.AlignLeft end)
  local widths, whole = pandoc.List(), 0
  for place, box in ipairs(boxes) do
    widths[place] = 6 + math.max(#pandoc.utils.stringify(box[1]), 1.6 * #pandoc.utils.stringify(box[2]))
    whole = whole + widths[place]
  end
  widths = widths:map(function(width) return width / whole end)
  return pandoc.utils.from_simple_table(pandoc.SimpleTable({}, aligns, widths, {}, { boxes }))
end

local styles = {
  -- A block with a Word style, such as the cover's title, gets the same style in the PDF.
  Div = function(div)
    local style = div.attributes["custom-style"]
    if div.classes:includes("key-figures") then return key_figures(div.content[1]) end
    if is_typst and style then return wrapped('#styled("' .. style .. '")[', div.content, "]") end
  end,
  -- []{.break} breaks a line where Markdown cannot, as in a table's heading.
  Span = function(span)
    if span.classes:includes("break") then return pandoc.LineBreak() end
  end,
}

function Pandoc(document)
  local is_short = document.meta.short ~= nil
  if not is_short then document.blocks = dofile("contents.lua")(document.blocks) end
  document.blocks = dofile("tables.lua")(document.blocks, is_short, styles)
  document = document:walk(styles)
  if is_typst then document.blocks:insert(1, pandoc.RawBlock("typst", '#import "parts.typ": *')) end
  return document
end
