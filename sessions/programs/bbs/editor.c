#include "sessions/programs/bbs/editor.h"

#include <string.h>

#include "sessions/programs/bbs/base.h"
#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/format.h"

#define line_count message.envelope.line_count

enum {
    TYPED_SIZE = LINE_WIDTH - 3, /* What fits beside a line's number, with the closing zero. */
    QUOTED_LINES = 6,
};

static char typed[BODY_WIDTH], carried[BODY_WIDTH];

void editor_quote(void)
{
    uint8_t kept = 0;

    for (uint8_t i = 0; i < line_count && kept < QUOTED_LINES; i++) {
        strcpy(typed, message.lines[i]);
        if (*typed && *typed != '>')
            format_text(message.lines[kept++], LINE_WIDTH, "> %s", typed);
    }
    line_count = kept;
}

static void show_number(uint8_t index)
{
    say(DIM "%2u: " PLAIN, index + 1);
}

static void list(void)
{
    for (uint8_t i = 0; i < line_count && more(); i++) {
        show_number(i);
        say("%s\n", message.lines[i]);
    }
}

/* Moves the word that the key has made too long to the next line. */
static void wrap(char key)
{
    const char *space = strrchr(typed, ' ');

    if (key == ' ')
        return;
    format_text(carried, sizeof carried, "%s%c", space ? space + 1 : "", key);
    for (uint8_t left = strlen(carried) - 1; left; left--)
        line_edit(typed, TYPED_SIZE, '\b', false);
}

/* False if the line ended because it was full. */
static bool type_line(void)
{
    char key;

    strcpy(typed, carried);
    *carried = '\0';
    show_number(line_count);
    say("%s", typed);
    while ((key = key_wait()) != ENTER) {
        if (is_printable(key) && strlen(typed) == TYPED_SIZE - 1) {
            wrap(key);
            break;
        }
        line_edit(typed, TYPED_SIZE, key, false);
    }
    say("\n");
    start_page();
    return key == ENTER;
}

/* The line whose number follows the command, or NULL. */
static char *named_line(void)
{
    trim(typed + 2);

    uint32_t number = number_in(typed + 2);
    if (number && number <= line_count)
        return message.lines[(uint8_t)number - 1];
    refuse("Give the number of a line, as in /%c 1.", upper(typed[1]));
    return NULL;
}

static void obey(char command)
{
    char *line;

    if (command == 'L') {
        list();
    } else if (command == 'D' && (line = named_line()) != NULL) {
        line_count--;
        memmove(line, line + BODY_WIDTH, message.lines[line_count] - line);
        list();
    } else if (command == 'E' && (line = named_line()) != NULL) {
        say("Was: %s\n", line);
        if (ask_line("Now: ", typed, TYPED_SIZE))
            strcpy(line, typed);
    }
}

/* A slash and a letter, alone or before a number. Other lines that begin with a slash are text. */
static char command_typed(void)
{
    char letter = upper(typed[1]);

    if (*typed != '/' || !letter || !strchr("SALDE", letter))
        return '\0';
    return !typed[2 + strspn(typed + 2, " 0123456789")] ? letter : '\0';
}

bool editor_run(void)
{
    say(KEY "/S" PLAIN " saves, " KEY "/A" PLAIN " abandons, " KEY "/L" PLAIN " lists, " KEY
            "/E 2" PLAIN " retypes line 2, " KEY "/D 2" PLAIN " deletes it.\n");
    *carried = '\0';
    list();
    for (;;) {
        char command = type_line() ? command_typed() : '\0';

        if (command == 'A' || (command == 'S' && !line_count))
            return refuse("Nothing was saved.");
        if (command == 'S')
            break;
        if (command)
            obey(command);
        else if (line_count < BODY_LINES)
            strcpy(message.lines[line_count++], typed);
        else
            refuse("A message has at most %u lines. /S saves it.", BODY_LINES);
    }
    /* What was read before, such as private mail, must not be saved beyond the text's end. */
    for (uint8_t i = 0; i < BODY_LINES; i++) {
        uint8_t length = i < line_count ? strlen(message.lines[i]) : 0;

        memset(message.lines[i] + length, 0, BODY_WIDTH - length);
    }
    return true;
}
