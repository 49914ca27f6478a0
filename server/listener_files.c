#include "server/listener_files.h"

#include "server/banner.h"
#include "server/web/page.h"

#include <stdlib.h>

bool listener_files_load(struct listener_files *files, const struct listener_config *config,
                         const struct data_folder *folder, struct reporter *reporter)
{
    bool has_tls = *config->certificate || *config->private_key;
    bool has_page = config->protocol == LISTENER_WEB;

    *files = (struct listener_files){
        .banner = banner_load(config, folder, reporter),
        .tls = has_tls ? tls_load(config, folder, reporter) : NULL,
        .page = has_page ? page_load(config, folder, reporter) : NULL,
    };
    return files->banner && (files->tls || !has_tls) && (files->page || !has_page);
}

void listener_files_free(struct listener_files *files)
{
    free(files->banner);
    tls_free(files->tls);
    if (files->page)
        evbuffer_free(files->page);
}
