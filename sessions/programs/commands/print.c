/* PRINT: shows or chooses where the caller's printing goes. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/printing.h"
#include "sessions/programs/lib/scan.h"

/* Those up to WORD_DRIVE take a letter. */
enum keyword {
    WORD_PRINTER,
    WORD_QUEUE,
    WORD_DRIVE,
    WORD_FILE,
    WORD_CONSOLE,
    WORD_OFF,
    WORD_COUNT
};

static const char *keywords[WORD_COUNT] = {"PRINTER", "QUEUE",   "DRIVE",
                                           "FILE",    "CONSOLE", "OFFLINE"};
static const uint8_t modes[WORD_COUNT] = {PRINT_DIRECT,  PRINT_SPOOLED,    PRINT_SPOOLED,
                                          PRINT_SPOOLED, PRINT_TO_CONSOLE, PRINT_DIRECT};
static struct routing routing;
static bool has_destination;

static void choose_drive(uint8_t drive)
{
    if (drive_status(drive) != DRIVE_READ_WRITE)
        fatal("Cannot spool to drive %c: it is not ready, or read-only", 'A' + drive);
    routing.drive = drive;
    if (!has_destination && routing.mode != PRINT_SPOOLED) {
        routing.mode = PRINT_SPOOLED;
        routing.unit = 1;
    }
}

static void apply_keyword(const char **text)
{
    uint8_t keyword = scan_keyword(text, keywords, WORD_COUNT);
    uint8_t unit = 0;

    if (keyword == WORD_COUNT || (keyword <= WORD_DRIVE && !scan_assignment(text, &unit)) ||
        **text > ' ' || (keyword != WORD_DRIVE && has_destination))
        fatal("Usage: PRINT [DRIVE=d] [QUEUE=q | FILE | PRINTER=p | CONSOLE | OFF]");
    if (keyword == WORD_DRIVE) {
        choose_drive(unit);
        return;
    }
    if (keyword == WORD_PRINTER)
        require_printer(unit);
    has_destination = true;
    routing.mode = modes[keyword];
    routing.unit = keyword < WORD_DRIVE ? unit + 1 : 0;
}

static void show_routing(void)
{
    print("Printing is to ");
    if (routing.mode == PRINT_TO_CONSOLE) {
        print("CONSOLE\n");
    } else if (routing.mode == PRINT_DIRECT) {
        print(routing.unit ? "PRINTER %c\n" : "OFFLINE\n", '@' + routing.unit);
    } else {
        print("SPOOLER on DRIVE %c", 'A' + routing.drive);
        print(routing.unit ? " to QUEUE %c\n" : "\n", '@' + routing.unit);
    }
}

int main(void)
{
    const char *text = skip_spaces(base_page.tail);

    routing_get(&routing);
    if (*text) {
        for (; *text; text = skip_spaces(text))
            apply_keyword(&text);
        routing_set(&routing);
        routing_get(&routing);
    }
    show_routing();
    return 0;
}
