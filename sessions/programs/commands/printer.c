/* PRINTER: shows or controls a printer. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/printing.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/system.h"

/* The first four are numbered as T-function 29's modes. */
enum keyword {
    WORD_GO,
    WORD_STOP,
    WORD_BEGIN,
    WORD_TERMINATE,
    WORD_QUEUE,
    WORD_OFFLINE,
    WORD_COUNT
};

static const char *keywords[WORD_COUNT] = {"GO", "STOP", "BEGIN", "TERMINATE", "QUEUE", "OFFLINE"};

static _Noreturn void refuse(void)
{
    fatal("Usage: PRINTER [p [QUEUE=q | OFFLINE] [STOP | GO | BEGIN | TERMINATE]]");
}

static bool show(uint8_t number)
{
    struct printer printer;

    if (!printer_get(number, &printer))
        return false;
    print("Printer %c Assigned to ", 'A' + number);
    print(printer.queue ? "QUEUE %c" : "OFFLINE", '@' + printer.queue);
    print(printer.stopped ? " (Stopped)\n" : "\n");
    return true;
}

static void show_all(void)
{
    bool any = false;

    for (unsigned number = 0; number < PRINTER_COUNT; number++)
        any |= show(number);
    if (!any)
        print("There are no printers\n");
}

/* Reads a keyword, and returns what it asks of T-function 29 in DE. */
static uint16_t scan_order(const char **text)
{
    uint8_t keyword = scan_keyword(text, keywords, WORD_COUNT);
    uint8_t queue = 0;

    if (keyword == WORD_COUNT || (keyword == WORD_QUEUE && !scan_assignment(text, &queue)) ||
        **text > ' ')
        refuse();
    *text = skip_spaces(*text);
    if (keyword < WORD_QUEUE)
        return PAIR(CALL_QUERY, keyword);
    return PAIR(keyword == WORD_QUEUE ? queue + 1 : 0, CALL_QUERY);
}

static void control(uint8_t number, const char *text)
{
    /* A mistake in any keyword is found before the first takes effect. */
    for (const char *ahead = text; *ahead;)
        scan_order(&ahead);
    require_privilege("control a printer");
    while (*text) {
        struct registers registers = {PAIR(number, 0), scan_order(&text), 0};

        turbodos_call(T_DESPOOL_MODE, &registers);
    }
}

int main(void)
{
    const char *text = skip_spaces(base_page.tail);
    uint8_t number = 0;

    if (!*text) {
        show_all();
        return 0;
    }
    if (!scan_unit(&text, &number) || *text > ' ')
        refuse();
    require_printer(number);
    text = skip_spaces(text);
    if (*text)
        control(number, text);
    show(number);
    return 0;
}
