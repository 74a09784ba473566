#include "api/questions/page.h"

#include <assert.h>

#include "api/questions/footer.h"
#include "query/render/page.h"

bool answer_print_page(buffer *out, const answer *a, const char *title, const char *version,
                       failure *why) {
    assert(a->question.kind == ASK_PLOT && a->question.plot == PLOT_HARDNESS &&
           a->question.is_page);
    buffer footer = {0};
    answer_print_footer(&footer, a, "hitcat");
    statistics chart;
    page_content content = {.title = title,
                            .version = version,
                            .footer = buffer_string(&footer),
                            .complete = answer_is_complete(a),
                            .classes_named = a->question.classes,
                            .chart = &chart};
    for (int i = 0; i < a->count; i++)
        if (a->parts[i].shown)
            content.surveys[content.survey_count++] = &a->parts[i].survey;
    bool ok = answer_statistics(a, &chart, why) && (!footer.failed || out_of_memory(why)) &&
              page_print(out, &content, why);
    statistics_free(&chart);
    buffer_free(&footer);
    return ok;
}
