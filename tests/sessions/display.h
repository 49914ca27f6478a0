/* An xterm's screen, kept by libvterm. Rows and columns count from 0. */
#ifndef TESTS_SESSIONS_DISPLAY_H
#define TESTS_SESSIONS_DISPLAY_H

#include "tests/support/bytes.h"

#include <vterm.h>

VTerm *display_new(int rows, int columns);

/* In UTF-8, with | between the rows and no blanks at the end of any, for bytes_free(). */
struct bytes display_text(VTerm *display);

VTermScreenCellAttrs display_attributes(VTerm *display, int row, int column);

/* Shows what the descriptor gives until display_text() has `text` in it, or fails the test. */
void display_await(VTerm *display, int descriptor, const char *text);

#endif
