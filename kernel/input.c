#include "kernel/input.h"

#include "kernel/commands.h"
#include "kernel/process.h"

int input_read(struct process *process, enum read_style style)
{
    int character = commands_read_do_file(process);

    if (character != DO_FILE_NONE)
        return character;
    return process->ending ? CONSOLE_ABORTED : console_read(process, style);
}

int input_read_echoed(struct process *process)
{
    int key = input_read(process, READ_COOKED);

    if ((key >= ' ' && key != DELETE_KEY) || key == '\r' || key == '\n' || key == '\b' ||
        key == '\t')
        console_write(process, key);
    return key;
}

/* A tab is not expanded, so it shows as one space. */
static void echo(struct process *process, uint8_t key)
{
    if (key == '\t')
        console_write(process, ' ');
    else if (key < ' ')
        console_print(process, "^%c", key + '@');
    else
        console_write(process, key);
}

static void rub_out(struct process *process, uint8_t key)
{
    console_print(process, key < ' ' && key != '\t' ? "\b \b\b \b" : "\b \b");
}

int input_read_line(struct process *process, uint8_t *line, unsigned size)
{
    unsigned length = 0;

    for (;;) {
        int key = input_read(process, READ_COOKED);
        switch (key) {
        case CONSOLE_ABORTED:
            return CONSOLE_ABORTED;
        case '\r':
        case '\n':
            console_write(process, '\r');
            return (int)length;
        case '\b':
        case DELETE_KEY:
            if (length)
                rub_out(process, line[--length]);
            break;
        case CONTROL('U'):
        case CONTROL('X'):
            while (length)
                rub_out(process, line[--length]);
            break;
        default:
            if (length < size)
                echo(process, line[length++] = key);
            else
                console_write(process, '\a');
        }
    }
}
