#include "sessions/programs/bbs/menu.h"

#include <string.h>

#include "sessions/programs/bbs/callers.h"
#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/lib/format.h"

enum {
    MENU_COLUMNS = 3,
    KEYS_SIZE = 20,
};

static void show(const struct menu *menu)
{
    uint8_t shown = 0;

    if (show_screen(menu->screen))
        return;
    heading(menu->title);
    for (const struct choice *choice = menu->choices; choice->key; choice++) {
        if (me.level < choice->level)
            continue;
        say("  " HOT("%c") " ", choice->key);
        say(++shown % MENU_COLUMNS ? "%-20s" : "%s\n", choice->label);
    }
    if (shown % MENU_COLUMNS)
        say("\n");
}

/* NULL asks for the menu again. */
static const struct choice *ask(const struct menu *menu)
{
    char keys[KEYS_SIZE], prompt[LINE_WIDTH];
    const struct choice *choice;
    uint8_t count = 0;

    for (choice = menu->choices; choice->key; choice++) {
        if (me.level >= choice->level)
            keys[count++] = choice->key;
    }
    strcpy(keys + count, "?\r");
    format_text(prompt, sizeof prompt, LABEL "%s " DIM "(%u min, ? for the menu)" LABEL ": ",
                menu->title, node_minutes_left());
    say("\n");

    char key = choose(prompt, keys);
    me_refresh();
    for (choice = menu->choices; choice->key; choice++) {
        if (choice->key == key && me.level >= choice->level)
            return choice;
    }
    return NULL;
}

void menu_run(const struct menu *menu)
{
    const struct choice *choice = NULL;

    for (;;) {
        node_publish(menu->title);
        if (!choice)
            show(menu);
        choice = ask(menu);
        if (choice && !choice->act)
            return;
        if (choice)
            choice->act();
    }
}

void items_list(const struct item *items, void (*describe)(uint8_t number))
{
    for (uint8_t number = 1; number < LIST_SIZE; number++) {
        if (!*items[number].title)
            continue;
        say(KEY "%4u" PLAIN "  %-32s", number, items[number].title);
        if (describe)
            describe(number);
        say(PLAIN "\n");
    }
}

uint8_t item_ask(const struct item *items, const char *prompt)
{
    uint32_t number = ask_number(prompt);

    if (number < LIST_SIZE && *items[(uint8_t)number].title)
        return number;
    if (number)
        refuse("There is no number %lu.", number);
    return 0;
}
