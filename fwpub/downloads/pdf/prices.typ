// What a sheet charges.

#import "parts.typ": *

// A factor is neither gross nor net, so it stands between the two columns.
#let amounts(row) = if row.second == none { (table.cell(colspan: 2, align: center, strong(row.first)),) } else {
  (strong(row.first), row.second)
}
#let indented(body) = pad(left: 9pt, body)
// As a header, it never stands alone at the foot of a page, and it repeats on each page up to the next header.
#let group(body) = table.header(level: 2, table.cell(colspan: 5, stroke: (bottom: none), inset: (bottom: 2pt), body))
// A header without height, so that a group's heading does not repeat above rows that are not its own.
#let group-end = table.header(level: 2, repeat: false, table.cell(colspan: 5, stroke: (bottom: none), inset: 0pt)[])
#let is-banded(price) = price.rows.first().band != ""

#let breakdown(total) = {
  set text(size: 9pt)
  let summed(..cells) = (table.hline(stroke: 0.4pt + soft), ..cells.pos())
  table(
    columns: (1fr, auto), align: (left, right), stroke: none, inset: (x: 0pt, y: 3pt), column-gutter: 8pt,
    table.header(small[Bestandteil], small[ct/kWh]),
    ..for (name, figure, kind) in total.breakdown {
      if kind == "part" { (name, figure) } else if kind == "sum" { summed(name, figure) } else {
        summed(strong(name), strong(figure))
      }
    },
  )
}

#let headline(sheet, total) = {
  let (side, other) = sheet.sides
  strong(sheet.total_name) + marks(total.marks)
  if total.label != "" [ \ #total.label]
  block(above: 11pt, below: 10pt)[#text(size: 30pt, weight: "semibold", fill: accent, total.first) #text(size: 12pt)[#total.unit #side]]
  small[
    #sheet.total_note\; #box[#other #total.second~#total.unit]
    #if total.per_tonne != "" [ \ #total.per_tonne]
    #if sheet.beside != "" [ \ #sheet.beside]
  ]
}

#let panel(sheet) = {
  let ground = block.with(width: 100%, fill: tint, radius: 3pt, inset: (x: 13pt, y: 10pt), above: 12pt, breakable: false)
  if sheet.instead != "" { ground[#strong(sheet.total_name + ":") #sheet.instead] }
  for total in sheet.totals {
    ground(grid(columns: (1fr, 1fr), column-gutter: 20pt, align: horizon, headline(sheet, total), breakdown(total)))
  }
  if sheet.zone_rule != "" { par(strong(sheet.zone_rule)) }
}

#let price-rows(price) = {
  let rest(row) = (small-cell(row.span), ..amounts(row), row.unit)
  let first = price.rows.first()
  if not is-banded(price) {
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
    heads: ([Preis], [Gültig], ..sheet.sides, [Einheit]),
    ..for (at, price) in sheet.prices.enumerate() {
      price-rows(price)
      let next = sheet.prices.at(at + 1, default: none)
      let plain-row-follows = if next == none { sheet.awaited.len() > 0 } else { not is-banded(next) }
      if is-banded(price) and plain-row-follows { (group-end,) }
    },
    ..for price in sheet.awaited {
      (price.name, small-cell(price.span), table.cell(colspan: 3, align: left, strong(price.state)))
    },
  )
  #small(sheet.notes)
  #for each in sheet.tables {
    block(breakable: false, above: 16pt)[
      === #each.title

      #listing(
        columns: (1fr, ..(auto,) * (each.heads.len() - 1)), align: (x, _) => if x == 0 { left } else { right },
        heads: each.heads, ..each.rows.flatten(),
      )
      #small(each.note)
    ]
  }
]

#let fee-row(fee, grouped) = {
  let name = [#fee.name#below(fee.note)]
  (if grouped { indented(name) } else { name },)
  if fee.text == none { (small-cell(fee.vat), ..amounts(fee), fee.unit) } else {
    (table.cell(colspan: 4, align: right, block(width: 52mm, text(size: 9pt, fee.text))),)
  }
}

#let fees(sheet) = if sheet.fees.len() > 0 [
  == Weitere Entgelte

  #listing(
    columns: (1fr, auto, auto, auto, auto), align: (left, right, right, right, left),
    heads: ([Anlass], [Umsatzsteuer], ..sheet.sides, [Einheit]),
    ..for (name, rows) in sheet.fees {
      if name != "" { (group(strong(name)),) }
      for fee in rows { fee-row(fee, name != "") }
    },
  )
]
