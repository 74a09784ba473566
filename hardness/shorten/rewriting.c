#include "hardness/shorten/rewriting.h"

/* The chance that a barred step's premise is barred too; half of it if others use that premise. */
static const double BAR_CHANCE = 0.6;

/* A new derivation may take this many splits for each barred line, and for a few more. */
enum { SPLITS_PER_BARRED = 8, EXTRA_BARRED = 4 };

/* Branches that turn out needless leave steps behind, so it may append a few more than it keeps. */
enum { SPARE_STEPS = 2 };

enum { WORK_OF_REBUILDING = 6 }; /* for each line */

void rewriter_free(rewriter *r) {
    VECTOR_FREE(&r->rooms);
    VECTOR_FREE(&r->marks);
    VECTOR_FREE(&r->pending);
    VECTOR_FREE(&r->next.lines);
}

/* The scratch lists are used as plain arrays, and their counts stay 0. */
static bool have_scratch(rewriter *r, size_t lines) {
    return VECTOR_RESERVE(&r->rooms, lines) && VECTOR_RESERVE(&r->marks, lines) &&
           VECTOR_RESERVE(&r->pending, lines);
}

/* A line's room is what all its uses allow: the step's own room, and its sign of the pivot. */
static void find_rooms(rewriter *r) {
    const draft *d = r->splitter->draft;
    clause *rooms = r->rooms.items;
    for (int j = 0; j < d->root; j++)
        rooms[j] = (clause){UINT64_MAX, UINT64_MAX};
    rooms[d->root] = (clause){0, 0};
    for (int j = d->root; j >= d->axioms; j--) {
        const draft_line *l = &d->lines.items[j];
        if (!l->uses)
            continue;
        uint64_t pivot = draft_pivot(d, l);
        clause room = rooms[j];
        rooms[l->positive] =
            clause_common(rooms[l->positive], (clause){room.pos | pivot, room.neg & ~pivot});
        rooms[l->negative] =
            clause_common(rooms[l->negative], (clause){room.pos & ~pivot, room.neg | pivot});
    }
}

bool rewrite_begin(rewriter *r) {
    const draft *d = r->splitter->draft;
    r->next.axioms = d->axioms;
    r->next.lines.count = 0;
    for (int i = 0; i < d->axioms; i++)
        VECTOR_PUSH(&r->next.lines, d->lines.items[i]);
    if (r->next.lines.failed || !have_scratch(r, d->lines.count))
        return false;
    find_rooms(r);
    return true;
}

/* Adds one use to a line or takes one away, and so to the premises of each line that this brings
 * into use or out of it. Returns the number of such lines, which are left in `pending`. */
static int change_uses(rewriter *r, int line, int change) {
    draft *d = r->splitter->draft;
    draft_line *lines = d->lines.items;
    int *changed = r->pending.items, count = 0, turning = change > 0 ? 1 : 0;
    if ((lines[line].uses += change) == turning)
        changed[count++] = line;
    for (int k = 0; k < count; k++) {
        const draft_line *l = &lines[changed[k]];
        if (changed[k] >= d->axioms && (lines[l->positive].uses += change) == turning)
            changed[count++] = l->positive;
        if (changed[k] >= d->axioms && (lines[l->negative].uses += change) == turning)
            changed[count++] = l->negative;
    }
    for (int k = count; k-- > 0;) { /* premises first */
        draft_line *l = &lines[changed[k]];
        int below =
            changed[k] < d->axioms ? 0 : lines[l->positive].price + lines[l->negative].price;
        l->price = change > 0 ? 0 : below < count ? below + 1 : count;
    }
    return count;
}

/* Bars the step, one of its premises, and a random part of what leads to them, but no axiom. So the
 * other lines still imply its clause. Returns how many. */
static int bar_lines(rewriter *r, int target) {
    const draft *d = r->splitter->draft;
    dice *random = r->splitter->random;
    int *barred = r->pending.items, count = 0;
    barred[count++] = target;
    for (int k = 0; k < count; k++) {
        const draft_line *l = &d->lines.items[barred[k]];
        bool swap = dice_word(random) & 1;
        int premises[] = {swap ? l->negative : l->positive, swap ? l->positive : l->negative};
        for (int side = 0; side < 2; side++) {
            int j = premises[side];
            double chance = d->lines.items[j].uses ? BAR_CHANCE / 2 : BAR_CHANCE;
            if (j < d->axioms || r->marks.items[j].barred ||
                (count > 1 && dice_fraction(random) > chance))
                continue;
            r->marks.items[j].barred = true;
            barred[count++] = j;
        }
    }
    return count;
}

