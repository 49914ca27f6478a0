/* What the console's files share. */
#ifndef ADMIN_CONSOLE_STATE_H
#define ADMIN_CONSOLE_STATE_H

#include "admin/console/views.h"
#include "admin/turboctl/link.h"

#include <curses.h>

enum {
    TYPED_SIZE = 201,
    NOTICE_SIZE = 256,
};

enum console_mode {
    MODE_BROWSING,
    MODE_ASKING, /* About `action`. */
    MODE_FILTERING,
    MODE_WATCHING,
    MODE_HELP,
    MODE_LEAVING,
};

struct dashboard {
    const char *folder;
    enum console_mode mode;

    struct link frames;
    json_t *frame;       /* The last that came. It stays while the daemon is away. */
    bool asked, changed; /* A frame is on its way; and it will be out of date. */

    int view;
    int cursor, first; /* Among all the view's rows. */
    const char *sort;
    char filter[TYPED_SIZE];

    const struct action *action;
    json_t *arguments; /* Taken at the key, since the rows go on moving. */
    char subject[NOTICE_SIZE], typed[TYPED_SIZE];
    struct link command; /* The action under way. */
    WINDOW *watched;

    char notice[NOTICE_SIZE];
    bool notice_is_bad;
};

/* keys.c */
void keys_take(struct dashboard *dashboard, int key);
/* Keeps the cursor on a row, and on the screen. */
void keys_move(struct dashboard *dashboard, int rows);

/* draw.c */
void draw_screen(const struct dashboard *dashboard);
int draw_list_height(const struct dashboard *dashboard);

/* header.c */
enum {
    HEADER_HEIGHT = 4
};
void header_draw(const struct dashboard *dashboard);

/* watch.c */
void watch_open(struct dashboard *dashboard);
void watch_add(const struct dashboard *dashboard, const char *text);
void watch_draw(const struct dashboard *dashboard);
void watch_close(struct dashboard *dashboard);

/* console.c */
void dashboard_notify(struct dashboard *dashboard, const char *text, bool is_bad);
int dashboard_number(const struct dashboard *dashboard, const char *key);
/* Whether the frame holds the rows of the view that is shown. */
bool dashboard_is_current(const struct dashboard *dashboard);
/* NULL if the frame has no such row of this view. */
json_t *dashboard_row(const struct dashboard *dashboard, int index);

#endif
