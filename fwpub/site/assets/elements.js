// Finding and making the calculator's elements. All text goes in as text, never as markup.
export const byId = (id) => document.getElementById(id);

export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter(Boolean));
  return made;
}

export const paragraph = (...children) => element("p", {}, ...children);

export function button(label, action, kind = "button quiet") {
  const made = element("button", { type: "button", class: kind }, label);
  made.addEventListener("click", action);
  return made;
}
