#include "tests/kernel/turbodos86/code.h"

enum {
    HEADER_SIZE = 128,
    PARAGRAPH = 16,
    CODE_SIZE = CODE_PARAGRAPHS * PARAGRAPH,
    FILLED_SIZE = 32 * PARAGRAPH,
};

/* clang-format off */
static const uint8_t show[] = {
    0x53, 0x51, 0x52, 0x56,         /*        PUSH BX, CX, DX and SI */
    COPY(SI, AX), MOV(BP, 4),
    0xb1, 4, 0xd3, 0xc6,            /* digit: ROL SI,4 */
    COPY(AX, SI), 0x24, 0x0f,       /*        AND AL,0FH */
    0x04, 0x90, 0x27,               /*        ADD AL,90H; DAA */
    0x14, 0x40, 0x27,               /*        ADC AL,40H; DAA */
    COPY(DX, AX), 0xb1, C_OUTPUT, INT(224),
    0x4d, 0x75, (uint8_t)-23,       /*        DEC BP; JNZ digit */
    C86(C_OUTPUT, ' '),
    0x5e, 0x5a, 0x59, 0x5b, 0xc3,   /*        POP them; RET */
};
/* clang-format on */

void put_cmd(struct rig *rig, const char *path, const uint8_t *header, size_t header_size,
             const uint8_t *code, size_t code_size)
{
    uint8_t file[HEADER_SIZE + CODE_SIZE + FILLED_SIZE] = {0};
    uint8_t *group = file + HEADER_SIZE;

    assert_true(code_size < SHOW_ROUTINE);
    memcpy(file, header, header_size);
    memcpy(group, code, code_size);
    group[code_size] = RETF;
    memcpy(group + SHOW_ROUTINE, show, sizeof show);
    for (size_t i = 0; i < FILLED_SIZE; i++)
        group[CODE_SIZE + i] = 1 + i / PARAGRAPH;
    put_bytes(rig, path, file, sizeof file, 0);
}

void command_prints(struct caller *caller, const char *command, const char *output)
{
    enter(caller, command);
    expect(caller, "\n");
    AWAIT(caller, shows(caller, "}"));

    char *printed = duplicate(screen(caller));
    char *prompt = strrchr(printed, '\r');
    *(prompt ? prompt : printed) = '\0';
    assert_string_equal(printed, output);
    free(printed);
    clear_screen(caller);
}

struct caller *test_prints(struct rig *rig, const char *tail, const char *output)
{
    struct caller *alice = log_on(rig, ALICE);
    char *command = text_of("TEST %s", tail);

    command_prints(alice, command, output);
    free(command);
    return alice;
}
