/* The console's screen, below the header: tabs, the list, the latest events, and the keys. */
#include "admin/console/paint.h"
#include "admin/console/state.h"
#include "admin/turboctl/output.h"
#include "storage/base/alloc.h"

#include <string.h>
#include <time.h>

enum {
    STANDARD_COLUMNS = 80,
    LEAST_COLUMNS = 40,
    LEAST_LINES = 10,
    TABS_LINE = HEADER_HEIGHT,
    HEADING_LINE,
    LIST_LINE,
    FOOTER_HEIGHT = 2,
    RECENT_HEIGHT = 4,
    LINES_FOR_RECENT = 22,
    PERCENT = 100,
    DAY = 24 * 60 * 60,
    HELP_WIDTH = 16,
};

static int recent_height(void)
{
    return LINES >= LINES_FOR_RECENT ? RECENT_HEIGHT : 0;
}

int draw_list_height(const struct dashboard *dashboard)
{
    int height =
        LINES - LIST_LINE - FOOTER_HEIGHT - (dashboard->view == VIEW_LOG ? 0 : recent_height());

    return height > 0 ? height : 1;
}

static const char *field_text(char cell[CELL_SIZE], const struct field *field, const json_t *row)
{
    const json_t *value = json_object_get(row, field->column.key);

    if (value && field->style == FIELD_PERCENT) {
        snprintf(cell, CELL_SIZE, "%.1f", json_number_value(value) * PERCENT);
    } else if (value && field->style == FIELD_CLOCK) {
        time_t when = (time_t)json_integer_value(value);
        struct tm parts = {0};

        localtime_r(&when, &parts);
        strftime(cell, CELL_SIZE, time(NULL) - when < DAY ? "%T" : "%b %e", &parts);
    } else {
        return output_cell(cell, &field->column, row);
    }
    return cell;
}

/* A NULL row is the heading, in which the key of `sort` stands out. What is cut ends in `+`. */
static void draw_row(int line, const struct field *fields, const json_t *row, enum ink ink,
                     const char *sort)
{
    int spare = COLS > STANDARD_COLUMNS ? COLS - STANDARD_COLUMNS : 0;

    move(line, 0);
    for (const struct field *field = fields; field->width; field++) {
        char cell[CELL_SIZE];
        const char *text = field_text(cell, field, row);
        int share = field[1].width ? spare / 2 : spare;
        int extra = field->stretch < share ? field->stretch : share, width = field->width + extra;
        bool is_right = field->style == FIELD_RIGHT || field->style == FIELD_PERCENT;
        enum ink own = field->style == FIELD_STATE && ink == INK_PLAIN ? paint_ink_of(text) : ink;

        if (sort && field->sort && strcmp(sort, field->sort) == 0)
            own = INK_CHOSEN;
        spare -= extra;
        paint(ink, " ");
        if ((int)strlen(text) > width && !is_right)
            paint(own, "%.*s+", width - 1, text);
        else
            paint(own, "%*s", is_right ? width : -width, text);
    }
    paint_to_edge(ink);
}

static void draw_tabs(const struct dashboard *dashboard)
{
    int total = dashboard_number(dashboard, "total");

    move(TABS_LINE, 0);
    for (int view = 0; view < VIEW_COUNT; view++) {
        paint(INK_PLAIN, " ");
        paint(view == dashboard->view ? INK_HEADING : INK_PLAIN, " %d %s ", view + 1,
              views[view].title);
    }
    if (dashboard_is_current(dashboard) && total > 0)
        paint(INK_LABEL, "  %d of %d", dashboard->cursor + 1, total);
    if (dashboard->view == VIEW_CALLERS && dashboard->filter[0])
        paint(INK_WARNING, "  /%s", dashboard->filter);
}

static void draw_list(const struct dashboard *dashboard)
{
    const struct view *view = &views[dashboard->view];
    int first = dashboard_number(dashboard, "first");

    draw_row(HEADING_LINE, view->fields, NULL, INK_HEADING, dashboard->sort);
    for (int i = 0; i < draw_list_height(dashboard); i++) {
        const json_t *row = dashboard_row(dashboard, first + i);

        if (row)
            draw_row(LIST_LINE + i, view->fields, row,
                     first + i == dashboard->cursor ? INK_CHOSEN : INK_PLAIN, NULL);
    }
    if (dashboard_is_current(dashboard) && dashboard_number(dashboard, "total") == 0) {
        move(LIST_LINE, 1);
        paint(INK_PLAIN, "%s", view->empty);
    }
}

