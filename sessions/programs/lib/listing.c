#include "sessions/programs/lib/listing.h"

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/service.h"

enum {
    USUAL_COLUMNS = 80
};

static uint8_t page_lines, lines;
static char clear;
static bool on_printer, in_line;
static uint8_t left_margin;

void listing_route(bool printed, uint8_t margin)
{
    on_printer = printed;
    left_margin = margin;
}

const struct screen *screen_size(void)
{
    static struct screen screen;
    uint16_t size = 0;

    if (service_call(SERVICE_SCREEN_SIZE, NULL, &size) != SERVICE_DONE)
        size = 0;
    screen.columns = LOW(size) ? LOW(size) : USUAL_COLUMNS;
    screen.rows = HIGH(size);
    return &screen;
}

void listing_in_pages(char clear_screen)
{
    uint8_t rows = screen_size()->rows;

    page_lines = rows ? rows - 1 : 0;
    clear = clear_screen;
}

static void turn_page(void)
{
    print("Press RETURN for more, or Q to stop ");
    char key = console_get();
    console_put('\n');
    if (key == 'Q' || key == 'q' || key == ESCAPE || key == CONTROL('C'))
        program_exit(0);
    if (clear)
        console_put(clear);
    lines = 0;
}

static void printer_put(char c)
{
    for (uint8_t column = 0; !in_line && column < left_margin; column++)
        cpm_call(C_LIST_OUTPUT, ' ');
    in_line = c != '\n';
    if (!in_line)
        cpm_call(C_LIST_OUTPUT, '\r');
    cpm_call(C_LIST_OUTPUT, (uint8_t)c);
}

void listing_put(char c)
{
    if (on_printer) {
        printer_put(c);
        return;
    }
    if (page_lines && lines == page_lines)
        turn_page();
    if (c == '\n')
        lines++;
    console_put(c);
}

void listing_print(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    format_to(listing_put, format, arguments);
    va_end(arguments);
}
