// Colours programs as they come into view. It goes by the look of tokens, and parses nothing.

const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[^]*?\*\/)/,
    /(?<literal>"(?:[^"\\\n]|\\.)*"|\b(?:\d+|true|false)\b)/,
    /(?<keyword>\b(?:let|letrec|and|in|fun|lambda|mu|if|then|else|try|catch|datatype|callcc|ref)\b)/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "g",
);

function highlight(code) {
  const text = code.textContent;
  const pieces = document.createDocumentFragment();
  let done = 0;
  for (const match of text.matchAll(TOKEN)) {
    const className = Object.keys(match.groups).find((name) => match.groups[name]);
    const token = Object.assign(document.createElement("span"), { className, textContent: match[0] });
    pieces.append(text.slice(done, match.index), token);
    done = match.index + match[0].length;
  }
  code.replaceChildren(pieces, text.slice(done));
}

const unseenPrograms = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      unseenPrograms.unobserve(target);
      highlight(target);
    }
  },
  { rootMargin: "200%" },
);
for (const code of document.querySelectorAll(".program code")) unseenPrograms.observe(code);