static void draw_recent(const struct dashboard *dashboard)
{
    int top = LINES - FOOTER_HEIGHT - RECENT_HEIGHT;
    const json_t *row;
    size_t index;

    mvhline(top, 0, ACS_HLINE, COLS);
    move(top, 1);
    paint(INK_LABEL, " Latest ");
    json_array_foreach (json_object_get(dashboard->frame, "recent"), index, row)
        draw_row(top + 1 + (int)index, views[VIEW_LOG].fields, row, INK_PLAIN, NULL);
}

static void draw_help(const struct dashboard *dashboard)
{
    static const char *const keys[][2] = {
        {"1-5 Tab Left", "Choose a view"},
        {"Up PgUp Home", "Choose a row"},
        {"s", "In Callers: sort by slave, account, CPU or idle time"},
        {"/", "In Callers: filter by account, address or program"},
        {"Esc", "Leave a question, a watch or a filter"},
        {"q", "Leave the console; the daemon goes on"},
    };
    int line = HEADING_LINE;

    move(line++, 0);
    paint(INK_HEADING, " Keys");
    paint_to_edge(INK_HEADING);
    for (size_t i = 0; i < COUNT_OF(keys) && line < LINES - 1; i++) {
        move(line++, 1);
        paint(INK_LABEL, "%-*s", HELP_WIDTH, keys[i][0]);
        paint(INK_PLAIN, "%s", keys[i][1]);
    }
    for (const struct action *action = views[dashboard->view].actions;
         action->key && ++line < LINES - 1; action++) {
        move(line, 1);
        paint(INK_LABEL, "%c %-*s", action->key, HELP_WIDTH - 2, action->label);
        paint(INK_PLAIN, "%s", action->help ? action->help : action->command->summary);
    }
}

static void draw_key(const char *key, const char *label)
{
    paint(INK_STRONG, " %s", key);
    paint(INK_CHOSEN, "%s%s ", strlen(key) == 1 ? " " : "", label);
}

static void draw_keys(const struct dashboard *dashboard)
{
    for (const struct action *action = views[dashboard->view].actions; action->key; action++)
        draw_key((char[]){(char)action->key, '\0'}, action->label);
    if (dashboard->view == VIEW_CALLERS) {
        draw_key("s", "Sort");
        draw_key("/", "Filter");
    }
    draw_key("?", "Help");
    draw_key("q", "Quit");
}

/* The end of what is typed stays in sight. */
static void draw_typed(const char *text)
{
    int hidden = (int)strlen(text) - (COLS - 2 - getcurx(stdscr));

    paint(INK_PLAIN, " %s", text + (hidden > 0 && hidden <= (int)strlen(text) ? hidden : 0));
}

static void draw_bottom_line(const struct dashboard *dashboard)
{
    const struct action *action = dashboard->action;

    move(LINES - 1, 0);
    if (dashboard->mode == MODE_FILTERING) {
        paint(INK_CHOSEN, " Filter: ");
        draw_typed(dashboard->filter);
    } else if (dashboard->mode == MODE_ASKING && action->asks_for) {
        paint(INK_CHOSEN, " %s%s: ", action->question, dashboard->subject);
        draw_typed(dashboard->typed);
    } else if (dashboard->mode == MODE_ASKING) {
        paint(INK_ALARM, " %s%s? (y/n) ", action->question, dashboard->subject);
    } else {
        if (dashboard->mode == MODE_BROWSING)
            draw_keys(dashboard);
        else
            draw_key("q", "Back");
        paint_to_edge(INK_CHOSEN);
    }
}

static void draw_body(const struct dashboard *dashboard)
{
    header_draw(dashboard);
    draw_tabs(dashboard);
    if (dashboard->mode == MODE_HELP) {
        draw_help(dashboard);
        return;
    }
    draw_list(dashboard);
    if (dashboard->view != VIEW_LOG && recent_height() > 0)
        draw_recent(dashboard);
}

void draw_screen(const struct dashboard *dashboard)
{
    erase();
    if (COLS < LEAST_COLUMNS || LINES < LEAST_LINES) {
        paint(INK_PLAIN, "The window is too small.");
    } else {
        if (dashboard->mode == MODE_WATCHING)
            watch_draw(dashboard);
        else
            draw_body(dashboard);
        move(LINES - FOOTER_HEIGHT, 1);
        paint(dashboard->notice_is_bad ? INK_BAD : INK_GOOD, "%s", dashboard->notice);
        draw_bottom_line(dashboard);
    }
    curs_set(dashboard->mode == MODE_ASKING || dashboard->mode == MODE_FILTERING);
    refresh();
}
