#include "sessions/connection.h"

#include <event2/buffer.h>
#include <stdbool.h>
#include <sys/socket.h>

#ifdef HAVE_TLS
#include <event2/bufferevent_ssl.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#endif

void connection_end_output(struct bufferevent *connection)
{
#ifdef HAVE_TLS
    SSL *ssl = bufferevent_openssl_get_ssl(connection);

    if (ssl && !(SSL_get_shutdown(ssl) & SSL_SENT_SHUTDOWN)) {
        SSL_shutdown(ssl);
        ERR_clear_error();
    }
#endif
    shutdown(bufferevent_getfd(connection), SHUT_WR);
}

void connection_flush(struct bufferevent *connection)
{
    struct evbuffer *output = bufferevent_get_output(connection);

    evbuffer_unfreeze(output, true);
#ifdef HAVE_TLS
    SSL *ssl = bufferevent_openssl_get_ssl(connection);

    if (ssl) {
        int size = (int)evbuffer_get_length(output);

        if (size == 0 || SSL_write(ssl, evbuffer_pullup(output, size), size) == size)
            SSL_shutdown(ssl);
        ERR_clear_error();
        return;
    }
#endif
    evbuffer_write(output, bufferevent_getfd(connection));
}
