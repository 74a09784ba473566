/* The view of one cell. A view is {heading, content}, and may have a `trail` of links to the views
 * above it. `page` is what query/render/page_data.c writes. */
/* global html, figure, counted, command, CLASSES, term, statusLine, histogram, listedFormulas, formulaList */
/* exported cellView, cellName, classMeaning, selectionNote */

function cellName(group, cell) {
    return `${group.name} with n = ${cell.n}, m = ${cell.m}`;
}

function classMeaning(name) {
    const words = CLASSES[name].split(" ");
    return words.map((word, i) => [i ? " " : "", word === "formulas" ? term("formula", word) : term(word)]);
}

function selectionNote(page) {
    return page.selection ? html("p", {class: "selection"}, html("b", {}, page.selection)) : null;
}

function cellStatus(cell) {
    if (cell.final)
        return statusLine(true, cell.published, `${counted(cell.count, "formula")}. The greatest hardness is ` +
            `${cell.greatest}, attained by ${figure(cell.attaining)}.`);
    return statusLine(false, cell.published, `${counted(cell.count, "formula")} so far`,
        cell.countFinal ? ", which is all," : "", ` and ${figure(cell.solved)} solved.`,
        cell.greatest ? ` The greatest hardness found is ${cell.greatest}.` : null);
}

function histogramSection(cell, options) {
    const heading = html("h2", {}, "Histogram");
    const unsolved = cell.count - cell.solved;
    if (cell.final && unsolved)
        return [heading, html("p", {}, "There is no histogram and no mean: only the greatest hardness of this cell " +
            `is settled. Of ${counted(unsolved, "formula")} it is only proved that they are easier.`)];
    if (!cell.solved)
        return [heading, html("p", {}, "No formula that is known to belong here is solved yet.")];
    return [heading,
        cell.final ? null : html("p", {}, "It has only the solved formulas, so each count is a lower bound."),
        histogram(cell.histogram, cell.final),
        command(`hitcat plot --kind histogram ${options} -o histogram.svg`)];
}

function listingNote(page, cell) {
    const listed = cell.formulas.length;
    if (listed === cell.attaining)
        return null;
    const reason = listed === page.mostListed ? `A page lists at most ${page.mostListed} for each cell.`
        : "The published summary counts the others, but does not list them.";
    return html("p", {class: "listing"}, `${figure(listed)} of the ${counted(cell.attaining, "formula")} with ` +
        `hardness ${cell.greatest} ${listed === 1 ? "is" : "are"} listed. ${reason}`);
}

function formulaSection(page, cell, options) {
    const isWhole = cell.formulas.length === cell.count;
    return [
        html("h2", {}, isWhole ? "All its formulas" : "Hardest formulas", cell.final ? null : " so far"),
        isWhole ? null : listingNote(page, cell),
        command(`hitcat query ${options}${isWhole ? "" : " --hardest"}`),
        cell.formulas.length ? formulaList(listedFormulas(page, [cell])) : null,
    ];
}

function recomputeSection(cell, wholeCell) {
    if (cell.final && !cell.published)
        return null;
    const onlyHardest = cell.final && cell.solved < cell.count ? " --hardest" : "";
    return [html("h2", {}, cell.final ? "To recompute it" : "To complete it"),
        html("p", {class: "faint"}, "The opening view has an estimate of the cost."),
        command(`hitcat build ${wholeCell} && hitcat hardness ${wholeCell}${onlyHardest}`)];
}

function cellView(page, group, cell) {
    const wholeCell = `--class ${group.name} --n ${cell.n} --m ${cell.m}`, options = wholeCell + page.otherOptions;
    return {
        heading: cellName(group, cell),
        content: [
            html("p", {}, "The ", classMeaning(group.name), ` with ${counted(cell.n, "variable")} and ` +
                `${counted(cell.m, "clause")}, up to `, term("isomorphic", "isomorphism"), "."),
            selectionNote(page),
            cellStatus(cell),
            histogramSection(cell, options),
            formulaSection(page, cell, options),
            group.name === "mu" ? null : recomputeSection(cell, wholeCell), /* mu is never generated */
        ],
    };
}
