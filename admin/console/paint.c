#include "admin/console/paint.h"

#include "admin/turboctl/output.h"
#include "storage/base/alloc.h"

#include <curses.h>
#include <string.h>

enum {
    DEFAULT = -1
};

static const struct {
    short foreground, background;
    attr_t with_colour, without;
} inks[INK_COUNT] = {
    [INK_PLAIN] = {DEFAULT, DEFAULT, A_NORMAL, A_NORMAL},
    [INK_STRONG] = {DEFAULT, DEFAULT, A_BOLD, A_BOLD},
    [INK_LABEL] = {COLOR_CYAN, DEFAULT, A_NORMAL, A_NORMAL},
    [INK_GOOD] = {COLOR_GREEN, DEFAULT, A_NORMAL, A_NORMAL},
    [INK_WARNING] = {COLOR_YELLOW, DEFAULT, A_NORMAL, A_BOLD},
    [INK_BAD] = {COLOR_RED, DEFAULT, A_BOLD, A_BOLD},
    [INK_HEADING] = {COLOR_BLACK, COLOR_GREEN, A_NORMAL, A_UNDERLINE},
    [INK_CHOSEN] = {COLOR_BLACK, COLOR_CYAN, A_NORMAL, A_REVERSE},
    [INK_ALARM] = {COLOR_WHITE, COLOR_RED, A_BOLD, A_REVERSE},
};

void paint_start(void)
{
    start_color();
    use_default_colors();
    for (short ink = INK_LABEL; ink < INK_COUNT; ink++)
        init_pair(ink, inks[ink].foreground, inks[ink].background);
}

static attr_t attributes_of(enum ink ink)
{
    if (!has_colors() || ink < INK_LABEL)
        return inks[ink].without;
    return COLOR_PAIR(ink) | inks[ink].with_colour;
}

void paint(enum ink ink, const char *format, ...)
{
    char text[CELL_SIZE];
    int room = COLS - 1 - getcurx(stdscr);
    va_list values;

    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    attrset(attributes_of(ink));
    if (room > 0)
        addnstr(text, room);
    attrset(A_NORMAL);
}

void paint_to_edge(enum ink ink)
{
    hline(' ' | attributes_of(ink), COLS - getcurx(stdscr));
}

enum ink paint_ink_of(const char *state)
{
    static const struct {
        const char *state;
        enum ink ink;
    } states[] = {
        {"running", INK_GOOD},    {"printing", INK_GOOD},       {"logon", INK_GOOD},
        {"holds", INK_GOOD},      {"held", INK_WARNING},        {"stopped", INK_WARNING},
        {"offline", INK_WARNING}, {"record lock", INK_WARNING}, {"waits", INK_WARNING},
        {"dropped", INK_WARNING}, {"operator", INK_LABEL},      {"fault", INK_BAD},
        {"failed", INK_BAD},      {"failure", INK_BAD},         {"deadlock", INK_BAD},
    };

    for (size_t i = 0; i < COUNT_OF(states); i++)
        if (strcmp(states[i].state, state) == 0)
            return states[i].ink;
    return INK_PLAIN;
}
