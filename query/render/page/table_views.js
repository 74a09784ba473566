/* The opening view, and the view of one cell. A view is {heading, content}, and may have a `trail`
 * of links to the views above it. `page` is what query/render/page_data.c writes. */
/* global html, figure, counted, scrollable, dataTable, command, links, CLASSES, term, statusLine,
   formulaOfId, propertiesOf, hardnessChart, histogram */
/* exported overview, cellView, cellName, commandOptions */

/* The filters that the page was made with. Each option has a space before it. */
function commandOptions(page) {
    return page.classOption + page.sizeOptions + page.otherOptions;
}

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

/* A cell's three figures, marked as `hitcat table` marks them. */
function cellFigures(cell) {
    return {
        count: cell.count ? figure(cell.count, cell.countFinal) : "?",
        greatest: cell.greatest ? figure(cell.greatest, cell.final) : "?",
        attaining: cell.final ? figure(cell.attaining) : "?",
    };
}

function tableEntry(group, n, level) {
    const column = group.cells.filter(cell => cell.m === level.m);
    const cell = column.find(candidate => candidate.n === n);
    if (!cell)
        return level.missing.includes(n) ? html("td", {title: "not fully generated"}, "?") : html("td");
    const {count, greatest, attaining} = cellFigures(cell);
    const isPeak = !level.missing.length && column.every(other => other.final && other.greatest <= cell.greatest);
    const label = `${cellName(group, cell)}: greatest hardness ${greatest}, attained by ${attaining} of ${count}`;
    return html("td", {},
        html("a", {href: links.cell(group.name, cell), class: isPeak ? "peak" : "", title: label, "aria-label": label},
            html("b", {}, greatest), html("small", {}, `${attaining} of ${count}`)));
}

/* The arrow keys go to the nearest link in their direction. */
function moveInTable(event) {
    const direction = {ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1]}[event.key];
    const from = event.target.closest("td"), rows = event.currentTarget.rows;
    if (!direction || !from || event.altKey || event.ctrlKey || event.metaKey)
        return;
    let row = from.parentNode.rowIndex + direction[0], column = from.cellIndex + direction[1];
    for (; rows[row] && rows[row].cells[column]; row += direction[0], column += direction[1]) {
        const link = rows[row].cells[column].querySelector("a");
        if (link) {
            link.focus();
            event.preventDefault();
            return;
        }
    }
}

function cellTable(group) {
    if (!group.cells.length)
        return html("p", {}, group.complete ? "No formula matches." : "No formula is known to match.");
    const rows = [...new Set(group.cells.map(cell => cell.n))].sort((a, b) => a - b);
    return scrollable(`Table of ${group.name}`, html("table", {class: "cells", keydown: moveInTable},
        html("thead", {}, html("tr", {}, html("th", {}, "n \\ m"),
            group.levels.map(level => html("th", {scope: "col"}, level.m)))),
        html("tbody", {}, rows.map(n => html("tr", {}, html("th", {scope: "row"}, n),
            group.levels.map(level => tableEntry(group, n, level)))))));
}

function classSection(page, group) {
    return html("section", {},
        html("h2", {}, `${group.name}: `, classMeaning(group.name)),
        statusLine(group.complete, group.published, group.caption.replace(/This is incomplete: /g, "")),
        cellTable(group),
        command(`hitcat table --class ${group.name}${page.sizeOptions}${page.otherOptions}`));
}

function chartSection(page, width) {
    const rows = page.chart.map(level => [level.class, level.m, figure(level.count, level.complete),
        level.greatest ? figure(level.greatest, level.complete) : "?",
        level.mean === null ? "?" : level.mean.toFixed(2)]);
    return html("section", {},
        html("h2", {}, "Hardness by the number of clauses"),
        statusLine(page.complete, page.classes.some(group => group.published),
            page.complete ? null : "The next section says what is missing."),
        hardnessChart(page.chart, Math.min(width, 760)),
        html("details", {}, html("summary", {}, "The chart's numbers"),
            scrollable("Numbers", dataTable("list", ["class", "m", "formulas", "greatest", "mean"], rows))),
        command(`hitcat plot${commandOptions(page)} -o hardness.svg`));
}

/* What the command line says of the same answer. A line may end in the command that fills a gap. */
function statementSection(page) {
    return html("section", {}, html("h2", {}, "What this rests on"),
        page.statement.trim().split("\n").map(line => {
            const start = line.indexOf(": hitcat ");
            return start < 0 ? html("p", {}, line)
                : [html("p", {}, line.slice(0, start + 1)), command(line.slice(start + 2))];
        }));
}

function overview(page, width) {
    return {
        heading: page.title || "How hard are small unsatisfiable formulas?",
        content: [
            html("p", {}, "Each ", term("cell"), " holds the formulas with n variables and m ",
                term("clause", "clauses"), ", up to ", term("isomorphic", "isomorphism"), ". It shows their greatest ",
                term("hardness"), ", and how many of them attain it. The hardest cells of each m are shaded. ",
                "Choose a cell to see its formulas."),
            selectionNote(page),
            page.classes.map(group => classSection(page, group)),
            chartSection(page, width),
            statementSection(page),
        ],
    };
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
    const listed = cell.hardest.length;
    if (listed === cell.attaining)
        return null;
    const reason = listed === page.mostListed ? `A page lists at most ${page.mostListed} for each cell.`
        : "The published summary counts the others, but does not list them.";
    return html("p", {class: "listing"}, `${figure(listed)} of the ${counted(cell.attaining, "formula")} with ` +
        `hardness ${cell.greatest} ${listed === 1 ? "is" : "are"} listed. ${reason}`);
}

function hardestSection(page, cell, options) {
    const rows = cell.hardest.map(({id, aut, tree}) => [
        html("a", {class: "id", href: links.formula(id)}, id),
        propertiesOf(formulaOfId(id)).literals, figure(BigInt(aut)), tree || "?"]);
    const headings = [term("id"), term("literal", "literals"), term("automorphism", "automorphisms"), term("tree")];
    return [
        html("h2", {}, cell.final ? "Hardest formulas" : "Hardest formulas so far"),
        listingNote(page, cell),
        command(`hitcat query ${options} --hardest`),
        rows.length ? scrollable("Hardest formulas", dataTable("list", headings, rows)) : null,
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
            hardestSection(page, cell, options),
            group.name === "mu" ? null : recomputeSection(cell, wholeCell), /* mu is never generated */
        ],
    };
}
