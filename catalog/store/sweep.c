#include "catalog/store/sweep.h"

#include <stdlib.h>

typedef struct {
    job job;
    buffer batch, output;
    uint64_t first;
    size_t entries;
    bool ok;
    failure why;
} piece;

struct sweep {
    snapshot *view;
    sweep_steps steps;
    pool *workers;
    size_t window;
    uint64_t added;
    piece *filling;
};

static void work(void *context, int worker, job *j) {
    const sweep_steps *steps = context;
    piece *p = (piece *)j;
    p->ok = steps->process(steps->context, worker, &p->batch, p->first, &p->output, &p->why) &&
            ((!p->batch.failed && !p->output.failed) || out_of_memory(&p->why));
}

sweep *sweep_new(snapshot *view, const sweep_steps *steps, int jobs, failure *why) {
    sweep *s = malloc(sizeof *s);
    if (!s) {
        (void)out_of_memory(why);
        return NULL;
    }
    *s = (sweep){.view = view, .steps = *steps, .window = 2 * (size_t)jobs};
    s->workers = pool_new(jobs, true, work, &s->steps, why);
    if (s->workers)
        return s;
    free(s);
    return NULL;
}

static void piece_free(piece *p) {
    if (p) {
        buffer_free(&p->batch);
        buffer_free(&p->output);
    }
    free(p);
}

/* Submits what is filled, then consumes pieces until at most `left` are out. */
static bool drain(sweep *s, size_t left, failure *why) {
    bool ok = true;
    if (s->filling)
        pool_submit(s->workers, &s->filling->job);
    s->filling = NULL;
    while (ok && pool_pending(s->workers) > left) {
        piece *p = (piece *)pool_take(s->workers, 1);
        if (p && !p->ok)
            *why = p->why;
        ok = !p || (p->ok && s->steps.consume(s->steps.context, &p->output, p->entries, why));
        piece_free(p);
    }
    return ok;
}

visit sweep_add(void *context, const record *r, failure *why) {
    sweep *s = context;
    entry e;
    if (!s->filling && (s->filling = calloc(1, sizeof *s->filling)))
        s->filling->first = s->added;
    s->added++;
    if (!(s->filling ? snapshot_entry(s->view, r, &e, why) : out_of_memory(why)))
        return VISIT_FAILED;
    batch_copy(&s->filling->batch, &e);
    if (s->filling->batch.failed && !out_of_memory(why))
        return VISIT_FAILED;
    if (++s->filling->entries < s->steps.chunk_entries || drain(s, s->window, why))
        return VISIT_NEXT;
    return VISIT_FAILED;
}

bool sweep_flush(sweep *s, failure *why) {
    return drain(s, 0, why);
}

void sweep_free(sweep *s) {
    if (!s)
        return;
    while (pool_pending(s->workers))
        piece_free((piece *)pool_take(s->workers, 1));
    piece_free(s->filling);
    pool_free(s->workers);
    free(s);
}
