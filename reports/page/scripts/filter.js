// A [data-filter] section shows those of its [data-item]s whose text has every word of its search
// box, and whose data-item lists the value of each of its menus and ticked boxes.

function applyFilter(section) {
  const controls = section.querySelector(".filter");
  if (!controls) return;
  const words = controls.querySelector("[type=search]").value.toLowerCase().split(/\s+/);
  const marks = [...controls.querySelectorAll("select, input:checked")]
    .map((control) => control.value)
    .filter(Boolean);
  const items = [...section.querySelectorAll("[data-item]")];
  for (const item of items) {
    const text = item.textContent.toLowerCase();
    const own = item.dataset.item.split(" ");
    item.hidden = !words.every((word) => text.includes(word)) || !marks.every((mark) => own.includes(mark));
  }
  const shown = items.filter((item) => !item.hidden).length;
  controls.querySelector("output").value = `${shown} of ${items.length}`;
}

for (const section of document.querySelectorAll("[data-filter]")) {
  section.querySelector(".filter")?.addEventListener("input", () => applyFilter(section));
  // A browser may restore the controls as late as this, on going back to the page.
  addEventListener("pageshow", () => applyFilter(section));
  applyFilter(section);
}

// A [data-choose] link clears the filter that it leads to, and picks that one value in it.
for (const link of document.querySelectorAll("[data-choose]")) {
  link.addEventListener("click", () => {
    const section = document.querySelector(link.hash);
    for (const control of section.querySelectorAll(".filter select, .filter [type=search]")) control.value = "";
    section.querySelector(`option[value="${link.dataset.choose}"]`).selected = true;
    applyFilter(section);
  });
}
