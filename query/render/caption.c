#include "query/render/caption.h"

void caption_print_selection(buffer *out, const survey *s) {
    static const char FIRST[] = "Only formulas with ";
    const char *before = FIRST;
    for (range_kind kind = 0; kind < RANGE_COUNT; kind++)
        if (kind != BY_M && filter_has(s->filter, kind)) {
            buffer_printf(out, "%s%s = ", before, RANGE_NAMES[kind]);
            range_print(out, &s->filter->ranges[kind]);
            before = ", ";
        }
    if (s->where) {
        buffer_text(out, before);
        for (const char *at = s->where->expression; *at; at++)
            buffer_char(out, (char)((unsigned char)*at < ' ' ? ' ' : *at));
        before = ", ";
    }
    if (before != FIRST)
        buffer_text(out, ".\n");
}
