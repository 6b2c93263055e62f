// <fwpub-preise tarif="nord"><a href="…">Preisblatt</a></fwpub-preise> shows today's prices, or else its link.
"use strict";
{
const site = document.currentScript.src;
// Of the host page's style only font and colour get in.
const look = new CSSStyleSheet();
look.replaceSync(`:host{display:block!important}
section{all:initial;display:block;max-width:40em;color:inherit;font:clamp(.875rem,1em,1.25rem)/1.35 a;font-family:inherit;direction:ltr;overflow-wrap:break-word;container-type:inline-size}
p{margin:.6em 0}small{display:block;font-size:.85em;font-weight:400}
.name{margin-top:0;font-size:1.2em}.name small{font-size:.8em}
.total b{font-size:2.2em;line-height:1.1}.total b,a{color:var(--fwpub-farbe,inherit)}
table{width:100%;margin:1em 0;border-collapse:collapse;font:inherit;color:inherit;font-variant-numeric:tabular-nums}
tr+tr:not(.band),tbody{border-top:1px solid #8886}
th,td{padding:.5em 0 .5em .8em;font-weight:400;text-align:right;vertical-align:baseline}
tr>:first-child{padding-left:0;text-align:left;overflow-wrap:anywhere;hyphens:auto}
.band>*{padding-top:0}.band>:first-child{padding-left:.8em}thead{font-size:.85em}th+td,a{font-weight:700}
@container(width<15em){tr{display:flex;flex-wrap:wrap;justify-content:space-between}tr>:first-child{width:100%}}`);

const make = (tag, properties, ...children) => {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
  return node;
};
const small = (text) => text && make("small", {}, text);
// Prices turn at midnight in Germany, wherever the reader is.
const today = () => new Date().toLocaleDateString("sv", { timeZone: "Europe/Berlin" });

const prices = (text) => [
  ...text.totals.map((each) => make("p", { className: "total" }, small(each.label), make("b", {}, each.figure), ` ${each.unit}`)),
  small(text.total_note),
  make("table", {},
    make("thead", {}, make("tr", {}, ...text.heads.map((head) => make("th", { scope: "col" }, head)))),
    make("tbody", {}, ...text.rows.map(({ name, note, cells, unit, is_band }) => make("tr", { className: is_band ? "band" : "" },
      make("th", { scope: "row", colSpan: cells.length ? 1 : 3 }, name, small(note)),
      ...cells.map((cell) => make("td", { colSpan: 3 - cells.length }, cell, small(unit))))))),
  ...text.notes.map((note) => make("p", {}, small(note))),
];

if (!customElements.get("fwpub-preise")) customElements.define("fwpub-preise", class extends HTMLElement {
  connectedCallback() {
    this.page = new URL(`tarife/${encodeURIComponent(this.getAttribute("tarif"))}/`, site);
    if (!this.shadowRoot) {
      this.attachShadow({ mode: "open" }).adoptedStyleSheets = [look];
      this.showLink();
    }
    this.update();
    this.timer = setInterval(() => this.update(), 1000);
  }

  disconnectedCallback() {
    clearInterval(this.timer);
  }

  showLink() {
    this.shadowRoot.replaceChildren(make("slot", {}, make("a", { href: this.page }, "Zum Preisblatt")));
  }

  // On a new day what is known changes over at once, however long the reload takes.
  async update() {
    if (this.day === today()) return;
    this.day = today();
    if (this.data) this.show(this.data);
    try {
      const data = await (await fetch(`${this.page}aktuell.json`, { cache: "no-cache", credentials: "omit" })).json();
      this.show(data);
      this.data = data;
    } catch (fault) {
      console.warn(`fwpub-preise: ${this.page}aktuell.json`, fault);
    }
  }

  show(data) {
    // A clock before the day of the build is wrong.
    const day = data.frozen || this.day < data.on ? data.on : this.day;
    const sheet = data.sheets.find((each) => !each.until || day <= each.until);
    const text = sheet?.text;
    const next = data.sheets[data.sheets.indexOf(sheet) + 1];
    const link = (to, words) => make("p", {}, make("a", { href: new URL(to, this.page) }, words));
    this.shadowRoot.replaceChildren(make("section", { lang: "de" },
      make("p", { className: "name" }, make("b", {}, text?.name ?? data.name), small(text?.validity)),
      small(data.notice),
      sheet?.since > day && make("p", {}, make("b", {}, "Diese Preise gelten noch nicht.")),
      ...(sheet ? prices(text) : [make("p", {}, data.afterwards)]),
      link(sheet && sheet !== data.sheets[0] ? sheet.url : "", "Zum Preisblatt"),
      sheet && next && link(next.url, `Danach: ${next.text.validity}`)));
  }
});
}
