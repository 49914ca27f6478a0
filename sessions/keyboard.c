#include "sessions/keyboard.h"

#include "sessions/characters.h"
#include "sessions/emulations.h"
#include "storage/base/alloc.h"

#include <string.h>

#define LEFT "\x13"
#define PAGE_DOWN "\x03"

enum {
    FIRST_LEAD_BYTE = 0xc2,
    LAST_LEAD_BYTE = 0xf4,
};

/* Each sequence is without its ESC, and with [ for O. None is shorter than what it becomes. */
static const struct key {
    const char *sequence, *wordstar;
} editing_keys[] = {
    /* clang-format off */
    {"[A", "\x05"},         {"[B", "\x18"},         /* Up, down: ^E, ^X. */
    {"[C", "\x04"},         {"[D", LEFT},           /* Right, left: ^D, ^S. */
    {"[1;5A", "\x17"},      {"[1;5B", "\x1a"},      /* With CTRL, they scroll: ^W, ^Z, */
    {"[1;5C", "\x06"},      {"[1;5D", "\x01"},      /* and move by a word: ^F, ^A. */
    {"[H", "\x11S"},        {"[1~", "\x11S"},       {"[7~", "\x11S"},   /* Home: ^QS. */
    {"[F", "\x11" "D"},     {"[4~", "\x11" "D"},    {"[8~", "\x11" "D"},
    {"[K", "\x11" "D"},                             /* End: ^QD. */
    {"[1;5H", "\x11R"},     {"[1;5F", "\x11" "C"},  /* With CTRL, of the file: ^QR, ^QC. */
    {"[5~", "\x12"},        {"[V", "\x12"},         /* Page Up: ^R. */
    {"[6~", PAGE_DOWN},     {"[U", PAGE_DOWN},      /* Page Down: ^C. */
    {"[2~", "\x16"},        {"[@", "\x16"},         /* Insert: ^V. */
    {"[3~", "\x07"},                                /* Delete: ^G. */
    /* clang-format on */
};

struct reader {
    struct keyboard *keyboard;
    struct keyboard_mode mode;
    uint8_t *keys;
    size_t count;
};

static void put(struct reader *reader, uint8_t key)
{
    reader->keys[reader->count++] = key;
    reader->keyboard->after_left = false;
}

size_t keyboard_release(struct keyboard *keyboard, uint8_t keys[KEYBOARD_MOST_HELD])
{
    size_t count = keyboard->held_count;

    memcpy(keys, keyboard->held, count);
    keyboard->held_count = 0;
    return count;
}

static void release(struct reader *reader)
{
    reader->count += keyboard_release(reader->keyboard, reader->keys + reader->count);
}

static const struct key *find_key(const struct keyboard *keyboard)
{
    size_t length = keyboard->held_count - 2U;

    for (size_t i = 0; i < COUNT_OF(editing_keys); i++) {
        const char *rest = editing_keys[i].sequence + 1;

        if (strlen(rest) == length && memcmp(rest, keyboard->held + 2, length) == 0)
            return &editing_keys[i];
    }
    return NULL;
}

static void press(struct reader *reader, const struct key *key)
{
    /* CTRL-S CTRL-C would abort a program that is too busy to read them at once. */
    if (reader->keyboard->after_left && strcmp(key->wordstar, PAGE_DOWN) == 0)
        put(reader, '\0');
    for (const char *at = key->wordstar; *at; at++)
        put(reader, (uint8_t)*at);
    reader->keyboard->after_left = strcmp(key->wordstar, LEFT) == 0;
}

/* A terminal's answers to a program's questions pass. Other sequences are keys, known or not. */
static void finish_sequence(struct reader *reader, uint8_t final)
{
    struct keyboard *keyboard = reader->keyboard;
    const struct key *key = find_key(keyboard);

    if (keyboard->held[1] == '[' && strchr("Rnc", final))
        release(reader);
    else if (key && reader->mode.raw)
        press(reader, key);
    keyboard->held_count = 0;
}

/* These two are false if the byte is no part of what is held. */

static bool continue_sequence(struct reader *reader, uint8_t byte)
{
    struct keyboard *keyboard = reader->keyboard;
    bool first = keyboard->held_count == 1;

    if (first ? byte != '[' && byte != 'O' : byte < ' ' || byte >= DELETE)
        return false;
    keyboard->held[keyboard->held_count++] = byte;
    if (!first && byte >= FIRST_FINAL)
        finish_sequence(reader, byte);
    return true;
}

static bool continue_character(struct reader *reader, uint8_t byte)
{
    struct keyboard *keyboard = reader->keyboard;
    uint8_t lead = keyboard->held[0];
    unsigned length = 2U + (lead >= 0xe0) + (lead >= 0xf0);
    uint32_t code_point = lead & 0x7fU >> length;

    if ((byte & 0xc0) != 0x80)
        return false;
    keyboard->held[keyboard->held_count++] = byte;
    if (keyboard->held_count == length) {
        for (unsigned i = 1; i < length; i++)
            code_point = code_point << 6 | (keyboard->held[i] & 0x3f);
        keyboard->held_count = 0;
        put(reader, characters_from_unicode(code_point));
    }
    return true;
}

static bool continues(struct reader *reader, uint8_t byte)
{
    const struct keyboard *keyboard = reader->keyboard;

    if (keyboard->held_count == 0 || keyboard->held_count == KEYBOARD_MOST_HELD ||
        reader->mode.transparent)
        return false;
    return keyboard->held[0] == ESCAPE ? continue_sequence(reader, byte)
                                       : continue_character(reader, byte);
}

static bool begins_more(struct keyboard_mode mode, uint8_t byte)
{
    if (byte == ESCAPE)
        return mode.keys == KEYS_WORDSTAR;
    return mode.utf8 && byte >= FIRST_LEAD_BYTE && byte <= LAST_LEAD_BYTE;
}

/* On a transparent line, only the Enter that came before can still be completed. */
static bool completes_return(struct reader *reader, uint8_t byte)
{
    struct keyboard *keyboard = reader->keyboard;
    bool completes = keyboard->after_return && (byte == '\n' || byte == '\0');

    if (reader->mode.transparent)
        completes = completes && !keyboard->bare_returns;
    else if (keyboard->after_return)
        keyboard->bare_returns = !completes;
    keyboard->after_return = byte == '\r' && !reader->mode.transparent;
    keyboard->sends_returns |= keyboard->after_return;
    return completes;
}

static void take(struct reader *reader, uint8_t byte)
{
    struct keyboard *keyboard = reader->keyboard;

    if (completes_return(reader, byte) || continues(reader, byte))
        return;
    release(reader);
    if (reader->mode.transparent)
        put(reader, byte);
    else if (begins_more(reader->mode, byte))
        keyboard->held[keyboard->held_count++] = byte;
    else
        put(reader, byte == '\n' && !keyboard->sends_returns ? '\r' : byte);
}

size_t keyboard_translate(struct keyboard *keyboard, struct keyboard_mode mode,
                          const uint8_t *bytes, size_t count, uint8_t *keys)
{
    struct reader reader = {.keyboard = keyboard, .mode = mode};

    reader.keys = keys;
    for (size_t i = 0; i < count; i++)
        take(&reader, bytes[i]);
    return reader.count;
}
