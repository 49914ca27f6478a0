/* The console's loop, and its two connections: one for frames, and one for the action under way. */
#include "admin/console/console.h"

#include "admin/console/paint.h"
#include "admin/console/state.h"
#include "admin/turboctl/output.h"
#include "kernel/timer.h"
#include "storage/base/alloc.h"

#include <ctype.h>
#include <locale.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#define REFRESH_INTERVAL SECOND

enum {
    ESCAPE_DELAY_MS = 50
};

void dashboard_notify(struct dashboard *dashboard, const char *text, bool is_bad)
{
    snprintf(dashboard->notice, sizeof dashboard->notice, "%s", text);
    dashboard->notice[0] = (char)toupper((unsigned char)text[0]);
    dashboard->notice_is_bad = is_bad;
}

int dashboard_number(const struct dashboard *dashboard, const char *key)
{
    return (int)json_integer_value(json_object_get(dashboard->frame, key));
}

bool dashboard_is_current(const struct dashboard *dashboard)
{
    const char *view = json_string_value(json_object_get(dashboard->frame, "view"));

    return view && strcmp(view, views[dashboard->view].name) == 0;
}

json_t *dashboard_row(const struct dashboard *dashboard, int index)
{
    int place = index - dashboard_number(dashboard, "first");

    if (!dashboard_is_current(dashboard) || place < 0)
        return NULL;
    return json_array_get(json_object_get(dashboard->frame, "rows"), (size_t)place);
}

/* The daemon sends a first frame unasked. */
static bool connect_frames(struct dashboard *dashboard)
{
    json_t *arguments = json_pack("{ss}", "view", views[dashboard->view].name);

    dashboard->asked =
        link_open(&dashboard->frames, dashboard->folder, &command_console, arguments);
    json_decref(arguments);
    return dashboard->asked;
}

/* One at a time, so that held keys cannot flood the daemon. */
static void ask_for_frame(struct dashboard *dashboard)
{
    if (dashboard->asked || !dashboard->changed || !dashboard->frames.input)
        return;
    link_send(&dashboard->frames,
              json_pack("{sssssssisi}", "view", views[dashboard->view].name, "sort",
                        dashboard->sort, "filter", dashboard->filter, "first", dashboard->first,
                        "count", draw_list_height(dashboard)));
    dashboard->asked = true;
    dashboard->changed = false;
}

static void take_frame(struct dashboard *dashboard, json_t *row)
{
    json_decref(dashboard->frame);
    dashboard->frame = json_incref(row);
    dashboard->asked = false;
    keys_move(dashboard, 0);
}

static void take_output(struct dashboard *dashboard, json_t *row)
{
    const char *text = json_string_value(json_object_get(row, "data"));

    if (text && dashboard->watched)
        watch_add(dashboard, text);
}

static void take_replies(struct dashboard *dashboard, struct link *link,
                         void (*take_row)(struct dashboard *, json_t *))
{
    bool open = link_read(link);

    for (json_t *reply; (reply = link_next(link)); json_decref(reply)) {
        const char *message;
        int outcome;

        if (json_object_get(reply, "row"))
            take_row(dashboard, json_object_get(reply, "row"));
        if (json_unpack(reply, "{siss}", "outcome", &outcome, "message", &message) == 0) {
            dashboard_notify(dashboard, message, outcome != OUTCOME_DONE);
            dashboard->changed = true;
            open = false;
        }
    }
    if (!open)
        link_close(link);
}

static void attend(struct dashboard *dashboard, int64_t microseconds)
{
    struct pollfd waits[] = {
        {STDIN_FILENO, POLLIN, 0},
        {dashboard->frames.socket, POLLIN, 0},
        {dashboard->command.socket, POLLIN, 0},
    };

    poll(waits, COUNT_OF(waits), (int)(microseconds / MILLISECOND) + 1);
    /* Keys come first: they are meant for the rows that are on the screen. */
    for (int key; dashboard->mode != MODE_LEAVING && (key = getch()) != ERR;)
        keys_take(dashboard, key);
    if (waits[0].revents & ~POLLIN)
        dashboard->mode = MODE_LEAVING;
    if (waits[1].revents)
        take_replies(dashboard, &dashboard->frames, take_frame);
    /* A key may have put another connection there, on which nothing has come. */
    if (waits[2].revents && poll(&(struct pollfd){dashboard->command.socket, POLLIN, 0}, 1, 0) > 0)
        take_replies(dashboard, &dashboard->command, take_output);
}

static void run_loop(struct dashboard *dashboard)
{
    int64_t due = time_now() + REFRESH_INTERVAL;

    while (dashboard->mode != MODE_LEAVING) {
        int64_t now = time_now();

        if (now >= due) {
            due = now + REFRESH_INTERVAL;
            dashboard->changed = true;
            if (!dashboard->frames.input)
                connect_frames(dashboard);
        }
        ask_for_frame(dashboard);
        draw_screen(dashboard);
        attend(dashboard, due - now);
    }
}

static enum outcome take_over_screen(struct dashboard *dashboard)
{
    setlocale(LC_CTYPE, "");

    SCREEN *screen = newterm(NULL, stdout, stdin);

    if (!screen) {
        output_remark("this terminal's type is unknown; set TERM, for instance to xterm");
        return OUTCOME_FAILED;
    }
    cbreak();
    noecho();
    keypad(stdscr, true);
    nodelay(stdscr, true);
    set_escdelay(ESCAPE_DELAY_MS);
    paint_start();
    run_loop(dashboard);
    endwin();
    delscreen(screen);
    return OUTCOME_DONE;
}

enum outcome console_run(const char *folder, json_t *arguments)
{
    const char *name = json_string_value(json_object_get(arguments, "view"));
    struct dashboard dashboard = {.folder = folder, .sort = "slave", .command.socket = -1};

    while (name && dashboard.view < VIEW_COUNT && strcmp(views[dashboard.view].name, name) != 0)
        dashboard.view++;
    if (dashboard.view == VIEW_COUNT) {
        output_remark("there is no view \"%s\"; see \"turboctl console --help\"", name);
        return OUTCOME_BAD_USAGE;
    }
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) {
        output_remark("the console needs a terminal; in a script, use \"turboctl --json console\"");
        return OUTCOME_BAD_USAGE;
    }
    if (!connect_frames(&dashboard)) {
        link_explain(folder);
        return OUTCOME_NO_DAEMON;
    }
    dashboard.arguments = json_object();

    enum outcome outcome = take_over_screen(&dashboard);

    link_close(&dashboard.frames);
    link_close(&dashboard.command);
    json_decref(dashboard.arguments);
    json_decref(dashboard.frame);
    return outcome;
}
