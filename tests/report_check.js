// Appended to a report by its test. Uses the page as a pilot would, and notes what fails on <body>.
(async () => {
  const failed = [];
  const check = (name, holds) => holds || failed.push(name);
  const find = (selector) => document.querySelector(selector);
  const svg = find("#map");
  const box = () => svg.getAttribute("viewBox").split(" ").map(Number);

  check("the name stays text", find("h1").textContent.startsWith("<img") && !find("img"));
  check("no sideways scrolling", document.documentElement.scrollWidth <= window.innerWidth);
  check("the map has room", svg.getBoundingClientRect().height > 300);
  check("sorties differ in colour",
        new Set([...svg.querySelectorAll(".route > g")].map((g) => g.getAttribute("stroke"))).size > 1);

  const whole = box();
  find("#closer").click();
  check("zoom", Math.abs(box()[2] - whole[2] / 2) < 1e-6);
  const left = box()[0];
  svg.dispatchEvent(new PointerEvent("pointerdown", {clientX: 100, clientY: 100}));
  svg.dispatchEvent(new PointerEvent("pointermove", {clientX: 150, clientY: 100}));
  check("pan", box()[0] < left);
  find("#fit").click();
  check("fit", box().join() === whole.join());

  const footprint = () => getComputedStyle(find(".footprint")).display;
  check("the footprint is hidden at first", footprint() === "none");
  find("[data-layer=footprint]").click();
  check("layers", footprint() !== "none");

  const start = find(".aircraft > path").getAttribute("d");
  find("#play").click();
  await new Promise((resolve) => setTimeout(resolve, 1000));
  find("#play").click();
  check("play", Number(find("#time").value) > 0 && find(".aircraft > path").getAttribute("d") !== start);

  document.body.dataset.failed = failed.join(", ") || "none";
})();
