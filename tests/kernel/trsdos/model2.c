#include "tests/kernel/trsdos/model2.h"

#include "kernel/bytes.h"

enum {
    START = 0x3000,
    LOOP = START + 5,
    STATE = 0x3100,
    TARGET = STATE + 1,
    REGISTERS = TARGET + 3,
    REGISTERS_END = REGISTERS + sizeof(struct registers),
    STACK = 0x3300,
    PLACES = 0x6000,
    SVC_ENTRY = 8,
};

enum {
    IDLE = 1,
    ASKED,
    CALLING,
};

/* clang-format off */
static const uint8_t svcs_code[] = {
    LD_A(IDLE), STORE_A(STATE),
    /* LOOP */
    LD_SP(STACK), LD_B(0), LD_C(1), LD_A(DELAY), RST_8,
    LOAD_A(STATE), CP(ASKED), JP_NZ(LOOP),
    LD_A(CALLING), STORE_A(STATE),
    LD_SP(REGISTERS), POP_AF, POP_BC, POP_DE, POP_HL, POP_IX,
    LD_SP(STACK), CALL(TARGET),
    LD_SP(REGISTERS_END), EXX, PUSH_HL, PUSH_DE, PUSH_BC, PUSH_AF, EXX,
    PUSH_IY, PUSH_IX, PUSH_HL, PUSH_DE, PUSH_BC, PUSH_AF,
    LD_SP(STACK), JP(START),
};
/* clang-format on */

static void write_line(struct line *line, const uint8_t *bytes, size_t count)
{
    const struct model2 *model = CONTAINER_OF(line->ops, struct model2, ops);

    vterm_input_write(model->display, (const char *)bytes, count);
    model->inner->write(line, bytes, count);
}

static bool accept_names(struct line *line, struct terminal_names *names)
{
    return line && names;
}

void put_program(struct rig *rig, const char *path, uint16_t address, const uint8_t *code,
                 size_t size)
{
    struct bytes file = {0};

    bytes_append(&file, BYTES(1, size + 2, WORD(address)));
    bytes_append(&file, code, size);
    bytes_append(&file, BYTES(2, 2, WORD(address)));
    put_bytes(rig, path, file.data, file.size, 0);
    bytes_free(&file);
}

int ready_setup(void **state)
{
    struct model2 *model = allocate(sizeof *model);

    rig_setup(state);
    model->rig = *state;
    model->caller = log_on(model->rig, ALICE);
    model->display = display_new(24, 80);
    model->placed = PLACES;
    model->inner = model->caller->line.ops;
    model->ops = *model->inner;
    model->ops.write = write_line;
    model->ops.terminal = accept_names;
    model->caller->line.ops = &model->ops;
    put_program(model->rig, "5A:SVCS", START, svcs_code, sizeof svcs_code);
    enter(model->caller, "PRINT CONSOLE\\TRSDOS");
    expect(model->caller, READY);
    *state = model;
    return 0;
}

int model2_setup(void **state)
{
    ready_setup(state);
    struct model2 *model = *state;
    *at(model, STATE) = 0;
    enter(model->caller, "SVCS");
    svc_finish(model);
    OK(model, VDINIT, .bc = PAIR(1, 1));
    clear_screen(model->caller);
    return 0;
}

int model2_teardown(void **state)
{
    struct model2 *model = *state;

    rig_teardown((void *[]){model->rig});
    vterm_free(model->display);
    free(model);
    return 0;
}

uint8_t *at(const struct model2 *model, unsigned address)
{
    return memory_at(model->caller, address);
}

static void begin_at(struct model2 *model, uint16_t entry, struct registers in)
{
    POKE(model->caller, STATE, ASKED, JP(entry), in.f, in.a, WORD(in.bc), WORD(in.de), WORD(in.hl),
         WORD(in.ix));
}

void svc_begin(struct model2 *model, struct registers registers)
{
    begin_at(model, SVC_ENTRY, registers);
}

bool svc_waits(struct model2 *model)
{
    AWAIT(model->caller, *at(model, STATE) != ASKED);
    rig_settle(model->rig);
    return *at(model, STATE) == CALLING;
}

struct registers svc_finish(struct model2 *model)
{
    const uint8_t *out = at(model, REGISTERS);

    AWAIT(model->caller, *at(model, STATE) == IDLE);
    return (struct registers){out[0],
                              out[1],
                              get16(out + 2),
                              get16(out + 4),
                              get16(out + 6),
                              get16(out + 8),
                              .bc_alt = get16(out + 14),
                              .de_alt = get16(out + 16),
                              .hl_alt = get16(out + 18)};
}

struct registers svc_call(struct model2 *model, struct registers registers)
{
    svc_begin(model, registers);
    return svc_finish(model);
}

void run_code(struct model2 *model, const uint8_t *code, size_t size)
{
    begin_at(model, lay(model, code, size), NO_REGISTERS);
    svc_finish(model);
}

unsigned error_in(struct registers registers)
{
    assert_int_equal(registers.f & ZERO, registers.a ? 0 : ZERO);
    return registers.a;
}

uint16_t lay(struct model2 *model, const void *bytes, size_t size)
{
    memcpy(at(model, model->placed), bytes, size);
    model->placed += size;
    return model->placed - size;
}

uint16_t lay_text(struct model2 *model, const char *text)
{
    return lay(model, text, strlen(text) + 1);
}

void show(struct model2 *model, const char *text)
{
    OK(model, VDLINE, .bc = IN_B(strlen(text)), .hl = lay_text(model, text));
}

unsigned command(struct model2 *model, const char *text)
{
    return error_in(SVC(model, RETCMD, .bc = IN_B(strlen(text)), .hl = lay_text(model, text)));
}

void assert_display(struct model2 *model, const char *text)
{
    rig_settle(model->rig);
    struct bytes shown = display_text(model->display);
    assert_string_equal(shown.data, text);
    bytes_free(&shown);
}

void await_display(struct model2 *model, const char *part)
{
    struct wait wait = {.deadline = deadline_start()};
    struct bytes shown;

    while (shown = display_text(model->display), !strstr(shown.data, part)) {
        if (deadline_left_ms(wait.deadline) <= 0)
            fail_because("no \"%s\" on this screen:\n%s", part, shown.data);
        bytes_free(&shown);
        rig_turn(model->rig, &wait);
    }
    bytes_free(&shown);
}
