/* What the verified checker has accepted, by the records of certify/records/. */
/* global html, counted, command, term */
/* exported isCertified, isCertifiedNumber, certifiedSection */

function certifiedAttainers(page) {
    if (!page.attainerById) {
        const [header, ...rows] = page.certifiedAttainers.trim().split("\n").map(line => line.split(","));
        page.attainerById = new Map(
            rows.map(row => [row[header.indexOf("id")], Number(row[header.indexOf("hardness")])]));
    }
    return page.attainerById;
}

function certifiedNumbers(page) {
    return page.certifiedNumbers.trim().split("\n").map(line => JSON.parse(line)).filter(record => record.certified);
}

function isCertified(page, id, hardness) {
    return certifiedAttainers(page).get(id) === hardness;
}

function isCertifiedNumber(page, m, hardness) {
    return certifiedNumbers(page).some(record => record.m === m && record.hardness === hardness);
}

function certifiedSection(page) {
    const numbers = certifiedNumbers(page), last = numbers[numbers.length - 1];
    const mark = text => html("span", {class: "mark"}, text);
    return html("section", {class: "certified"},
        html("h2", {}, "What is ", term("machine-checked")),
        html("p", {}, mark("✓✓ "), "No unsatisfiable formula with m clauses is harder. That is the ",
            term("hardness number"), ` h(m), checked up to h(${last.m}) = ${last.hardness}.`),
        html("p", {}, mark("✓ "), "A formula of the class has exactly this hardness. That none is harder rests on " +
            `hitcat's own search. The checker has confirmed ${counted(certifiedAttainers(page).size, "formula")}.`),
        html("p", {class: "faint"}, "The marks come from the project's records, and not from this page's maker. " +
            "No count is machine-checked. To repeat a check:"),
        command(`hitcat certify --class smu --m ${Math.min(last.m, 10)}`));
}
