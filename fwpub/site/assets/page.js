// Warns a reader whose clock is past the dates of the prices shown, searches the tariffs, and unfolds for printing.
"use strict";
{
  const now = new Date();
  const two = (number) => String(number).padStart(2, "0");
  const today = `${now.getFullYear()}-${two(now.getMonth() + 1)}-${two(now.getDate())}`;
  for (const notice of document.querySelectorAll("[data-until], [data-through]")) {
    const { until = "", through = today } = notice.dataset;
    notice.hidden = today <= until || today > through;
  }

  // A preview that was unpacked from a zip has no server to find a folder's page.
  if (location.protocol === "file:") {
    for (const link of document.links) {
      if (link.protocol === "file:" && link.pathname.endsWith("/")) link.pathname += "index.html";
    }
  }

  const search = document.getElementById("suche");
  if (search) {
    // Bills write "FW SUED" for "Fernwärme Süd", so umlauts, case and punctuation do not count.
    const words = (text) => text.toLowerCase().replaceAll("ß", "ss").normalize("NFKD").replace(/\p{M}/gu, "")
      .replace(/([aou])e/g, "$1").match(/\p{L}+|\d+/gu) ?? [];
    const tariffs = [...document.querySelectorAll("[data-names]")];
    const filter = () => {
      const wanted = words(search.value);
      const scores = tariffs.map((tariff) => {
        const names = words(tariff.dataset.names);
        // "Quartier 4" is not "Quartier 14", so a number must match as a whole.
        return wanted.filter((word) => (/\d/.test(word) ? names : names.join("")).includes(word)).length;
      });
      // A bill may add words of its own, so the best matches are shown even if none has every word.
      const best = Math.max(...scores);
      tariffs.forEach((tariff, at) => { tariff.hidden = best > 0 && scores[at] < best; });
      for (const group of document.querySelectorAll(".tariffs")) group.hidden = !group.querySelector("[data-names]:not([hidden])");
      const count = tariffs.filter((tariff) => !tariff.hidden).length;
      document.getElementById("treffer").textContent =
        !wanted.length ? ""
        : !best ? "Kein Tarif heißt so. Sie sehen alle Tarife."
        : best < wanted.length ? `Kein Tarif heißt genau so. ${count === 1 ? "Dieser klingt" : `Diese ${count} klingen`} ähnlich.`
        : count === 1 ? "1 Tarif gefunden" : `${count} Tarife gefunden`;
    };
    search.addEventListener("input", filter);
    addEventListener("pageshow", filter);
  }

  // A part that few readers open brings its script only then.
  for (const folded of document.querySelectorAll("details[data-script]")) {
    let started = null;
    folded.addEventListener("toggle", () => {
      if (!folded.open) return;
      started ??= import(new URL(folded.dataset.script, location)).then(({ start }) => start(folded)).catch(() => {
        started = null;
        folded.querySelector("[role=status]").textContent = "Das ließ sich nicht laden. Bitte laden Sie die Seite neu.";
      });
    });
  }

  let opened = [];
  addEventListener("beforeprint", () => {
    opened = [...document.querySelectorAll("details:not([open])")];
    for (const folded of opened) folded.open = true;
  });
  addEventListener("afterprint", () => {
    for (const folded of opened) folded.open = false;
  });
}
