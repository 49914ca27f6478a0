#include "server/tls.h"

#include "storage/base/alloc.h"

#include <stdlib.h>

#ifdef HAVE_TLS

#include <errno.h>
#include <event2/bufferevent_ssl.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct tls {
    SSL_CTX *context;
};

/* OpenSSL would ask at the terminal, and every caller would wait. */
static int give_no_passphrase(char *buffer, int size, int writing, void *argument)
{
    (void)buffer, (void)size, (void)writing, (void)argument;
    return -1;
}

static SSL_CTX *new_context(void)
{
    SSL_CTX *context = allocated(SSL_CTX_new(TLS_server_method()));

    SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION);
    SSL_CTX_set_options(context, SSL_OP_NO_RENEGOTIATION);
#ifdef SSL_OP_IGNORE_UNEXPECTED_EOF
    SSL_CTX_set_options(context, SSL_OP_IGNORE_UNEXPECTED_EOF);
#endif
    SSL_CTX_set_mode(context, SSL_MODE_RELEASE_BUFFERS);
    /* Or one read would go on for as long as a caller sends records without data. */
    SSL_CTX_clear_mode(context, SSL_MODE_AUTO_RETRY);
    SSL_CTX_set_session_cache_mode(context, SSL_SESS_CACHE_OFF);
    SSL_CTX_set_default_passwd_cb(context, give_no_passphrase);
    return context;
}

/* These return what is wrong, or NULL. A named pipe would block. */
static const char *check_file(const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return strerror(errno);
    return S_ISREG(status.st_mode) ? NULL : "it is not a file";
}

static const char *use_certificate(SSL_CTX *context, const char *path)
{
    if (SSL_CTX_use_certificate_chain_file(context, path) == 1)
        return NULL;
    return ERR_GET_LIB(ERR_peek_error()) == ERR_LIB_SSL
               ? "its key or its signature is too weak for this host's OpenSSL"
               : "it is not a chain of certificates in PEM form";
}

static const char *use_key(SSL_CTX *context, const char *path)
{
    if (SSL_CTX_use_PrivateKey_file(context, path, SSL_FILETYPE_PEM) == 1 &&
        SSL_CTX_check_private_key(context) == 1)
        return NULL;
    return "it does not hold the certificate's private key, in PEM form and without a passphrase";
}

struct tls *tls_load(const struct listener_config *config, const struct data_folder *folder,
                     struct reporter *reporter)
{
    const struct {
        const char *setting, *name;
        const char *(*use)(SSL_CTX *context, const char *path);
    } files[] = {
        {"certificate", config->certificate, use_certificate},
        {"private_key", *config->private_key ? config->private_key : config->certificate, use_key},
    };
    struct tls *tls = allocate(sizeof *tls);

    tls->context = new_context();
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        char path[PATH_MAX];
        const char *name = files[i].name;
        const char *fault =
            *name ? check_file(data_folder_path(folder, name, path)) : "it needs a certificate";

        if (!fault)
            fault = files[i].use(tls->context, path);
        ERR_clear_error();
        if (fault) {
            report(reporter, "%s: %s; mend the file, or %s in [listener %s]",
                   *name ? name : config->private_key, fault, files[i].setting, config->name);
            tls_free(tls);
            return NULL;
        }
    }
    return tls;
}

void tls_free(struct tls *tls)
{
    if (tls)
        SSL_CTX_free(tls->context);
    free(tls);
}

struct bufferevent *tls_accept(struct tls *tls, struct event_base *base, int socket)
{
    struct bufferevent *connection =
        allocated(bufferevent_openssl_socket_new(base, socket, allocated(SSL_new(tls->context)),
                                                 BUFFEREVENT_SSL_ACCEPTING, BEV_OPT_CLOSE_ON_FREE));

    bufferevent_openssl_set_allow_dirty_shutdown(connection, true);
    return connection;
}

#else

struct tls *tls_load(const struct listener_config *config, const struct data_folder *folder,
                     struct reporter *reporter)
{
    (void)folder;
    report(reporter,
           "[listener %s] needs TLS; build turbod again with OpenSSL and libevent_openssl",
           config->name);
    return NULL;
}

void tls_free(struct tls *tls)
{
    (void)tls;
}

struct bufferevent *tls_accept(struct tls *tls, struct event_base *base, int socket)
{
    (void)tls, (void)base, (void)socket;
    abort();
}

#endif
