/* The monitor's table of directives, and the loop that reads them. */
#include <string.h>

#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/monitor/machine.h"
#include "sessions/programs/monitor/monitor.h"

struct operands operands;

static void calculate(void)
{
    uint16_t a = operands.values[0];
    uint16_t b = operands.values[1];

    print("%04X %04X\n", a + b, a - b);
}

static void go(void)
{
    set_dma(&base_page.tail_length);
    call_address(operands.values[0]);
}

static void input(void)
{
    uint8_t value = port_read(operands.values[0]);

    print("%02X\n", value);
}

static void output(void)
{
    port_write(operands.values[0], operands.values[1]);
}

static void quit(void)
{
    program_exit(0);
}

static void show_top(void)
{
    print("%04X\n", MONITOR_START - 1);
}

static void help(void);

/*
 * `operands` has a letter for each: f a file, w a word, e the end of a range that the word before
 * starts, b a byte, and * any further bytes. `required` of the numbers must be given.
 */
static const struct directive {
    const char *usage;
    const char *purpose;
    const char *operands;
    uint8_t required;
    void (*run)(void);
} directives[] = {
    {"C v1,v2", "Calculate sum and difference", "ww", 2, calculate},
    {"D a1,a2", "Dump memory", "we", 2, dump_memory},
    {"E a", "Examine and change memory, until ESC", "w", 1, examine_memory},
    {"F a1,a2[,v[,r]]", "Fill memory", "webw", 2, fill_memory},
    {"G a", "Go to an address", "w", 1, go},
    {"H", "Help", "", 0, help},
    {"I p", "Input from a port", "b", 1, input},
    {"L file [a]", "Load a file", "fw", 0, load_file},
    {"M a1,a2,a3[,r]", "Move memory", "weww", 3, move_memory},
    {"O p,v", "Output to a port", "bb", 2, output},
    {"P a", "Put typed text into memory, until CTRL-D", "w", 1, put_text},
    {"Q", "Quit", "", 0, quit},
    {"R a1,a2", "Test RAM", "we", 2, test_memory},
    {"S file [a1,a2]", "Save memory in a file", "fwe", 0, save_file},
    {"T a1,a2", "Type memory as text", "we", 2, type_memory},
    {"V a1,a2,a3", "Verify that two blocks are the same", "wew", 3, verify_memory},
    {"W v1,...,vN", "Find where bytes occur", "*", 1, find_bytes},
    {"Y", "Show the highest free address", "", 0, show_top},
};

static void help(void)
{
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        print("%-16s %s\n", directives[i].usage, directives[i].purpose);
}

static const char *skip_separator(const char *text)
{
    text = skip_spaces(text);
    return *text == ',' ? skip_spaces(text + 1) : text;
}

static bool parse_numbers(const char *text, const char *kind)
{
    uint16_t *value = operands.values;

    for (; *text; text = skip_separator(text), value++) {
        if (!*kind || !scan_number(&text, 16, value))
            return false;
        if (*kind == 'e' ? *value < value[-1] : *kind != 'w' && *value > UINT8_MAX)
            return false;
        if (*kind != '*')
            kind++;
        operands.count++;
    }
    return *kind != 'e';
}

static void carry_out(const struct directive *directive, const char *text)
{
    const char *kind = directive->operands;

    memset(&operands, 0, sizeof operands);
    if (*kind == 'f') {
        if (!file_parse(&operands.file, &text))
            return;
        kind++;
    }
    if (parse_numbers(skip_separator(text), kind) && operands.count >= directive->required)
        directive->run();
    else
        fail("Usage: %s, in hexadecimal", directive->usage);
}

int main(void)
{
    const struct directive *end = directives + COUNT_OF(directives);

    print("TurboDOS Monitor (H for help)\n");
    for (;;) {
        const char *line = ask("* ");
        const struct directive *directive = directives;

        while (directive < end && directive->usage[0] != line[0])
            directive++;
        if (directive < end)
            carry_out(directive, line + 1);
        else if (*line)
            fail("Invalid directive %c: H lists them", line[0]);
    }
}
