// How each price came about, in the order in which a reader would check it.

#import "parts.typ": *

#let boxed(..formulas) = block(
  width: 100%, fill: tint, radius: 3pt, inset: (x: 10pt, y: 8pt), above: 8pt, below: 8pt, sticky: true,
  formulas.pos().join(),
)

// What an earlier price has explained in the same words is not said again.
#let meaning(entry, explained-at) = {
  entry.name
  if entry.roles.len() > 0 { small[ · #entry.roles.join(", ")] }
  marks((entry.mark,))
  set text(size: 8.5pt, fill: soft)
  if entry.base != "" [ \ Basiswert #symbol(entry.base_symbol): #text(fill: luma(20), entry.base)]
  if explained-at != none and entry.rule != "" {
    if entry.base == "" [ \ ] else [. ]
    [Ermittelt wie unter „#explained-at“.]
  } else {
    if entry.rule != "" [ \ #entry.rule]
    if entry.source != none [ Reihe: #entry.source.]
    if entry.working != "" [ \ #entry.working]
    for address in entry.evidence [ \ Beleg: #linked(address, address)]
    for formula in entry.equations { equation(formula) }
  }
}

#let legend(price, earlier) = listing(
  columns: (19mm, 1fr, 32mm), align: (left, left, right), heads: ([Zeichen], [Bedeutung], [Wert]),
  ..for entry in price.symbols {
    let same = earlier.find(other => entry in other.symbols)
    let words = meaning(entry, if same != none { same.name })
    // The values of several bands are too long for their column.
    if entry.value.len() > 32 {
      (strong(symbol(entry.symbol)), table.cell(colspan: 2)[#words \ #text(size: 9pt, entry.value)])
    } else {
      (strong(symbol(entry.symbol)), words, strong(entry.value))
    }
  },
)

#let outcome(price, row) = {
  if price.basis != "given" and row.exact != row.formula_net [#row.exact, gerundet ]
  if row.concession != none [#row.formula_net; mit Nachlass (#row.concession) ]
  [#strong[#row.net~#row.unit netto], #row.gross~#row.unit brutto]
}

#let results(price) = if price.results.first().band == "" [
  Ergebnis: #outcome(price, price.results.first())
] else {
  block(breakable: price.results.len() > 12, listing(
    columns: (1fr, auto), align: (left, right), heads: ([Stufe], [Ergebnis]),
    ..for row in price.results { (row.band, outcome(price, row)) },
  ))
}

#let derivation(price, earlier) = [
  === #price.name#marks(price.marks)

  #block(sticky: true, text(size: 9pt)[
    #price.note #price.adjustments Er ist berechnet für die Zeit #price.span und gerundet #price.rounding.
    #if price.adjusted_on != none [Es zählen die Werte zur Anpassung am #price.adjusted_on.]
  ])
  #boxed(equation(price.clause))
  #if price.basis == "given" [Dieser Preis ist aus einer früheren Veröffentlichung übernommen und hier nicht nachgerechnet.]
  #if price.initial != none { boxed(par(small[Bis zur ersten Anpassung gilt der Anfangspreis:]), equation(price.initial)) }
  #if price.symbols.len() > 0 { legend(price, earlier) }
  #if price.figures != none {
    let band = price.results.first().band
    boxed(if band != "" { par(small[Für „#band“; für die übrigen ebenso mit deren Werten:]) }, equation(price.figures))
  }
  #results(price)

  #for change in price.changes { par(text(size: 9pt, change)) }
]

#let derivations(sheet) = if sheet.derivations.prices.len() > 0 {
  let (prices, method) = sheet.derivations
  // The first page stands for itself, so that it can be posted alone.
  context if here().page() == 1 { pagebreak(weak: true) }
  [== So entstehen die Preise]
  block(sticky: true)[
    Mit einem Taschenrechner kommen Sie auf dieselben Preise. Wir rechnen exakt und runden kaufmännisch, nur dort, wo es
    dasteht. Eine Zahl mit „…“ hat weitere Stellen, die den Preis nicht ändern. Ein Kostenelement folgt unseren Kosten,
    ein Marktelement dem Wärmemarkt.
  ]
  for (index, price) in prices.enumerate() { derivation(price, prices.slice(0, index)) }
  if method != none [
    === So ermitteln wir den Brennstoffanteil
    #text(size: 9pt, method)
  ]
}

#let sources(sheet) = {
  if sheet.sources.len() > 0 [
    == Quellen
    #set text(size: 8.5pt)
    #list(spacing: 7pt, ..sheet.sources.map(each => {
      strong(each.name)
      if each.source != "" [: #each.source]
      if each.link != none [ \ #linked(each.link, each.link)]
      if each.licence != none [ \ Lizenz: #each.licence#if each.licence_link != none [, #linked(each.licence_link, each.licence_link)]]
    }))
    Mittelwerte und Preise: eigene Berechnung.
  ]
  if sheet.documents.len() > 0 { par(text(size: 8.5pt)[*Weitere Unterlagen zum Tarif:* #sheet.documents.join("; ")]) }
}
