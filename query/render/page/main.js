/* Chooses the view by the address after its #, so that every view has a link, and the browser's own
 * history leads back. */
/* global html, command, links, termsView, overview, cellView, commandOptions, formulaView, formulasView */

const page = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");

/* Where a class is not generated, the catalog may still have the formulas of a narrower one. If the
 * page shows those anyway, their weak bounds would only make the wider class look half done. */
function dropBorrowedCells() {
    page.classes.forEach((group, i) => {
        const narrower = page.classes.slice(0, i).flatMap(other => other.cells);
        const isBorrowed = cell => !cell.countFinal && cell.count && narrower.some(
            ({n, m, count}) => n === cell.n && m === cell.m && count === cell.count);
        const borrowedLevels = group.levels.map(({m}) => m).filter(m => {
            const cells = group.cells.filter(cell => cell.m === m);
            return cells.length && cells.every(isBorrowed);
        });
        group.cells = group.cells.filter(cell => !borrowedLevels.includes(cell.m));
        page.chart = page.chart.filter(level => level.class !== group.name || !borrowedLevels.includes(level.m));
    });
}

/* Leaves a broken escape as it stands, to be reported as part of a bad id. */
function decoded(text) {
    try {
        return decodeURIComponent(text);
    } catch (malformed) {
        return text;
    }
}

function viewAt(address) {
    const [kind, ...parts] = address.slice(1).split("/").map(decoded);
    if (!kind)
        return overview(page, main.clientWidth);
    if (kind === "terms")
        return termsView();
    if (kind === "formulas")
        return formulasView(page);
    if (kind === "formula" && parts.length)
        return formulaView(page, parts[0].toLowerCase(), Number(parts[1]));
    for (const group of page.classes)
        for (const cell of group.cells)
            if (links.cell(group.name, cell) === address)
                return cellView(page, group, cell);
    return {heading: "No such view", content: [
        html("p", {class: "problem"}, `This page has nothing at “${decoded(address)}”. The link may be for a page ` +
            "that was made with other filters.")]};
}

function render() {
    const {heading, content, trail = []} = viewAt(location.hash);
    const isOverview = location.hash.length <= 1;
    const way = [html("a", {href: links.overview}, "Results"), ...trail].map(link => [link, " › "]);
    main.replaceChildren(html("div", {},
        isOverview ? null : html("nav", {class: "faint trail", "aria-label": "Views above this one"}, way),
        html("h1", {tabindex: -1}, heading),
        content));
    document.title = isOverview ? heading : `${heading} · ${page.title || "hitcat"}`;
}

/* A history entry is marked once it is seen. A new one starts at the top, and the browser scrolls
 * an old one to where it was. */
function onNavigation() {
    render();
    main.querySelector("h1").focus({preventScroll: true});
    if (!history.state)
        scrollTo(0, 0);
    history.replaceState({...history.state}, "");
}

function setUpLookup() {
    const input = document.getElementById("id");
    function lookUp(text) {
        /* An id is often copied with quotes, a full stop or the rest of its row. */
        const id = (text.match(/[^\s"'`,]+/) || [""])[0].replace(/\.$/, "");
        input.value = id;
        if (id)
            location.hash = links.formula(id);
    }
    document.getElementById("lookup").addEventListener("submit", event => {
        event.preventDefault();
        lookUp(input.value);
    });
    /* A whole id that is pasted anywhere needs no Enter. */
    document.addEventListener("paste", event => {
        const text = event.clipboardData.getData("text");
        if (/^[\s"'`]*\d+\.\d+\.\w/.test(text)) {
            event.preventDefault();
            lookUp(text);
        }
    });
}

function setUpTheme() {
    const button = document.getElementById("theme"), system = matchMedia("(prefers-color-scheme: dark)");
    function setDark(dark) {
        document.documentElement.dataset.theme = dark ? "dark" : "light";
        button.setAttribute("aria-pressed", dark);
    }
    button.addEventListener("click", () => setDark(document.documentElement.dataset.theme !== "dark"));
    system.addEventListener("change", () => setDark(system.matches));
    setDark(system.matches);
}

dropBorrowedCells();
setUpTheme();
setUpLookup();
document.querySelector("footer").append(
    html("h2", {}, "How to cite"),
    html("p", {}, "The hitcat authors, “hitcat: a catalog of unsatisfiable hitting formulas with their exact " +
        `resolution hardness”, version ${page.version}. Name a formula by its id, which no later version changes.`),
    html("p", {}, "Please also cite the source of the definitions: Tomáš Peitl and Stefan Szeider, “Are Hitting " +
        "Formulas Hard for Resolution?”, ",
        html("a", {href: "https://arxiv.org/abs/2206.15225"}, "arXiv 2206.15225"), "."),
    html("p", {}, "The page is one file and uses no network. To make your own:"),
    command(`hitcat page${commandOptions(page)}${page.titleOption} -o page.html`));
/* Unlike hashchange, this comes before the browser restores the scroll position. */
addEventListener("popstate", onNavigation);
render();
history.replaceState({...history.state}, "");
