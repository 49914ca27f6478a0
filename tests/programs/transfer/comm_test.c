/* T-functions 34 to 40, on the caller's own line and on a device. */
#include "kernel/comm_device.h"
#include "tests/kernel/agent.h"

enum comm_function {
    T_HAS_INPUT = 34,
    T_INPUT,
    T_OUTPUT,
    T_SET_RATE,
    T_GET_RATE,
    T_SET_CONTROLS,
    T_GET_STATUS,
};

enum {
    OWN = 0,
    MODEM = 3,
    REMOTE = 0x80,
    CTS_DSR_DCD = 0xe0,
    RTS = 0x80,
    DTR = 0x40,
    HANDSHAKE = 0x40,
    INPUT_DISABLED = 0x20,
    BAUD_1200 = 7,
    BAUD_9600 = 14,
};

/* It has room for one byte each way. */
struct fake {
    struct comm_device device;
    bool is_open, handshake;
    uint8_t in, out, controls;
    unsigned baud;
};

#define FAKE(device) ((struct fake *)(device))

static void fake_open(struct comm_device *device)
{
    FAKE(device)->is_open = true;
}

static void fake_close(struct comm_device *device)
{
    FAKE(device)->is_open = false;
}

static bool fake_has_input(struct comm_device *device)
{
    return FAKE(device)->in;
}

static uint8_t fake_read(struct comm_device *device)
{
    uint8_t byte = FAKE(device)->in;

    FAKE(device)->in = 0;
    return byte;
}

static bool fake_write(struct comm_device *device, uint8_t byte)
{
    if (FAKE(device)->out)
        return false;
    FAKE(device)->out = byte;
    return true;
}

static void fake_set_speed(struct comm_device *device, unsigned baud, bool handshake)
{
    FAKE(device)->baud = baud;
    FAKE(device)->handshake = handshake;
}

static void fake_set_controls(struct comm_device *device, uint8_t controls)
{
    FAKE(device)->controls = controls;
}

static uint8_t fake_status(struct comm_device *device)
{
    (void)device;
    return MODEM_DSR | MODEM_RING;
}

static void fake_destroy(struct comm_device *device)
{
    assert_false(FAKE(device)->is_open);
    free(device);
}

static struct fake *plug_in_at(struct rig *rig, unsigned channel, bool for_everybody)
{
    static const struct comm_ops ops = {fake_open,         fake_close,  fake_has_input,
                                        fake_read,         fake_write,  fake_set_speed,
                                        fake_set_controls, fake_status, fake_destroy};
    struct fake *fake = allocate(sizeof *fake);

    fake->device = (struct comm_device){.ops = &ops, .for_everybody = for_everybody};
    comm_set_device(rig->kernel, channel, &fake->device);
    return fake;
}

static struct fake *plug_in(struct rig *rig, bool for_everybody)
{
    return plug_in_at(rig, MODEM, for_everybody);
}

static unsigned on(struct caller *caller, unsigned channel, unsigned function, unsigned e)
{
    return t_call(caller, function, PAIR(channel, e));
}

static void assert_dead(struct caller *caller, unsigned channel)
{
    assert_int_equal(on(caller, channel, T_HAS_INPUT, 0), 0);
    assert_int_equal(on(caller, channel, T_GET_STATUS, 0), 0);
    on(caller, channel, T_OUTPUT, 'x');
    on(caller, channel, T_SET_RATE, BAUD_1200);
    on(caller, channel, T_SET_CONTROLS, RTS);
}

static void channel_0_is_the_callers_line_with_every_byte_as_it_is(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    assert_int_equal(on(alice, OWN, T_HAS_INPUT, 0), 0);
    assert_int_equal(alice->events[LINE_TRANSPARENT], 1);
    type(alice, CTRL_S "\xff");
    assert_int_equal(on(alice, OWN, T_HAS_INPUT, 0), 0xff);
    assert_int_equal(on(alice, OWN, T_INPUT, 0), *CTRL_S);
    assert_int_equal(on(alice, OWN | REMOTE, T_INPUT, 0), 0xff);
    on(alice, OWN, T_OUTPUT, '\t');
    expect(alice, "\t");

    type(alice, "k");
    c_call(alice, C_INPUT, 0);
    assert_int_equal(alice->events[LINE_TRANSLATED], 1);
}

static void the_callers_line_has_a_carrier_until_dtr_drops(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    on(alice, OWN, T_SET_CONTROLS, DTR);
    assert_int_equal(on(alice, OWN, T_GET_STATUS, 0), CTS_DSR_DCD);
    t_begin(alice, T_SET_CONTROLS, PAIR(OWN, RTS));
    AWAIT(alice, !alice->slave);
}

static void channel_1_is_the_callers_line_too_unless_it_is_mapped(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    type(alice, "ab");
    assert_int_equal(on(alice, 1, T_INPUT, 0), 'a');
    plug_in_at(*state, 1, false);
    assert_dead(alice, 1);
}

