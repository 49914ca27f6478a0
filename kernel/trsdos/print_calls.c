/* The printer driver. A Radio Shack printer feeds a line at each CR, so the spooler gets CR LF. */
#include "kernel/trsdos/svc.h"

enum {
    TAB_WIDTH = 8,
    BARE_RETURN = 0x8d,
    SERIAL_PRINTER_CHANNEL = 1,
};

enum printer_option {
    PRINTER_STATUS,
    PRINTER_SERIAL,
    PRINTER_PARALLEL,
    PRINTER_SET_LINE,
    PRINTER_SET_COLUMN,
    PRINTER_TRANSPARENT,
    PRINTER_NOT_TRANSPARENT,
    PRINTER_DUMMY,
    PRINTER_NOT_DUMMY,
    PRINTER_AUTO_LINE_FEED,
    PRINTER_NO_AUTO_LINE_FEED,
};

void trs_printer_reset(struct trs_printer *printer)
{
    *printer = (struct trs_printer){.page_length = 66, .printed_length = 60, .width = 132};
}

enum trs_error trs_printer_set_form(struct trs_printer *printer, unsigned page_length,
                                    unsigned printed_length, unsigned width)
{
    if (printed_length > page_length || !printed_length != !page_length)
        return TRS_BAD_PARAMETER;
    *printer = (struct trs_printer){.page_length = page_length,
                                    .printed_length = printed_length,
                                    .width = width,
                                    .serial = printer->serial,
                                    .auto_line_feed = printer->auto_line_feed};
    return TRS_OK;
}

static void send_code(struct trsdos *machine, uint8_t code)
{
    if (!machine->process->ending)
        print_byte(machine->process, code);
}

/* One code can end thousands of lines, so this is where the others get their turn. */
static void send_line_end(struct trsdos *machine)
{
    send_code(machine, '\r');
    send_code(machine, '\n');
    machine->printer.column = 0;
    process_pause(machine->process);
}

static void end_page(struct trsdos *machine)
{
    struct trs_printer *printer = &machine->printer;

    for (; printer->line < printer->page_length; printer->line++)
        send_line_end(machine);
    printer->line = 0;
}

static void end_line(struct trsdos *machine)
{
    struct trs_printer *printer = &machine->printer;

    send_line_end(machine);
    if (++printer->line >= printer->printed_length && printer->page_length)
        end_page(machine);
}

static void send_character(struct trsdos *machine, uint8_t code)
{
    struct trs_printer *printer = &machine->printer;

    if (printer->width && printer->column >= printer->width)
        end_line(machine);
    send_code(machine, code);
    printer->column++;
}

static void translate(struct trsdos *machine, uint8_t code)
{
    struct trs_printer *printer = &machine->printer;

    if (code == '\r' || code == '\n') {
        end_line(machine);
    } else if (code == BARE_RETURN) {
        send_code(machine, '\r');
        printer->column = 0;
    } else if ((code == '\f' || code == '\v') && printer->page_length) {
        end_page(machine);
    } else if (code == '\t' && printer->width) {
        for (unsigned n = TAB_WIDTH - printer->column % TAB_WIDTH; n > 0; n--)
            send_character(machine, ' ');
    } else if (code >= ' ' || code == '\t') {
        send_character(machine, code);
    } else {
        send_code(machine, code);
    }
}

void trs_printer_put(struct trsdos *machine, uint8_t code)
{
    const struct trs_printer *printer = &machine->printer;

    if (printer->dummy)
        return;
    if (!printer->transparent) {
        translate(machine, code);
        return;
    }
    send_code(machine, code == BARE_RETURN && printer->auto_line_feed ? '\r' : code);
    if (code == '\r')
        send_code(machine, '\n');
}

enum trs_error svc_prinit(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;

    return trs_printer_set_form(&machine->printer, high_byte(cpu->bc), low_byte(cpu->bc),
                                high_byte(cpu->de));
}

enum trs_error svc_prchar(struct trsdos *machine)
{
    trs_printer_put(machine, high_byte(machine->cpu.bc));
    return TRS_OK;
}

enum trs_error svc_prline(struct trsdos *machine)
{
    const struct z80 *cpu = &machine->cpu;

    for (unsigned i = 0; i < high_byte(cpu->bc); i++)
        trs_printer_put(machine, *byte_at(machine, cpu->hl + i));
    trs_printer_put(machine, low_byte(cpu->bc));
    return TRS_OK;
}

enum trs_error svc_prctrl(struct trsdos *machine)
{
    struct z80 *cpu = &machine->cpu;
    struct trs_printer *printer = &machine->printer;
    uint8_t option = high_byte(cpu->bc);

    switch (option) {
    case PRINTER_STATUS:
        cpu->bc = word_of(printer->page_length, printer->printed_length);
        cpu->de = word_of(printer->width, printer->serial ? 'S' : 'P');
        cpu->hl = word_of(printer->column, printer->line);
        break;
    case PRINTER_SERIAL:
    case PRINTER_PARALLEL:
        if (option == PRINTER_SERIAL && !machine->channel_on[SERIAL_PRINTER_CHANNEL])
            return TRS_NO_PRINTER;
        printer->serial = option == PRINTER_SERIAL;
        break;
    case PRINTER_SET_LINE:
        printer->line = low_byte(cpu->bc);
        break;
    case PRINTER_SET_COLUMN:
        printer->column = low_byte(cpu->bc);
        break;
    case PRINTER_TRANSPARENT:
    case PRINTER_NOT_TRANSPARENT:
        printer->transparent = option == PRINTER_TRANSPARENT;
        break;
    case PRINTER_DUMMY:
    case PRINTER_NOT_DUMMY:
        printer->dummy = option == PRINTER_DUMMY;
        break;
    case PRINTER_AUTO_LINE_FEED:
    case PRINTER_NO_AUTO_LINE_FEED:
        printer->auto_line_feed = option == PRINTER_AUTO_LINE_FEED;
        break;
    default:
        return TRS_BAD_PARAMETER;
    }
    return TRS_OK;
}
