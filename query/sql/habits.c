#include "query/sql/habits.h"

#include <stdio.h>
#include <stdlib.h>

#include "catalog/support/words.h"
#include "query/fields.h"
#include "query/sql/text.h"

static const char ORDERINGS[] = "< <= > >=", EQUALITIES[] = "= == != <>";
/* These bind more loosely than arithmetic, and so end an operand, as a comparison does. */
static const char SEPARATORS[] =
    ", ; and or not is in like glob between case when then else end select distinct all from where "
    "on using join group order by having limit offset as asc desc nulls union intersect except "
    "values over filter partition isnull notnull";
static const char WHOLE_FUNCTIONS[] = "abs min max sum coalesce ifnull";

/* Both arguments of a %.*s. */
#define SHOWN(piece) (piece).length, (piece).text

typedef struct {
    VECTOR(sql_piece) tokens;
    const char *option;
    const monitor *watch;
} expression;

/* The tokens from `first` to before `end`. */
typedef struct {
    int first, end;
} stretch;

static sql_piece token(const expression *e, int i) {
    return i >= 0 && (size_t)i < e->tokens.count ? e->tokens.items[i] : (sql_piece){.text = ""};
}

static bool is(const expression *e, int i, const char *words) {
    return sql_is(token(e, i), words);
}

static bool is_comparison(const expression *e, int i) {
    return is(e, i, ORDERINGS) || is(e, i, EQUALITIES);
}

static sql_piece text_of(const expression *e, stretch s) {
    sql_piece first = token(e, s.first), last = token(e, s.end - 1);
    first.length = s.first < s.end ? (int)(last.text + last.length - first.text) : 0;
    return first;
}

/* Walks from token i in steps of 1 or -1, over whole brackets, to the first token that ends an
 * operand or is one of `more`. */
static int walk(const expression *e, int i, int direction, const char *more) {
    for (int depth = 0; token(e, i).kind != SQL_END; i += direction) {
        depth += direction * (is(e, i, "(") - is(e, i, ")"));
        if (depth < 0 ||
            (!depth && (is_comparison(e, i) || is(e, i, SEPARATORS) || is(e, i, more))))
            break;
    }
    return i;
}

static stretch operand_before(const expression *e, int i) {
    return (stretch){walk(e, i - 1, -1, "") + 1, i};
}

static stretch operand_after(const expression *e, int i) {
    return (stretch){i + 1, walk(e, i + 1, 1, "")};
}

static bool is_single(const expression *e, stretch s, sql_token_kind kind) {
    return s.end == s.first + 1 && token(e, s.first).kind == kind;
}

/* The kind of the field that the operand is, with or without a table's name; else VALUE_NULL. */
static value_kind field_kind(const expression *e, stretch s) {
    bool is_name = s.end == s.first + 1 || (s.end == s.first + 3 && is(e, s.first + 1, "."));
    int which = is_name ? sql_field(token(e, s.end - 1)) : -1;
    return which < 0 ? VALUE_NULL : FIELDS[which].kind;
}

static bool is_truth(const expression *e, stretch s) {
    return field_kind(e, s) == VALUE_BOOLEAN || sql_is(text_of(e, s), "true false 0 1") ||
           (is(e, s.first, "(") && walk(e, s.first + 1, 1, "") < s.end - 1);
}

/* At a comparison. `a < b = c < d` and `a < b = regular` compare truths, as they seem to. */
static void check_chain(const expression *e, int i) {
    stretch a = operand_before(e, i), b = operand_after(e, i), c = operand_after(e, b.end);
    if (!is_comparison(e, b.end))
        return;
    if (is(e, i, ORDERINGS) && is(e, b.end, EQUALITIES) &&
        (is_truth(e, c) || is(e, c.end, ORDERINGS)))
        return;
    if (is(e, i, EQUALITIES) && is(e, b.end, ORDERINGS) &&
        (is_truth(e, a) || is(e, a.first - 1, ORDERINGS)))
        return;
    int joint = walk(e, b.first, 1, "& | ||");
    stretch left = {a.first, joint}, right = {joint < b.end ? joint + 1 : b.first, c.end};
    monitor_notef(e->watch,
                  "warning: %s: SQL reads `%.*s` as a comparison of true or false with a number; "
                  "write `%.*s %s %.*s`",
                  e->option, SHOWN(text_of(e, (stretch){a.first, c.end})), SHOWN(text_of(e, left)),
                  is(e, joint, "| ||") ? "or" : "and", SHOWN(text_of(e, right)));
}

static bool is_surely_whole(const expression *e, stretch s) {
    for (int i = s.first; i < s.end; i++) {
        value_kind kind = field_kind(e, (stretch){i, i + 1});
        if (is(e, i, "count length") && is(e, i + 1, "("))
            i = walk(e, i, 1, "+ - * / %") - 1;
        else if (kind != VALUE_INTEGER && kind != VALUE_BOOLEAN &&
                 token(e, i).kind != SQL_INTEGER && token(e, i).kind != SQL_SIGN &&
                 !is(e, i, WHOLE_FUNCTIONS) && !is(e, i + 1, "."))
            return false;
    }
    return s.first < s.end;
}

