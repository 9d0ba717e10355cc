// Steps through the trace of a [data-trace] element, which is built when it is first opened.

const { rules, traces } = JSON.parse(document.getElementById("traces").textContent);

const MOVES = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, Home: -Infinity, End: Infinity };

class Stepper {
  constructor(details) {
    this.details = details;
    this.trace = traces[details.dataset.trace];
    this.steps = [[0, "start", this.trace.start], ...this.trace.steps].map(
      ([number, rule, state]) => ({ number, rule, state }),
    );
    details.append(document.getElementById("stepper").content.cloneNode(true));
    this.part(".steps").append(...this.steps.map((_, position) => this.listItem(position)));
    this.part(".outcome code").textContent = this.trace.outcome;
    this.slider = this.part("input");
    this.slider.max = this.steps.length - 1;
    this.listen();
    this.show(0);
  }

  listen() {
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
    for (const button of this.details.querySelectorAll("[data-move]")) {
      button.addEventListener("click", () => this.show(this.position + Number(button.dataset.move)));
    }
    // So that the keys still work after a click on a state.
    this.part(".stepper").tabIndex = -1;
    this.details.addEventListener("keydown", (event) => {
      const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
      if (!this.details.open || isModified || !(event.key in MOVES)) return;
      event.preventDefault();
      this.show(this.position + MOVES[event.key]);
    });
  }

  show(wanted) {
    const last = this.steps.length - 1;
    const position = (this.position = Math.max(0, Math.min(last, wanted)));
    const { number, rule, state } = this.steps[position];
    const cut = this.cutBefore(position);
    const before = position > 0 && !cut ? this.steps[position - 1].state : null;
    this.slider.value = position;
    this.part("output").value = `Step ${number} of ${this.steps[last].number}`;
    this.part(".before").hidden = position === 0;
    this.part(".before").textContent = before ?? `… ${cut} ${cut === 1 ? "step" : "steps"} cut …`;
    this.part(".rule b").textContent = position === 0 ? rule : `↓ ${ruleName(rule)}`;
    this.part(".rule span").textContent = rules[`${this.trace.engine} ${rule}`] ?? "";
    this.part(".after").replaceChildren(...(before === null ? [state] : withChangeMarked(before, state)));
    this.part(".outcome").hidden = position < last;
    this.showInList(position);
  }

  showInList(position) {
    const list = this.part(".steps");
    const item = list.children[position];
    list.querySelector(".current")?.classList.remove("current");
    item.classList.add("current");
    list.scrollTop = item.offsetTop - (list.clientHeight - item.offsetHeight) / 2;
  }

  listItem(position) {
    const item = document.createElement("li");
    item.textContent = ruleName(this.steps[position].rule);
    item.dataset.number = this.steps[position].number;
    item.classList.toggle("resumed", this.cutBefore(position) > 0);
    item.addEventListener("click", () => this.show(position));
    return item;
  }

  cutBefore(position) {
    return position && this.steps[position].number - this.steps[position - 1].number - 1;
  }

  part(selector) {
    return this.details.querySelector(selector);
  }
}

// A rule that has only a number must not be taken for the step's.
function ruleName(rule) {
  return /^\d+$/.test(rule) ? `rule ${rule}` : rule;
}

// The new state, with a mark on all between the start and the end that it shares with the old.
function withChangeMarked(before, after) {
  const [old, words] = [before, after].map((state) => state.match(/[\p{L}\p{N}]+|[^]/gu) ?? []);
  const most = Math.min(old.length, words.length);
  let head = 0;
  while (head < most && old[head] === words[head]) head++;
  let tail = 0;
  while (head + tail < most && old.at(-1 - tail) === words.at(-1 - tail)) tail++;
  const end = words.length - tail;
  const mark = Object.assign(document.createElement("mark"), { textContent: words.slice(head, end).join("") });
  return [words.slice(0, head).join(""), mark, words.slice(end).join("")];
}

for (const details of document.querySelectorAll("[data-trace]")) {
  // The click comes before the element opens, so a key pressed straight after it is not lost.
  for (const type of ["click", "toggle"]) {
    details.addEventListener(type, () => details.querySelector(".stepper") ?? new Stepper(details));
  }
}
