#include "sessions/programs/transfer/offer.h"

#include <ctype.h>
#include <string.h>

#include "sessions/programs/lib/format.h"
#include "sessions/programs/transfer/incoming.h"
#include "sessions/programs/transfer/outgoing.h"
#include "sessions/programs/transfer/transfer.h"

enum {
    NUMBERS_MAX = 9999
};

static struct file file;
static bool is_altered;

static bool separates_folders(char c)
{
    return c == '/' || c == '\\' || c == ':';
}

uint8_t offer_write(uint8_t *record)
{
    char *next = (char *)record;

    memset(record, 0, RECORD_SIZE);
    for (const char *name = file_short_text(&outgoing_file); *name; name++)
        *next++ = (char)(separates_folders(*name) ? '_' : tolower(*name));
    next++;
    format_text(next, sizeof "4294967295", "%lu", outgoing_length);
    return next + strlen(next) + 1 - (char *)record;
}

/* No `$`, which the system's own names and those of drafts have. */
static void fill_field(uint8_t *field, uint8_t size, const char *text, const char *end)
{
    for (; text < end && size; text++, size--) {
        uint8_t c = *text;
        bool is_safe = isalnum(c) || strchr("!#%&'()+-@_{}~", c);

        *field++ = is_safe ? toupper(c) : '_';
        is_altered |= !is_safe;
    }
    is_altered |= text < end;
}

static void take_name(const char *name)
{
    const char *end = name;

    for (; *end; end++) {
        if (separates_folders(*end))
            name = end + 1;
    }
    const char *dot = strrchr(name, '.');
    if (!dot || dot == name)
        dot = end;
    is_altered = name == end;
    file.name[0] = '_';
    fill_field(file.name, NAME_LENGTH, name, dot);
    if (dot < end)
        fill_field(file.name + NAME_LENGTH, TYPE_LENGTH, dot + 1, end);
}

static void add_number(uint8_t stem_length, unsigned number)
{
    char suffix[sizeof "-9999"];

    format_text(suffix, sizeof suffix, "-%u", number);
    uint8_t length = strlen(suffix);
    uint8_t room = NAME_LENGTH - length;
    memcpy(file.name + (stem_length < room ? stem_length : room), suffix, length);
}

/* Names that differ at the sender's may be alike here, and one must not replace the other. */
static bool make_distinct(void)
{
    uint8_t stem_length = 0;

    if (!is_altered && !incoming_has_had(&file))
        return true;
    while (stem_length < NAME_LENGTH && file.name[stem_length] != ' ')
        stem_length++;
    for (unsigned number = 1; file_find(&file); number++) {
        if (number > NUMBERS_MAX)
            return false;
        file_clear_attributes(&file);
        add_number(stem_length, number);
    }
    return true;
}

bool offer_accept(const uint8_t *offer)
{
    file = command.files[0];
    if (!file_is_blank(&file))
        return !incoming_count && incoming_open(&file);
    take_name((const char *)offer);
    return make_distinct() && incoming_open(&file);
}

uint32_t offer_length(const uint8_t *offer)
{
    const uint8_t *digit = offer + strlen((const char *)offer) + 1;
    uint32_t length = 0;

    if (!isdigit(*digit))
        return LENGTH_UNKNOWN;
    for (; isdigit(*digit); digit++) {
        if (length >= LENGTH_UNKNOWN / 10)
            return LENGTH_UNKNOWN - 1;
        length = length * 10 + (*digit - '0');
    }
    return length;
}
