#include "storage/image/diskdefs.h"

#include "storage/base/alloc.h"
#include "storage/image/medium.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"

enum {
    LINE_SIZE = 2048,
    MAX_NUMBER = 1 << 30,
    KILOBYTE = 1024,
};

/* Moves `*text` past the number. */
static bool take_number(const char **text, uint32_t *number)
{
    char *end;
    unsigned long value = strtoul(*text, &end, 0);
    bool valid = isdigit((unsigned char)**text) && value <= MAX_NUMBER;

    *text = end;
    *number = (uint32_t)value;
    return valid;
}

static bool parse_order(struct definition *definition, const char *text)
{
    uint32_t sector;

    definition->listed_sectors = 0;
    while (definition->listed_sectors < SKEW_MAX_SECTORS && take_number(&text, &sector) &&
           sector < SKEW_MAX_SECTORS) {
        definition->order[definition->listed_sectors++] = (uint8_t)sector;
        if (!*text)
            return true;
        text += strspn(text, "," BLANKS);
    }
    return false;
}

/* Only the unit's first letter counts: 8M, 256KB, 1000trk. */
static bool parse_offset(struct definition *definition, const char *text)
{
    static const char letters[] = "KMST";
    const uint64_t units[] = {KILOBYTE, (uint64_t)KILOBYTE * KILOBYTE, definition->sector_size,
                              (uint64_t)definition->sector_size * definition->sectors, 1};
    uint32_t count;
    bool valid = take_number(&text, &count);
    const char *letter = strchr(letters, toupper((unsigned char)*text));

    if (!valid || !letter || !units[letter - letters] || units[letter - letters] > MAX_NUMBER)
        return false;
    definition->offset = count * units[letter - letters];
    return true;
}

static bool parse_system(struct definition *definition, const char *text)
{
    definition->passwords = strcmp(text, "3") == 0;
    return definition->passwords || strcmp(text, "2.2") == 0 || strcmp(text, "p2dos") == 0 ||
           strcmp(text, "zsys") == 0;
}

/* What concerns a physical drive means nothing to a raw image. */
static bool pass_over(struct definition *definition, const char *text)
{
    (void)definition, (void)text;
    return true;
}

#define NUMBER(field) NULL, offsetof(struct definition, field)

static const struct keyword {
    const char *word;
    bool (*parse)(struct definition *definition, const char *text);
    size_t number_at;
} keywords[] = {
    {"seclen", NUMBER(sector_size)},
    {"tracks", NUMBER(tracks)},
    {"sectrk", NUMBER(sectors)},
    {"blocksize", NUMBER(block_size)},
    {"maxdir", NUMBER(entries)},
    {"dirblks", NUMBER(directory_blocks)},
    {"boottrk", NUMBER(boot_tracks)},
    {"bootsec", NUMBER(boot_sectors)},
    {"skew", NUMBER(skew)},
    {"logicalextents", NUMBER(logical_extents)},
    {"skewtab", parse_order, 0},
    {"offset", parse_offset, 0},
    {"os", parse_system, 0},
    {"libdsk:format", pass_over, 0},
    {"sides", pass_over, 0},
    {"datarate", pass_over, 0},
    {"fm", pass_over, 0},
};

static bool apply(struct definition *definition, const char *word, const char *value)
{
    for (const struct keyword *key = keywords; key < keywords + COUNT_OF(keywords); key++) {
        if (strcasecmp(key->word, word) != 0)
            continue;
        if (key->parse)
            return key->parse(definition, value);
        return take_number(&value, (void *)((char *)definition + key->number_at)) && !*value;
    }
    return false;
}

/* Returns the line's first word, and gives the rest without its comment. */
static char *split(char *line, char **value)
{
    size_t length = strcspn(line, "#;");

    while (length && isspace((unsigned char)line[length - 1]))
        length--;
    line[length] = '\0';
    char *word = line + strspn(line, BLANKS), *end = word + strcspn(word, BLANKS);

    *value = end + strspn(end, BLANKS);
    *end = '\0';
    return word;
}

static enum lookup search(FILE *file, const char *path, const char *name,
                          struct definition *definition, char problem[PROBLEM_SIZE])
{
    char line[LINE_SIZE], *value;
    bool found = false;

    for (unsigned number = 1; fgets(line, sizeof line, file); number++) {
        const char *word = split(line, &value);
        bool begins = strcmp(word, "diskdef") == 0;

        if (!found) {
            found = begins && strcmp(value, name) == 0;
        } else if (begins || strcmp(word, "end") == 0) {
            break;
        } else if (*word && !apply(definition, word, value)) {
            refuse(problem, "%s:%u: cannot use \"%s %s\"; see diskdefs(5)", path, number, word,
                   value);
            return LOOKUP_FAILED;
        }
    }
    return found ? LOOKUP_FOUND : LOOKUP_MISSING;
}

enum lookup diskdefs_find(const char *path, const char *name, struct definition *definition,
                          char problem[PROBLEM_SIZE])
{
    const char *fault;
    int descriptor = open_regular_file(path, false, &fault);

    if (descriptor < 0) {
        refuse(problem, "cannot read the diskdefs file %s: %s", path, fault);
        return LOOKUP_FAILED;
    }
    FILE *file = allocated(fdopen(descriptor, "r"));
    enum lookup result = search(file, path, name, definition, problem);

    fclose(file);
    return result;
}
