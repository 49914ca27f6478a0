#include "tests/kernel/systems/under.h"

void start_under(struct caller *caller, const char *system)
{
    char *command = text_of("%s AGENT", system);

    start_agent(caller, command);
    /* The launcher has been in the agent's memory, and may have passed for it. */
    AWAIT(caller, strcmp(status_of(caller).program, "AGENT.COM") == 0);
    rig_settle(caller->rig);
    clear_screen(caller);
    free(command);
}

struct caller *agent_under(struct rig *rig, const char *id, const char *system)
{
    struct caller *caller = log_on(rig, id);

    start_under(caller, system);
    return caller;
}

struct registers call_with(struct caller *caller, unsigned function, unsigned b, unsigned de,
                           unsigned hl)
{
    return call(caller, PAGE_C_ENTRY,
                (struct registers){.bc = PAIR(b, function), .de = de, .hl = hl});
}

void assert_does_nothing(struct caller *caller, unsigned function)
{
    static const char text[] = "\x01left as it was";
    uint16_t address = place_text(caller, text);
    struct registers out = call_with(caller, function, 1, address, 1);

    if (out.a || out.hl || out.bc != function)
        fail_because("function %u returns something", function);
    assert_string_equal((const char *)memory_at(caller, address), text);
    assert_string_equal(screen(caller), "");
}

static struct loopback *loopback_of(struct comm_device *device)
{
    return CONTAINER_OF(device, struct loopback, device);
}

static void empty(struct comm_device *device)
{
    loopback_of(device)->full = false;
}

static bool has_input(struct comm_device *device)
{
    return loopback_of(device)->full;
}

static uint8_t read_byte(struct comm_device *device)
{
    empty(device);
    return loopback_of(device)->byte;
}

static bool write_byte(struct comm_device *device, uint8_t byte)
{
    loopback_of(device)->byte = byte;
    return loopback_of(device)->full = true;
}

static void set_speed(struct comm_device *device, unsigned baud, bool handshake)
{
    (void)handshake;
    loopback_of(device)->baud = baud;
}

static void set_controls(struct comm_device *device, uint8_t controls)
{
    loopback_of(device)->controls = controls;
}

/* RTS comes back as CTS, and DTR as DSR. */
static uint8_t modem_status(struct comm_device *device)
{
    return loopback_of(device)->controls;
}

static void destroy(struct comm_device *device)
{
    free(loopback_of(device));
}

struct loopback *add_loopback(struct rig *rig)
{
    static const struct comm_ops ops = {empty,        empty,        has_input,
                                        read_byte,    write_byte,   set_speed,
                                        set_controls, modem_status, destroy};
    struct loopback *loopback = allocate(sizeof *loopback);

    loopback->device = (struct comm_device){.ops = &ops, .for_everybody = true};
    comm_set_device(rig->kernel, 1, &loopback->device);
    return loopback;
}
