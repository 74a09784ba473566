#include "query/render/chart.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum { WIDTH = 900, HEIGHT = 480, LEFT = 70, RIGHT = 880, TOP = 96, BOTTOM = 420 };

/* The Okabe-Ito colours, which readers with any common colour blindness can tell apart. */
static const char *const COLOURS[CLASS_COUNT] = {"#d55e00", "#0072b2", "#56b4e9",
                                                 "#cc79a7", "#8c7a00", "#009e73",
                                                 "#e69f00", "#555555", "#000000"};

typedef struct {
    formula_class class;
    int x;
    double solid, faint; /* heights; 0 for none */
    bool complete;
} bar;

typedef struct {
    buffer *out;
    buffer bars;
    bool logarithmic;
    unsigned classes;
    int first_x, last_x;
    double top; /* the value at the top of the axis, or its logarithm */
    bool any_incomplete;
} chart;

static void add_bar(chart *c, bar b) {
    c->first_x = !c->bars.size || b.x < c->first_x ? b.x : c->first_x;
    c->last_x = b.x > c->last_x ? b.x : c->last_x;
    c->top = fmax(c->top, fmax(b.solid, b.faint));
    c->classes |= 1u << b.class;
    c->any_incomplete |= !b.complete;
    buffer_add(&c->bars, &b, sizeof b);
}

static void collect(chart *c, const statistics *s) {
    for (size_t i = 0; i < BUFFER_COUNT(s->bars, histogram_bar); i++) {
        const histogram_bar *h = &BUFFER_ITEMS(s->bars, histogram_bar)[i];
        add_bar(c, (bar){h->class, h->hardness, (double)h->count, 0,
                         statistics_level_is_complete(s, statistics_level_of(s, h))});
    }
    for (size_t i = 0; s->kind != PLOT_HISTOGRAM && i < BUFFER_COUNT(s->levels, level_statistics);
         i++) {
        const level_statistics *l = &BUFFER_ITEMS(s->levels, level_statistics)[i];
        bar b = {l->class, l->m, (double)l->count, 0, statistics_level_is_complete(s, l)};
        if (s->kind == PLOT_HARDNESS) {
            b.solid = l->solved ? statistics_mean(s, l) : 0;
            b.faint = l->greatest;
        }
        add_bar(c, b);
    }
}

/* A logarithmic axis starts below 1, so that a count of 1 has a bar. */
static double y_of(const chart *c, double value) {
    double share = c->logarithmic ? (log10(value) + 0.3) / (c->top + 0.3) : value / c->top;
    return BOTTOM - (value > 0 ? share : 0) * (BOTTOM - TOP);
}

