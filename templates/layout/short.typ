// The page of a short document, such as the advisory. Pandoc fills it in, and Typst sets it.
#let accent = rgb("#14476b")
#set document(title: [$pagetitle$])
#set page(
  paper: "us-letter",
  margin: (x: 0.7in, top: 0.65in, bottom: 0.75in),
  footer: context if counter(page).final().first() > 1 {
    set text(8.5pt, fill: luma(70))
    grid(columns: (1fr, auto), gutter: 2em, [$pagetitle$], counter(page).display("1 of 1", both: true))
  },
)
#set text(font: "Libertinus Serif", size: 10pt, lang: "en", hyphenate: false, ligatures: false)
#set smartquote(enabled: false)
#set par(leading: 0.56em, spacing: 0.9em)
#set list(spacing: 0.65em)
#show heading: set block(above: 1.15em, below: 0.65em)
#show heading: set text(11.5pt, fill: accent)
#show heading.where(level: 2): set text(10pt)

#let horizontalrule = line(length: 100%, stroke: 0.5pt)
#let styled(style, body) = {
  if style == "Masthead" { text(fill: luma(60), body) }
  else if style == "Headline" {
    block(width: 100%, stroke: (bottom: 1.2pt + accent), inset: (bottom: 8pt), {
      text(19pt, weight: "bold", fill: accent, body)
    })
  }
  else if style in ("Note", "Notice") { text(8.5pt, fill: luma(50), body) }
  else { body }
}

#set figure(numbering: none, gap: 0.6em)
#show figure.caption: it => block(width: 100%, sticky: it.position == top, align(left, text(9pt, it.body)))
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)
#set table(inset: (x: 3.6pt, y: 2.7pt), stroke: none)
#show table: set text(9pt, number-width: "tabular")
#show table: set par(leading: 0.42em)

$body$
