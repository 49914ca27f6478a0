#include "tests/kernel/caller.h"

#include "tests/kernel/agent.h"

static void write_line(struct line *line, const uint8_t *bytes, size_t count)
{
    struct caller *caller = CONTAINER_OF(line, struct caller, line);

    for (size_t i = 0; i < count; i++) {
        if (bytes[i] != IDLE_MARK && caller->shown < sizeof caller->screen - 1)
            caller->screen[caller->shown++] = (char)bytes[i];
    }
    caller->screen[caller->shown] = '\0';
    if (count > 0 && bytes[count - 1] == IDLE_MARK && agent_is_idle(caller))
        slave_set_congested(caller->slave, true);
}

static void count_event(struct line *line, enum line_event event)
{
    CONTAINER_OF(line, struct caller, line)->events[event]++;
}

static void close_line(struct line *line, bool failed)
{
    struct caller *caller = CONTAINER_OF(line, struct caller, line);

    caller->slave = NULL;
    caller->failed = failed;
}

struct caller *call_in(struct rig *rig, const struct slave_options *options)
{
    static const struct line_ops ops = {
        .write = write_line, .notify = count_event, .closed = close_line};
    static const struct slave_options stranger = {.address = CALLER_ADDRESS};
    struct caller *caller = allocate(sizeof *caller);

    caller->line = (struct line){.ops = &ops, .columns = 80};
    caller->rig = rig;
    caller->next = rig->callers;
    rig->callers = caller;
    caller->slave = slave_start(rig->kernel, &caller->line, options ? options : &stranger);
    assert_non_null(caller->slave);
    return caller;
}

void give_credentials(struct caller *caller, const char *id, const char *password)
{
    expect(caller, "Enter User-ID: ");
    enter(caller, id);
    expect(caller, "Enter Password: ");
    enter(caller, password);
}

struct caller *log_on(struct rig *rig, const char *id)
{
    struct caller *caller = call_in(rig, NULL);

    give_credentials(caller, id, PASSWORD);
    expect(caller, "}");
    return caller;
}

void hang_up(struct caller *caller)
{
    slave_hang_up(caller->slave, "the test hung up");
    AWAIT(caller, !caller->slave);
}

void relieve(struct caller *caller)
{
    if (caller->slave)
        slave_set_congested(caller->slave, false);
}

void type(struct caller *caller, const char *keys)
{
    assert_non_null(caller->slave);
    assert_int_equal(slave_receive(caller->slave, (const uint8_t *)keys, strlen(keys)),
                     strlen(keys));
}

void enter(struct caller *caller, const char *text)
{
    type(caller, text);
    type(caller, "\r");
}

void keep_waiting(struct caller *caller, struct wait *wait, const char *what)
{
    if (deadline_left_ms(wait->deadline) <= 0) {
        fail_because(
            "waited in vain for \"%s\"; the slave is at \"%s\", and the screen holds \"%s\"", what,
            caller->slave ? status_of(caller).state : "its end", caller->screen);
    }
    rig_turn(caller->rig, wait);
}

static void scroll(struct caller *caller, size_t count)
{
    caller->shown -= count;
    memmove(caller->screen, caller->screen + count, caller->shown + 1);
}

void expect(struct caller *caller, const char *text)
{
    struct wait wait = {.deadline = deadline_start()};
    const char *found;

    while (!(found = strstr(caller->screen, text))) {
        relieve(caller);
        keep_waiting(caller, &wait, text);
    }
    scroll(caller, found - caller->screen + strlen(text));
}

void abort_program(struct caller *caller)
{
    type(caller, CTRL_S CTRL_C);
    expect(caller, "}");
}

const char *screen(struct caller *caller)
{
    rig_settle(caller->rig);
    return caller->screen;
}

bool shows(struct caller *caller, const char *text)
{
    return strstr(screen(caller), text) != NULL;
}

void clear_screen(struct caller *caller)
{
    rig_settle(caller->rig);
    scroll(caller, caller->shown);
}

struct slave_status status_of(const struct caller *caller)
{
    struct slave_status status;

    assert_non_null(caller->slave);
    slave_status(caller->slave, &status);
    return status;
}