/* Gives the splitter the lines that may serve for the target, and sets its limit of splits. */
static bool offer_premises(rewriter *r, int target) {
    splitter *s = r->splitter;
    const draft_line *lines = s->draft->lines.items;
    line_marks *marks = r->marks.items;
    int count = (int)s->draft->lines.count;
    s->premises.count = 0;
    if (!VECTOR_RESERVE(&s->premises, (size_t)count))
        return false;
    for (int j = 0; j <= target; j++)
        marks[j] = (line_marks){j, j == target, false};
    for (int j = target + 1; j < count; j++)
        marks[j] = (line_marks){
            j, marks[lines[j].positive].dependent | marks[lines[j].negative].dependent, false};
    s->splits_left = (int64_t)SPLITS_PER_BARRED * (bar_lines(r, target) + EXTRA_BARRED);
    clause room = r->rooms.items[target];
    size_t kept = 0;
    for (int j = 0; j < count; j++) {
        s->premises.items[kept] = j;
        kept += !(marks[j].dependent | marks[j].barred | clause_clash(lines[j].clause, room));
    }
    s->premises.count = kept;
    s->work += count;
    return true;
}

/* Copies the steps in use among first..end-1 that are dependent, or those that are not. A premise
 * that has lost the pivot stands for the step. */
static void copy_steps(rewriter *r, int first, int end, bool dependent) {
    const draft *d = r->splitter->draft;
    line_marks *marks = r->marks.items;
    for (int j = first; j < end; j++) {
        const draft_line *l = &d->lines.items[j];
        if (!l->uses || marks[j].dependent != dependent)
            continue;
        int positive = marks[l->positive].moved, negative = marks[l->negative].moved;
        uint64_t pivot = draft_pivot(d, l);
        if (!(r->next.lines.items[positive].clause.pos & pivot))
            marks[j].moved = positive;
        else if (!(r->next.lines.items[negative].clause.neg & pivot))
            marks[j].moved = negative;
        else
            marks[j].moved = draft_add(&r->next, positive, negative);
    }
}

/* The new steps are those from `old_count` on. */
static bool replace(rewriter *r, int target, int replacement, int old_count) {
    draft *d = r->splitter->draft;
    line_marks *marks = r->marks.items;
    int count = (int)d->lines.count;
    r->next.lines.count = (size_t)d->axioms;
    if (!VECTOR_RESERVE(&r->next.lines, (size_t)(count - d->axioms)))
        return false;
    for (int j = old_count; j < count; j++)
        marks[j].dependent = false;
    copy_steps(r, d->axioms, count, false);
    marks[target].moved = marks[replacement].moved;
    copy_steps(r, target + 1, old_count, true);
    draft_set_root(&r->next, marks[d->root].moved);
    draft old = *d;
    *d = r->next;
    r->next = old;
    find_rooms(r);
    r->splitter->work += (int64_t)WORK_OF_REBUILDING * count;
    return true;
}

bool rewrite_step(rewriter *r, int growth) {
    splitter *s = r->splitter;
    draft *d = s->draft;
    int count = (int)d->lines.count;
    s->work++;
    int target = d->axioms + dice_index(s->random, count - d->axioms);
    if (target == count || !d->lines.items[target].uses)
        return true;
    draft_line old = d->lines.items[target];
    int allowed = growth + 1 + change_uses(r, old.positive, -1);
    allowed += change_uses(r, old.negative, -1);
    s->order = NULL;
    s->most_work = INT64_MAX;
    s->most_lines = (size_t)count + (size_t)allowed + SPARE_STEPS;
    if (!have_scratch(r, s->most_lines) || !offer_premises(r, target))
        return false;
    int found = split_derive(s, r->rooms.items[target]);
    if (found >= count && d->lines.items[found].positive == old.positive &&
        d->lines.items[found].negative == old.negative)
        found = -1;
    if (found >= 0 && change_uses(r, found, 1) <= allowed)
        return replace(r, target, found, count);
    if (found >= 0)
        change_uses(r, found, -1);
    d->lines.count = (size_t)count;
    change_uses(r, old.positive, 1);
    change_uses(r, old.negative, 1);
    return !d->lines.failed && !s->premises.failed;
}
