#include "hardness/sat/cnf.h"

void cnf_free(cnf *q) {
    VECTOR_FREE(&q->literals);
}

int cnf_new_variables(cnf *q, int count) {
    int first = q->variables + 1;
    q->variables += count;
    return first;
}

void cnf_push(cnf *q, int literal) {
    if (literal == TRUE_LITERAL)
        q->satisfied = true;
    else if (literal != FALSE_LITERAL)
        VECTOR_PUSH(&q->literals, literal);
}

void cnf_end_clause(cnf *q) {
    if (q->satisfied) {
        q->literals.count = q->clause_start;
    } else {
        VECTOR_PUSH(&q->literals, 0);
        q->clause_count++;
    }
    q->clause_start = q->literals.count;
    q->satisfied = false;
}

void cnf_add_clause(cnf *q, const int *literals) {
    for (; *literals; literals++)
        cnf_push(q, *literals);
    cnf_end_clause(q);
}

void cnf_count_input(cnf *q, int *more_than, int bound, int input) {
    if (!bound) {
        CNF_CLAUSE(q, -input);
        return;
    }
    int next = cnf_new_variables(q, bound);
    CNF_CLAUSE(q, -input, -more_than[bound - 1]);
    for (int k = bound - 1; k >= 0; k--) {
        int at_least_k = k ? more_than[k - 1] : TRUE_LITERAL;
        CNF_CLAUSE(q, -more_than[k], next + k);
        CNF_CLAUSE(q, -input, -at_least_k, next + k);
        more_than[k] = next + k;
    }
}
