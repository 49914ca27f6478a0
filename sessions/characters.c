#include "sessions/characters.h"

#include "storage/base/alloc.h"

#include <string.h>
#include <strings.h>

static const uint16_t code_points[HIGH_BIT] = {
    0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7, 0x00ea, 0x00eb, 0x00e8, 0x00ef,
    0x00ee, 0x00ec, 0x00c4, 0x00c5, 0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2, 0x00fb, 0x00f9,
    0x00ff, 0x00d6, 0x00dc, 0x00a2, 0x00a3, 0x00a5, 0x20a7, 0x0192, 0x00e1, 0x00ed, 0x00f3, 0x00fa,
    0x00f1, 0x00d1, 0x00aa, 0x00ba, 0x00bf, 0x2310, 0x00ac, 0x00bd, 0x00bc, 0x00a1, 0x00ab, 0x00bb,
    0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x2561, 0x2562, 0x2556, 0x2555, 0x2563, 0x2551, 0x2557,
    0x255d, 0x255c, 0x255b, 0x2510, 0x2514, 0x2534, 0x252c, 0x251c, 0x2500, 0x253c, 0x255e, 0x255f,
    0x255a, 0x2554, 0x2569, 0x2566, 0x2560, 0x2550, 0x256c, 0x2567, 0x2568, 0x2564, 0x2565, 0x2559,
    0x2558, 0x2552, 0x2553, 0x256b, 0x256a, 0x2518, 0x250c, 0x2588, 0x2584, 0x258c, 0x2590, 0x2580,
    0x03b1, 0x00df, 0x0393, 0x03c0, 0x03a3, 0x03c3, 0x00b5, 0x03c4, 0x03a6, 0x0398, 0x03a9, 0x03b4,
    0x221e, 0x03c6, 0x03b5, 0x2229, 0x2261, 0x00b1, 0x2265, 0x2264, 0x2320, 0x2321, 0x00f7, 0x2248,
    0x00b0, 0x2219, 0x00b7, 0x221a, 0x207f, 0x00b2, 0x25a0, 0x00a0,
};

static const char look_alikes[HIGH_BIT + 1] = "CueaaaaceeeiiiAA"
                                              "EaAooouuyOUcLYPf"
                                              "aiounNao?--//!<>"
                                              ".:#|++++++|+++++"
                                              "++++-++++++++=++"
                                              "+++++++++++#_||\""
                                              "aBGpSsutFTOd8fen"
                                              "=+><()/~o..vn2* ";

/* By how the name begins. BBS clients call themselves ANSI; the rest may well be real terminals. */
static const struct {
    const char *prefix;
    enum characters set;
} guesses[] = {
    {"ansi", CHARACTERS_CP437},      {"pcansi", CHARACTERS_CP437},   {"pc-ansi", CHARACTERS_CP437},
    {"scoansi", CHARACTERS_CP437},   {"syncterm", CHARACTERS_CP437}, {"cterm", CHARACTERS_CP437},
    {"netrunner", CHARACTERS_CP437}, {"xterm", CHARACTERS_UTF8},     {"screen", CHARACTERS_UTF8},
    {"tmux", CHARACTERS_UTF8},       {"linux", CHARACTERS_UTF8},     {"rxvt", CHARACTERS_UTF8},
    {"putty", CHARACTERS_UTF8},      {"vte", CHARACTERS_UTF8},       {"gnome", CHARACTERS_UTF8},
    {"konsole", CHARACTERS_UTF8},    {"alacritty", CHARACTERS_UTF8}, {"kitty", CHARACTERS_UTF8},
    {"foot", CHARACTERS_UTF8},       {"wezterm", CHARACTERS_UTF8},   {"st-", CHARACTERS_UTF8},
    {"mintty", CHARACTERS_UTF8},     {"iterm", CHARACTERS_UTF8},     {"nsterm", CHARACTERS_UTF8},
    {"vtnt", CHARACTERS_UTF8},
};

static size_t encode_utf8(uint16_t code_point, uint8_t *bytes)
{
    size_t count = 0;

    if (code_point < 0x800) {
        bytes[count++] = (uint8_t)(0xc0 | code_point >> 6);
    } else {
        bytes[count++] = (uint8_t)(0xe0 | code_point >> 12);
        bytes[count++] = 0x80 | (code_point >> 6 & 0x3f);
    }
    bytes[count++] = 0x80 | (code_point & 0x3f);
    return count;
}

size_t characters_encode(enum characters set, uint8_t character,
                         uint8_t bytes[CHARACTER_MOST_BYTES])
{
    if (set == CHARACTERS_UTF8)
        return encode_utf8(code_points[character - HIGH_BIT], bytes);
    bytes[0] = set == CHARACTERS_CP437 ? character : (uint8_t)look_alikes[character - HIGH_BIT];
    return 1;
}

uint8_t characters_from_unicode(uint32_t code_point)
{
    for (size_t i = 0; i < COUNT_OF(code_points); i++)
        if (code_points[i] == code_point)
            return (uint8_t)(HIGH_BIT + i);
    return '?';
}

enum characters characters_guess(const char *terminal_type)
{
    if (strcasestr(terminal_type, "utf"))
        return CHARACTERS_UTF8;
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        if (strncasecmp(terminal_type, guesses[i].prefix, strlen(guesses[i].prefix)) == 0)
            return guesses[i].set;
    return CHARACTERS_ASCII;
}
