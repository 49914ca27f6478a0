#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/prompt.h"

/* A key at a time, since a line's input takes CTRL-C as text. */
bool ask_return(const char *prompt)
{
    bool bare = true;

    print("%s", prompt);
    for (;;) {
        char key = (char)cpm_call(C_CONSOLE_INPUT, 0);

        if (key != '\r')
            bare = false;
        if (key == '\r' || key == CONTROL('C'))
            break;
    }
    console_put('\n');
    return bare;
}

void ask_to_begin(const char *work)
{
    static bool is_repeat;

    print("Enter <cr> to begin %s", work);
    if (!ask_return(": ")) {
        print("Not begun\n");
        program_exit(!is_repeat);
    }
    is_repeat = true;
}
