#include "tests/cpu/bare.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "storage/base/alloc.h"
#include "tests/support/test.h"

enum {
    SYSTEM_PAGE = 0xfc,
    SYSTEM = SYSTEM_PAGE << 8,
    CONSOLE_PORT = 0x11, /* The Altair's, for simh. */
};

/* clang-format off */
static const uint8_t base_page[] = {
    Z80_HALT, 0, 0, 0, 0,
    0xc3, 0, SYSTEM_PAGE,   /*        JP   SYSTEM */
};

static const uint8_t system_code[] = {
    0x79,                   /*        LD   A,C */
    0xfe, 9,                /*        CP   9 */
    0x28, 7,                /*        JR   Z,text */
    0xfe, 2,                /*        CP   2 */
    0xc0,                   /*        RET  NZ */
    0x7b,                   /*        LD   A,E */
    0xd3, CONSOLE_PORT,     /*        OUT  (CONSOLE_PORT),A */
    0xc9,                   /*        RET */
    0x1a,                   /* text:  LD   A,(DE) */
    0xfe, '$',              /*        CP   '$' */
    0xc8,                   /*        RET  Z */
    0xd3, CONSOLE_PORT,     /*        OUT  (CONSOLE_PORT),A */
    0x13,                   /*        INC  DE */
    0x18, 0xf7,             /*        JR   text */
};
/* clang-format on */

static void print_byte(struct z80 *cpu, uint16_t port, uint8_t value)
{
    if ((uint8_t)port == CONSOLE_PORT)
        bytes_append(&CONTAINER_OF(cpu, struct bare, cpu)->output, &value, 1);
}

struct bare *bare_create(const char *path)
{
    FILE *file = fopen(path, "rb");

    if (!file)
        fail_because("cannot open %s: %s", path, strerror(errno));

    struct bare *bare = allocate(sizeof *bare);
    size_t size = fread(bare->memory + BARE_START, 1, SYSTEM - BARE_START, file);
    fclose(file);
    assert_int_not_equal(size, 0);
    memcpy(bare->memory, base_page, sizeof base_page);
    memcpy(bare->memory + SYSTEM, system_code, sizeof system_code);
    bare->cpu = (struct z80){
        .pc = BARE_START, .budget = INT64_MAX, .memory = bare->memory, .out = print_byte};
    return bare;
}

void bare_free(struct bare *bare)
{
    bytes_free(&bare->output);
    free(bare);
}
