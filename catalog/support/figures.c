#include "catalog/support/figures.h"

#include <inttypes.h>
#include <stdio.h>

figure count_figure(uint64_t count) {
    figure f;
    if (count < 1000)
        snprintf(f.text, sizeof f.text, "%" PRIu64, count);
    else
        snprintf(f.text, sizeof f.text, "%.26s,%03d", count_figure(count / 1000).text,
                 (int)(count % 1000));
    return f;
}

figure bytes_figure(uint64_t bytes) {
    static const char *const UNITS[] = {"bytes", "kB", "MB", "GB", "TB"};
    figure f;
    double size = (double)bytes;
    int unit = 0;
    for (; size >= 1000 && unit < 4; unit++)
        size /= 1000;
    snprintf(f.text, sizeof f.text, "%.*f %s", unit > 0, size, UNITS[unit]);
    return f;
}

figure time_figure(double seconds) {
    figure f;
    if (seconds < 120)
        snprintf(f.text, sizeof f.text, "%.*f s", seconds < 1 ? 2 : seconds < 10, seconds);
    else if (seconds < 7200)
        snprintf(f.text, sizeof f.text, "%.0f min", seconds / 60);
    else
        snprintf(f.text, sizeof f.text, "%.1f h", seconds / 3600);
    return f;
}
