// The PDF's page layout. Pandoc fills it in, and Typst sets it.
#set document(title: [$pagetitle$])
#set page(
  paper: "us-letter",
  margin: 1in,
  header: context if counter(page).get().first() > 1 {
    let sections = query(heading.where(level: 1))
    let section = sections.filter(it => it.location().page() == here().page()).at(0, default: none)
    if section == none or section.location().position().y > 1.3in {
      section = sections.filter(it => it.location().page() < here().page()).at(-1, default: section)
    }
    set text(9pt, style: "italic", fill: luma(70))
    grid(columns: (1fr, auto), gutter: 2em, [$pagetitle$], if section != none { section.body })
  },
  footer: context if counter(page).get().first() > 1 {
    align(center, text(9.5pt, counter(page).display()))
  },
)
#set text(font: "Libertinus Serif", size: 11pt, lang: "en", hyphenate: false, ligatures: false)
#set smartquote(enabled: false)
#set par(justify: true, leading: 0.62em, spacing: 1.05em)
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): set text(14pt)
#show heading.where(level: 2): set text(11.5pt)
#show heading.where(level: 3): set text(11pt, style: "italic", weight: "regular")

#let horizontalrule = line(length: 100%, stroke: 0.5pt)
#let styled(style, body) = {
  set par(justify: false)
  if style == "Title" { v(0.7in); align(center, text(23pt, weight: "bold", body)); v(0.15in) }
  else if style == "Subtitle" { align(center, text(13pt, body)); v(0.2in) }
  else if style == "Author" { align(center, text(13pt, body)) }
  else if style == "Date" { v(0.1in); align(center, text(12pt, body)) }
  else if style == "Notice" { v(1fr); horizontalrule; text(9.5pt, body) }
  else if style == "Bibliography" {
    show par: it => block(pad(left: 1.5em, h(-1.5em) + it.body))
    body
  }
  else { body }
}

// The templates number their own tables and figures.
#set figure(numbering: none, gap: 0.7em)
#show figure: set block(above: 1.4em, below: 1.4em)
#show figure.caption: it => block(width: 100%, sticky: it.position == top, align(left, text(9.5pt, it.body)))
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)
#set table(inset: (x: 3.6pt, y: 2.9pt), stroke: none)
#show table: set text(9pt, number-width: "tabular")
#show table: set par(justify: false, leading: 0.45em)

$body$
