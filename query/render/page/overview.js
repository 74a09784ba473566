/* The opening view: the greatest hardness by m, what is machine-checked, and each class's table. */
/* global html, figure, scrollable, dataTable, command, links, term, statusLine, hardnessChart, cellName,
   classMeaning, selectionNote, isCertified, isCertifiedNumber, certifiedSection */
/* exported overview, commandOptions */

/* The filters that the page was made with. Each option has a space before it. */
function commandOptions(page) {
    return page.classOption + page.sizeOptions + page.otherOptions;
}

/* A cell's three figures, marked as `hitcat table` marks them. */
function cellFigures(cell) {
    return {
        count: cell.count ? figure(cell.count, cell.countFinal) : "?",
        greatest: cell.greatest ? figure(cell.greatest, cell.final) : "?",
        attaining: cell.final ? figure(cell.attaining) : "?",
    };
}

/* What a class has with m clauses. `peaks` are the cells of the greatest hardness. */
function levelOf(group, m) {
    const cells = group.cells.filter(cell => cell.m === m);
    const {missing = null} = group.levels.find(level => level.m === m) || {};
    const greatest = Math.max(0, ...cells.map(cell => cell.greatest));
    return {m, cells, missing, greatest, peaks: cells.filter(cell => cell.greatest === greatest),
        final: missing !== null && !missing.length && cells.every(cell => cell.final)};
}

/* Those from the first to the last that has a formula. The status line tells of the others. */
function shownLevels(group) {
    const ms = group.cells.map(cell => cell.m);
    return group.levels.filter(({m}) => Math.min(...ms) <= m && m <= Math.max(...ms)).map(({m}) => levelOf(group, m));
}

function tableEntry(group, n, level) {
    const cell = level.cells.find(candidate => candidate.n === n);
    if (!cell)
        return level.missing.includes(n) ? html("td", {title: "not fully generated"}, "?") : html("td");
    const {count, greatest, attaining} = cellFigures(cell);
    const isPeak = level.final && level.peaks.includes(cell);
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

function tableByM(kind, corner, headings, rows) {
    return html("table", {class: kind, keydown: moveInTable},
        html("thead", {}, html("tr", {}, html("th", {}, corner),
            headings.map(text => html("th", {scope: "col"}, text)))),
        html("tbody", {}, rows.map(([m, entries]) => html("tr", {}, html("th", {scope: "row"}, m), entries))));
}

function cellTable(group) {
    if (!group.cells.length)
        return html("p", {}, group.complete ? "No formula matches." : "No formula is known to match.");
    const ns = [...new Set(group.cells.map(cell => cell.n))].sort((a, b) => a - b);
    return scrollable(`Table of ${group.name}`, tableByM("cells", "m \\ n", ns,
        shownLevels(group).filter(level => level.cells.length || !level.final)
            .map(level => [level.m, ns.map(n => tableEntry(group, n, level))])));
}

function classStatus(group) {
    const levels = shownLevels(group), caption = group.caption.replace(/This is incomplete: /g, "");
    if (group.complete || !levels.length || !levels.every(level => level.final))
        return statusLine(group.complete, group.published, caption);
    return statusLine(true, group.published, `That holds for m = ${levels[0].m} to ${levels[levels.length - 1].m}. `,
        html("span", {class: "faint"}, caption));
}

function classSection(page, group) {
    return html("section", {},
        html("h2", {}, `${group.name}: `, classMeaning(group.name)),
        classStatus(group),
        cellTable(group),
        command(`hitcat table --class ${group.name}${page.sizeOptions}${page.otherOptions}`));
}

function headlineEntry(page, group, level) {
    if (!level.greatest)
        return html("td", {title: level.final ? "no formula" : "not known"}, level.final ? "–" : "?");
    const attained = level.peaks.some(cell => cell.formulas.some(
        ({id, steps}) => cell.m + steps.length === level.greatest && isCertified(page, id, level.greatest)));
    const isNumber = group.name === "smu" && level.final && attained &&
        isCertifiedNumber(page, level.m, level.greatest);
    return html("td", {}, html("a", {href: links.cell(group.name, level.peaks[0])},
        html("b", {}, figure(level.greatest, level.final)),
        html("span", {class: "mark"}, isNumber ? "✓✓" : attained ? "✓" : "")));
}

function headlineTable(page) {
    const ms = [...new Set(page.classes.flatMap(group => group.cells.map(cell => cell.m)))].sort((a, b) => a - b);
    return scrollable("Greatest hardness", tableByM("headline", "m", page.classes.map(group => group.name),
        ms.map(m => [m, page.classes.map(group => headlineEntry(page, group, levelOf(group, m)))])));
}

function chartSection(page, width) {
    const rows = page.chart.map(level => [level.class, level.m, figure(level.count, level.complete),
        level.greatest ? figure(level.greatest, level.complete) : "?",
        level.mean === null ? "?" : level.mean.toFixed(2)]);
    const classes = page.classes.map(group => group.name).join(",");
    return [
        hardnessChart(page, Math.min(width, 760)),
        html("details", {}, html("summary", {}, "The chart's numbers"),
            scrollable("Numbers", dataTable("list", ["class", "m", "formulas", "greatest", "mean"], rows)),
            command(`hitcat plot --class ${classes}${page.sizeOptions}${page.otherOptions} -o hardness.svg`)),
    ];
}

/* What the command line says of the same answer. A line may end in the command that fills a gap. */
function footerSection(page) {
    return html("section", {}, html("h2", {}, "What this rests on"),
        page.footer.trim().split("\n").map(line => {
            const start = line.indexOf(": hitcat ");
            return start < 0 ? html("p", {}, line)
                : [html("p", {}, line.slice(0, start + 1)), command(line.slice(start + 2))];
        }));
}

function overview(page, width) {
    return {
        heading: page.title || "How hard are small unsatisfiable formulas?",
        content: [
            html("p", {}, "The greatest ", term("hardness"), " of a formula with m ", term("clause", "clauses"),
                ", in each class. ≥ marks a lower bound, ? a value that is not known, and – a level without formulas."),
            selectionNote(page),
            html("div", {class: "results"},
                html("section", {}, headlineTable(page)),
                html("section", {}, chartSection(page, width), certifiedSection(page))),
            html("h2", {}, "The classes by variables and clauses"),
            html("p", {}, "Each ", term("cell"), " holds the formulas with n variables and m clauses, up to ",
                term("isomorphic", "isomorphism"), ". It shows their greatest hardness and, where there is room, how " +
                "many attain it. The hardest cells of each m are shaded, and a missing row has no formula. " +
                "Choose a cell to see its formulas, or ",
                html("a", {href: links.formulas}, "search all that are listed"), "."),
            page.classes.map(group => classSection(page, group)),
            footerSection(page),
        ],
    };
}
