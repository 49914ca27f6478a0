#include "sessions/programs/bbs/settings.h"

#include <string.h>

#include "sessions/programs/bbs/door.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/text.h"

struct settings settings;

static const struct {
    const char *key;
    uint16_t *value;
    uint16_t usual, least, most;
} numbers[] = {
    {"sign_ups_per_day", &settings.sign_ups_per_day, 200, 0, 2000},
    {"messages_per_day", &settings.messages_per_day, 50, 0, 255},
    {"waiting_uploads", &settings.waiting_uploads, 5, 0, 100},
    {"upload_kilobytes", &settings.upload_kilobytes, 4096, 1, UINT16_MAX},
    {"call_minutes", &settings.call_minutes, 120, 1, 1000},
    {"idle_minutes", &settings.idle_minutes, 15, 1, 1000},
};

/* Ends the text at the separator, and returns what follows it. Both lose their outer spaces. */
static char *split(char *text, char separator)
{
    char *rest = strchr(text, separator);

    if (rest)
        *rest++ = '\0';
    else
        rest = text + strlen(text);
    trim(text);
    trim(rest);
    return rest;
}

static bool set_item(struct item *list, const char *number_text, char *value)
{
    uint16_t number;
    const char *detail = split(value, '|');

    return parse_number(number_text, 1, LIST_SIZE - 1, &number) &&
           copy_text(list[number].detail, DETAIL_SIZE, detail) &&
           copy_text(list[number].title, TITLE_SIZE, value);
}

static bool set_number(const char *key, const char *value)
{
    for (uint8_t i = 0; i < COUNT_OF(numbers); i++) {
        uint16_t number;

        if (same_text(key, numbers[i].key) &&
            parse_number(value, numbers[i].least, numbers[i].most, &number)) {
            *numbers[i].value = number;
            return true;
        }
    }
    return false;
}

static bool set(char *key)
{
    char *value = split(key, '=');
    const char *number = split(key, ' ');

    if (same_text(key, "board"))
        return set_item(settings.boards, number, value);
    if (same_text(key, "area"))
        return set_item(settings.areas, number, value);
    if (same_text(key, "door"))
        return set_item(settings.doors, number, value);
    if (same_text(key, "name"))
        return copy_text(settings.name, sizeof settings.name, value);
    if (same_text(key, "new_callers")) {
        settings.new_level = same_text(value, "member") ? LEVEL_MEMBER : LEVEL_READER;
        return settings.new_level == LEVEL_MEMBER || same_text(value, "reader");
    }
    if (!same_text(key, "file_drive"))
        return set_number(key, value);

    char letter = upper(*value);
    if (letter < 'B' || letter > 'P' || value[1])
        return false;
    settings.file_drive = letter;
    return true;
}

static void read_lines(struct text *text)
{
    static char line[160];
    int c = 0;

    for (uint16_t number = 1; c != TEXT_END; number++) {
        uint8_t length = 0;

        while ((c = text_get(text)) != TEXT_END && c != '\n') {
            if (length < sizeof line - 1)
                line[length++] = is_printable(c) ? c : ' ';
        }
        line[length] = '\0';
        trim(line);
        if (*line && *line != '#' && !set(line) && !settings.bad_line)
            settings.bad_line = number;
    }
}

void settings_read(void)
{
    static struct text text;
    static struct file file;

    for (uint8_t i = 0; i < COUNT_OF(numbers); i++)
        *numbers[i].value = numbers[i].usual;
    settings.file_drive = 'B';
    settings.new_level = LEVEL_MEMBER;
    file_init(&file, "BBS     CFG");
    if (!text_open(&text, &file))
        program_exit(1);
    read_lines(&text);
    file_close(&text.file);
}
