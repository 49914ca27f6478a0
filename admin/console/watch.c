/* The console's window on a caller's output. */
#include "admin/console/paint.h"
#include "admin/console/state.h"
#include "storage/base/alloc.h"

/* It keeps more than is shown, so that a resize loses nothing. */
enum {
    KEPT_LINES = 200,
    KEPT_COLUMNS = 256,
    OTHER_LINES = 3,
};

void watch_open(struct dashboard *dashboard)
{
    dashboard->watched = allocated(newpad(KEPT_LINES, KEPT_COLUMNS));
    scrollok(dashboard->watched, true);
    dashboard->mode = MODE_WATCHING;
}

/* To curses, a line feed erases the rest of the line that it leaves. */
static void feed_line(WINDOW *pad)
{
    int line = getcury(pad), column = getcurx(pad);

    if (line == KEPT_LINES - 1)
        scroll(pad);
    wmove(pad, line + (line < KEPT_LINES - 1), column);
}

void watch_add(const struct dashboard *dashboard, const char *text)
{
    for (; *text; text++) {
        if (*text == '\n')
            feed_line(dashboard->watched);
        else
            waddch(dashboard->watched, (unsigned char)*text);
    }
}

void watch_draw(const struct dashboard *dashboard)
{
    int used = getcury(dashboard->watched) + 1;
    int height = used < LINES - OTHER_LINES ? used : LINES - OTHER_LINES;
    int width = COLS < KEPT_COLUMNS ? COLS : KEPT_COLUMNS;

    move(0, 0);
    paint(INK_HEADING, " Watching%s from now on; this is in the log", dashboard->subject);
    paint_to_edge(INK_HEADING);
    copywin(dashboard->watched, stdscr, used - height, 0, 1, 0, height, width - 1, false);
}

void watch_close(struct dashboard *dashboard)
{
    link_close(&dashboard->command);
    delwin(dashboard->watched);
    dashboard->watched = NULL;
    dashboard->mode = MODE_BROWSING;
}
