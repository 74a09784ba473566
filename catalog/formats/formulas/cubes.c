#include "catalog/formats/formulas/cubes.h"

#include <inttypes.h>

/* Besides blanks. The last four are what a LaTeX tabular or a Markdown table has. */
static const char SEPARATORS[] = ",;\"'[]{}()|&\\$";

static bool is_bit(char c) {
    return c == '0' || c == '1';
}

static bool is_star(char c) {
    return c == '*' || c == '-' || c == 'x' || c == 'X' || c == '?' || c == '_' || c == '2';
}

bool is_cube(token word) {
    for (size_t i = 0; i < word.length; i++)
        if (!is_bit(word.text[i]) && !is_star(word.text[i]))
            return false;
    return word.length;
}

bool is_surely_cube(token word) {
    int64_t number;
    if (!is_cube(word))
        return false;
    if (memchr(word.text, '*', word.length) || (word.length > 1 && *word.text == '0'))
        return true;
    /* "-0" and "x1" are more likely a slip in DIMACS and the start of an XOR clause. */
    return word.length > 2 && is_bit(*word.text) && !token_integer(word, &number);
}

bool cube_add_cells(cube_draft *d, token word, int line, failure *why) {
    if (!is_cube(word))
        return refuse(why, "line %d: '%.*s' is not a cube of 0, 1 and *", line, TOKEN_SHOWN(word));
    for (size_t i = 0; i < word.length; i++, d->width++) {
        char cell = word.text[i];
        /* Two kinds of star may well mean two things, as in a notation with + and - for signs. */
        if (is_star(cell) && d->star && cell != d->star)
            return refuse(why,
                          "line %d: '%.*s' is not a cube: it has %c where the star so far is %c",
                          line, TOKEN_SHOWN(word), cell, d->star);
        if (is_star(cell)) {
            d->star = cell;
            cell = '*';
        }
        if (d->width < MAX_VARIABLES)
            d->cells[d->width] = cell;
    }
    return true;
}

bool cube_end(cube_draft *d, int line, failure *why) {
    size_t width = d->width;
    d->width = 0;
    return draft_add_cube(&d->draft, d->cells, width, line, why);
}

bool cube_finish(cube_draft *d, failure *why) {
    if (d->star == '2')
        input_warn(d->draft.in, "2 is read as *, a variable that the clause lacks");
    return draft_finish(&d->draft, why);
}

/* The next word of the line, which may end in a comment, or in a full stop as in a paper. */
static bool next_word(scanner *s, token *word) {
    while (scanner_token(s, SEPARATORS, word)) {
        if (*word->text == '#') {
            s->at = word->text;
            return false;
        }
        bool is_spaced = s->at == s->end || *s->at == '\n' || is_blank(*s->at);
        if (is_spaced && word->text[word->length - 1] == '.')
            word->length--;
        if (word->length)
            return true;
    }
    return false;
}

bool cubes_find_next(scanner *s) {
    while (scanner_find_content(s)) {
        scanner line = *s;
        token word;
        if (next_word(s, &word)) {
            *s = line;
            return true;
        }
    }
    return false;
}

/* What the words of some lines look like. */
typedef struct {
    int lines, words;
    int first_line_words;
    token first, last;
    bool any_sure, all_cubes, all_single, same_width, same_count;
    bool any_zero, any_two; /* a word that is just 0; a 2 anywhere */
    bool any_other_star;    /* a word that is no number */
    bool all_end_in_zero;   /* as lines of DIMACS do */
    bool any_inner_zero;    /* a word 0 that does not end its line */
    bool all_zero_and_one;  /* each line is the words 0 and 1 */
} census;

static void count_line(census *c, scanner *s) {
    int words = 0, zeros = 0, ones = 0;
    int64_t number;
    for (token word; next_word(s, &word); words++) {
        if (!c->words++)
            c->first = word;
        c->any_inner_zero |= words && token_is(c->last, "0");
        c->last = word;
        c->any_sure |= is_surely_cube(word);
        c->all_cubes &= is_cube(word);
        c->all_single &= word.length == 1;
        c->same_width &= word.length == c->first.length;
        c->any_two |= memchr(word.text, '2', word.length) != NULL;
        c->any_other_star |= !token_integer(word, &number);
        zeros += token_is(word, "0");
        ones += token_is(word, "1");
    }
    if (!c->lines++)
        c->first_line_words = words;
    c->same_count &= words == c->first_line_words;
    c->any_zero |= zeros > 0;
    c->all_end_in_zero &= token_is(c->last, "0");
    c->all_zero_and_one &= words == 2 && zeros == 1 && ones == 1;
}

