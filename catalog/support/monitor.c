#include "catalog/support/monitor.h"

#include <stdarg.h>
#include <stdio.h>

void monitor_notef(const monitor *m, const char *format, ...) {
    char line[4096];
    va_list values;
    va_start(values, format);
    vsnprintf(line, sizeof line, format, values);
    va_end(values);
    monitor_note(m, line);
}
