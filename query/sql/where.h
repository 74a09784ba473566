/* A condition on formulas, written in SQL.
 *
 * For an unsolved formula a condition on hardness is neither true nor false. Such a formula is
 * *undecided*, and callers must say that it may belong to their answer. */
#pragma once

#include "query/sql/session.h"

typedef struct {
    sql_session *session;
    const char *expression;
    sql_usage usage;
    bool reads_hardness; /* or another field that solving a formula changes */
    /* SQL's NULL does not mark the undecided formulas, because the condition can turn it into true
     * or false, or reads bounds. Then the answer depends on every unsolved formula. */
    bool hides_unknown;
    bool decided_by_groups; /* it reads only what all formulas of a group share */
} where_condition;

/* Checks the expression, which must outlive the condition. Mistakes are usage errors. */
bool where_prepare(where_condition *w, sql_session *session, const char *expression, failure *why);

/* For a condition that is decided by groups: keeps those that pass, and moves the undecided. */
bool where_sift_groups(const where_condition *w, group_list *groups, group_list *undecided,
                       failure *why);

typedef enum { WHERE_PASSING, WHERE_PASSING_IN_ANY_ORDER, WHERE_UNDECIDED } where_selection;

/* Selects among the formulas of the groups, which for WHERE_UNDECIDED are unsolved ones. A session
 * has one such stream at a time. */
record_stream *where_open(const where_condition *w, const group_list *groups,
                          where_selection selection, failure *why);

/* The records that pass. It takes over the stream, and counts as such a stream. */
record_stream *where_filter(const where_condition *w, record_stream *records, failure *why);
