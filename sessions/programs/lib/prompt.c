#include "sessions/programs/lib/prompt.h"

#include <ctype.h>
#include <string.h>

#include "sessions/programs/lib/console.h"

const char *ask(const char *prompt)
{
    static struct {
        uint8_t limit;
        uint8_t length;
        char text[ANSWER_MAX + 1];
    } line;
    char *text = line.text;

    print("%s", prompt);
    line.limit = ANSWER_MAX;
    cpm_call(C_READ_BUFFER, (uintptr_t)&line);
    cpm_call(C_CONSOLE_OUTPUT, '\n'); /* The system has echoed the CR. */
    text[line.length] = '\0';
    for (char *c = text; *c; c++)
        *c = (char)(*c == '\t' ? ' ' : toupper(*c));
    while (line.length && text[line.length - 1] == ' ')
        text[--line.length] = '\0';
    while (*text == ' ')
        text++;
    return text;
}

static bool stands_for(const char *answer, const char *word)
{
    return answer[0] == word[0] && (!answer[1] || strcmp(answer, word) == 0);
}

bool ask_either(const char *prompt, const char *first, const char *second)
{
    for (;;) {
        const char *answer = ask(prompt);

        if (stands_for(answer, first))
            return true;
        if (stands_for(answer, second))
            return false;
        print("Please answer %c or %c", first[0], second[0]);
        prompt = ": ";
    }
}
