-- Puts a list of contents on the cover of a long report.
local FEWEST, MOST = 12, 40 -- headings

-- The sections, and the subsections of all but those that have the most, until the list is short.
local function entries(blocks)
  local sections, count = pandoc.List(), 0
  for place, block in ipairs(blocks) do
    if block.t == "Header" and (block.level == 1 or (block.level == 2 and #sections > 0)) then
      if block.identifier == "" then block.identifier = "section-" .. place end
      if block.level == 1 then sections:insert(pandoc.List()) end
      sections[#sections]:insert(block)
      count = count + 1
    end
  end
  if count < FEWEST then return {} end
  while count > MOST do
    local longest = 1
    for place, section in ipairs(sections) do
      if #section > #sections[longest] then longest = place end
    end
    if #sections[longest] == 1 then break end
    count = count - #sections[longest] + 1
    sections[longest] = pandoc.List({ sections[longest][1] })
  end
  local listed = pandoc.List()
  for _, section in ipairs(sections) do listed:extend(section) end
  return listed
end

local function written(headings)
  if FORMAT == "typst" then
    local labels = headings:map(function(heading) return "<" .. heading.identifier .. ">" end)
    return pandoc.RawBlock("typst", "#contents(" .. table.concat(labels, ", ") .. ")")
  end
  local lines = headings:map(function(heading, place)
    local line = pandoc.Inlines({ pandoc.Link(heading.content, "#" .. heading.identifier) })
    if FORMAT == "docx" then
      -- A heading's own bookmark spans its whole section, which LibreOffice cannot find a page for.
      local mark = "page_of_" .. place
      heading.content = { pandoc.Span(heading.content, { id = mark }) }
      line:insert(pandoc.RawInline("openxml", '<w:r><w:tab/></w:r><w:fldSimple w:instr="PAGEREF '
        .. mark .. ' \\h"><w:r><w:t></w:t></w:r></w:fldSimple>'))
    end
    return pandoc.Div(pandoc.Para(line), { ["custom-style"] = "Contents " .. heading.level })
  end)
  local title = pandoc.Div(pandoc.Para("Contents"), { ["custom-style"] = "Contents Heading" })
  local list = pandoc.Div(lines, { class = "entries" })
  return pandoc.Div({ title, list }, { class = "contents", role = "navigation" })
end

return function(blocks)
  local headings = entries(blocks)
  if #headings == 0 then return blocks end
  local _, cover_ends = blocks:find_if(function(block)
    return block.t == "Header" or block.t == "RawBlock"
      or (block.t == "Div" and block.attributes["custom-style"] == "Notice" and FORMAT ~= "html5")
  end)
  blocks:insert(cover_ends, written(headings))
  return blocks
end
