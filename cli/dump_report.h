/* What the commands that write a dump or a summary share. */
#pragma once

#include "api/options.h"
#include "dumps/summary/summary_write.h"

credits credits_of(const arguments *a);

/* Notes on standard error. */
void report_credits(const credits_report *c);
void report_summary(const char *folder, const summary_result *r);