/* Stops after `most` lines, or once a sure cube of several cells has settled everything. */
static census take_census(scanner s, int most) {
    census c = {.first = {"", 0},
                .last = {"", 0},
                .all_cubes = true,
                .all_single = true,
                .same_width = true,
                .same_count = true,
                .all_end_in_zero = true,
                .all_zero_and_one = true};
    while (c.lines < most && !(c.any_sure && !c.all_single) && cubes_find_next(&s))
        count_line(&c, &s);
    return c;
}

/* A line of one or two positive numbers. */
typedef struct {
    int given, line;
    int64_t numbers[2];
} count_header;

static bool read_count(scanner *s, count_header *count) {
    *count = (count_header){.line = s->line};
    for (token word; next_word(s, &word); count->given++)
        if (count->given == 2 || *word.text < '1' || *word.text > '9' ||
            !token_integer(word, &count->numbers[count->given]))
            return false;
    return count->given;
}

/* In a matrix from a spreadsheet, an empty cell would let the later ones slip to the left. Each
 * bit of the result stands for a column that is empty and has a cell after it. */
static uint64_t empty_columns(scanner s) {
    token line = scanner_rest_of_line(&s);
    bool by_tabs = !memchr(line.text, ' ', line.length), filled = false;
    uint64_t pending = 0, empty = 0;
    for (size_t at = 0, column = 0; at < line.length && line.text[at] != '#'; at++) {
        char c = line.text[at];
        if (c == ',' || c == ';' || c == '&' || c == '|' || (c == '\t' && by_tabs)) {
            pending |= !filled && column < 64 ? bit_at((int)column) : 0;
            column++;
            filled = false;
        } else if (is_bit(c) || is_star(c)) {
            filled = true;
            empty = pending;
        }
    }
    return empty;
}

typedef struct {
    cube_draft cubes;
    bool is_matrix;
    uint64_t empty_columns; /* of the first row */
} reader;

static bool read_line(reader *r, scanner *s, failure *why) {
    if (r->is_matrix && !r->cubes.draft.in->written)
        r->empty_columns = empty_columns(*s);
    if (r->is_matrix && r->empty_columns != empty_columns(*s))
        return refuse(why,
                      "line %d: its empty cells are not those of the first row; write * for a "
                      "variable that a clause lacks",
                      s->line);
    for (token word; next_word(s, &word);)
        if (!cube_add_cells(&r->cubes, word, s->line, why) ||
            (!r->is_matrix && !cube_end(&r->cubes, s->line, why)))
            return false;
    return !r->is_matrix || cube_end(&r->cubes, s->line, why);
}

static bool read_counted(reader *r, scanner *s, failure *why) {
    count_header count, next;
    const input *in = r->cubes.draft.in;
    read_count(s, &count);
    int64_t promised = count.numbers[0];
    while (cubes_find_next(s)) {
        /* The next count ends the cubes, unless it looks like one of them and they lack one. */
        scanner ahead = *s;
        census line = take_census(*s, 1);
        int width = r->is_matrix ? line.words : (int)line.first.length;
        bool fits = line.all_cubes && width == r->cubes.draft.cube_width;
        bool goes_on = read_count(&ahead, &next) && cubes_find_next(&ahead);
        if (in->written && goes_on &&
            (!fits || (in->written == promised && take_census(ahead, 1).any_sure)))
            break;
        if (!read_line(r, s, why))
            return false;
        if (count.given == 2 && count.numbers[0] == r->cubes.draft.cube_width)
            promised = count.numbers[1];
    }
    int width = r->cubes.draft.cube_width;
    if (count.given == 2 && count.numbers[0] != width && count.numbers[1] != width)
        return refuse(why, "line %d: neither of its numbers is the width of the cubes, %d",
                      count.line, width);
    return in->written == promised ||
           refuse(why, "line %d promises %" PRId64 " cubes and %d follow", count.line, promised,
                  in->written);
}

static bool is_partition(const formula *f, int first, int end) {
    formula part;
    part.n = f->n;
    part.m = end - first;
    memcpy(part.clauses, f->clauses + first, (size_t)part.m * sizeof(clause));
    return part.m > 1 && formula_is_hitting(&part, NULL) && !hitting_model_count(&part);
}

/* Blank lines and comments mean nothing within a formula, but people also put them between two. */
static bool allows_merging(const input *in, failure *why) {
    const formula *f = &in->formula;
    int start = 0;
    for (int end = 1; end <= f->m; end++) {
        if (end < f->m && in->lines[end] <= in->lines[end - 1] + 1)
            continue;
        if (end == f->m && !start)
            return true;
        if (!is_partition(f, start, end))
            return true;
        if (start)
            return refuse(
                why,
                "line %d either starts a second partition, or goes on with one formula; put "
                "each formula on one line or after its number of cubes, or remove the gap",
                in->lines[start]);
        start = end;
    }
    return true;
}

