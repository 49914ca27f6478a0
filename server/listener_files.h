/* What a listener reads from host files, at the start and at each reload. */
#ifndef SERVER_LISTENER_FILES_H
#define SERVER_LISTENER_FILES_H

#include "server/tls.h"

struct listener_files {
    char *banner;
    struct tls *tls;       /* NULL without a certificate. */
    struct evbuffer *page; /* NULL but for a web listener. */
};

/* False, having told `reporter` why, if any will not do. Free them either way. */
bool listener_files_load(struct listener_files *files, const struct listener_config *config,
                         const struct data_folder *folder, struct reporter *reporter);
void listener_files_free(struct listener_files *files);

#endif
