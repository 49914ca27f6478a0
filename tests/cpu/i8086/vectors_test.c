/* Every single-instruction case in i8086.txt.gz, whose format is given in the README beside it. */
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "cpu/i8086.h"
#include "storage/base/alloc.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum {
    CASES = 32100,
    LINE_SIZE = 1 << 16,
    FAILURES_SHOWN = 20,
};

enum field {
    OPCODE,
    STATUS,
    TEXT,
    FLAGS_MASK,
    REGISTERS_BEFORE,
    MEMORY_BEFORE,
    REGISTERS_AFTER,
    MEMORY_AFTER,
    FIELDS,
};

/* clang-format off */
#define NAMED(name) {#name, offsetof(struct i8086, name)}
static const struct {
    const char *name;
    size_t offset;
} registers[] = {
    NAMED(ax), NAMED(bx), NAMED(cx), NAMED(dx), NAMED(cs), NAMED(ss), NAMED(ds),
    NAMED(es), NAMED(sp), NAMED(bp), NAMED(si), NAMED(di), NAMED(ip), NAMED(flags),
};
/* clang-format on */

static uint16_t *register_at(struct i8086 *cpu, size_t index)
{
    return (uint16_t *)((char *)cpu + registers[index].offset);
}

static unsigned next_number(char **text)
{
    *text += strspn(*text, " =");
    return strtoul(*text, text, 16);
}

static bool same_registers(char **fields, struct i8086 *cpu, uint16_t flags_mask)
{
    char *text = fields[REGISTERS_AFTER];

    for (size_t i = 0; i < COUNT_OF(registers); i++) {
        const uint16_t *found = register_at(cpu, i);
        unsigned expected = next_number(&text);

        if ((*found ^ expected) & (found == &cpu->flags ? flags_mask : UINT16_MAX)) {
            print_error("%s %s: expected %s=%04X, got %04X\n", fields[OPCODE], fields[TEXT],
                        registers[i].name, expected, *found);
            return false;
        }
    }
    return true;
}

/* The bits of a byte that count: all, but in the flags that a divide error has pushed. */
static uint8_t mask_at(const struct i8086 *cpu, uint32_t address, uint16_t pushed_mask)
{
    for (unsigned half = 0; half < 2; half++) {
        uint16_t offset = cpu->sp + 4 + half;

        if (address == ((uint32_t)cpu->ss * I8086_PARAGRAPH + offset) % I8086_MEMORY_SIZE)
            return pushed_mask >> 8 * half;
    }
    return UINT8_MAX;
}

/* Clears each byte that it has checked, so that only stray writes are left. */
static bool same_memory(char **fields, struct i8086 *cpu, uint16_t pushed_mask)
{
    bool same = true;

    for (char *text = fields[MEMORY_AFTER]; *text;) {
        uint32_t address = next_number(&text);
        unsigned expected = next_number(&text);

        if ((cpu->memory[address] ^ expected) & mask_at(cpu, address, pushed_mask)) {
            print_error("%s %s: expected %05X=%02X, got %02X\n", fields[OPCODE], fields[TEXT],
                        address, expected, cpu->memory[address]);
            same = false;
        }
        cpu->memory[address] = 0;
    }
    return same;
}

static bool passes(char *line, uint8_t *memory)
{
    struct i8086 cpu = {.memory = memory};
    char *fields[FIELDS];

    for (size_t i = 0; i < FIELDS; i++)
        fields[i] = strsep(&line, "|\n");
    for (size_t i = 0; i < COUNT_OF(registers); i++)
        *register_at(&cpu, i) = next_number(&fields[REGISTERS_BEFORE]);
    for (char *text = fields[MEMORY_BEFORE]; *text;) {
        uint32_t address = next_number(&text);

        memory[address] = next_number(&text);
    }

    const struct i8086 before = cpu;
    do { /* A repeated string instruction takes a step for each round. */
        cpu.budget = 1;
        i8086_run(&cpu);
    } while (*fields[OPCODE] == 'A' && cpu.ip == before.ip);

    uint16_t mask = next_number(&fields[FLAGS_MASK]);
    bool interrupted = (uint16_t)(before.sp - cpu.sp) == 6;
    return same_memory(fields, &cpu, interrupted ? mask : UINT16_MAX) &&
           same_registers(fields, &cpu, mask);
}

static void every_case_ends_in_the_recorded_state(void **state)
{
    static uint8_t memory[I8086_MEMORY_SIZE], zeros[I8086_MEMORY_SIZE];
    static char line[LINE_SIZE];
    const char *folder = getenv("TURBOD_VECTORS");
    char *path =
        folder ? text_of("%s/i8086.txt.gz", folder) : source_path("../shared/vectors/i8086.txt.gz");
    gzFile file = gzopen(path, "r");
    int cases = 0, failures = 0;

    (void)state;
    free(path);
    if (!file)
        skip_because("i8086.txt.gz is not in $TURBOD_VECTORS or ../shared/vectors");
    for (; failures < FAILURES_SHOWN && gzgets(file, line, sizeof line); cases++)
        failures += !passes(line, memory);
    gzclose(file);
    assert_int_equal(failures, 0);
    assert_int_equal(cases, CASES);
    assert_true(memcmp(memory, zeros, sizeof memory) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case_ends_in_the_recorded_state),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
