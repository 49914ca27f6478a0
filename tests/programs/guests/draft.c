/* DRAFT file: starts to replace a file, and waits for RETURN before it finishes. */
#include "sessions/programs/lib/draft.h"
#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/request.h"

int main(void)
{
    static const struct syntax syntax = {"DRAFT file", 1, 1, ""};

    if (!draft_open(&request_from_tail(&syntax)->files[0]))
        return 1;
    draft_put('!');
    ask("Writing ");
    return !draft_commit();
}
