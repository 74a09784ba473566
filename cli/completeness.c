#include "cli/completeness.h"

#include "build/rows/enumerator.h"
#include "cli/access.h"
#include "cli/console.h"
#include "cli/signals.h"

static void print_command(buffer *out, const arguments *a, const filter *f, const char *name,
                          uint64_t levels) {
    print_invocation(out, a);
    buffer_printf(out, " %s --class %s --m ", name, CLASS_NAMES[f->class]);
    print_number_set(out, levels, 1);
    uint64_t n_set = 0;
    bool narrowed = false;
    for (int m = 1; m <= CATALOG_MAX_CLAUSES; m++)
        if (levels >> (m - 1) & 1) {
            n_set |= filter_n_set(f, m);
            narrowed |= filter_n_set(f, m) != possible_n(m);
        }
    if (narrowed) {
        buffer_text(out, " --n ");
        print_number_set(out, n_set, 0);
    }
}

static void print_missing_levels(buffer *out, const arguments *a, const survey *s) {
    uint64_t missing = s->missing_levels, buildable = missing & bits_below(MAX_GENERATED_CLAUSES);
    buffer_printf(out, "%s is ", CLASS_NAMES[s->filter->class]);
    if (s->past_catalog && s->complete_levels) {
        buffer_text(out, "fully generated only for m = ");
        print_number_set(out, s->complete_levels, 1);
        buffer_text(out, ", and the range goes on (--m bounds it)");
    } else if (s->past_catalog) {
        buffer_text(out, "fully generated for no m in the range");
    } else {
        buffer_text(out, "not fully generated for m = ");
        print_number_set(out, missing, 1);
    }
    if (buildable) {
        buffer_text(out, s->past_catalog ? "; the next level: " : "; run: ");
        print_command(out, a, s->filter, "build",
                      s->past_catalog ? buildable & -buildable : buildable);
    } else {
        buffer_printf(out, "; hitcat generates up to m = %d", MAX_GENERATED_CLAUSES);
    }
}

static void print_unsolved(buffer *out, const arguments *a, const survey *s) {
    bool undecided = a->given[OPTION_HARDEST] || filter_has(s->filter, BY_HARDNESS);
    buffer_printf(out, "the hardness of %s formula%s is not known yet%s; run: ",
                  count_figure(s->unsolved).text, plural(s->unsolved),
                  undecided ? ", and any of them may belong in this answer" : "");
    print_command(out, a, s->filter, "hardness", s->unsolved_levels);
}

bool state_completeness(const arguments *a, const survey *s, bool needs_hardness) {
    const char *name = CLASS_NAMES[s->filter->class];
    bool generated = !s->missing_levels && !s->past_catalog,
         solved = !needs_hardness || !s->unsolved;
    buffer line = {0};
    if (!generated && class_is_generated(s->filter->class))
        print_missing_levels(&line, a, s);
    else if (!generated)
        buffer_printf(&line,
                      "%s is never generated; this covers only the formulas that were imported "
                      "(hitcat import) or built as hitting ones",
                      name);
    if (line.size)
        note("incomplete: %s", buffer_string(&line));
    line.size = 0;
    if (!solved) {
        print_unsolved(&line, a, s);
        note("incomplete: %s", buffer_string(&line));
    }
    if (generated && solved && s->complete_levels) {
        print_number_set(&line, s->complete_levels, 1);
        note("complete: every %s formula in range (m = %s) is generated%s", name,
             buffer_string(&line), needs_hardness ? ", and its hardness is exact" : "");
    } else if (generated && solved) {
        note("complete: no formula can lie in this range");
    }
    buffer_free(&line);
    return generated && solved;
}

status status_of_answer(const arguments *a, bool complete) {
    bool insists = a->given[OPTION_REQUIRE_COMPLETE] || signals_stop_requested();
    return complete || !insists ? STATUS_DONE : STATUS_INCOMPLETE;
}
