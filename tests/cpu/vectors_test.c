/* Every single-instruction case in z80.txt.gz, whose format is given in the README beside it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "storage/base/alloc.h"
#include "tests/cpu/state.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum {
    CASES = 40100,
    LINE_SIZE = 1024,
    FAILURES_SHOWN = 20,
};

struct machine {
    struct z80 cpu;
    const char *expected_ports;
    char ports[LINE_SIZE]; /* The access that took place, written as in the file. */
};

/* Takes a number and the separator after it. */
static unsigned next_number(char **text)
{
    unsigned number = strtoul(*text, text, 16);

    if (**text)
        ++*text;
    return number;
}

static uint16_t next_pair(char **text)
{
    unsigned high = next_number(text);

    return high << 8 | next_number(text);
}

static void parse_registers(char *text, struct z80 *cpu)
{
    cpu->pc = next_number(&text);
    cpu->sp = next_number(&text);
    cpu->a = next_number(&text);
    cpu->f = next_number(&text);
    cpu->bc = next_pair(&text);
    cpu->de = next_pair(&text);
    cpu->hl = next_pair(&text);
    cpu->i = next_number(&text);
    cpu->r = next_number(&text);
    cpu->ix = next_number(&text);
    cpu->iy = next_number(&text);
    cpu->af_alt = next_number(&text);
    cpu->bc_alt = next_number(&text);
    cpu->de_alt = next_number(&text);
    cpu->hl_alt = next_number(&text);
    cpu->wz = next_number(&text);
    cpu->im = next_number(&text);
    cpu->iff1 = next_number(&text);
    cpu->iff2 = next_number(&text);
    next_pair(&text); /* "ei" and "p" matter only to interrupts. */
    cpu->q = next_number(&text);
}

static void parse_memory(char *text, uint8_t *memory)
{
    while (*text) {
        uint16_t address = next_number(&text);

        memory[address] = next_number(&text);
    }
}

static uint8_t port_in(struct z80 *cpu, uint16_t port)
{
    struct machine *machine = CONTAINER_OF(cpu, struct machine, cpu);
    const char *equals = strchr(machine->expected_ports, '=');
    uint8_t value = equals ? strtoul(equals + 1, NULL, 16) : 0;

    snprintf(machine->ports, sizeof machine->ports, "r:%x=%x", port, value);
    return value;
}

static void port_out(struct z80 *cpu, uint16_t port, uint8_t value)
{
    struct machine *machine = CONTAINER_OF(cpu, struct machine, cpu);

    snprintf(machine->ports, sizeof machine->ports, "w:%x=%x", port, value);
}

/* The two memories are alike before a case, and also after it if it passes. */
static bool passes(char *line, uint8_t *memory, uint8_t *expected_memory)
{
    struct machine machine = {
        .cpu = {.budget = 1, .memory = memory, .in = port_in, .out = port_out}};
    struct z80 expected = {.memory = expected_memory};
    const char *name = strsep(&line, "|");

    parse_registers(strsep(&line, "|"), &machine.cpu);
    char *before = strsep(&line, "|");
    parse_memory(before, memory);
    parse_memory(before, expected_memory);
    parse_registers(strsep(&line, "|"), &expected);
    parse_memory(strsep(&line, "|"), expected_memory);
    machine.expected_ports = strsep(&line, "|");
    expected.budget = 1 - strtol(line, NULL, 16);

    z80_run(&machine.cpu);
    if (strcmp(machine.ports, machine.expected_ports) != 0) {
        print_error("%s: expected ports \"%s\", got \"%s\"\n", name, machine.expected_ports,
                    machine.ports);
        return false;
    }
    return same_registers(name, &expected, &machine.cpu) &&
           same_memory(name, &expected, &machine.cpu);
}

static gzFile open_vectors(void)
{
    const char *folder = getenv("TURBOD_VECTORS");
    char *path =
        folder ? text_of("%s/z80.txt.gz", folder) : source_path("../shared/vectors/z80.txt.gz");
    gzFile file = gzopen(path, "r");

    free(path);
    if (!file)
        skip_because("z80.txt.gz is not in $TURBOD_VECTORS or ../shared/vectors");
    return file;
}

static void every_case_ends_in_the_recorded_state(void **state)
{
    static uint8_t memory[Z80_MEMORY_SIZE], expected_memory[Z80_MEMORY_SIZE];
    gzFile file = open_vectors();
    char line[LINE_SIZE];
    int cases = 0, failures = 0;

    (void)state;
    for (; failures < FAILURES_SHOWN && gzgets(file, line, sizeof line); cases++) {
        if (!passes(line, memory, expected_memory)) {
            failures++;
            memcpy(memory, expected_memory, sizeof memory);
        }
    }
    gzclose(file);
    assert_int_equal(failures, 0);
    assert_int_equal(cases, CASES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case_ends_in_the_recorded_state),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
