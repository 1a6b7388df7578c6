-- Sizes each table by what it holds, and hands the PDF's tables and figures to parts.typ.
-- Widths are in ems of the table's type.
local PADDING, GAP = 0.85, 0.9
local LONGEST_CELL = 45 -- Longer text wraps, however much room there is.
local LONGEST_NAME, LEAST_SCALE = 13, 0.78
local FOLD_FROM = 16    -- rows
-- A table with more lines than this may break across pages.
local KEEP_WHOLE = { text = 26, appendix = 9, short = 10, folded = 40 }
local VERY_LARGE, BLOCK_ROWS = 80, 12 -- tables in a report, and rows
local MARKUP = "Cite Code Emph Image LineBreak Link Math Note Quoted RawInline SmallCaps Span \z
  Strikeout Strong Subscript Superscript Underline"
local ESCAPES = { ["\\"] = "\\\\", ['"'] = '\\"', ["\n"] = "\\n" }
local stringify = pandoc.utils.stringify

local function width_of(text)
  if not text:find("[^%d,]") then return 0.49 * #text - 0.22 * (#text // 4) end
  local _, thin = text:gsub("[ ,.:;()'iljft]", "")
  local _, wide = text:gsub("[%u%%mw]", "")
  return 0.49 * utf8.len(text) - 0.22 * thin + 0.2 * wide
end

-- A cell's text, and whether it is only that.
local function read(blocks)
  local parts, is_plain = {}, true
  for place, inline in ipairs(pandoc.utils.blocks_to_inlines(blocks)) do
    is_plain = is_plain and (inline.t == "Str" or inline.t == "Space")
    parts[place] = inline.t == "Span" and inline.classes:includes("break") and " " or stringify(inline)
  end
  return { text = table.concat(parts), is_plain = is_plain, blocks = blocks }
end

