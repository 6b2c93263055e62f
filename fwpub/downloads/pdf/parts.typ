// The look of the price sheet, and the small pieces that its sections share.

#let data = json(bytes(sys.inputs.content))
#let sans = "Source Sans 3"
#let accent = rgb(data.accent)
#let tint = rgb(data.tint)
#let soft = luma(85)
#let hairline = 0.4pt + luma(200)

#let small(body) = text(size: 8.5pt, fill: soft, body)
#let small-cell(body) = small(text(top-edge: 6.6pt, body)) // on the baseline of its row
#let below(note) = if note != "" { linebreak() + small(note) }
#let linked(address, body) = if address == none { body } else { link(address, text(fill: accent, body)) }

// What may not break would run off the page if it were too long, so one long text lets everything break.
#let has-long-text = sys.inputs.content.split("\"").any(piece => piece.len() > 1200)
#let together(fits, body) = if fits and not has-long-text { block(breakable: false, width: 100%, above: 16pt, body) } else { body }

#let marks(words) = for word in words.filter(word => word != "") {
  [ ]
  box(fill: rgb("#fdf0cf"), radius: 2pt, inset: (x: 2.5pt), outset: (y: 2pt),
    text(size: 7.5pt, weight: "regular", fill: rgb("#5c4300"), word))
}

#let notice(title, body, pressing: false) = block(
  width: 100%, inset: (x: 9pt, y: 7pt), above: 7pt, below: 7pt,
  fill: if pressing { rgb("#fdf6e3") } else { tint },
  stroke: (left: 2pt + if pressing { rgb("#b07d00") } else { accent }),
  text(size: 9.5pt)[#strong(title) #body],
)

#let listing(columns: (), align: auto, heads: (), ..cells) = table(
  columns: columns, align: align, inset: (x: 6pt, y: 4.5pt),
  stroke: (_, row) => (bottom: if row == 0 { 0.8pt + accent } else { hairline }),
  table.header(..heads.map(head => text(size: 8.5pt, weight: "semibold", fill: accent, head))),
  ..cells,
)

#let symbol((stem, index)) = if index == "" { stem } else { stem + sub(typographic: false, size: 0.72em, index) }

// `pieces` come from fwpub/formula/typst.py.
#let signs = ("+": sym.plus, "−": sym.minus, "×": sym.times, "÷": sym.div, "=": sym.eq, ";": sym.semi)
#let brackets = ("()": (sym.paren.l, sym.paren.r), "[]": (sym.bracket.l, sym.bracket.r))
#let laid-out(pieces) = for piece in pieces {
  if "sticks" in piece {
    box(inset: (x: 0.22em), text(font: "New Computer Modern Math", piece.sticks))
  } else if "sign" in piece {
    [#signs.at(piece.sign)]
  } else if "top" in piece {
    math.frac(laid-out(piece.top), laid-out(piece.bottom))
  } else if "inner" in piece {
    let (opening, closing) = brackets.at(piece.brackets)
    math.lr([#opening#laid-out(piece.inner)#closing])
  } else {
    box(text(font: sans, symbol((piece.text, piece.at("below", default: "")))))
  }
}

// An inline equation, because only that kind breaks into lines.
#let equation(formula) = par(leading: 0.9em, hanging-indent: 2em, {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  math.equation(alt: formula.alt, math.display(laid-out(formula.pieces)))
})
