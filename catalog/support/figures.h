/* Numbers as people read them. */
#pragma once

#include <stdint.h>

/* 1234567 as "1,234,567", bytes as "1.2 MB", seconds as "3.4 s" or "5 min". */
typedef struct {
    char text[32];
} figure;

figure count_figure(uint64_t count);
figure bytes_figure(uint64_t bytes);
figure time_figure(double seconds);

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}