bool cubes_read(scanner *s, cube_layout layout, input *in, failure *why) {
    reader r = {.cubes = {.draft = draft_begin(in)}, .is_matrix = layout.is_matrix};
    bool ok = true;
    if (layout.arrangement == CUBES_COUNTED)
        ok = read_counted(&r, s, why);
    else if (layout.arrangement == CUBES_BY_LINE)
        ok = read_line(&r, s, why);
    while (ok && layout.arrangement == CUBES_IN_ALL && cubes_find_next(s))
        ok = read_line(&r, s, why);
    return ok && cube_finish(&r.cubes, why) &&
           (layout.arrangement != CUBES_IN_ALL || allows_merging(in, why));
}

static bool detect_counted(scanner s, cube_layout *layout) {
    scanner rest = s;
    count_header count;
    if (!read_count(&rest, &count))
        return false;
    census head = take_census(s, 1), next = take_census(rest, 1);
    if (!next.lines || !next.all_cubes)
        return false;
    /* A first line that is like the second is cubes itself. */
    if (head.all_cubes && head.first.length == next.first.length && !token_is(head.first, "2") &&
        (!head.all_single || head.words == next.words))
        return false;
    if (head.all_cubes && head.all_single && head.words == 2 && next.all_single && next.words == 2)
        return false;
    cube_layout counted = {CUBES_COUNTED, next.all_single && next.words > 1};
    input trial;
    failure unwanted;
    census cubes = take_census(rest, MAX_CLAUSES + 1);
    if (!cubes.any_sure && (cubes.all_end_in_zero || !cubes_read(&s, counted, &trial, &unwanted)))
        return false;
    *layout = counted;
    return true;
}

/* For several lines of several single cells. */
static bool detect_matrix(const census *c, cube_layout *layout, failure *why) {
    bool could_be_dimacs = !c->any_other_star && c->all_end_in_zero;
    if (could_be_dimacs && (!c->any_inner_zero || !c->same_count || c->any_two))
        return true;
    if (could_be_dimacs)
        return refuse(
            why, "it is either DIMACS with empty clauses, or a matrix with a cube in each row; "
                 "add a 'p cnf' header, or join each row's cells into one word");
    if (c->all_zero_and_one)
        return refuse(why, "it is either one formula with a cube in each row, or a formula of two "
                           "cubes in each row; join each row's cells into one word, or write lists "
                           "such as [[1], [-1]]");
    /* Without a star, lines that differ in length, or only have a 0 at the end, are broken DIMACS.
     */
    if (c->any_other_star || (c->same_count && (c->any_inner_zero || !c->any_two)))
        *layout = (cube_layout){CUBES_IN_ALL, true};
    return true;
}

/* Several cubes on the first line, with no comma or bracket to go on, make each line a formula. */
static bool is_formula_per_line(scanner s) {
    token word, first = {"", 0};
    const char *after = s.at;
    int count = 0;
    for (; next_word(&s, &word); count++) {
        first = count ? first : word;
        after = s.at;
    }
    /* A listing starts with the one formula that is a single cube, the empty clause. */
    if (count == 1 && token_is(first, "*") && cubes_find_next(&s))
        return take_census(s, 1).words > 1;
    return count > 1 && !memchr(after, ',', (size_t)(s.at - after));
}

bool cubes_detect(scanner s, cube_layout *layout, failure *why) {
    *layout = (cube_layout){NO_CUBES, false};
    if (detect_counted(s, layout))
        return true;
    census c = take_census(s, MAX_CLAUSES + 1);
    if (c.all_single && c.all_cubes && c.lines > 1 && c.first_line_words > 1)
        return detect_matrix(&c, layout, why);
    /* A slip in a later row must not turn the earlier ones into formulas of one variable. */
    census head = take_census(s, 1);
    if (c.any_sure && c.lines > 1 && head.all_single && head.words > 1 && !head.all_zero_and_one) {
        *layout = (cube_layout){CUBES_IN_ALL, true};
        return true;
    }
    if (c.words == 2 && token_is(c.first, "1") && token_is(c.last, "0"))
        return refuse(why,
                      "'1 0' is one clause in DIMACS and two as cubes: add a 'p cnf 1 1' line, "
                      "or write the cubes as '0 1'");
    /* No DIMACS text lacks a lone 0, unless it is one clause that lost it. */
    bool unlike_dimacs = c.all_cubes && c.same_width && !c.any_zero &&
                         (!c.any_two || (c.lines > 1 && !c.all_single));
    bool lone_literals = c.lines == 1 && !c.any_other_star && c.words && *c.first.text == '-';
    bool zero_and_one = c.words == 2 && token_is(c.first, "0") && token_is(c.last, "1");
    if (c.any_sure || (unlike_dimacs && !lone_literals) || zero_and_one)
        layout->arrangement = is_formula_per_line(s) ? CUBES_BY_LINE : CUBES_IN_ALL;
    return true;
}
