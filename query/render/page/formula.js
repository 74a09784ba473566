/* Formulas as {n, m, clauses}, with each clause an array of literals in the order of its variables.
 * A refutation is its steps: pairs of line numbers, which count from 1 and start with the clauses. */
/* exported IdError, formulaOfId, propertiesOf, refutationLines, clauseText, dimacsText, traceCheckText */

const MAX_VARIABLES = 64, MAX_CLAUSES = 4096;

class IdError extends Error {}

/* An id's digit holds three ternary entries, clause after clause (docs/internals/catalog.md). */
const ENTRIES_PER_DIGIT = 3, DIGIT_VALUES = 27;
const POSITIVE = 0, ABSENT = 2;

function entriesOfDigits(digits) {
    return [...digits].flatMap(digit => {
        const value = parseInt(digit, DIGIT_VALUES);
        if (Number.isNaN(value))
            throw new IdError(`“${digit}” is not one of its digits, 0 to 9 and a to q`);
        return [Math.floor(value / 9), Math.floor(value / 3) % 3, value % 3];
    });
}

/* Makes hitcat's checks but one: whether the formula is in canonical form. Throws an IdError. */
function formulaOfId(id) {
    const parts = /^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(.*)$/.exec(id);
    if (!parts)
        throw new IdError("it must start with the numbers of variables and clauses, as 3.5.6bm1c does");
    const n = Number(parts[1]), m = Number(parts[2]), digits = parts[3];
    if (n > MAX_VARIABLES || m < 1 || m > MAX_CLAUSES)
        throw new IdError(`n must be at most ${MAX_VARIABLES}, and m between 1 and ${MAX_CLAUSES}`);
    const wanted = Math.max(1, Math.ceil(n * m / ENTRIES_PER_DIGIT));
    if (digits.length !== wanted)
        throw new IdError(`${n}.${m}. must be followed by ${wanted} digits, not ${digits.length}`);
    const entries = entriesOfDigits(digits);
    if (entries.slice(n * m).some(padding => padding !== 0))
        throw new IdError("its last digit is wrong");
    const clauses = Array.from({length: m}, (_, i) => entries.slice(i * n, (i + 1) * n).flatMap(
        (entry, v) => entry === ABSENT ? [] : [entry === POSITIVE ? v + 1 : -(v + 1)]));
    if (new Set(clauses.flat().map(Math.abs)).size !== n)
        throw new IdError("one of its variables occurs in no clause");
    if (new Set(clauses.map(String)).size !== m)
        throw new IdError("it repeats a clause");
    return {n, m, clauses};
}

function isHitting(clauses) {
    const variablesOf = (clause, sign) => clause.reduce(
        (set, literal) => literal * sign > 0 ? set | 1n << BigInt(literal * sign) : set, 0n);
    const sets = clauses.map(clause => ({pos: variablesOf(clause, 1), neg: variablesOf(clause, -1)}));
    return sets.every((c, i) => sets.slice(0, i).every(d => c.pos & d.neg || c.neg & d.pos));
}

/* What one look at the clauses decides. `models` is null unless the formula is hitting: then no
 * assignment falsifies two clauses, so those that falsify each can be subtracted. */
function propertiesOf({n, clauses}) {
    const literals = clauses.flat();
    const occurrences = new Map();
    for (const literal of literals)
        occurrences.set(literal, (occurrences.get(literal) || 0) + 1);
    const hitting = isHitting(clauses);
    const assignments = variables => 1n << BigInt(variables);
    return {
        literals: literals.length,
        hitting,
        regular: ![...occurrences.values()].includes(1),
        models: hitting
            ? clauses.reduce((left, clause) => left - assignments(n - clause.length), assignments(n))
            : null,
    };
}

/* Every line as {number, clause, premises, pivot, uses}. An axiom has no premises. */
function refutationLines(formula, steps) {
    const lines = formula.clauses.map((clause, i) => ({number: i + 1, clause, premises: [], uses: 0}));
    for (const step of steps) {
        const premises = step.map(number => lines[number - 1]);
        const [left, right] = premises.map(premise => premise.clause);
        const pivot = Math.abs(left.find(literal => right.includes(-literal)));
        const clause = [...new Set([...left, ...right])]
            .filter(literal => Math.abs(literal) !== pivot)
            .sort((a, b) => Math.abs(a) - Math.abs(b));
        for (const premise of premises)
            premise.uses++;
        lines.push({number: lines.length + 1, clause, premises, pivot, uses: 0});
    }
    return lines;
}

function clauseText(clause) {
    return clause.length ? `{${clause.join(", ").replace(/-/g, "−")}}` : "⊥";
}

function dimacsText(id, {n, m, clauses}) {
    return `c ${id}\np cnf ${n} ${m}\n${clauses.map(clause => `${[...clause, 0].join(" ")}\n`).join("")}`;
}

function traceCheckText(lines) {
    return lines.map(({number, clause, premises}) =>
        `${[number, ...clause, 0, ...premises.map(premise => premise.number), 0].join(" ")}\n`).join("");
}
