/* The printer, here routed to the console, and the serial channels. */
#include "kernel/comm_device.h"
#include "tests/kernel/trsdos/model2.h"

static void assert_prints(struct model2 *model, const char *text, const char *printed)
{
    size_t last = strlen(text) - 1;

    clear_screen(model->caller);
    OK(model, PRLINE, .bc = PAIR(last, (uint8_t)text[last]), .hl = lay_text(model, text));
    assert_string_equal(screen(model->caller), printed);
}

static void the_printer_keeps_to_its_form(void **state)
{
    struct model2 *model = *state;
    struct registers out = SVC(model, PRCTRL);

    assert_int_equal(out.bc, PAIR(66, 60));
    assert_int_equal(out.de, PAIR(132, 'P'));
    OK(model, PRINIT, .bc = PAIR(4, 3), .de = IN_B(10));
    assert_prints(model, "a\tbcd", "a       bc\r\nd");
    assert_int_equal(SVC(model, PRCTRL).hl, PAIR(1, 1));
    assert_prints(model, "\x8d_\rz\r", "\r_\r\nz\r\n\r\n");
    assert_prints(model, "x\f", "x\r\n\r\n\r\n\r\n");
    OK(model, PRCTRL, .bc = PAIR(3, 2));
    OK(model, PRCTRL, .bc = PAIR(4, 7));
    assert_prints(model, "\t\v", " \r\n\r\n");
    OK(model, PRINIT);
    assert_prints(model, "\t\f", "\t\f");
    FAILS(3, model, PRINIT, .bc = PAIR(60, 66));
    FAILS(3, model, PRINIT, .bc = PAIR(66, 0));
}

static void the_printers_modes_take_precedence_in_order(void **state)
{
    struct model2 *model = *state;

    OK(model, PRCTRL, .bc = IN_B(5));
    assert_prints(model, "\t\f\r\x8d", "\t\f\r\n\x8d");
    OK(model, PRCTRL, .bc = IN_B(9));
    assert_prints(model, "\r\x8d", "\r\n\r");
    OK(model, PRCTRL, .bc = IN_B(7));
    assert_prints(model, "lost", "");
    OK(model, PRCTRL, .bc = IN_B(8));
    OK(model, PRCTRL, .bc = IN_B(10));
    OK(model, PRCTRL, .bc = IN_B(6));
    OK(model, PRCHAR, .bc = IN_B('\t'));
    assert_string_equal(screen(model->caller), "        ");
    run_code(model, BYTES(IN, 0xe0, STORE_A(MARK), RET));
    assert_int_equal(*at(model, MARK), 0);
    FAILS(45, model, PRCTRL, .bc = IN_B(1));
    FAILS(3, model, PRCTRL, .bc = IN_B(11));
}

static void dual_routing_prints_what_is_shown(void **state)
{
    struct model2 *model = *state;

    show(model, "a\x0e"
                "bc\x0f"
                "d");
    assert_int_equal(SVC(model, PRCTRL).hl, PAIR(2, 0));
}

/* A plug that gives back the last byte sent, and has CTS while RTS is on. */
struct plug {
    struct comm_device device;
    unsigned baud;
    uint8_t byte, controls;
};

static struct plug *plug_of(struct comm_device *device)
{
    return CONTAINER_OF(device, struct plug, device);
}

static void empty_plug(struct comm_device *device)
{
    plug_of(device)->byte = 0;
}

static bool plug_has_input(struct comm_device *device)
{
    return plug_of(device)->byte;
}

static uint8_t read_plug(struct comm_device *device)
{
    uint8_t byte = plug_of(device)->byte;

    empty_plug(device);
    return byte;
}

static bool write_plug(struct comm_device *device, uint8_t byte)
{
    plug_of(device)->byte = byte;
    return true;
}

static void set_plug_speed(struct comm_device *device, unsigned baud, bool handshake)
{
    assert_false(handshake);
    plug_of(device)->baud = baud;
}

static void set_plug_controls(struct comm_device *device, uint8_t controls)
{
    plug_of(device)->controls = controls;
}

static uint8_t plug_status(struct comm_device *device)
{
    return MODEM_DCD | (plug_of(device)->controls & MODEM_RTS ? MODEM_CTS : 0);
}

static void free_plug(struct comm_device *device)
{
    free(plug_of(device));
}

static void try_channel(struct model2 *model, unsigned channel)
{
    static const struct comm_ops ops = {empty_plug,        empty_plug,  plug_has_input,
                                        read_plug,         write_plug,  set_plug_speed,
                                        set_plug_controls, plug_status, free_plug};
    uint16_t settings = lay(model, BYTES('A' + channel, 5, 8, 'N', 1, 0));
    uint8_t receive = ARCV + 2 * channel, send = ATX + 2 * channel, control = ACTRL + channel;
    struct plug *plug = allocate(sizeof *plug);

    plug->device = (struct comm_device){.ops = &ops, .for_everybody = true};
    comm_set_device(model->rig->kernel, 1 + channel, &plug->device);
    FAILS(1, model, receive);
    OK(model, RS232C, .bc = IN_B(1), .hl = settings);
    FAILS(3, model, RS232C, .bc = IN_B(1), .hl = settings);
    assert_int_equal(plug->baud, 1200);
    assert_int_equal(SVC(model, receive).f, 0);
    OK(model, send, .bc = IN_B('x'));
    assert_int_equal(SVC(model, control, .bc = IN_B(1)).bc, IN_B(1));
    assert_int_equal(SVC(model, receive).bc, IN_B('x'));
    OK(model, send, .bc = IN_B('y'));
    OK(model, control, .bc = IN_B(6));
    assert_int_equal(SVC(model, control, .bc = IN_B(1)).bc, 0);
    OK(model, control, .bc = IN_B(3));
    assert_int_equal(SVC(model, control).bc, IN_B(1));
    OK(model, RS232C, .hl = settings);
    FAILS(1, model, control);
}

static void both_serial_channels_send_and_receive(void **state)
{
    struct model2 *model = *state;

    try_channel(model, 0);
    try_channel(model, 1);
}

static void a_channel_with_no_device_has_no_carrier(void **state)
{
    struct model2 *model = *state;

    FAILS(3, model, RS232C, .bc = IN_B(1), .hl = lay(model, BYTES('B', 9, 8, 'N', 1, 0)));
    OK(model, RS232C, .bc = IN_B(1), .hl = lay(model, BYTES('B', 8, 7, 'E', 2, 0)));
    struct registers out = SVC(model, BRCV);
    assert_int_equal(PAIR(out.a, out.f), PAIR(8, CARRY));
    OK(model, PRCTRL, .bc = IN_B(1));
    assert_int_equal(SVC(model, PRCTRL).de & 0xff, 'S');
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SVC_TEST(the_printer_keeps_to_its_form),
        SVC_TEST(the_printers_modes_take_precedence_in_order),
        SVC_TEST(dual_routing_prints_what_is_shown),
        SVC_TEST(both_serial_channels_send_and_receive),
        SVC_TEST(a_channel_with_no_device_has_no_carrier),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
