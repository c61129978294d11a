/* For each configuration, how many problems it solves within a given time each. */
#include "cli/bench/record.h"
#include "cli/bench/report.h"
#include "cli/console.h"

#include <math.h>
#include <stdlib.h>

enum { WIDTH = 760, LEFT = 60, RIGHT = 560, TOP = 20, BOTTOM = 380, LEGEND_STEP = 22 };

/* Okabe and Ito's colours, which colour-blind readers can tell apart. */
static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#000000"};
enum { COLOUR_COUNT = sizeof colours / sizeof *colours };

typedef struct {
    FILE *out;
    int first_power; /* of ten, at the left edge */
    double last_seconds;
    size_t problems;
} Chart;

static double x_of(const Chart *chart, double seconds) {
    double share = (log10(seconds) - chart->first_power) / (log10(chart->last_seconds) - chart->first_power);
    return LEFT + (RIGHT - LEFT) * fmin(fmax(share, 0), 1);
}

static double y_of(const Chart *chart, size_t count) {
    return BOTTOM - (BOTTOM - TOP) * (double)count / (double)chart->problems;
}

static void draw_axes(const Chart *chart) {
    FILE *out = chart->out;
    for (int power = chart->first_power; pow(10, power) <= chart->last_seconds * 1.001; power++) {
        double x = x_of(chart, pow(10, power));
        fprintf(out, "<path d='M%.1f %dV%d' stroke='#ddd'/>\n", x, TOP, BOTTOM);
        fprintf(out, "<text x='%.1f' y='%d' text-anchor='middle'>%g</text>\n", x, BOTTOM + 18,
                pow(10, power));
    }
    size_t step = 1;
    for (int i = 0; chart->problems / step > 10; i++)
        step = i % 3 == 1 ? step / 2 * 5 : step * 2;
    for (size_t count = 0; count <= chart->problems; count += step) {
        double y = y_of(chart, count);
        fprintf(out, "<path d='M%d %.1fH%d' stroke='#ddd'/>\n", LEFT, y, RIGHT);
        fprintf(out, "<text x='%d' y='%.1f' text-anchor='end'>%zu</text>\n", LEFT - 8, y + 4, count);
    }
    fprintf(out, "<path d='M%d %dV%dH%d' fill='none' stroke='black'/>\n", LEFT, TOP, BOTTOM, RIGHT);
    fprintf(out, "<text x='%d' y='%d' text-anchor='middle'>seconds for each problem</text>\n",
            (LEFT + RIGHT) / 2, BOTTOM + 40);
    fprintf(out,
            "<text transform='translate(16 %d) rotate(-90)' text-anchor='middle'>problems solved, of "
            "%zu</text>\n",
            (TOP + BOTTOM) / 2, chart->problems);
}

static void draw_curve(const Chart *chart, int position, const char *name, json_t *results) {
    double *times = NULL;
    size_t count = solved_times(results, &times);
    int legend = TOP + 10 + LEGEND_STEP * position;
    fprintf(chart->out, "<path fill='none' stroke='%s' stroke-width='2'%s d='M%d %dh24M%d %d",
            colours[position % COLOUR_COUNT], position < COLOUR_COUNT ? "" : " stroke-dasharray='6 3'",
            RIGHT + 16, legend, LEFT, BOTTOM);
    for (size_t i = 0; i < count; i++)
        fprintf(chart->out, "H%.1fV%.1f", x_of(chart, times[i]), y_of(chart, i + 1));
    fprintf(chart->out, "H%d'/>\n<text x='%d' y='%d'>%s (%zu)</text>\n", RIGHT, RIGHT + 46, legend + 4, name,
            count);
    free(times);
}

char *report_plot(json_t *runs) {
    ConsoleText text;
    Chart chart = {text_open(&text), -3, 0.01, 1};
    json_t *summary = summarise(runs), *value = NULL;
    size_t index = 0;
    json_array_foreach (runs, index, value)
        chart.last_seconds = fmin(fmax(chart.last_seconds, number_of(value, "timeout")), 1e9);
    const char *name = NULL;
    json_object_foreach (summary, name, value)
        if (json_object_size(value) > chart.problems)
            chart.problems = json_object_size(value);
    int height = (int)fmax(BOTTOM + 52, TOP + LEGEND_STEP * (double)(json_object_size(summary) + 1));
    fprintf(chart.out,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "font-family='sans-serif' font-size='13'>\n<title>Problems solved against time</title>\n"
            "<rect width='100%%' height='100%%' fill='white'/>\n",
            WIDTH, height, WIDTH, height);
    draw_axes(&chart);
    int position = 0;
    json_object_foreach (summary, name, value)
        draw_curve(&chart, position++, name, value);
    fputs("</svg>\n", chart.out);
    return text_close(&text);
}
