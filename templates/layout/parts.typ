// What the filters call on. The look of the page is in page.typ and short.typ.

// A table or figure stands where it is written, unless report/typesetting.py, having seen it leave
// a gap, asks that it float to the next page or be split. Those drafts go without the appendix.
#let asked(what, number) = number != none and str(number) in sys.inputs.at(what, default: "").split(",")
#let is-draft = "draft" in sys.inputs
#let mark(number, kind, part) = if is-draft and number != none {
  context [#metadata((
    number: number, kind: kind, part: part, page: here().page(), y: here().position().y / page.height,
  ))<mark>]
}

#let placed(number, kind, body, sticky: false) = {
  let floats = asked("float", number)
  if number != none {
    block(above: 0pt, below: if floats { 1.05em } else { 0pt }, height: 0pt, mark(number, kind, "text"))
  }
  if kind == "long" { return block(width: 100%, above: 1.3em, below: 1.3em, body) }
  let whole = block(width: 100%, above: 1.3em, below: 1.3em, breakable: false, sticky: sticky, {
    place(mark(number, kind, "item"))
    body
  })
  if floats { place(top, float: true, clearance: 1.6em, whole) } else { whole }
}

// `widths` are shares of the line. If they add up to more than it, the type shrinks.
#let placed-table(
  number, caption, widths, aligns, head, rows,
  dense: false, long: false, appendix: false, sticky: false,
) = {
  if appendix and is-draft { return }
  let long = (long or asked("split", number)) and (dense or rows.len() >= 6)
  let scale = 1 / calc.max(1, widths.sum())
  let sized(cell) = if scale > 0.995 { cell } else { text(scale * 1em, cell) }
  // A column of no width ties the first three rows together, and the last three.
  let is-tied = long and not dense
  let lead(cell) = if is-tied { (cell,) } else { () }
  let cells = rows.enumerate().map(((place, row)) => {
    let cells = row.map(sized)
    if dense { cells.map(cell => table.cell(breakable: false, par(leading: 5.8pt, cell))) }
    else if place in (0, rows.len() - 3) { lead(table.cell(rowspan: 3, breakable: false)[]) + cells }
    else if place < 3 or place > rows.len() - 3 { cells }
    else { lead([]) + cells }
  })
  let heading = head.map(row => lead("") + row).flatten()
  placed(if not appendix { number }, if long { "long" } else { "table" }, sticky: sticky, figure(
    kind: table,
    caption: caption,
    align(left, table(
      columns: lead(0pt) + widths.map(width => width * scale * 100%),
      align: lead(left) + aligns,
      table.header(
        table.hline(stroke: 0.8pt),
        ..heading.map(cell => table.cell(align: bottom, sized(cell))),
        table.hline(stroke: 0.4pt),
      ),
      ..cells.flatten(),
      table.hline(stroke: 0.8pt),
    )),
  ))
}

#let contents(..labels) = context {
  let lines = labels.pos().map(label => {
    let heading = query(label).first()
    let is-top = heading.level == 1
    link(label, pad(left: if is-top { 0em } else { 1em }, {
      text(weight: if is-top { "bold" } else { "regular" }, heading.body)
      box(width: 1fr, inset: (x: 0.3em), repeat(gap: 0.25em, text(gray)[.]))
      str(counter(page).at(label).first())
    }))
  })
  let half = calc.ceil(lines.len() / 2)
  set text(9.5pt)
  set par(justify: false, leading: 0.4em)
  block(above: 0.5in, breakable: false, {
    text(11.5pt, weight: "bold")[Contents]
    grid(
      columns: (1fr, 1fr),
      gutter: 0.35in,
      ..(lines.slice(0, half), lines.slice(half)).map(part => stack(spacing: 0.62em, ..part)),
    )
  })
}

#let key-figures(..pairs) = block(
  width: 100%, fill: rgb("#edf2f6"), inset: (x: 11pt, y: 9pt), radius: 2pt, above: 1em, below: 1em,
  grid(
    columns: pairs.pos().map(_ => auto),
    column-gutter: 1fr,
    row-gutter: 0.7em,
    ..pairs.pos().map(pair => text(9pt, pair.at(0))),
    ..pairs.pos().map(pair => text(15pt, weight: "bold", fill: rgb("#14476b"), pair.at(1))),
  ),
)
