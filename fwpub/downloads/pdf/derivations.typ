// How each price came about, in the order in which a reader would check it.

#import "parts.typ": *

#let boxed(caption, formulas) = block(
  width: 100%, fill: tint, radius: 3pt, inset: (x: 10pt, y: 8pt), above: 8pt, below: 6pt, sticky: true,
  {
    if caption != none { par(small(caption)) }
    for formula in formulas { equation(formula) }
  },
)

#let legend(rows) = listing(
  columns: (auto, 1fr, auto, auto), align: (left, left, right, right),
  heads: ([Zeichen], [Bedeutung], [Basiswert], [Wert]),
  ..for row in rows {
    let meaning = [#row.name#marks(row.marks)#below(row.about)]
    (strong(symbol(row.symbol)),)
    // The values of several bands would be too long for their column.
    if row.banded { (table.cell(colspan: 3)[#meaning \ #text(size: 9pt, row.value)],) } else {
      (meaning, if row.base != none [#symbol(row.base_symbol) = #row.base], strong(row.value))
    }
  },
)

#let results(price) = listing(
  columns: (1fr, auto, auto, auto, auto), align: (left, right, right, right, left),
  heads: ([Ergebnis], [vor dem Runden], [netto], [brutto], [Einheit]),
  ..for row in price.results {
    let name = if row.band == "" { price.name } else { row.band }
    let charged = (..row.charged.map(strong), row.unit)
    if row.concession == none { (name, row.exact, ..charged) } else {
      ([#name, ohne Nachlass], row.exact, ..row.full, row.unit)
      (table.cell(colspan: 2)[mit Nachlass (#row.concession)], ..charged)
    }
  },
)

#let derivation(price) = [
  === #price.name#marks(price.marks)

  #block(sticky: true, text(size: 9pt, price.about))
  #if price.clause.len() > 0 { boxed(none, price.clause) }
  #if price.instead != none { boxed(price.instead_lead, (price.instead,)) }
  #if price.legend.len() > 0 { legend(price.legend) }
  #if price.figures.len() > 0 {
    let band = price.results.first().band
    boxed(if band != "" [Für „#band“; für die übrigen ebenso mit deren Werten:], price.figures)
  }
  #results(price)
  #for change in price.changes { par(text(size: 9pt, change)) }
]

#let derivations(all) = if all.prices.len() > 0 {
  // Prices and fees end with their page, so that they can be posted alone.
  pagebreak(weak: true)
  [== So entstehen die Preise]
  block(sticky: true, text(size: 9pt, all.lead))
  for price in all.prices { together(price.legend.len() + price.results.len() < 6 and price.clause.all(each => each.alt.len() < 400), derivation(price)) }
}

#let observations(lines) = if lines.len() == 1 {
  let (period, value, note) = lines.first()
  par[#period#if value != "" [: #strong(value)]#if note != "" [ (#note)]]
} else if lines.len() > 1 {
  grid(columns: (1fr,) * 4, column-gutter: 10pt, row-gutter: 1.5pt, inset: (x: 4pt, y: 3pt), ..lines.map(
    line => grid.cell(fill: tint)[#line.period #h(1fr) #line.value#if line.note != "" [ \ #text(size: 7.5pt, fill: soft, line.note)]],
  ))
}

#let source(each) = text(size: 8pt, fill: soft)[
  #each.label: #each.series#if each.publisher != "" [ – #each.publisher]
  #if each.link != none [ \ #linked(each.link, each.link)]
  #if each.licence != none [
    \ Lizenz: #each.licence#if each.licence_link != none [, #linked(each.licence_link, each.licence_link)]\; eigene Berechnung
  ]
]

#let origin(each) = together(each.months.len() <= 36 and each.evidence.len() <= 6, {
  show heading: set text(size: 10pt)
  show heading: set block(above: 13pt, below: 6pt)
  [=== #symbol(each.symbol): #each.name#marks(each.marks)]
  set text(size: 8.5pt)
  set par(spacing: 0.75em)
  par[#each.rule #if each.base != "" [Basiswert #symbol(each.base_symbol): #each.base.]]
  observations(each.lines)
  if each.months.len() > 0 { par(each.months_lead) + observations(each.months) }
  if each.outcome != "" { par(strong(each.outcome)) }
  for address in each.evidence { par[Beleg: #linked(address, address)] }
  par(source(each.source))
})

#let appendix(sheet) = {
  let (origins, method) = sheet.derivations
  if method != none {
    [== So ermitteln wir den Brennstoffanteil]
    par(text(size: 9pt, method))
  }
  if origins.len() > 0 {
    [== Die Werte und ihre Quellen]
    for each in origins { origin(each) }
  }
}
