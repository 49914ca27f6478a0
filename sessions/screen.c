#include "sessions/screen.h"

#include "sessions/characters.h"
#include "storage/base/alloc.h"

#include <stdio.h>
#include <string.h>

enum {
    PIECE_SIZE = 1024,
    LONGEST_RESULT = 32, /* Of one byte. */
    FIRST_COLOUR = 30,
    LAST_COLOUR = 47,
};

enum state {
    IN_TEXT,
    AFTER_ESCAPE,
    IN_ARGUMENTS,
    IN_SKIPPED_LINE,
    IN_ANSI,
};

enum dialect {
    DIALECT_UNKNOWN,
    DIALECT_ANSI,
    DIALECT_PERIOD,
};

struct writer {
    struct screen *screen;
    const struct terminal_settings *settings;
    enum characters shown;
    size_t count;
    uint8_t piece[PIECE_SIZE];
};

static void put(struct writer *writer, uint8_t byte)
{
    writer->piece[writer->count++] = byte;
}

static void put_text(struct writer *writer, const char *text)
{
    while (*text)
        put(writer, (uint8_t)*text++);
}

static bool is_period(enum emulation emulation)
{
    return emulation != EMULATION_AUTO && emulation != EMULATION_ANSI;
}

/* WordStar and others use bit 7 as a mark, which period terminals ignored. */
bool screen_means_cp437(const struct screen *screen, const struct terminal_settings *settings)
{
    if (settings->emulation != EMULATION_AUTO)
        return settings->emulation == EMULATION_ANSI;
    return screen->in_colour || settings->characters == CHARACTERS_CP437 ||
           settings->characters == CHARACTERS_UTF8;
}

static void address(struct writer *writer, uint8_t row, uint8_t column)
{
    char text[LONGEST_RESULT];

    snprintf(text, sizeof text, CSI "%d;%dH", row > ' ' ? row - ' ' + 1 : 1,
             column > ' ' ? column - ' ' + 1 : 1);
    put_text(writer, text);
}

static void set_attributes(struct writer *writer, uint8_t bits)
{
    static const char *const by_bit[] = {";8", ";5", ";7", ";4"};

    put_text(writer, CSI "28;25;27;24");
    for (unsigned bit = 0; bit < COUNT_OF(by_bit); bit++)
        if (bits & 1 << bit)
            put_text(writer, by_bit[bit]);
    put(writer, 'm');
}

static bool form_feed_clears(const struct screen *screen)
{
    return screen->dialect == DIALECT_UNKNOWN ? !screen->mid_line : screen->dialect == DIALECT_ANSI;
}

/* `last` is its last argument, if it has any. */
static void perform(struct writer *writer, const struct code *code, uint8_t last)
{
    struct screen *screen = writer->screen;
    const struct code *choice;

    switch (code->action) {
    case CODE_SEND:
        put_text(writer, code->ansi);
        break;
    case CODE_SKIP:
        break;
    case CODE_SKIP_LINE:
        screen->state = IN_SKIPPED_LINE;
        break;
    case CODE_ADDRESS:
        address(writer, screen->first_argument, last);
        break;
    case CODE_ATTRIBUTES:
        set_attributes(writer, last);
        break;
    case CODE_SWITCH:
        choice = code_find(code->choices, last);
        put_text(writer, choice ? choice->ansi : "");
        break;
    case CODE_FORM_FEED:
        put_text(writer, form_feed_clears(screen) ? CLEAR_SCREEN : CSI "C");
        break;
    case CODE_ANSI:
        put_text(writer, CSI);
        screen->state = IN_ANSI;
        screen->number = 0;
        screen->names_colour = false;
        break;
    }
}

static void begin(struct writer *writer, const struct code *code)
{
    struct screen *screen = writer->screen;

    screen->code = code;
    screen->received = 0;
    if (code->action != CODE_FORM_FEED)
        screen->dialect = code->action == CODE_ANSI ? DIALECT_ANSI : DIALECT_PERIOD;
    screen->state = code->arguments ? IN_ARGUMENTS : IN_TEXT;
    if (!code->arguments)
        perform(writer, code, 0);
}