static bool has_kind(const expression *e, stretch s, sql_token_kind kind) {
    for (int i = s.first; i < s.end; i++)
        if (token(e, i).kind == kind)
            return true;
    return false;
}

/* Whether the quotient is rounded down anyway, or compared so that its fraction cannot matter. */
static bool fraction_is_moot(const expression *e, stretch quotient) {
    int before = quotient.first - 1, after = quotient.end;
    if (is(e, before, "(") && (is(e, before - 1, "floor trunc") ||
                               (is(e, after, "as") && is(e, after + 1, "int integer"))))
        return true;
    if (is_comparison(e, after) && operand_before(e, after).first == quotient.first)
        return is(e, after, ">= <") && is_surely_whole(e, operand_after(e, after));
    return is(e, before, "<= >") && operand_after(e, before).end == after &&
           is_surely_whole(e, operand_before(e, before));
}

/* At a '/'. Halving and the like are often meant to round, so a division by a number counts only
 * beside a fraction, or if it is one itself. */
static void check_division(const expression *e, int i) {
    stretch top = {walk(e, i - 1, -1, "+ - & | || << >>") + 1, i};
    stretch bottom = {i + 1, walk(e, i + 1, 1, "+ - & | || << >> * / %")};
    stretch around = {top.first, bottom.end};
    if (!is_surely_whole(e, top) || !is_surely_whole(e, bottom) || fraction_is_moot(e, around))
        return;
    while (is(e, around.first - 1, "(") && is(e, around.end, ")") &&
           (token(e, around.first - 2).kind != SQL_WORD || is(e, around.first - 2, SEPARATORS)))
        around = (stretch){around.first - 1, around.end + 1};
    around = (stretch){operand_before(e, around.first).first, operand_after(e, around.end - 1).end};
    if (is_comparison(e, around.first - 1))
        around.first = operand_before(e, around.first - 1).first;
    if (is_comparison(e, around.end))
        around.end = operand_after(e, around.end).end;
    long long divisor = strtoll(token(e, bottom.first).text, NULL, 10);
    bool is_fraction = is_single(e, top, SQL_INTEGER) && divisor > 0 &&
                       strtoll(token(e, top.first).text, NULL, 10) % divisor;
    if (has_kind(e, bottom, SQL_WORD) || has_kind(e, around, SQL_REAL) || is_fraction)
        monitor_notef(
            e->watch,
            "warning: %s: SQL drops the fraction of `%.*s`; write `%.*s * 1.0 / %.*s`, or "
            "put it in floor() if that is meant",
            e->option, SHOWN(text_of(e, (stretch){top.first, bottom.end})), SHOWN(text_of(e, top)),
            SHOWN(text_of(e, bottom)));
}

/* A text that is compared with a field which never has that value. */
static void check_text(const expression *e, stretch name, sql_piece string) {
    char text[32], *rest;
    if (string.kind != SQL_STRING)
        return;
    snprintf(text, sizeof text, "%.*s", string.length - 2, string.text + 1);
    (void)strtod(text, &rest);
    bool is_number = *text && !*rest;
    sql_piece shown = text_of(e, name);
    value_kind kind = field_kind(e, name);
    if (kind == VALUE_BOOLEAN && !is_number)
        monitor_notef(e->watch,
                      "warning: %s: `%.*s` is never the text %.*s; write %s, without quotes",
                      e->option, SHOWN(shown), SHOWN(string),
                      *text && strchr("fFnN", *text) ? "false" : "true");
    else if (kind == VALUE_INTEGER && !is_number)
        monitor_notef(e->watch,
                      "warning: %s: `%.*s` is a number and never the text %.*s; write `%.*s is "
                      "null` for an unknown one",
                      e->option, SHOWN(shown), SHOWN(string), SHOWN(shown));
    else if (kind == VALUE_TEXT && is(e, name.end - 1, "class") && find_word(CLASS_NAMES, text) < 0)
        monitor_notef(e->watch, "warning: %s: no class is called %.*s%s", e->option, SHOWN(string),
                      did_you_mean(CLASS_NAMES, text, "").text);
}

