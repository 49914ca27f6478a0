/* The console's colours, and text that stays on its line. */
#ifndef ADMIN_CONSOLE_PAINT_H
#define ADMIN_CONSOLE_PAINT_H

enum ink {
    INK_PLAIN,
    INK_STRONG,
    INK_LABEL,
    INK_GOOD,
    INK_WARNING,
    INK_BAD,
    INK_HEADING,
    INK_CHOSEN,
    INK_ALARM,
    INK_COUNT,
};

void paint_start(void);

/* At the cursor, as much as fits short of the last column. */
void paint(enum ink ink, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Colours the rest of the cursor's line. */
void paint_to_edge(enum ink ink);

/* For the state of a caller, a job, a printer or a lock, and for an event. */
enum ink paint_ink_of(const char *state);

#endif