static void take_argument(struct writer *writer, uint8_t byte)
{
    struct screen *screen = writer->screen;

    if (screen->received++ == 0)
        screen->first_argument = byte;
    if (screen->received == screen->code->arguments) {
        screen->state = IN_TEXT;
        perform(writer, screen->code, byte);
    }
}

static void take_control(struct writer *writer, uint8_t byte)
{
    enum emulation emulation = writer->settings->emulation;
    const struct code *code;

    if (byte == '\r' || byte == '\n') {
        put(writer, byte);
        writer->screen->mid_line = false;
    } else if (byte == '\f' && writer->screen->holds_banner) {
        writer->screen->holds_banner = false;
    } else if (byte == ESCAPE) {
        writer->screen->state = AFTER_ESCAPE;
    } else if ((code = emulation_control(emulation, byte))) {
        begin(writer, code);
    } else if (!is_period(emulation) || byte == '\a' || byte == '\b' || byte == '\t') {
        put(writer, byte);
    }
}

static void take_text(struct writer *writer, uint8_t byte)
{
    if (byte < ' ') {
        take_control(writer, byte);
        return;
    }
    writer->screen->mid_line = true;
    writer->screen->holds_banner = false;
    if (byte & HIGH_BIT)
        writer->count += characters_encode(writer->shown, byte, writer->piece + writer->count);
    else
        put(writer, byte);
}

/* These begin a VT100 sequence as well as a period one. The program's last sequence decides. */
static bool means_ansi(const struct screen *screen, uint8_t byte)
{
    return screen->dialect == DIALECT_ANSI && strchr("=()E", byte);
}

/* An unknown code is nothing to a period terminal, and may be anything to an ANSI one. */
static void take_escaped(struct writer *writer, uint8_t byte)
{
    struct screen *screen = writer->screen;
    enum emulation emulation = writer->settings->emulation;
    const struct code *code = emulation_escape(emulation, byte);

    screen->state = IN_TEXT;
    if (code && !(emulation == EMULATION_AUTO && means_ansi(screen, byte))) {
        begin(writer, code);
    } else if (byte < ' ' || byte & HIGH_BIT) {
        take_text(writer, byte);
    } else if (!is_period(emulation)) {
        put(writer, ESCAPE);
        put(writer, byte);
    }
}

static void take_ansi(struct writer *writer, uint8_t byte)
{
    struct screen *screen = writer->screen;

    if (byte < ' ' || byte & HIGH_BIT) {
        screen->state = IN_TEXT;
        take_text(writer, byte);
        return;
    }
    put(writer, byte);
    if (byte >= '0' && byte <= '9') {
        screen->number =
            screen->number > UINT8_MAX / 10 - 1 ? UINT8_MAX : screen->number * 10 + byte - '0';
        return;
    }
    screen->names_colour |= screen->number >= FIRST_COLOUR && screen->number <= LAST_COLOUR;
    screen->number = 0;
    if (byte >= FIRST_FINAL) {
        screen->state = IN_TEXT;
        screen->in_colour |= byte == 'm' && screen->names_colour;
    }
}

static void take(struct writer *writer, uint8_t byte)
{
    struct screen *screen = writer->screen;

    if (byte & HIGH_BIT &&
        (screen->state == IN_ARGUMENTS || !screen_means_cp437(screen, writer->settings)))
        byte -= HIGH_BIT;
    switch ((enum state)screen->state) {
    case IN_TEXT:
        take_text(writer, byte);
        break;
    case AFTER_ESCAPE:
        take_escaped(writer, byte);
        break;
    case IN_ARGUMENTS:
        take_argument(writer, byte);
        break;
    case IN_SKIPPED_LINE:
        screen->state = byte == '\r' ? IN_TEXT : IN_SKIPPED_LINE;
        break;
    case IN_ANSI:
        take_ansi(writer, byte);
        break;
    }
}

void screen_write(struct screen *screen, const struct terminal_settings *settings,
                  enum characters shown, const uint8_t *bytes, size_t count, screen_callback *show,
                  void *argument)
{
    struct writer writer = {.screen = screen, .settings = settings, .shown = shown};

    for (size_t i = 0; i < count; i++) {
        take(&writer, bytes[i]);
        if (writer.count > PIECE_SIZE - LONGEST_RESULT || (i + 1 == count && writer.count > 0)) {
            show(argument, writer.piece, writer.count);
            writer.count = 0;
        }
    }
}
