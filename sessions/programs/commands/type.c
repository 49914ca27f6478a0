/* TYPE: shows a text file, or empties a FIFO. */
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/lib/request.h"
#include "sessions/programs/lib/text.h"

static const struct syntax syntax = {"TYPE file", 1, 1, ""};
static struct text text;

int main(void)
{
    if (!text_open(&text, &request_from_tail(&syntax)->files[0]))
        return 1;
    for (int c = text_get(&text); c != TEXT_END; c = text_get(&text))
        listing_put((char)(c == TEXT_FOREIGN ? '?' : c));
    return 0;
}
