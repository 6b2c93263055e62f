// Starts the calculator, or says why it cannot. This is no module, since a browser runs none in a page opened from disk.
"use strict";
{
  const explain = (id) => {
    document.getElementById("rechner").hidden = true;
    document.getElementById(id).hidden = false;
  };
  if (location.protocol === "file:") explain("ohne-server");
  else import("./calculator.js").catch(() => explain("nicht-geladen"));
}
