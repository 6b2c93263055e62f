// The price sheet: what customers pay comes first, then how it came about.

#import "parts.typ": *
#import "prices.typ": fees, panel, prices
#import "derivations.typ": appendix, derivations

#let sheet = data.sheet
#let example = if data.example != none { " (Beispiel)" }

#set document(
  title: "Preisblatt " + data.tariff + " ab " + data.since + example,
  author: data.utility,
  date: datetime(..data.date),
)
#set text(font: sans, size: 10pt, lang: "de", region: "DE", fill: luma(20), ligatures: false)
#set par(leading: 0.55em, spacing: 0.9em)
#set strong(delta: 200)
#set table.cell(breakable: has-long-text)
#set page(
  paper: "a4",
  margin: (left: 24mm, right: 18mm, top: 18mm, bottom: 25mm),
  footer: context block(width: 100%, stroke: (top: hairline), inset: (top: 6pt), text(size: 8pt, fill: soft, grid(
    columns: (1fr, auto), column-gutter: 12pt,
    [#data.utility#example · #data.tariff · ab #data.since \ #data.address],
    [Seite #counter(page).display() von #counter(page).final().first()],
  ))),
)
#show regex("(€|ct)(/\\w+)+"): box // no line breaks inside a unit
#show regex("\\p{L}{28,}"): set text(hyphenate: true) // or it would run over the figures beside it
#show heading: set text(weight: "semibold")
#show heading.where(level: 1): set text(size: 23pt)
#show heading.where(level: 2): set text(size: 14pt, fill: accent)
#show heading.where(level: 2): set block(above: 20pt, below: 9pt)
#show heading.where(level: 3): set text(size: 12pt)
#show heading.where(level: 3): set block(above: 20pt, below: 8pt)

#block(width: 100%, stroke: (bottom: 1.2pt + accent), inset: (bottom: 9pt), below: 20pt, grid(
  columns: (1fr, auto), column-gutter: 12pt, align: horizon,
  text(size: 14pt, weight: "semibold", fill: accent, data.utility),
  if sys.inputs.logo != "" {
    layout(_ => {
      let logo = image.with(bytes(json(bytes(sys.inputs.logo))), alt: "Logo: " + data.utility)
      if measure(logo(height: 13mm)).width > 60mm { logo(width: 60mm) } else { logo(height: 13mm) }
    })
  },
))

= Preisblatt #data.tariff

#if data.validity != none {
  block(above: 11pt, below: 14pt, {
    text(size: 12pt)[Gültig #data.validity]
    if data.published != none { text(fill: soft)[ · veröffentlicht am #data.published] }
    if sheet.audience != "" [ \ #strong(sheet.audience)]
  })
}
#if data.example != none { notice("Beispiel:", data.example, pressing: true) }
#for remark in data.remarks {
  let listed = if remark.items.len() > 1 { list(..remark.items) } else if remark.items.len() == 1 { remark.items.first() + " " }
  notice(remark.title + ".", listed + remark.text, pressing: remark.pressing)
}

#if sheet == none [
  Näheres steht im Internet: #linked(data.link, data.address)
] else [
  #panel(sheet)
  #prices(sheet)

  #small[Diese Preise im Internet, mit Rechenweg und Preisverlauf: #linked(data.link, data.address)]

  #fees(sheet)
  #derivations(sheet.derivations)
  #appendix(sheet)
]