/* At an equality, `is` or `in`. */
static void check_values(const expression *e, int i) {
    stretch left = operand_before(e, i - is(e, i - 1, "not"));
    stretch right = operand_after(e, i + is(e, i + 1, "not"));
    if (is(e, i, "in")) {
        for (int k = right.first + 1; k < right.end && is(e, k - 1, "( ,") && is(e, k + 1, ", )");
             k += 2)
            check_text(e, left, token(e, k));
        return;
    }
    if (is_single(e, right, SQL_STRING))
        check_text(e, left, token(e, right.first));
    if (is_single(e, left, SQL_STRING))
        check_text(e, right, token(e, left.first));
    if (!is(e, i, "is") && sql_is(text_of(e, right), "null"))
        monitor_notef(e->watch,
                      "warning: %s: a comparison with null is never true; write `%.*s is %snull`",
                      e->option, SHOWN(text_of(e, left)), is(e, i, "= ==") ? "" : "not ");
    stretch next = operand_after(e, right.end);
    if (is(e, i, "= ==") && is(e, right.end, "or") && !is_truth(e, next) &&
        (is_single(e, next, SQL_INTEGER) || is_single(e, next, SQL_STRING)) &&
        !is_comparison(e, next.end) && !is(e, next.end, "is in not like glob between"))
        monitor_notef(e->watch,
                      "warning: %s: `or %.*s` compares nothing; write `%.*s in (%.*s, %.*s)`",
                      e->option, SHOWN(text_of(e, next)), SHOWN(text_of(e, left)),
                      SHOWN(text_of(e, right)), SHOWN(text_of(e, next)));
}

/* At a '~'. */
static void check_negation(const expression *e, int i) {
    stretch negated = {i + 1, walk(e, i + 1, 1, "+ - & | || << >> * / %")};
    if (is_truth(e, negated) && token(e, i + 1).kind != SQL_INTEGER)
        monitor_notef(e->watch,
                      "warning: %s: `~` flips bits, which leaves true true; write `not %.*s`",
                      e->option, SHOWN(text_of(e, negated)));
}

/* At `length`. */
static void check_length(const expression *e, int i) {
    stretch argument = operand_after(e, i + 1);
    if (is(e, i + 1, "(") && field_kind(e, argument) == VALUE_JSON)
        monitor_notef(e->watch,
                      "warning: %s: `length(%.*s)` counts characters; write "
                      "`json_array_length(%.*s)`",
                      e->option, SHOWN(text_of(e, argument)), SHOWN(text_of(e, argument)));
}

/* At `natural`: whether the table itself is on one side. */
static bool joins_table(const expression *e, int i) {
    int right = i + 1, depth = 0;
    while (is(e, right, "left right full inner outer cross join"))
        right++;
    for (; i >= 0 && depth >= 0 && (depth || !is(e, i, "from")); i--) {
        depth += is(e, i, ")") - is(e, i, "(");
        if (!depth && is(e, i, "formulas") && !is(e, i + 1, "."))
            return true;
    }
    return is(e, right, "formulas");
}

/* At a word: whether it names a column of a subquery that is a table, or of a WITH clause. */
static bool names_column(const expression *e, int i) {
    if (!is(e, i + 1, ", ) from union") || !is(e, i - 1, "select distinct as , ( ."))
        return false;
    int open = i - 1, close = i + 1;
    for (int depth = 0; open >= 0 && (depth += is(e, open, ")") - is(e, open, "(")) >= 0; open--)
        if (!depth && is(e, open, "from"))
            return false;
    while (is(e, close, ","))
        close += 2;
    return (is(e, open + 1, "select") && is(e, open - 1, "from join as materialized ,")) ||
           (is(e, close + 1, "as") && is(e, close + 2, "("));
}

/* SQLite leaves a hidden column out of a natural join, which then pairs every row with every other.
 */
static bool check_natural_joins(const expression *e, failure *why) {
    bool joins = false;
    for (int i = 0; (size_t)i < e->tokens.count; i++)
        joins |= is(e, i, "natural") && joins_table(e, i);
    for (int i = 0; joins && (size_t)i < e->tokens.count; i++)
        if (sql_field(token(e, i)) >= USUAL_FIELDS && names_column(e, i))
            return refuse_usage(why,
                                "%s: a natural join ignores the fields that `select *` leaves out; "
                                "write `join ... using (%.*s)`",
                                e->option, SHOWN(token(e, i)));
    return true;
}

bool check_habits(const char *text, const char *option, const monitor *watch, failure *why) {
    expression e = {.option = option, .watch = watch};
    for (sql_piece next; text && (next = sql_take_token(&text)).kind != SQL_END;)
        if (next.kind != SQL_COMMENT)
            VECTOR_PUSH(&e.tokens, next);
    bool ok = (!e.tokens.failed || out_of_memory(why)) && check_natural_joins(&e, why);
    for (int i = 0; ok && (size_t)i < e.tokens.count; i++) {
        if (is_comparison(&e, i))
            check_chain(&e, i);
        if (is(&e, i, EQUALITIES) || is(&e, i, "is in"))
            check_values(&e, i);
        if (is(&e, i, "/"))
            check_division(&e, i);
        if (is(&e, i, "~"))
            check_negation(&e, i);
        if (is(&e, i, "length"))
            check_length(&e, i);
    }
    VECTOR_FREE(&e.tokens);
    return ok;
}
