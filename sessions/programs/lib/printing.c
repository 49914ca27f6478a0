#include "sessions/programs/lib/printing.h"

#include "sessions/programs/lib/console.h"

void routing_get(struct routing *routing)
{
    struct registers registers = {PAIR(CALL_QUERY, 0), PAIR(CALL_QUERY, CALL_QUERY), 0};

    routing->drive = turbodos_call(T_PRINT_MODE, &registers);
    routing->unit = HIGH(registers.hl);
    routing->mode = LOW(registers.hl);
}

void routing_set(const struct routing *routing)
{
    struct registers registers = {PAIR(routing->drive, 0), PAIR(routing->unit, routing->mode), 0};

    turbodos_call(T_PRINT_MODE, &registers);
}

bool printer_get(uint8_t number, struct printer *printer)
{
    struct registers registers = {PAIR(number, 0), PAIR(CALL_QUERY, CALL_QUERY), 0};
    bool present = turbodos_call(T_DESPOOL_MODE, &registers) != CALL_FAILED;

    printer->queue = HIGH(registers.hl);
    printer->stopped = LOW(registers.hl) != 0;
    return present;
}

void require_printer(uint8_t number)
{
    struct printer printer;

    if (!printer_get(number, &printer))
        fatal("There is no printer %c: PRINTER alone lists those there are", 'A' + number);
}
