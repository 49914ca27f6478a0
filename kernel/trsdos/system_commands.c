/* The library commands that concern no file. */
#include "kernel/trsdos/command.h"
#include "kernel/trsdos/svc.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* False unless it is a number from 0 to 255. Without any text, the value stays. */
static bool read_byte(const char *text, uint8_t *value)
{
    char *end;

    if (!text)
        return true;
    unsigned long number = strtoul(text, &end, 10);
    *value = number;
    return isdigit((unsigned char)*text) && !*end && number <= UINT8_MAX;
}

enum trs_error library_clear(const struct trs_command *command)
{
    return svc_clrxit(command->machine);
}

enum trs_error library_cls(const struct trs_command *command)
{
    video_put(&command->machine->video, VIDEO_CLEAR);
    return TRS_OK;
}

static enum trs_error show_or_set_clock(const struct trs_command *command,
                                        enum trs_error (*set)(struct process *, const char *))
{
    char now[CALENDAR_SIZE];

    if (command->operand_count)
        return set(command->machine->process, *command->operands) ? TRS_BAD_ARGUMENT : TRS_OK;
    calendar_text(command->machine->process, now);
    display_format(command->machine, "%.3s %.3s %.2s %.4s %.3s -- %.8s\r", now, now + 3, now + 6,
                   now + 8, now + 12, now + 15);
    return TRS_OK;
}

enum trs_error library_date(const struct trs_command *command)
{
    return show_or_set_clock(command, calendar_set_date);
}

enum trs_error library_time(const struct trs_command *command)
{
    return show_or_set_clock(command, calendar_set_time);
}

enum trs_error library_error(const struct trs_command *command)
{
    uint8_t number = 0;

    if (!read_byte(*command->operands, &number))
        return TRS_BAD_ARGUMENT;
    display_format(command->machine, "%s\r", trs_error_text(number));
    return TRS_OK;
}

enum trs_error library_exit(const struct trs_command *command)
{
    command->machine->prompts = command->machine->has_do_file = false;
    return svc_jp2dos(command->machine);
}

static enum trs_error set_form(const struct trs_command *command, struct trs_printer *printer)
{
    uint8_t page = printer->page_length, lines = printer->printed_length, width = printer->width;

    if (!trs_option(command, "P") && !trs_option(command, "L") && !trs_option(command, "W"))
        return TRS_OK;
    if (!read_byte(trs_option(command, "P"), &page) ||
        !read_byte(trs_option(command, "L"), &lines) ||
        !read_byte(trs_option(command, "W"), &width) ||
        trs_printer_set_form(printer, page, lines, width))
        return TRS_BAD_ARGUMENT;
    return TRS_OK;
}

enum trs_error library_forms(const struct trs_command *command)
{
    struct trsdos *machine = command->machine;
    struct trs_printer *printer = &machine->printer;
    enum trs_error error = set_form(command, printer);

    if (error)
        return error;
    if (trs_option(command, "N"))
        printer->transparent = printer->dummy = printer->auto_line_feed = false;
    printer->transparent |= trs_option(command, "X") != NULL;
    printer->dummy |= trs_option(command, "D") != NULL;
    printer->auto_line_feed |= trs_option(command, "A") != NULL;
    if (trs_option(command, "T")) {
        print_end_job(machine->process);
        printer->line = printer->column = 0;
    }
    if (!command->option_count)
        display_format(machine, "P=%u, L=%u, W=%u\r", printer->page_length, printer->printed_length,
                       printer->width);
    return TRS_OK;
}

enum trs_error library_pause(const struct trs_command *command)
{
    struct trsdos *machine = command->machine;

    display_format(machine, "PRESS ANY KEY TO CONTINUE\r");
    while (trs_keyboard_take(&machine->keyboard) == NO_KEY && trs_machine_wait(machine))
        continue;
    return TRS_OK;
}
