#include "tests/sessions/display.h"

#include "tests/support/test.h"

#include <string.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 4096
};

VTerm *display_new(int rows, int columns)
{
    VTerm *display = vterm_new(rows, columns);

    vterm_set_utf8(display, true);
    vterm_screen_reset(vterm_obtain_screen(display), true);
    return display;
}

static void trim(struct bytes *text, char blank)
{
    while (text->size > 0 && text->data[text->size - 1] == blank)
        text->data[--text->size] = '\0';
}

struct bytes display_text(VTerm *display)
{
    struct bytes text = {0};
    char line[BLOCK_SIZE];
    int rows, columns;

    vterm_get_size(display, &rows, &columns);
    for (int row = 0; row < rows; row++) {
        VTermRect rect = {.start_row = row, .end_row = row + 1, .end_col = columns};

        bytes_append(&text, line,
                     vterm_screen_get_text(vterm_obtain_screen(display), line, sizeof line, rect));
        trim(&text, ' ');
        bytes_append(&text, "|", 1);
    }
    trim(&text, '|');
    return text;
}

VTermScreenCellAttrs display_attributes(VTerm *display, int row, int column)
{
    VTermScreenCell cell;

    vterm_screen_get_cell(vterm_obtain_screen(display), (VTermPos){row, column}, &cell);
    return cell.attrs;
}

void display_await(VTerm *display, int descriptor, const char *text)
{
    struct deadline deadline = deadline_start();
    struct bytes shown;
    char block[BLOCK_SIZE];

    while (shown = display_text(display), bytes_find(shown, text, strlen(text)) < 0) {
        ssize_t size = deadline_wait_readable(deadline, descriptor)
                           ? read(descriptor, block, sizeof block)
                           : 0;

        if (size <= 0)
            fail_because("no \"%s\" on this screen:\n%s", text, shown.data);
        vterm_input_write(display, block, (size_t)size);
        bytes_free(&shown);
    }
    bytes_free(&shown);
}
