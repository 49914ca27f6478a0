/* The meters and totals at the top of the console. */
#include "admin/console/paint.h"
#include "admin/console/state.h"
#include "admin/turboctl/output.h"

#include <string.h>
#include <time.h>

enum {
    LABEL_WIDTH = 9,
    PERCENT = 100,
    BUSY_PERCENT = 60,
    FULL_PERCENT = 90,
    FIGURE_SIZE = 32,
};

static const char *text_of(const json_t *object, const char *key, char cell[CELL_SIZE])
{
    return object ? output_cell(cell, &(struct column){key, "", COLUMN_DURATION}, object) : "";
}

static void draw_title(const struct dashboard *dashboard)
{
    char cell[CELL_SIZE];
    time_t now = time(NULL);
    struct tm parts = {0};

    move(0, 0);
    paint(INK_STRONG, " turbod %s  ", text_of(dashboard->frame, "version", cell));
    if (dashboard->frames.input) {
        paint(INK_LABEL, "up ");
        paint(INK_PLAIN, "%s", text_of(dashboard->frame, "uptime", cell));
        paint(INK_LABEL, "  on ");
        paint(INK_PLAIN, "%s", text_of(dashboard->frame, "listening", cell));
    } else {
        paint(INK_ALARM, " The daemon is not running; waiting for it ");
    }
    strftime(cell, sizeof cell, " %T", localtime_r(&now, &parts));
    move(0, COLS - 1 - (int)strlen(cell));
    paint(INK_PLAIN, "%s", cell);
}

static void draw_label(int line, int column, const char *label)
{
    move(line, column);
    paint(INK_LABEL, " %-*s", LABEL_WIDTH - 1, label);
}

static void draw_meter(int line, const char *label, double part, const char *figure)
{
    int width = COLS / 2 - LABEL_WIDTH - (int)strlen("[]");
    int room = width - (int)strlen(figure);

    draw_label(line, 0, label);
    paint(INK_STRONG, "[");
    for (int i = 0; i < room; i++) {
        int percent = i * PERCENT / width;
        enum ink ink = percent < BUSY_PERCENT   ? INK_GOOD
                       : percent < FULL_PERCENT ? INK_WARNING
                                                : INK_BAD;

        paint(ink, "%c", i < part * width && part * PERCENT * PERCENT >= 1 ? '|' : ' ');
    }
    paint(INK_PLAIN, "%s", figure);
    paint(INK_STRONG, "]");
}

static void draw_meters(const struct dashboard *dashboard)
{
    double load = json_number_value(json_object_get(dashboard->frame, "load"));
    int slaves = dashboard_number(dashboard, "slaves"),
        most = dashboard_number(dashboard, "max_callers");
    char figure[FIGURE_SIZE];

    snprintf(figure, sizeof figure, "%.1f%%", load * PERCENT);
    draw_meter(1, "CPU", load, figure);
    snprintf(figure, sizeof figure, "%d/%d", slaves, most);
    draw_meter(2, "Slaves", most > 0 ? (double)slaves / most : 0, figure);
}

static void draw_count(const json_t *object, const char *key, const char *label, enum ink ink)
{
    json_int_t count = json_integer_value(json_object_get(object, key));

    paint(count > 0 ? ink : INK_PLAIN, "%lld", count);
    paint(INK_PLAIN, " %s", label);
}

static void draw_totals(const struct dashboard *dashboard)
{
    const json_t *frame = dashboard->frame, *jobs = json_object_get(frame, "jobs");

    draw_label(1, COLS / 2, "Callers");
    draw_count(frame, "logged_on", "on, ", INK_STRONG);
    draw_count(frame, "running", "run, ", INK_GOOD);
    draw_count(frame, "lock_waits", "wait on locks", INK_WARNING);
    draw_label(2, COLS / 2, "Jobs");
    draw_count(jobs, "queued", "queued, ", INK_STRONG);
    draw_count(jobs, "held", "held, ", INK_WARNING);
    draw_count(jobs, "failed", "failed", INK_BAD);
}

static void draw_printers(const struct dashboard *dashboard)
{
    const json_t *printer;
    size_t index;

    draw_label(3, 0, "Printers");
    json_array_foreach (json_object_get(dashboard->frame, "printers"), index, printer) {
        char cell[CELL_SIZE];

        paint(INK_STRONG, " %s ", text_of(printer, "printer", cell));

        const char *state = text_of(printer, "state", cell);

        paint(paint_ink_of(state), "%s ", state);
    }
}

void header_draw(const struct dashboard *dashboard)
{
    draw_title(dashboard);
    draw_meters(dashboard);
    draw_totals(dashboard);
    draw_printers(dashboard);
}
