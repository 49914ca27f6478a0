#include "sessions/terminal.h"

#include "sessions/characters.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Goes before the name of a character set that was guessed. */
#define GUESSED "auto/"

enum {
    PIECE_SIZE = 1024
};

static enum characters shown(const struct terminal *terminal)
{
    if (terminal->settings.characters != CHARACTERS_AUTO)
        return terminal->settings.characters;
    return terminal->guess != CHARACTERS_AUTO ? terminal->guess : CHARACTERS_ASCII;
}

void terminal_set_type(struct terminal *terminal, const char *type)
{
    terminal->guess = characters_guess(type);
}

void terminal_end_banner(struct terminal *terminal)
{
    terminal->screen = (struct screen){.holds_banner = true};
}

void terminal_notify(struct terminal *terminal, enum line_event event)
{
    if (event == LINE_TRANSPARENT || event == LINE_TRANSLATED)
        terminal->transparent = event == LINE_TRANSPARENT;
    if (event == LINE_TRANSLATED || event == LINE_PROGRAM_ENDED)
        terminal->screen = (struct screen){0};
}

static bool parse_names(const struct terminal_names *names, struct terminal_settings *settings)
{
    bool guessed = strncasecmp(names->characters, GUESSED, strlen(GUESSED)) == 0;
    const char *characters = names->characters + (guessed ? strlen(GUESSED) : 0);
    bool known = (!*names->emulation || emulation_parse(names->emulation, &settings->emulation)) &&
                 (!*names->characters || characters_parse(characters, &settings->characters)) &&
                 (!*names->keys || keys_parse(names->keys, &settings->keys));

    if (guessed)
        settings->characters = CHARACTERS_AUTO;
    return known;
}

bool terminal_exchange_names(struct terminal *terminal, struct terminal_names *names)
{
    struct terminal_settings *settings = &terminal->settings;
    struct terminal_settings wanted = *settings;
    bool known = parse_names(names, &wanted);

    if (known)
        *settings = wanted;
    *names = (struct terminal_names){0};
    snprintf(names->emulation, TERMINAL_NAME_SIZE, "%s", emulation_names[settings->emulation]);
    snprintf(names->characters, TERMINAL_NAME_SIZE, "%s%s",
             settings->characters == CHARACTERS_AUTO ? GUESSED : "",
             characters_names[shown(terminal)]);
    snprintf(names->keys, TERMINAL_NAME_SIZE, "%s", keys_names[settings->keys]);
    return known;
}

size_t terminal_input(struct terminal *terminal, bool raw, const uint8_t *bytes, size_t count,
                      uint8_t *keys)
{
    struct keyboard_mode mode = {
        .keys = terminal->settings.keys,
        .transparent = terminal->transparent,
        .utf8 = shown(terminal) == CHARACTERS_UTF8 &&
                screen_means_cp437(&terminal->screen, &terminal->settings),
        .raw = raw,
    };

    return keyboard_translate(&terminal->keyboard, mode, bytes, count, keys);
}

static void write_seven_bits(const uint8_t *bytes, size_t count, screen_callback *show,
                             void *argument)
{
    uint8_t piece[PIECE_SIZE];

    while (count > 0) {
        size_t size = count < sizeof piece ? count : sizeof piece;

        for (size_t i = 0; i < size; i++)
            piece[i] = bytes[i] % HIGH_BIT;
        show(argument, piece, size);
        bytes += size;
        count -= size;
    }
}

void terminal_output(struct terminal *terminal, const uint8_t *bytes, size_t count,
                     screen_callback *show, void *argument)
{
    if (terminal->transparent)
        show(argument, bytes, count);
    else if (terminal->is_file)
        write_seven_bits(bytes, count, show, argument);
    else
        screen_write(&terminal->screen, &terminal->settings, shown(terminal), bytes, count, show,
                     argument);
}
