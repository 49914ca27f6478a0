#include "sessions/emulations.h"

#include <stddef.h>

/* clang-format off */
#define KEY(letter) ((letter) - '@')
#define SEND(code, text) {.byte = (code), .action = CODE_SEND, .ansi = (text)}
#define SKIP(code, count) {.byte = (code), .action = CODE_SKIP, .arguments = (count)}
#define DO(code, what, count) {.byte = (code), .action = (what), .arguments = (count)}
#define SWITCH(code, list) {.byte = (code), .action = CODE_SWITCH, .arguments = 1, .choices = (list)}

enum {
    MOST_LISTS = 4
};

static const struct code adm3a_controls[] = {
    SEND(KEY('K'), CSI "A"),
    DO(KEY('L'), CODE_FORM_FEED, 0),
    SEND(KEY('Z'), CLEAR_SCREEN),
    SEND(KEY('^'), CSI "H"),
    {0},
};

static const struct code adm3a_escapes[] = {
    DO('=', CODE_ADDRESS, 2),
    {0},
};

static const struct code kaypro_controls[] = {
    SEND(KEY('W'), CSI "J"),
    SEND(KEY('X'), CSI "K"),
    {0},
};

static const struct code kaypro_on[] = {
    SEND('0', CSI "7m"),
    SEND('1', CSI "2m"),
    SEND('2', CSI "5m"),
    SEND('3', CSI "4m"),
    SEND('4', CSI "?25h"),
    SEND('6', ESC "7"),
    {0},
};

static const struct code kaypro_off[] = {
    SEND('0', CSI "27m"),
    SEND('1', CSI "22m"),
    SEND('2', CSI "25m"),
    SEND('3', CSI "24m"),
    SEND('4', CSI "?25l"),
    SEND('6', ESC "8"),
    {0},
};

static const struct code kaypro_escapes[] = {
    SWITCH('B', kaypro_on),
    SWITCH('C', kaypro_off),
    SEND('E', CSI "L"),
    SEND('R', CSI "M"),
    {0},
};

/* Pixels and lines, which a text terminal cannot draw. */
static const struct code kaypro_graphics[] = {
    SKIP('*', 2),
    SKIP(' ', 2),
    SKIP('L', 4),
    SKIP('D', 4),
    {0},
};

static const struct code televideo_controls[] = {
    SEND(KEY('V'), CSI "B"),
    SEND(KEY('_'), "\r\n"),
    {0},
};

static const struct code televideo_cursors[] = {
    SEND('0', CSI "?25l"),
    SEND('1', CSI "?25h"),
    SEND('2', CSI "?25h"),
    SEND('3', CSI "?25h"),
    SEND('4', CSI "?25h"),
    {0},
};

static const struct code televideo_escapes[] = {
    SEND('*', CLEAR_SCREEN),
    SEND('+', CLEAR_SCREEN),
    SEND(',', CLEAR_SCREEN),
    SEND(':', CLEAR_SCREEN),
    SEND(';', CLEAR_SCREEN),
    SEND('T', CSI "K"),
    SEND('t', CSI "K"),
    SEND('Y', CSI "J"),
    SEND('y', CSI "J"),
    SEND('E', "\r" CSI "L"),
    SEND('R', "\r" CSI "M"),
    SEND('Q', CSI "@"),
    SEND('W', CSI "P"),
    SEND('I', CSI "Z"),
    SEND(')', CSI "2m"),
    SEND('(', CSI "22m"),
    DO('G', CODE_ATTRIBUTES, 1),
    SWITCH('.', televideo_cursors),
    {0},
};

/* Those that the default leaves out, since other terminals mean something else by them. */
static const struct code televideo_extras[] = {
    SEND('j', ESC "M"),
    SEND('q', CSI "4h"),
    SEND('r', CSI "4l"),
    DO('f', CODE_SKIP_LINE, 0),
    {0},
};

static const struct code vt52_escapes[] = {
    SEND('A', CSI "A"),
    SEND('B', CSI "B"),
    SEND('C', CSI "C"),
    SEND('D', CSI "D"),
    SEND('H', CSI "H"),
    SEND('I', ESC "M"),
    SEND('J', CSI "J"),
    SEND('K', CSI "K"),
    DO('Y', CODE_ADDRESS, 2),
    {0},
};

static const struct code h19_set[] = {
    SEND('5', CSI "?25l"),
    {0},
};

static const struct code h19_reset[] = {
    SEND('5', CSI "?25h"),
    {0},
};

static const struct code h19_escapes[] = {
    SEND('E', CLEAR_SCREEN),
    SEND('b', CSI "1J"),
    SEND('l', CSI "2K"),
    SEND('o', CSI "1K"),
    SEND('L', "\r" CSI "L"),
    SEND('M', "\r" CSI "M"),
    SEND('N', CSI "P"),
    SEND('@', CSI "4h"),
    SEND('O', CSI "4l"),
    SEND('j', ESC "7"),
    SEND('k', ESC "8"),
    SEND('p', CSI "7m"),
    SEND('q', CSI "27m"),
    SEND('v', CSI "?7h"),
    SEND('w', CSI "?7l"),
    SEND('z', CSI "m" CSI "4l" CSI "?25h" CLEAR_SCREEN),
    SWITCH('x', h19_set),
    SWITCH('y', h19_reset),
    SKIP('r', 1),
    {0},
};

/* BBS screens expect a form feed to clear, and an xterm takes it for a line feed. */
static const struct code ansi_controls[] = {
    SEND(KEY('L'), CLEAR_SCREEN),
    {0},
};

/* The system's own commands and the BBS write these, whatever the emulation. */
static const struct code ansi_escapes[] = {
    DO('[', CODE_ANSI, 0),
    {0},
};
/* clang-format on */

/* The first list that has a code decides. */
static const struct {
    const struct code *controls[MOST_LISTS], *escapes[MOST_LISTS];
} emulations[] = {
    [EMULATION_AUTO] = {{adm3a_controls, kaypro_controls},
                        {ansi_escapes, adm3a_escapes, kaypro_escapes, televideo_escapes}},
    [EMULATION_ANSI] = {{ansi_controls}, {ansi_escapes}},
    [EMULATION_ADM3A] = {{adm3a_controls}, {ansi_escapes, adm3a_escapes}},
    [EMULATION_KAYPRO] = {{adm3a_controls, kaypro_controls},
                          {ansi_escapes, adm3a_escapes, kaypro_escapes, kaypro_graphics}},
    [EMULATION_TELEVIDEO] = {{adm3a_controls, televideo_controls},
                             {ansi_escapes, adm3a_escapes, televideo_escapes, televideo_extras}},
    [EMULATION_VT52] = {{NULL}, {ansi_escapes, vt52_escapes}},
    [EMULATION_H19] = {{NULL}, {ansi_escapes, vt52_escapes, h19_escapes}},
};

const struct code *code_find(const struct code *list, uint8_t byte)
{
    for (; list->byte; list++)
        if (list->byte == byte)
            return list;
    return NULL;
}

static const struct code *find_in(const struct code *const lists[MOST_LISTS], uint8_t byte)
{
    const struct code *code = NULL;

    for (size_t i = 0; i < MOST_LISTS && lists[i] && !code; i++)
        code = code_find(lists[i], byte);
    return code;
}

const struct code *emulation_control(enum emulation emulation, uint8_t byte)
{
    return find_in(emulations[emulation].controls, byte);
}

const struct code *emulation_escape(enum emulation emulation, uint8_t byte)
{
    return find_in(emulations[emulation].escapes, byte);
}
