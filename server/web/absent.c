/* A build without libwebsockets, in which no web listener can open. */
#include "server/web/page.h"
#include "server/web/site.h"

#include <stdlib.h>

struct evbuffer *page_load(const struct listener_config *config, const struct data_folder *folder,
                           struct reporter *reporter)
{
    (void)folder;
    report(reporter, "[listener %s] is for the web; build turbod again with libwebsockets",
           config->name);
    return NULL;
}

bool site_answer(const struct site *site, struct visitor *visitor, struct session_options *options)
{
    (void)site, (void)visitor, (void)options;
    abort();
}

void websockets_close(struct websockets *websockets)
{
    (void)websockets;
}
