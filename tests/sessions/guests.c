#include "tests/sessions/guests.h"

#include "storage/base/alloc.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdlib.h>

#define CALL_C(function) 0x0e, function, 0xcd, 0x05, 0x00
#define CALL_T(function) 0x0e, function, 0xcd, 0x50, 0x00
#define RAW_INPUT CALL_C(3)
#define RAW_OUTPUT CALL_C(4)
#define PRINT(character) 0x1e, character, RAW_OUTPUT
#define JUMP_BACK(bytes) 0x18, (uint8_t)(-2 - (bytes))
#define ECHO_KEYS PRINT('!'), RAW_INPUT, CP, '.', RET_Z, LD_E_A, RAW_OUTPUT, JUMP_BACK(14)

enum {
    LD_DE = 0x11,
    LD_HL = 0x21,
    LD_E_D = 0x5a,
    LD_E_A = 0x5f,
    RET_Z = 0xc8,
    RET = 0xc9,
    POP_DE = 0xd1,
    PUSH_DE = 0xd5,
    CP = 0xfe,
    SCREEN_SIZE_SERVICE = 6,
    TRANSPARENT_SERVICE = 10,
};

static const struct {
    const char *name;
    uint8_t code[40];
} guests[] = {
    {"SPIN", {PRINT('!'), JUMP_BACK(0)}},
    {"FLOOD", {PRINT('x'), JUMP_BACK(7)}},
    {"ECHO", {ECHO_KEYS}},
    {"CLEAR", {LD_DE, 1, 0, LD_HL, TRANSPARENT_SERVICE, 'T', CALL_T(41), ECHO_KEYS}},
    {"SIZE",
     {PRINT('<'), LD_HL, SCREEN_SIZE_SERVICE, 'T', CALL_T(41), PUSH_DE, RAW_OUTPUT, POP_DE, LD_E_D,
      RAW_OUTPUT, RET}},
    {"HIGH", {PRINT('O' | 0x80), PRINT('K' | 0x80), RET}},
};

void guests_install(const struct daemon *daemon, unsigned user)
{
    for (size_t i = 0; i < COUNT_OF(guests); i++) {
        char *name = text_of("A/%u/%s.COM", user, guests[i].name);

        host_write(daemon->drives, name, guests[i].code, sizeof guests[i].code);
        free(name);
    }
}
