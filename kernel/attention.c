#include "kernel/attention.h"

#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#define RUNAWAY_PATIENCE SECOND

enum response {
    ABORT = CONTROL('C'),
    END_PRINT = CONTROL('L'),
    ECHO_PRINT = CONTROL('P'),
    RESUME = CONTROL('Q'),
};

static void resume(struct console *console)
{
    console->suspended = false;
    wake_all_urgently(&console->writable);
}

static void abort_program(struct slave *slave)
{
    timer_cancel(&slave->kernel->scheduler.timers, &slave->console.runaway);
    console_discard_input(&slave->console);
    resume(&slave->console);
    process_end(slave->main, ENDING_ABORT_ASKED);
}

void slave_break(struct slave *slave)
{
    slave->console.suspended = true;
    if (!slave->console.any_key_resumes)
        console_interject(&slave->console, "\a");
}

static void respond(struct slave *slave, uint8_t key)
{
    switch (slave->console.any_key_resumes && key != ABORT ? RESUME : key) {
    case ABORT:
        abort_program(slave);
        break;
    case END_PRINT:
        slave->print.end_due = true;
        wake_all(&slave->console.readable);
        resume(&slave->console);
        break;
    case ECHO_PRINT:
        slave->print.echo = !slave->print.echo;
        resume(&slave->console);
        break;
    case RESUME:
        resume(&slave->console);
        break;
    default:
        console_interject(&slave->console, "\a");
    }
}

static bool is_attention(const struct slave *slave, uint8_t key)
{
    return key && key == slave->kernel->settings.attention_key &&
           slave->console.transparency == TRANSLATED;
}

bool attention_takes(struct slave *slave, uint8_t key)
{
    if (slave->console.suspended)
        respond(slave, key);
    else if (is_attention(slave, key) && slave->console.style == READ_COOKED)
        slave_break(slave);
    else
        return false;
    return true;
}

static void runaway_found(struct timer *timer)
{
    abort_program(CONTAINER_OF(timer, struct slave, console.runaway));
}

void attention_watch_queue(struct slave *slave)
{
    struct console *console = &slave->console;
    unsigned end = console->input_start + console->input_count;

    if (console->input_count < 2 || console->runaway.place ||
        console->input[(end - 1) % CONSOLE_INPUT_SIZE] != ABORT ||
        !is_attention(slave, console->input[(end - 2) % CONSOLE_INPUT_SIZE]))
        return;
    console->runaway.fire = runaway_found;
    timer_set(&slave->kernel->scheduler.timers, &console->runaway, time_now() + RUNAWAY_PATIENCE);
}

void attention_key_read(struct slave *slave)
{
    timer_cancel(&slave->kernel->scheduler.timers, &slave->console.runaway);
}
