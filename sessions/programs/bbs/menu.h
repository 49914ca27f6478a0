/* Menus, and the numbered lists of BBS.CFG. */
#ifndef PROGRAMS_BBS_MENU_H
#define PROGRAMS_BBS_MENU_H

#include "sessions/programs/bbs/settings.h"

struct choice {
    char key;
    const char *label;
    uint8_t level; /* The least that may use it. */
    void (*act)(void);
};

struct menu {
    const char *title;
    const char *screen;           /* The sysop's own picture of it, if there is such a file. */
    const struct choice *choices; /* Ends with an empty one. One without `act` leaves the menu. */
};

void menu_run(const struct menu *menu);

/* Lists the items, each with what `describe` says. */
void items_list(const struct item *items, void (*describe)(uint8_t number));

/* Returns the number of one, or 0. */
uint8_t item_ask(const struct item *items, const char *prompt);

#endif
