// Uses the page of examples/counter.mochi as a reader would. It starts at #box-cells.
const report = document.body.appendChild(document.createElement("pre"));
const expect = (name, value) => report.append(`\nverdict: ${Boolean(value)} ${name}\n`);
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((each) => each.textContent);
const press = (key) => document.dispatchEvent(new KeyboardEvent("keydown", { key }));
const shown = () => all("main > section").filter((each) => each.offsetHeight).map((each) => each.id).join();
const link = (id) => document.querySelector(`nav a[href="#${id}"]`);
const background = () => getComputedStyle(document.body).backgroundColor;

// The passes that do not show `selector` with text that matches.
function passesWithout(selector, pattern) {
  press("g");
  return all("nav a").flatMap(() => {
    const missing = texts(`.current ${selector}`).some((text) => pattern.test(text)) ? [] : [shown()];
    press("j");
    return missing;
  });
}

expect("a link opens its pass", shown() === "box-cells");
expect("changed words are marked", texts(".current .after .differs").includes("cell-set"));
expect("the drawing is there", texts(".current svg text").some((text) => text.includes("cell-set")));
expect("the delta is there", texts(".current .delta ins").some((text) => text.includes("CellNew")));
expect("an idle pass is dimmed", getComputedStyle(link("inline")).color !== getComputedStyle(link("parse")).color);

press("j");
expect("j goes on", shown() !== "box-cells" && location.hash === `#${shown()}`);
press("k");
expect("k goes back", shown() === "box-cells");
press("g");
press("n");
expect("n skips idle passes", shown() !== "parse" && !link(shown()).classList.contains("unchanged"));

const light = background();
press("t");
expect("t changes the theme", background() !== light);

all("aside .line")[3].click();
let missing = passesWithout(".line.followed", /count/);
expect(`a line is followed through every pass ${missing}`, missing.length === 0);

all("aside [data-variable]").find((each) => each.textContent === "count").click();
expect("its mentions in the source are marked", all("aside span.followed").length === 4);
missing = passesWithout("span.followed", /count/);
expect(`a variable is followed through every pass ${missing}`, missing.length === 0);
expect("the list shows what touches it", link("box-cells").classList.contains("touches"));
press("Escape");
expect("Escape stops following", all(".followed").length === 0);

const hostile = "</script><img src=x onerror=alert(1)> <!-- &amp; \\\\N {{java}}";
press("g");
expect("source stays text", texts("aside .line").some((text) => text.includes(hostile)));
expect("dumps stay text", texts(".current .line").some((text) => text.includes(hostile)));
expect("labels stay text", texts("svg text").join(" ").includes("</script><img src=x onerror=alert(1)> <!-- &amp;"));
expect("no element came of it", all("img").length === 0);
report.append("\nverdict: finished\n");
