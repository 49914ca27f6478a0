#include "kernel/trsdos/keyboard.h"

#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <string.h>

static const struct {
    const char *sequence;
    uint8_t key;
} special_keys[] = {
    {"\033[A", UP_KEY},
    {"\033OA", UP_KEY},
    {"\033[B", DOWN_KEY},
    {"\033OB", DOWN_KEY},
    {"\033[C", RIGHT_KEY},
    {"\033OC", RIGHT_KEY},
    {"\033[D", LEFT_KEY},
    {"\033OD", LEFT_KEY},
    {"\033OP", CONTROL('A')},
    {"\033OQ", CONTROL('B')},
    {"\033OR", CONTROL('D')},
    {"\033OS", CONTROL('L')},
    {"\033[15~", CONTROL('U')},
    {"\033[17~", CONTROL('P')},
    {"\033[18~", CONTROL('N')},
    {"\033[19~", CONTROL('S')},
    {"\177", '\b'},
};

static struct console *console_of(const struct trs_keyboard *keyboard)
{
    return &keyboard->process->slave->console;
}

static void exchange_names(const struct trs_keyboard *keyboard, struct terminal_names *names)
{
    struct line *line = console_of(keyboard)->line;

    if (line->ops->terminal)
        line->ops->terminal(line, names);
}

void trs_keyboard_begin(struct trs_keyboard *keyboard, struct process *process)
{
    *keyboard = (struct trs_keyboard){.process = process};
    console_of(keyboard)->style = READ_RAW;
    exchange_names(keyboard, &keyboard->saved);
    exchange_names(keyboard, &(struct terminal_names){.keys = "plain"});
}

void trs_keyboard_end(struct trs_keyboard *keyboard)
{
    exchange_names(keyboard, &keyboard->saved);
}

static int queued(const struct console *console, unsigned index)
{
    return index < console->input_count
               ? console->input[(console->input_start + index) % CONSOLE_INPUT_SIZE]
               : NO_KEY;
}

/* A terminal sends a sequence in one piece, so an ESC with nothing after it is the ESC key. */
static uint8_t read_key(struct trs_keyboard *keyboard)
{
    for (size_t i = 0; i < COUNT_OF(special_keys); i++) {
        const char *sequence = special_keys[i].sequence;
        unsigned length = 0;
        while (sequence[length] && queued(console_of(keyboard), length) == sequence[length])
            length++;
        if (sequence[length])
            continue;
        while (length--)
            console_read(keyboard->process, READ_RAW);
        return special_keys[i].key;
    }
    return console_read(keyboard->process, READ_RAW) & DELETE_KEY;
}

static bool press(struct trs_keyboard *keyboard, uint8_t key)
{
    if (key == BREAK_KEY) {
        keyboard->break_due = true;
        keyboard->held = keyboard->pausing = false;
    } else if (key == HOLD_KEY && keyboard->hold_on) {
        keyboard->held = true;
    } else if (keyboard->count < KEY_AHEAD_SIZE) {
        keyboard->ahead[keyboard->count++] = key;
    } else {
        return false;
    }
    return true;
}

/* Moves keys over until only `left` bytes are queued, as far as there is room. */
static void take_over(struct trs_keyboard *keyboard, unsigned left)
{
    while (console_of(keyboard)->input_count > left && keyboard->count < KEY_AHEAD_SIZE)
        press(keyboard, read_key(keyboard));
}

/* BREAK overtakes and discards what was typed before it. After attention it is left to abort. */
void trs_keyboard_scan(struct trs_keyboard *keyboard)
{
    const struct console *console = console_of(keyboard);
    uint8_t attention = keyboard->process->kernel->settings.attention_key;

    for (unsigned i = 0; i < console->input_count; i++) {
        int key = queued(console, i);
        if (key == BREAK_KEY && !(i && attention && queued(console, i - 1) == attention)) {
            for (unsigned n = 0; n <= i; n++)
                console_read(keyboard->process, READ_RAW);
            keyboard->count = 0;
            press(keyboard, BREAK_KEY);
            return;
        }
        if (key == HOLD_KEY && keyboard->hold_on && i + keyboard->count < KEY_AHEAD_SIZE) {
            take_over(keyboard, console->input_count - i - 1);
            return;
        }
    }
}

int trs_keyboard_take(struct trs_keyboard *keyboard)
{
    while (!keyboard->count && !keyboard->break_due && console_poll(keyboard->process))
        press(keyboard, read_key(keyboard));
    if (!keyboard->count)
        return NO_KEY;
    uint8_t key = *keyboard->ahead;
    memmove(keyboard->ahead, keyboard->ahead + 1, --keyboard->count);
    return key;
}

bool trs_keyboard_put(struct trs_keyboard *keyboard, uint8_t key)
{
    take_over(keyboard, 0);
    return press(keyboard, key);
}

/* Piped input is not a slip of the fingers, and cannot be typed again. */
void trs_keyboard_clear(struct trs_keyboard *keyboard)
{
    keyboard->count = 0;
    if (console_of(keyboard)->line->ops->terminal)
        console_discard_input(console_of(keyboard));
}

void trs_keyboard_wait(struct trs_keyboard *keyboard, int64_t deadline)
{
    struct process *process = keyboard->process;
    struct console *console = console_of(keyboard);

    process->polling.found_nothing = false;
    if (console->input_ended && deadline == NEVER)
        process_end(process, ENDING_ABORT);
    if (process->slave->print.end_due)
        print_end_job(process);
    else
        process_wait_until(process, &console->readable, "keyboard", deadline);
}