static void a_device_is_waited_for_both_ways(void **state)
{
    struct fake *fake = plug_in(*state, true);
    struct caller *alice = agent(*state, ALICE);

    t_begin(alice, T_INPUT, PAIR(MODEM, 0));
    assert_true(is_waiting(alice));
    fake->in = 0xfe;
    comm_wake(&fake->device);
    assert_int_equal(call_finish(alice).a, 0xfe);

    on(alice, MODEM, T_OUTPUT, 1);
    t_begin(alice, T_OUTPUT, PAIR(MODEM, 2));
    assert_true(is_waiting(alice));
    assert_int_equal(fake->out, 1);
    fake->out = 0;
    comm_wake(&fake->device);
    call_finish(alice);
    assert_int_equal(fake->out, 2);
}

static void a_device_has_a_rate_options_and_modem_signals(void **state)
{
    struct fake *fake = plug_in(*state, true);
    struct caller *alice = agent(*state, ALICE);

    fake->in = 1;
    assert_int_equal(on(alice, MODEM, T_HAS_INPUT, 0), 0xff);
    on(alice, MODEM, T_SET_RATE, BAUD_1200 | HANDSHAKE | INPUT_DISABLED);
    assert_int_equal(fake->baud, 1200);
    assert_true(fake->handshake);
    assert_int_equal(on(alice, MODEM, T_GET_RATE, 0), BAUD_1200 | HANDSHAKE | INPUT_DISABLED);
    assert_int_equal(on(alice, MODEM, T_HAS_INPUT, 0), 0);
    on(alice, MODEM, T_SET_CONTROLS, RTS);
    assert_int_equal(fake->controls, MODEM_RTS);
    assert_int_equal(on(alice, MODEM, T_GET_STATUS, 0), 0x50);

    restart_agent(alice);
    assert_false(fake->is_open);
    assert_int_equal(on(alice, MODEM, T_GET_RATE, 0), BAUD_9600);
}

static void a_device_needs_privilege_unless_it_is_for_everybody(void **state)
{
    struct fake *fake = plug_in(*state, false);

    fake->in = 1;
    assert_dead(agent(*state, ALICE), MODEM);
    assert_false(fake->is_open || fake->out || fake->baud || fake->controls);
    assert_int_equal(on(agent(*state, SYSTEM), MODEM, T_INPUT, 0), 1);
}

static void a_device_is_one_slaves_until_its_program_ends(void **state)
{
    struct fake *fake = plug_in(*state, true);
    struct caller *alice = agent(*state, ALICE), *bob = agent(*state, BOB);

    fake->in = 1;
    on(alice, MODEM, T_HAS_INPUT, 0);
    assert_dead(bob, MODEM);
    assert_false(fake->out || fake->baud || fake->controls);
    t_begin(bob, T_INPUT, PAIR(MODEM, 0));
    assert_true(is_waiting(bob));
    hang_up(alice);
    assert_int_equal(call_finish(bob).a, 1);
}

static void a_program_that_logs_off_loses_its_device(void **state)
{
    struct fake *fake = plug_in(*state, false);
    struct caller *system = agent(*state, SYSTEM);

    on(system, MODEM, T_HAS_INPUT, 0);
    t_call(system, T_LOG_ON, 0xffff);
    fake->in = 1;
    assert_dead(system, MODEM);
    assert_int_equal(fake->out, 0);
}

static void a_wait_on_a_channel_that_is_not_there_can_be_aborted(void **state)
{
    struct caller *system = agent(*state, SYSTEM);

    assert_dead(system, MODEM);
    assert_dead(system, 0x7f);
    t_begin(system, T_INPUT, PAIR(0x7f, 0));
    assert_true(is_waiting(system));
    abort_program(system);
}

static void a_waiting_program_goes_on_with_a_device_that_replaces_its_own(void **state)
{
    struct caller *alice = agent(*state, ALICE);

    plug_in(*state, true);
    t_begin(alice, T_INPUT, PAIR(MODEM, 0));
    assert_true(is_waiting(alice));
    plug_in(*state, true)->in = 2;
    assert_int_equal(call_finish(alice).a, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(channel_0_is_the_callers_line_with_every_byte_as_it_is),
        RIG_TEST(the_callers_line_has_a_carrier_until_dtr_drops),
        RIG_TEST(channel_1_is_the_callers_line_too_unless_it_is_mapped),
        RIG_TEST(a_device_is_waited_for_both_ways),
        RIG_TEST(a_device_has_a_rate_options_and_modem_signals),
        RIG_TEST(a_device_needs_privilege_unless_it_is_for_everybody),
        RIG_TEST(a_device_is_one_slaves_until_its_program_ends),
        RIG_TEST(a_program_that_logs_off_loses_its_device),
        RIG_TEST(a_wait_on_a_channel_that_is_not_there_can_be_aborted),
        RIG_TEST(a_waiting_program_goes_on_with_a_device_that_replaces_its_own),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
