#include "hardness/search/helpers.h"

#include <stdlib.h>

#include "catalog/support/pool.h"

typedef struct {
    job job;
    search *search; /* NULL until its first task */
} helper;

struct helpers {
    const search *caller;
    bool all_used;
    helper_task *task;
    void *context;
    pool *pool;
    int count;
    helper members[];
};

static search *work_space_for(const helpers *h) {
    search *s = search_new(h->caller->simd);
    if (!s || search_start(s, h->caller->f) != SEARCH_RAN) {
        search_free(s);
        return NULL;
    }
    search_set_up_regions(s, h->all_used);
    return s;
}

static void help(void *context, int worker, job *j) {
    const helpers *h = context;
    helper *member = (helper *)j;
    (void)worker;
    if (!member->search)
        member->search = work_space_for(h);
    if (member->search)
        h->task(member->search, h->context);
}

helpers *helpers_new(const search *caller, bool all_used, int count) {
    assert(count > 0);
    if (count >= MAX_JOBS)
        count = MAX_JOBS - 1;
    helpers *h = calloc(1, sizeof *h + (size_t)count * sizeof(helper));
    if (!h)
        return NULL;
    h->caller = caller;
    h->all_used = all_used;
    h->count = count;
    h->pool = pool_new(count, false, help, h, &(failure){0});
    if (h->pool)
        return h;
    free(h);
    return NULL;
}

void helpers_free(helpers *h) {
    if (!h)
        return;
    assert(!pool_pending(h->pool));
    pool_free(h->pool);
    for (int i = 0; i < h->count; i++)
        search_free(h->members[i].search);
    free(h);
}

void helpers_start(helpers *h, helper_task *task, void *context) {
    assert(!pool_pending(h->pool));
    h->task = task;
    h->context = context;
    for (int i = 0; i < h->count; i++)
        pool_submit(h->pool, &h->members[i].job);
}

bool helpers_wait(helpers *h, double seconds) {
    while (pool_pending(h->pool))
        if (!pool_take(h->pool, seconds))
            return false;
    return true;
}
