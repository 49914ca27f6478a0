/* TYPE: shows a text file, or empties a FIFO. */
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/lib/request.h"
#include "sessions/programs/lib/text.h"

static const struct syntax syntax = {"TYPE file [;L]", 1, 1, "L"};
static struct text text;

int main(void)
{
    struct request *request = request_from_tail(&syntax);

    listing_route(option(request, 'L'), 0);
    if (!text_open(&text, &request->files[0]))
        return 1;
    for (int c = text_get(&text); c != TEXT_END; c = text_get(&text))
        listing_put((char)(c == TEXT_FOREIGN ? '?' : c));
    return 0;
}
