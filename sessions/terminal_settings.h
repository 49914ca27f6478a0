/* What a listener or TERM can choose about a terminal, and the names of the choices. */
#ifndef SESSIONS_TERMINAL_SETTINGS_H
#define SESSIONS_TERMINAL_SETTINGS_H

#include <stdbool.h>

/* The terminal that programs write for. */
enum emulation {
    EMULATION_AUTO, /* ANSI, and the period codes that do not clash with it. */
    EMULATION_ANSI,
    EMULATION_ADM3A,
    EMULATION_KAYPRO,
    EMULATION_TELEVIDEO,
    EMULATION_VT52,
    EMULATION_H19,
};

/* What the caller's terminal shows. */
enum characters {
    CHARACTERS_AUTO,
    CHARACTERS_ASCII,
    CHARACTERS_CP437,
    CHARACTERS_UTF8,
};

/* What arrow and editing keys become. */
enum keys {
    KEYS_WORDSTAR,
    KEYS_PLAIN,
};

/* Zeroed, it has the defaults. */
struct terminal_settings {
    enum emulation emulation;
    enum characters characters;
    enum keys keys;
};

/* In the order of the enums, and ended by NULL. */
extern const char *const emulation_names[], *const characters_names[], *const keys_names[];

/* These take a name in either case. For an unknown one they change nothing and return false. */
bool emulation_parse(const char *name, enum emulation *emulation);
bool characters_parse(const char *name, enum characters *characters);
bool keys_parse(const char *name, enum keys *keys);

#endif
