#include "hardness/shorten/best.h"

void best_begin(best_refutation *best, const formula *f, const subformula *reduced) {
    *best = (best_refutation){.f = f, .reduced = reduced, .lock = PTHREAD_MUTEX_INITIALIZER};
}

void best_free(best_refutation *best) {
    long_refutation_free(&best->proof);
    pthread_mutex_destroy(&best->lock);
}

void best_offer(best_refutation *best, long_refutation *proof) {
    int length = long_refutation_used_length(best->f, proof);
    pthread_mutex_lock(&best->lock);
    if (proof->steps.count <= MAX_LONG_STEPS && best_is_beaten_by(best, length)) {
        long_refutation longer = best->proof;
        best->proof = *proof;
        *proof = longer;
        best->length = length;
    }
    pthread_mutex_unlock(&best->lock);
    long_refutation_free(proof);
}
