/* Chooses the view by the address after its #, so that every view has a link, and the browser's own
 * history leads back. */
/* global html, command, links, termsView, overview, cellView, commandOptions, formulaView */

const page = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");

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
    const way = [html("a", {href: links.overview}, "Tables"), ...trail].map(link => [link, " › "]);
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
    history.replaceState({seen: true}, "");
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

setUpTheme();
setUpLookup();
document.querySelector("footer").append(
    html("p", {}, "The definitions are those of Tomáš Peitl and Stefan Szeider, “Are Hitting Formulas Hard for " +
        "Resolution?”, ", html("a", {href: "https://arxiv.org/abs/2206.15225"}, "arXiv 2206.15225"), "."),
    html("p", {}, `Made by hitcat ${page.version}. The page is one file and uses no network. To make your own:`),
    command(`hitcat page${commandOptions(page)}${page.titleOption} -o page.html`));
/* Unlike hashchange, this comes before the browser restores the scroll position. */
addEventListener("popstate", onNavigation);
render();
history.replaceState({seen: true}, "");
