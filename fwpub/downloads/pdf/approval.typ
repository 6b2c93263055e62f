// The approval sheet: for each tariff the new figures, what they rest on, and two signatures.

#import "parts.typ": *

#set document(title: "Freigabeblatt " + data.code, author: data.utility, date: datetime(..data.date))
#set text(font: sans, size: 9.5pt, lang: "de", region: "DE", fill: luma(20), ligatures: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set strong(delta: 200)
#set page(
  paper: "a4",
  margin: (left: 22mm, right: 16mm, top: 15mm, bottom: 19mm),
  footer: context block(width: 100%, stroke: (top: hairline), inset: (top: 5pt), text(size: 8pt, fill: soft, grid(
    columns: (1fr, auto), column-gutter: 12pt,
    [#data.utility · Freigabecode #data.code · erstellt am #data.today · nur für den internen Gebrauch],
    [Seite #counter(page).display() von #counter(page).final().first()],
  ))),
)
#show regex("\\p{L}{28,}"): set text(hyphenate: true)
#show heading: set text(weight: "semibold")
#show heading.where(level: 1): set text(size: 18pt)
#show heading.where(level: 2): set text(size: 11.5pt, fill: accent)
#show heading.where(level: 2): set block(above: 14pt, below: 6pt)

#let by-hand(body) = highlight(fill: rgb("#fdf0cf"), extent: 1pt, underline(body))
#let observation(row, is-mixed) = box(text(size: 8pt)[#text(fill: soft, row.period) #if row.typed and is-mixed { by-hand(row.value) } else { row.value }])
#let rows(columns, align, heads, cells) = table(
  columns: columns, align: align, inset: (x: 4pt, y: 3.5pt),
  stroke: (_, row) => (top: if row == 1 { 0.8pt + accent } else if row > 1 { hairline }),
  table.header(..heads.map(head => text(size: 8pt, weight: "semibold", fill: accent, head))),
  ..cells.flatten(), table.hline(stroke: hairline),
)
#let signature(role, name) = {
  strong(role)
  if name != "" { small[ · laut Verlauf: #name] }
  block(above: 27pt, width: 100%, stroke: (top: 0.6pt), inset: (top: 3pt), small[Datum, Name, Unterschrift])
}

#for tariff in data.tariffs {
  pagebreak(weak: true)
  grid(
    columns: (1fr, auto), column-gutter: 14pt,
    [
      #text(weight: "semibold", fill: accent, data.utility)
      = Freigabeblatt: #tariff.name
      Tarif #strong(tariff.id), alles bis zum Stichtag #strong(data.through)
    ],
    block(fill: tint, inset: 9pt, radius: 3pt, align(center)[
      #small[Freigabecode] \ #text(size: 19pt, weight: "semibold", tracking: 1pt, data.code)
    ]),
  )
  if data.example != none { notice("Beispiel:", data.example, pressing: true) }

  if tariff.prices.len() > 0 {
    [== Neue Preise]
    rows(
      (1fr,) + (auto,) * 6, (left, left) + (right,) * 5,
      ("Preis", "gültig", [netto \ bisher], [netto \ neu], [brutto \ bisher], [brutto \ neu], "Änderung"),
      tariff.prices.map(row => (
        row.name + marks(row.marks) + below(row.note), small-cell(row.span),
        ..row.amounts.enumerate().map(((at, amount)) => if calc.odd(at) { strong(amount) } else { amount }), row.step + below(row.step_side),
      )),
    )
  }
  if tariff.pending != "" { notice("Nicht enthalten:", tariff.pending + ". Dafür fehlen Werte, oder sie sind zurückgehalten.", pressing: true) }
  if tariff.fees.len() > 0 {
    [== Neue und geänderte Entgelte]
    rows(
      (1fr, auto, auto, auto), (left, left, right, right), ("Entgelt", "ab", "bisher", "neu"),
      tariff.fees.map(row => (row.name, small-cell(row.since), row.old, strong(row.new))),
    )
  }
  if tariff.changes.len() > 0 {
    [== Änderungen an Veröffentlichtem]
    rows(
      (1fr, auto, 1fr, 1fr), left, ("Was", "gültig", "bisher", "neu"),
      tariff.changes.map(((name, span, old, new)) => (name, small-cell(span), old, strong(new))),
    )
  }
  for reason in tariff.reasons { par(reason) }

  for working in tariff.workings {
    [== Grundlage der Preise ab #working.day]
    // Short formulas stand side by side.
    let (short, long) = (true, false).map(wanted => working.formulas.filter(each => (each.alt.len() < 90) == wanted))
    for formula in long { text(size: 8.5pt, equation(formula)) }
    grid(columns: (1fr,) * 3, gutter: 8pt, align: horizon, ..short.map(formula => text(size: 8.5pt, equation(formula))))
    if working.constants.len() > 0 { par(text(size: 8.5pt)[Feste Werte: #working.constants.join(" · ")]) }
    if working.given != "" [Als Betrag eingetragen und nicht berechnet: #by-hand(working.given).]
    if working.values.len() > 0 {
      rows(
        (auto, 1fr, auto, auto, auto), (left, left, right, right, left),
        ("Zeichen", "Größe und Einzelwerte", "Basiswert", "Wert", "Herkunft"),
        working.values.map(value => {
          let is-mixed = value.rows.any(row => not row.typed)
          let observations = value.rows.map(row => observation(row, is-mixed)).join(h(7pt, weak: true) + sym.zws)
          let is-long = value.rows.len() > 3
          let name = value.name + marks(value.marks) + if value.about != "" { small[ · #value.about] }
          let below = table.cell.with(stroke: (top: none), inset: (top: 0pt))
          (
            value.symbol, if is-long or value.rows == () { name } else { name + linebreak() + observations },
            value.base, strong(value.value), if value.is_typed { by-hand(value.origin) } else { value.origin },
            ..if is-long { (below[], below(colspan: 4, observations)) },
          )
        }),
      )
    }
  }
  if tariff.workings.any(each => each.values.any(value => value.origin != "berechnet")) {
    par(small[#by-hand[Von Hand] heißt: eingetippt oder aus einer eigenen Tabelle. Bitte vergleichen Sie diese Werte mit ihrer Quelle. Geladen heißt: unverändert aus einer Datei des Statistischen Bundesamts.])
  }
  if tariff.is_shortened { par(small[Für die früheren Zeiträume stehen hier nur die Beträge.]) }

  if tariff.warnings.len() > 0 {
    [== Offene Warnungen]
    text(size: 8.5pt, list(..tariff.warnings))
  }

  block(breakable: false, above: 14pt, width: 100%, {
    [== Freigabe von #tariff.name]
    par(small[#if tariff.warnings.len() == 0 [Es ist keine Warnung offen. ]Der Code steht für genau diese Zahlen#if data.tariffs.len() > 1 [ und die der anderen Blätter (Tarife #data.ids)]. Ändert sich eine, gilt er nicht mehr. Wer freigibt, trägt ihn in das Formular „Preise freigeben“ ein, mit Stichtag und Tarif wie beim Holen des Blatts. Damit sind die Preise veröffentlicht.])
    grid(columns: (1fr, 1fr), column-gutter: 22pt, align: bottom, signature("Erstellt", tariff.suppliers), signature("Geprüft und freigegeben", ""))
  })
}
