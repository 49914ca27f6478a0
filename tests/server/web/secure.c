#include "tests/server/web/secure.h"

#include <openssl/ssl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

/* A record fits, so that nothing waits inside OpenSSL. */
enum {
    BLOCK_SIZE = SSL3_RT_MAX_PLAIN_LENGTH
};

void certify(const struct daemon *daemon)
{
    static const char script[] =
        "cd \"$0\" && openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes "
        "-subj /CN=localhost -keyout key.pem -out cert.pem && cp cert.pem trusted.pem";

    free(tool_path("openssl"));
    tool_run(WORDS("sh", "-c", script, daemon->folder));
}

/* Returns the last words. */
static const char *carry(SSL *ssl, int plain)
{
    struct pollfd ends[] = {{STDIN_FILENO, POLLIN, 0}, {plain, POLLIN, 0}};
    char block[BLOCK_SIZE];

    if (SSL_connect(ssl) != 1)
        return SECURE_REFUSED;
    SSL_clear_mode(ssl, SSL_MODE_AUTO_RETRY);
    while (poll(ends, 2, -1) > 0) {
        int size = ends[0].revents ? SSL_read(ssl, block, sizeof block)
                                   : (int)read(plain, block, sizeof block);

        if (!ends[0].revents) {
            if (size <= 0 || SSL_write(ssl, block, size) != size)
                break;
        } else if (size > 0) {
            if (write(plain, block, (size_t)size) != size)
                break;
        } else if (SSL_get_error(ssl, size) != SSL_ERROR_WANT_READ) {
            return SSL_get_error(ssl, size) == SSL_ERROR_ZERO_RETURN ? SECURE_END : "";
        }
    }
    return "";
}

int secure(const struct daemon *daemon, int socket)
{
    char *trusted = text_of("%s/trusted.pem", daemon->folder);
    SSL_CTX *context = SSL_CTX_new(TLS_client_method());
    int pair[2];

    assert_int_equal(SSL_CTX_load_verify_locations(context, trusted, NULL), 1);
    SSL_CTX_set_verify(context, SSL_VERIFY_PEER, NULL);
    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair), 0);
    if (fork() == 0) {
        SSL *ssl = SSL_new(context);

        signal(SIGPIPE, SIG_IGN);
        dup2(socket, STDIN_FILENO);
        dup2(pair[1], STDOUT_FILENO);
        closefrom(STDERR_FILENO + 1);
        SSL_set_fd(ssl, STDIN_FILENO);
        dprintf(STDOUT_FILENO, "%s", carry(ssl, STDOUT_FILENO));
        _exit(EXIT_SUCCESS);
    }
    SSL_CTX_free(context);
    free(trusted);
    close(socket);
    close(pair[1]);
    return pair[0];
}
