/* A listener's certificate, and the connections that show it. */
#ifndef SERVER_TLS_H
#define SERVER_TLS_H

#include "server/config.h"
#include "server/data_folder.h"

#include <event2/bufferevent.h>

struct tls;

/* NULL, having told `reporter` why, if the certificate or the key will not do. */
struct tls *tls_load(const struct listener_config *config, const struct data_folder *folder,
                     struct reporter *reporter);

/* Its connections go on. Takes NULL. */
void tls_free(struct tls *tls);

/* Owns the socket. BEV_EVENT_CONNECTED marks the end of the handshake. */
struct bufferevent *tls_accept(struct tls *tls, struct event_base *base, int socket);

#endif
