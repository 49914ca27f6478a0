#include "server/printers/drivers.h"

bool print_to_pdf(struct feed *feed)
{
    return feed_fail(feed, "this turbod was built without PDF; install libharu and build again");
}