-- A report may have 50,000 cells, and it is far quicker to learn at once that a body is all plain.
local function read_grid(tbl)
  local simple, is_plain = pandoc.utils.to_simple_table(tbl), true
  local function marked() is_plain = false end
  local finder = {}
  for kind in MARKUP:gmatch("%a+") do finder[kind] = marked end
  local body = tbl:clone()
  body.caption, body.head = {}, pandoc.TableHead()
  body:walk(finder)
  local function quickly(blocks) return { text = stringify(blocks), is_plain = true, blocks = blocks } end
  local function cells(row, reader) return pandoc.List(row):map(function(blocks) return reader(blocks) end) end
  return {
    head = pandoc.List(#tbl.head.rows > 0 and { cells(simple.headers, read) } or {}),
    rows = pandoc.List(simple.rows):map(function(row) return cells(row, is_plain and quickly or read) end),
    aligns = pandoc.List(simple.aligns),
  }
end

local function sum(numbers)
  local total = 0
  for _, number in ipairs(numbers) do total = total + number end
  return total
end

-- The least that each column needs, what keeps its rows on one line each, and the most that it
-- could use. Numbers never wrap.
local function measure(grid)
  local least, unbroken, most = {}, {}, {}
  for place, align in ipairs(grid.aligns) do
    local word, line = 0, 0
    for _, row in ipairs(grid.rows) do
      local text = row[place].text
      local width = width_of(text) * (row[place].is_plain and 1 or 1.1)
      line = math.max(line, math.min(width, LONGEST_CELL))
      if align == "AlignRight" and width < 12 then
        word = math.max(word, width)
      elseif width > word then
        for part in text:gmatch("[^ ]+") do word = math.max(word, 1.1 * width_of(part)) end
      end
    end
    local cell = line
    for _, row in ipairs(grid.head) do
      local text = row[place].text
      for part in text:gmatch("[^ ]+") do word = math.max(word, 1.03 * width_of(part)) end
      line = math.max(line, math.min(1.03 * width_of(text), math.max(7, 0.6 * width_of(text))))
    end
    least[place], most[place] = word + PADDING, math.max(word, line) + PADDING
    unbroken[place] = math.max(word, cell * (align == "AlignRight" and 1 or 1.05)) + PADDING
    most[place] = math.max(most[place], unbroken[place])
  end
  return least, unbroken, most
end

-- A long, narrow list runs in two or three columns. One whose rows come in groups does not.
local function folded(grid, widths, line)
  local times = math.min(3, math.floor((1.08 * line + GAP) / (sum(widths) + GAP)), #grid.rows // 8)
  local is_grouped = grid.rows:find_if(function(row) return row[1].text == "" end)
  if #grid.rows < FOLD_FROM or times < 2 or #grid.rows > times * KEEP_WHOLE.folded or is_grouped then
    return nil
  end
  local empty = { text = "", is_plain = true, blocks = {} }
  local function across(part_of, between)
    local whole = pandoc.List()
    for part = 1, times do
      if part > 1 then whole:insert(between) end
      whole:extend(part_of(part))
    end
    return whole
  end
  local depth, rows = math.ceil(#grid.rows / times), pandoc.List()
  local blank = grid.aligns:map(function() return empty end)
  for row = 1, depth do
    rows:insert(across(function(part) return grid.rows[(part - 1) * depth + row] or blank end, empty))
  end
  local spare = math.min(1.2, math.max(0, line + GAP - times * (sum(widths) + GAP)) / times / (#widths + 2))
  local roomy = pandoc.List(widths):map(function(width) return width + spare end)
  return {
    rows = rows,
    head = grid.head:map(function(row) return across(function() return row end, empty) end),
    aligns = across(function() return grid.aligns end, "AlignLeft"),
    widths = across(function() return roomy end, GAP + 2 * spare),
    is_folded = true,
  }
end

-- Gives the grid its `widths`. A narrow table stays narrow, and one that nearly fills the line does.
local function sized(grid, line, is_short)
  local least, unbroken, most = measure(grid)
  local in_columns = not is_short and folded(grid, unbroken, line)
  if in_columns then return in_columns end
  -- The type shrinks a little before the names in the first column wrap.
  local room = line / LEAST_SCALE - sum(least) + least[1]
  least[1] = math.max(least[1], math.min(unbroken[1], LONGEST_NAME, room))
  -- Room goes first to keep the rows on one line each, and then the headings.
  local low, high = least, unbroken
  if sum(unbroken) < line then low, high = unbroken, most end
  local part = math.max(0, math.min(1, (line - sum(low)) / math.max(sum(high) - sum(low), 0.01)))
  local spare = math.max(0, line - sum(most)) / #most
  spare = sum(most) + 1.4 * #most > (is_short and 0.6 or 0.8) * line and spare or 1.4
  grid.widths = pandoc.List()
  for place in ipairs(low) do
    grid.widths[place] = low[place] + part * (high[place] - low[place]) + spare
  end
  return grid
end

local function lines_of(grid)
  local lines = 0
  for _, row in ipairs(grid.rows) do
    local deepest = 1
    for place, cell in ipairs(row) do
      if #cell.text > 20 then deepest = math.max(deepest, width_of(cell.text) / grid.widths[place]) end
    end
    lines = lines + math.ceil(deepest)
  end
  return lines
end

local function for_word(tbl, grid, line)
  local function rows(source)
    return source:map(function(row)
      return pandoc.Row(row:map(function(cell) return pandoc.Cell(cell.blocks) end))
    end)
  end
  tbl.head = pandoc.TableHead(rows(grid.head))
  tbl.bodies = { { attr = pandoc.Attr(), body = rows(grid.rows), head = {}, row_head_columns = 0 } }
  tbl.colspecs = grid.aligns:map(function(align, place) return { align, grid.widths[place] / line } end)
  return tbl
end

-- Typst's time and memory go by the cell, so in a very large report each cell of a long table of
-- figures holds a dozen lines of its column. It looks the same.
local function in_blocks(rows)
  local blocks, count = pandoc.List(), math.ceil(#rows / BLOCK_ROWS)
  for block = 1, count do
    local first, last = (block - 1) * #rows // count + 1, block * #rows // count
    blocks:insert(rows[first]:map(function(_, place)
      local lines = {}
      for row = first, last do lines[#lines + 1] = rows[row][place].text end
      return { text = table.concat(lines, "\n"), is_plain = true }
    end))
  end
  return blocks
end

local function is_all_figures(grid)
  return not grid.rows:find_if(function(row)
    return row:find_if(function(cell) return not cell.is_plain or cell.text == "" or cell.text:find(" ") end)
  end)
end

local function for_typst(grid, line, styles, caption)
  local function content(blocks)
    local text = pandoc.write(pandoc.Pandoc(blocks):walk(styles), "typst", { wrap_text = "none" })
    return "[" .. text:gsub("%s+$", ""):gsub("\\$", "\\ ") .. "]"
  end
  local function written(cell)
    return cell.is_plain and '"' .. cell.text:gsub('[\\"\n]', ESCAPES) .. '"' or content(cell.blocks)
  end
  local function array(items) return "(" .. table.concat(items, ",") .. (#items > 0 and ",)" or ")") end
  local function rows(source)
    return array(source:map(function(row) return "\n" .. array(row:map(written)) end))
  end
  local body = grid.is_dense and in_blocks(grid.rows) or grid.rows
  local sides = { AlignRight = "right", AlignCenter = "center" }
  return string.format(
    "%s, %s, %s, %s, %s",
    #caption > 0 and content(caption) or "none",
    array(grid.widths:map(function(width) return string.format("%.4f", width / line) end)),
    array(grid.aligns:map(function(align) return sides[align] or "left" end)),
    rows(grid.head), rows(body)
  )
end

-- A table scrolls sideways on a narrow screen, under a caption that does not.
local function for_html(tbl)
  local caption = pandoc.Div(tbl.caption.long, { class = "caption" })
  tbl.caption = {}
  local scrolling = pandoc.Div(tbl, { class = "scroll", tabindex = "0" })
  return pandoc.Div({ caption, scrolling }, { class = "table" })
end

-- Markdown's grid and multiline tables give their own widths, and are left as they are.
local function is_simple(tbl)
  return #tbl.head.rows <= 1 and not tbl.colspecs:find_if(function(spec) return spec[2] ~= nil end)
end

return function(blocks, is_short, styles)
  local line = is_short and 56.8 or 52
  local is_very_large = #blocks:filter(function(block) return block.t == "Table" end) > VERY_LARGE
  for place, block in ipairs(blocks) do
    -- What follows a heading at once stays under it.
    local may_move = not is_short and not (place > 1 and blocks[place - 1].t == "Header")
    local number = may_move and tostring(place) or "none"
    if block.t == "Table" and FORMAT:match("html") then
      blocks[place] = for_html(block)
    elseif block.t == "Table" and is_simple(block) then
      local grid = sized(read_grid(block), line, is_short)
      local caption = block.caption.long
      local part = stringify(caption):match("^Appendix") and "appendix" or is_short and "short" or "text"
      local after = blocks[place + 1]
      if FORMAT == "typst" then
        grid.is_dense = is_very_large and #grid.rows > 2 * BLOCK_ROWS and is_all_figures(grid)
        blocks[place] = pandoc.RawBlock("typst", string.format(
          "#placed-table(%s, %s, dense: %s, long: %s, appendix: %s, sticky: %s)",
          number,
          for_typst(grid, line, styles, caption),
          grid.is_dense,
          lines_of(grid) > KEEP_WHOLE[grid.is_folded and "folded" or part],
          part == "appendix",
          after ~= nil and after.t == "Div" and after.attributes["custom-style"] == "Note"
        ))
      else
        blocks[place] = for_word(block, grid, line)
      end
    elseif block.t == "Figure" and FORMAT == "typst" then
      local figure = pandoc.write(pandoc.Pandoc({ block }):walk(styles), "typst", { wrap_text = "none" })
      blocks[place] = pandoc.RawBlock("typst", "#placed(" .. number .. ', "figure")[' .. figure .. "]")
    end
  end
  return blocks
end
