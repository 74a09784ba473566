/* The listed formulas as a table that can be filtered, sorted and downloaded. */
/* global html, figure, counted, scrollable, download, links, formulaOfId, propertiesOf, isCertified */
/* exported listedFormulas, formulaList, formulasView */

const NUMBER_FIELDS = ["n", "m", "deficiency", "literals", "aut", "hardness", "tree"];
const TRUTH_FIELDS = ["hitting", "regular", "irreducible", "certified"];
const FIELDS = ["id", ...NUMBER_FIELDS, ...TRUTH_FIELDS];

/* More rows at once would make typing slow. */
const FIRST_ROWS = 300;

/* Each formula of these cells once, with its fields. A tree that is not known is null. */
function listedFormulas(page, cells) {
    const records = new Map(cells.flatMap(cell => cell.formulas).map(record => [record.id, record]));
    return [...records.values()].map(({id, aut, tree, irreducible, steps}) => {
        const formula = formulaOfId(id), {n, m} = formula, hardness = m + steps.length;
        const {literals, hitting, regular} = propertiesOf(formula);
        return {id, n, m, deficiency: m - n, literals, aut: BigInt(aut), hardness, tree: tree || null, hitting, regular,
            irreducible, certified: isCertified(page, id, hardness)};
    });
}

/* The test for a range as the command line writes it; null if the text is none. */
function rangeTest(text) {
    const tests = text.replace(/\s/g, "").split(",").map(item => {
        const [, sign, bound] = /^(<=?|>=?|=?)(\d+)$/.exec(item) || [];
        const [whole, low, high] = /^(\d*)(?:\.\.|-)(\d*)$/.exec(item) || [];
        if (bound)
            return value => value < BigInt(bound) ? sign[0] === "<" : value > BigInt(bound) ? sign[0] === ">"
                : sign === "" || sign.endsWith("=");
        return whole && (low || high) && (value => value >= BigInt(low) && (!high || value <= BigInt(high)));
    });
    return tests.every(Boolean) ? value => value !== null && tests.some(test => test(value)) : null;
}

function fieldTest(field, text) {
    if (!text.trim())
        return () => true;
    return TRUTH_FIELDS.includes(field) ? value => String(value) === text : rangeTest(text);
}

function byField(field, descending) {
    return (a, b) => (a[field] > b[field] ? 1 : a[field] < b[field] ? -1 : 0) * (descending ? -1 : 1);
}

function csvText(formulas) {
    return [FIELDS, ...formulas.map(formula => FIELDS.map(field => formula[field]))]
        .map(row => `${row.join()}\n`).join("");
}

function formulaRow(formula) {
    return html("tr", {},
        html("td", {}, html("a", {class: "id", href: links.formula(formula.id)}, formula.id)),
        NUMBER_FIELDS.map(field => html("td", {}, formula[field] === null ? "?" : figure(formula[field]))),
        TRUTH_FIELDS.map(field => html("td", {}, formula[field] ? "yes" : "no")));
}

function filterControl(field, text, changed) {
    const control = TRUTH_FIELDS.includes(field)
        ? html("select", {name: field, input: changed},
            [["", "any"], ["true", "yes"], ["false", "no"]].map(([value, label]) => html("option", {value}, label)))
        : html("input", {name: field, input: changed, autocomplete: "off"});
    control.value = text || "";
    return html("label", {}, field, control);
}

/* The reader's choices are kept in the history entry, so that going back finds them again. */
function formulaList(formulas) {
    const choices = history.state && history.state.list ||
        {filters: {}, sort: "hardness", descending: true, all: false};
    const body = html("tbody"), summary = html("div", {class: "row matches", role: "status"}), more = html("p");
    const headings = FIELDS.map(field => html("th", {scope: "col"},
        html("button", {type: "button", "data-field": field, click: () => choose(
            {sort: field, descending: choices.sort === field && !choices.descending})}, field)));

    function draw() {
        const tests = Object.entries(choices.filters).map(([field, text]) => [field, fieldTest(field, text)]);
        const [wrong] = tests.find(([, test]) => !test) || [];
        const matches = wrong ? [] : formulas.filter(formula => tests.every(([field, test]) => test(formula[field])))
            .sort(byField(choices.sort, choices.descending));
        const shown = choices.all ? matches : matches.slice(0, FIRST_ROWS);
        headings.forEach((heading, i) => heading.setAttribute("aria-sort",
            FIELDS[i] !== choices.sort ? "none" : choices.descending ? "descending" : "ascending"));
        body.replaceChildren(...shown.map(formulaRow));
        summary.replaceChildren(...wrong
            ? [html("span", {class: "problem"}, `“${choices.filters[wrong]}” is no range of ${wrong}.`)]
            : [`${figure(matches.length)} of ${counted(formulas.length, "listed formula")}`,
                download("CSV", "formulas.csv", csvText(matches)),
                download("ids", "formulas.txt", matches.map(({id}) => `${id}\n`).join(""))]);
        more.replaceChildren(shown.length === matches.length ? "" : html("button",
            {type: "button", id: "more", click: () => choose({all: true})}, `Show all ${figure(matches.length)}`));
    }

    function choose(change) {
        history.replaceState({...history.state, list: Object.assign(choices, change)}, "");
        draw();
    }

    const changed = ({target}) => choose({filters: {...choices.filters, [target.name]: target.value}, all: false});
    draw();
    return [
        html("div", {class: "row filters"},
            FIELDS.slice(1).map(field => filterControl(field, choices.filters[field], changed))),
        html("p", {class: "faint"}, "A number takes a range such as 7, 7..9, >2 or 5,8. A heading sorts."),
        summary,
        scrollable("Formulas",
            html("table", {class: "list formulas"}, html("thead", {}, html("tr", {}, headings)), body)),
        more,
    ];
}

function formulasView(page) {
    return {heading: "Listed formulas", content: [
        html("p", {class: "listing"}, "This page lists a small cell whole, unless it is published. Of any other it " +
            `lists only the hardest formulas, at most ${page.mostListed}. So a search here can find an example, and ` +
            "cannot show that there is none."),
        formulaList(listedFormulas(page, page.classes.flatMap(group => group.cells))),
    ]};
}
