/* A Z80 and an 8086 update one file at once, under record locks. */
#include "tests/kernel/turbodos86/code.h"

enum {
    UPDATES = 2000,
    LEFT = 0x200, /* How many updates are still to be made. */
};

/* Each lets the other run between reading the total and writing it. */
/* clang-format off */
static const uint8_t z80_teller[] = {
    LD_A('E' | 0x80), STORE_A(PAGE_FCB + 5), CALL_C(C_OPEN, PAGE_FCB),
    LD_HL(UPDATES), STORE_HL(LEFT), CALL_C(C_OUTPUT, '>'), CALL_C(C_INPUT, 0),
    [0x40] = CALL_C(C_LOCK, PAGE_FCB), CALL_C(C_READ_RANDOM, PAGE_FCB),
    INCREMENT(PAGE_BUFFER), CALL_C(C_DISPATCH, 0),
    CALL_C(C_WRITE_RANDOM, PAGE_FCB), CALL_C(C_UNLOCK, PAGE_FCB), CALL_C(C_DISPATCH, 0),
    LOAD_HL(LEFT), 0x2b, STORE_HL(LEFT),    /* DEC HL */
    0x7c, 0xb5, JP_NZ(TPA + 0x40), RET,     /* LD A,H; OR L */
};

static const uint8_t i8086_teller[] = {
    PUT(PAGE_FCB + 5, 'R' << 8 | 'E' | 0x80), C86(C_OPEN, PAGE_FCB),
    MOV(SI, UPDATES), MOV(DI, 0x40), C86(C_OUTPUT, '>'), C86(C_INPUT, 0), 0xff, 0xe7, /* JMP DI */
    [0x40] = C86(C_LOCK, PAGE_FCB), C86(C_READ_RANDOM, PAGE_FCB),
    0x83, 0x06, WORD(PAGE_BUFFER), 3, C86(C_DISPATCH, 0), /* ADD [PAGE_BUFFER],3 */
    C86(C_WRITE_RANDOM, PAGE_FCB), C86(C_UNLOCK, PAGE_FCB), C86(C_DISPATCH, 0),
    0x4e, 0x74, 2, 0xff, 0xe7,              /* DEC SI; JZ past the next; JMP DI */
};
/* clang-format on */

static void no_update_is_lost(void **state)
{
    static const char *const commands[] = {"TELLER.COM LEDGER", "TELLER.CMD LEDGER"};
    struct caller *tellers[COUNT_OF(commands)];

    put_records(*state, "5B:LEDGER", 1, 0);
    put_bytes(*state, "5B:TELLER.COM", z80_teller, sizeof z80_teller, 0);
    put_cmd(*state, "5B:TELLER.CMD", BYTES(SMALL_MODEL), i8086_teller, sizeof i8086_teller);
    for (size_t i = 0; i < COUNT_OF(tellers); i++) {
        tellers[i] = log_on(*state, ALICE);
        enter(tellers[i], commands[i]);
        expect(tellers[i], ">");
    }
    for (size_t i = 0; i < COUNT_OF(tellers); i++)
        type(tellers[i], " ");
    for (size_t i = 0; i < COUNT_OF(tellers); i++)
        expect(tellers[i], "5B}");

    PUT_TEST(*state, C86(C_OPEN, PAGE_FCB), C86(C_READ, PAGE_FCB), SHOW_WORD(PAGE_BUFFER));
    char *total = text_of("%04X ", UPDATES * (1 + 3));
    test_prints(*state, "LEDGER", total);
    free(total);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(no_update_is_lost),
    };

    return RUN_ON_BOTH_KINDS(tests);
}
