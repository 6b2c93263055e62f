// What a sheet charges. Consumers see gross amounts first, businesses net ones.

#import "parts.typ": *

#let in-order(sheet, net, gross) = if sheet.gross_first { (gross, net) } else { (net, gross) }
#let amounts(sheet, row) = {
  let (first, second) = in-order(sheet, row.net, row.gross)
  (strong(first), second)
}
#let indented(body) = pad(left: 9pt, body)
// As a header, it never stands alone at the foot of a page.
#let group(body) = table.header(level: 2, repeat: false, table.cell(colspan: 5, stroke: (bottom: none), inset: (bottom: 2pt), body))

#let breakdown(sheet, total) = {
  set text(size: 9pt)
  let summed(..cells) = (table.hline(stroke: 0.4pt + soft), ..cells.pos())
  table(
    columns: (1fr, auto), align: (left, right), stroke: none, inset: (x: 0pt, y: 3pt), column-gutter: 8pt,
    table.header(small[Bestandteil], small[ct/kWh]),
    ..total.parts.flatten(),
    ..if total.parts.len() > 1 { summed([Summe netto], total.sum) },
    [Umsatzsteuer #sheet.vat], total.tax,
    ..summed(strong[Brutto, gerundet], strong(total.gross)),
  )
}

#let headline(sheet, total) = {
  let (first, second) = in-order(sheet, total.net, total.gross)
  let (side, other) = in-order(sheet, "netto", "brutto")
  strong[Preis je Kilowattstunde] + marks(total.marks)
  if total.label != "" [ \ #total.label]
  block(above: 11pt, below: 10pt)[#text(size: 30pt, weight: "semibold", fill: accent, first) #text(size: 12pt)[ct/kWh #side]]
  small[
    #if sheet.gross_first [mit] else [ohne] #sheet.vat Umsatzsteuer; #other #second~ct/kWh
    #if total.per_tonne != none [ \ je Tonne Dampf #total.per_tonne.at(0)~€ netto, #total.per_tonne.at(1)~€ brutto]
    #if sheet.has_fixed_charges [ \ Dazu kommen die festen Preise der Tabelle.]
  ]
}

#let panel(sheet) = {
  let ground = block.with(width: 100%, fill: tint, radius: 3pt, inset: (x: 13pt, y: 10pt), above: 12pt, breakable: false)
  if sheet.total_pending { ground[*Preis je Kilowattstunde:* wird ermittelt] }
  for total in sheet.totals {
    ground(grid(columns: (1fr, 1fr), column-gutter: 20pt, align: horizon, headline(sheet, total), breakdown(sheet, total)))
  }
}

#let price-rows(sheet, price) = {
  let rest(row) = (small-cell(row.span), ..amounts(sheet, row), row.unit)
  let first = price.rows.first()
  if first.band == "" {
    ([#price.name#marks(first.marks)#below(price.note)#below(first.note)], ..rest(first))
  } else {
    (group[#price.name#below(price.note)],)
    for row in price.rows { (indented[#row.band#marks(row.marks)#below(row.note)], ..rest(row)) }
  }
}

#let prices(sheet) = [
  == Alle Preise im Einzelnen

  #listing(
    columns: (1fr, auto, auto, auto, auto), align: (left, left, right, right, left),
    heads: ([Preis], [Gültig], ..in-order(sheet, [netto], [brutto]), [Einheit]),
    ..for price in sheet.prices { price-rows(sheet, price) },
    ..for price in sheet.awaited {
      (price.name, small-cell(price.span), table.cell(colspan: 3, align: left, strong[wird ermittelt]))
    },
  )
  #small[
    #if sheet.vat != none [
      Brutto heißt: mit #sheet.vat Umsatzsteuer. Die Rechnung addiert die Nettobeträge und schlägt die Steuer einmal auf.
    ]
    #sheet.notes.join(" ")
  ]
]

#let fee-row(sheet, fee, grouped) = {
  let name = [#fee.name#below(fee.note)]
  (if grouped { indented(name) } else { name },)
  if fee.text == none { (small-cell(fee.vat), ..amounts(sheet, fee), fee.unit) } else {
    (table.cell(colspan: 4, align: right, block(width: 52mm, text(size: 9pt, fee.text))),)
  }
}

#let fees(sheet) = if sheet.fees.len() > 0 [
  == Weitere Entgelte

  #listing(
    columns: (1fr, auto, auto, auto, auto), align: (left, right, right, right, left),
    heads: ([Anlass], [Umsatzsteuer], ..in-order(sheet, [netto], [brutto]), [Einheit]),
    ..for (name, rows) in sheet.fees {
      if name != "" { (group(strong(name)),) }
      for fee in rows { fee-row(sheet, fee, name != "") }
    },
  )
]
