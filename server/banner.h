/* What a listener shows before the log-on. */
#ifndef SERVER_BANNER_H
#define SERVER_BANNER_H

#include "server/config.h"
#include "server/data_folder.h"

/* Its file, then its line, for free(). NULL, having told `reporter` why, if the file will not do.
 */
char *banner_load(const struct listener_config *config, const struct data_folder *folder,
                  struct reporter *reporter);

#endif
