/* A TLS caller, and certificates for it to trust. */
#ifndef TESTS_SERVER_WEB_SECURE_H
#define TESTS_SERVER_WEB_SECURE_H

#include "tests/server/web/tools.h"

#define WITH_TLS "certificate = cert.pem\nprivate_key = key.pem\n"

/* What a secured socket reads last: after a proper end, or in place of a handshake. */
#define SECURE_END "[close_notify]"
#define SECURE_REFUSED "[no handshake]"

/* Makes a new cert.pem and key.pem in the data folder, and the certificate's copy, trusted.pem. */
void certify(const struct daemon *daemon);

/* Takes a connected socket, and returns one that carries its plain text. */
int secure(const struct daemon *daemon, int socket);

#endif
