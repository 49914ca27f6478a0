#include "sessions/programs/lib/prompt.h"
#include "sessions/programs/lib/request.h"

static void dispatch(struct request *request, const struct syntax *syntax, request_handler handle)
{
    if (request->file_count < syntax->files_min)
        request_refuse(syntax);
    else
        handle(request);
}

void request_serve(const struct syntax *syntax, request_handler handle)
{
    static struct request tail, directive;

    if (!request_parse(&tail, syntax, base_page.tail))
        return;
    if (tail.file_count) {
        dispatch(&tail, syntax, handle);
        return;
    }
    for (const char *line = ask("* "); *line; line = ask("* ")) {
        directive = tail;
        if (request_parse(&directive, syntax, line))
            dispatch(&directive, syntax, handle);
    }
}
