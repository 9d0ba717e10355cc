// The style sheet shows the student whom the address names. This takes the keyboard there too.

function enterPage() {
  const heading = document.querySelector(".student:target h1");
  if (!heading) return;
  heading.focus({ preventScroll: true });
  scrollTo(0, 0);
}

addEventListener("hashchange", enterPage);
addEventListener("load", enterPage);
