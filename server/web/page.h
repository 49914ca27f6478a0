/* The one page of a web listener, with its styles, its script and xterm.js inside it. */
#ifndef SERVER_WEB_PAGE_H
#define SERVER_WEB_PAGE_H

#include "server/config.h"
#include "server/data_folder.h"

#include <event2/buffer.h>

/* For evbuffer_free(). NULL, having told `reporter` why, if something is missing. */
struct evbuffer *page_load(const struct listener_config *config, const struct data_folder *folder,
                           struct reporter *reporter);

#endif
