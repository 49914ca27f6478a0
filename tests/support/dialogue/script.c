#include "tests/support/dialogue/script.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "storage/base/alloc.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define BLANKS " \t\r"

enum {
    CONTROL_MASK = 0x1f,
};

static char *cut_word(char **rest)
{
    char *word = strsep(rest, BLANKS);

    *rest = *rest ? *rest + strspn(*rest, BLANKS) : word + strlen(word);
    return word;
}

static void add_step(struct script *script, char *text, int line)
{
    text += strspn(text, BLANKS);
    for (size_t end = strlen(text); end > 0 && strchr(BLANKS, text[end - 1]); end--)
        text[end - 1] = '\0';
    if (*text == '\0' || *text == '#')
        return;

    struct step step = {.line = line};
    char *word = cut_word(&text);
    char *last = word + strlen(word) - 1;
    if (*last == ':') {
        *last = '\0';
        step.caller = word;
        word = cut_word(&text);
    }
    step.verb = word;
    step.rest = text;
    script->steps = reallocate(script->steps, script->count + 1, sizeof step);
    script->steps[script->count++] = step;
}

bool script_load(struct script *script, const char *path)
{
    int fd = open(path, O_RDONLY);

    if (fd < 0)
        return false;
    *script = (struct script){.path = path, .text = host_read_descriptor(fd)};
    close(fd);

    char *rest = script->text.data;
    for (int line = 1; rest; line++)
        add_step(script, strsep(&rest, "\n"), line);
    return true;
}

void script_free(struct script *script)
{
    bytes_free(&script->text);
    free(script->steps);
}

char *script_take_word(const char **rest)
{
    if (**rest == '\0')
        fail_because("the step lacks an argument");

    bool quoted = **rest == '"';
    const char *start = *rest + quoted;
    size_t length = strcspn(start, quoted ? "\"" : BLANKS);
    const char *end = start + length + (start[length] == '"');

    *rest = end + strspn(end, BLANKS);
    return text_of("%.*s", (int)length, start);
}

/* Reads the escape that follows a backslash. Returns its length, or 0 if there is none. */
static size_t read_escape(const char *text, char *byte)
{
    static const char letters[] = "rnte\\", meanings[] = "\r\n\t\033\\";
    const char *letter = text[0] ? strchr(letters, text[0]) : NULL;

    if (letter) {
        *byte = meanings[letter - letters];
        return 1;
    }
    if (text[0] == '^' && text[1] >= '@' && text[1] <= '_') {
        *byte = (char)(text[1] & CONTROL_MASK);
        return 2;
    }
    if (text[0] == 'x' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
        *byte = (char)strtol((char[]){text[1], text[2], '\0'}, NULL, 16);
        return 3;
    }
    return 0;
}

static struct bytes decode(const char *rest, bool is_pattern)
{
    struct bytes text = {0};
    const char *end = rest + strlen(rest);

    if (end - rest >= 2 && rest[0] == '"' && end[-1] == '"') {
        rest++;
        end--;
    }
    bytes_append(&text, "", 0);
    while (rest < end) {
        char byte = *rest++;

        if (byte == '\\') {
            if (is_pattern && *rest == '\\')
                bytes_append(&text, &byte, 1);
            rest += read_escape(rest, &byte);
        }
        bytes_append(&text, &byte, 1);
    }
    return text;
}

struct bytes script_text(const char *rest)
{
    return decode(rest, false);
}

struct bytes script_pattern(const char *rest)
{
    return decode(rest, true);
}