static void draw_text(const chart *c, double x, double y, const char *attributes,
                      const char *text) {
    buffer_printf(c->out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    for (; *text; text++)
        if (strchr("<>&", *text))
            buffer_printf(c->out, "&#%d;", *text);
        else
            buffer_char(c->out, *text);
    buffer_text(c->out, "</text>\n");
}

static void draw_box(const chart *c, double x, double y, double width, double height,
                     const char *fill, double opacity) {
    buffer_printf(c->out,
                  "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" "
                  "fill-opacity=\"%g\"/>\n",
                  x, y, width, height, fill, opacity);
}

static void draw_value_axis(chart *c, const char *title) {
    char label[64];
    double stride = c->logarithmic ? 1
                    : c->top > 100 ? 10 * ceil(c->top / 100)
                    : c->top > 10  ? 5
                                   : 1;
    c->top =
        fmax(stride * ceil((c->logarithmic ? log10(fmax(c->top, 1)) : c->top) / stride), stride);
    for (int k = 0; k * stride <= c->top; k++) {
        double value = c->logarithmic ? pow(10, k) : k * stride, y = y_of(c, value);
        draw_box(c, LEFT, y - 0.5, RIGHT - LEFT, 1, "#dddddd", 1);
        if (c->logarithmic && k > 2) {
            buffer_printf(c->out,
                          "<text x=\"%d\" y=\"%.1f\">10<tspan dy=\"-6\" font-size=\"10\">%d</tspan>"
                          "</text>\n",
                          LEFT - 30, y + 4, k);
        } else {
            snprintf(label, sizeof label, "%.0f", value);
            draw_text(c, LEFT - 8, y + 4, "text-anchor=\"end\"", label);
        }
    }
    draw_text(c, -(TOP + BOTTOM) / 2.0, 22, "text-anchor=\"middle\" transform=\"rotate(-90)\"",
              title);
}

static void draw_bars(const chart *c) {
    char label[32];
    int slots = c->last_x - c->first_x + 1;
    double slot = (double)(RIGHT - LEFT) / slots,
           width = fmin(0.8 * slot / count_bits(c->classes), 48);
    for (int x = c->first_x; x <= c->last_x; x += 1 + slots / 36) {
        snprintf(label, sizeof label, "%d", x);
        draw_text(c, LEFT + (x - c->first_x + 0.5) * slot, BOTTOM + 18, "text-anchor=\"middle\"",
                  label);
    }
    for (size_t i = 0; i < BUFFER_COUNT(c->bars, bar); i++) {
        const bar *b = &BUFFER_ITEMS(c->bars, bar)[i];
        double place =
            count_bits(c->classes & bits_below((int)b->class)) - count_bits(c->classes) / 2.0;
        double x = LEFT + (b->x - c->first_x + 0.5) * slot + place * width;
        double solid = y_of(c, b->solid), top = y_of(c, fmax(b->solid, b->faint));
        draw_box(c, x, top, width - 1, solid - top, COLOURS[b->class], 0.3);
        draw_box(c, x, solid, width - 1, BOTTOM - solid, COLOURS[b->class], 1);
        if (!b->complete)
            draw_box(c, x, top, width - 1, BOTTOM - top, "url(#incomplete)", 1);
        if (b->faint > 0 && width >= 12)
            snprintf(label, sizeof label, "%.0f%s", b->faint, b->complete || width < 18 ? "" : "*");
        else
            snprintf(label, sizeof label, "%s", b->complete ? "" : "*");
        if (*label)
            draw_text(c, x + (width - 1) / 2, top - 4, "text-anchor=\"middle\" font-size=\"10\"",
                      label);
    }
}

static void draw_legend(const chart *c) {
    double x = LEFT;
    for (formula_class k = 0; k < CLASS_COUNT; k++)
        if (c->classes >> k & 1) {
            draw_box(c, x, TOP - 32, 14, 14, COLOURS[k], 1);
            draw_text(c, x + 19, TOP - 20, "", CLASS_NAMES[k]);
            x += 72;
        }
    if (c->any_incomplete) {
        draw_box(c, x, TOP - 32, 14, 14, "#777777", 1);
        draw_box(c, x, TOP - 32, 14, 14, "url(#incomplete)", 1);
        draw_text(c, x + 19, TOP - 20, "", "* incomplete: only the formulas at hand");
    }
}

void chart_print_svg(buffer *out, const statistics *s, const char *caption) {
    chart c = {.out = out, .logarithmic = s->kind != PLOT_HARDNESS};
    char title[128] = "Formulas up to isomorphism, by number of clauses";
    collect(&c, s);
    if (s->kind == PLOT_HARDNESS)
        snprintf(title, sizeof title, "Resolution hardness: %s (solid) and greatest (faint)",
                 s->plain_mean ? "plain mean" : "mean weighted by isomorphic copies");
    else if (s->kind == PLOT_HISTOGRAM)
        snprintf(title, sizeof title, "Hardness of the formulas with %d clauses",
                 s->levels.size ? BUFFER_ITEMS(s->levels, level_statistics)->m : 0);
    buffer_printf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                  "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\" "
                  "font-size=\"13\" fill=\"#222222\">\n",
                  WIDTH, HEIGHT, WIDTH, HEIGHT);
    if (c.any_incomplete)
        buffer_text(out, "<defs><pattern id=\"incomplete\" width=\"6\" height=\"6\" "
                         "patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(45)\">"
                         "<rect width=\"2\" height=\"6\" fill=\"white\"/></pattern></defs>\n");
    draw_box(&c, 0, 0, WIDTH, HEIGHT, "white", 1);
    draw_text(&c, LEFT, 30, "font-size=\"17\"", c.bars.size ? title : "No formula matches");
    draw_text(&c, LEFT, 50, "fill=\"#666666\"", caption);
    if (c.bars.size) {
        draw_value_axis(&c, s->kind == PLOT_HARDNESS ? "clauses in a shortest refutation"
                                                     : "formulas (log scale)");
        draw_bars(&c);
        draw_legend(&c);
        draw_box(&c, LEFT, BOTTOM, RIGHT - LEFT, 1, "#222222", 1);
        draw_text(&c, (LEFT + RIGHT) / 2.0, BOTTOM + 44, "text-anchor=\"middle\"",
                  s->kind == PLOT_HISTOGRAM ? "hardness" : "clauses m");
    }
    buffer_text(out, "</svg>\n");
    out->failed |= c.bars.failed;
    buffer_free(&c.bars);
}
