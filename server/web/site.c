#include "server/web/site.h"

#include "server/web/line.h"

#include <string.h>
#include <strings.h>

#define END_OF_HEAD "\r\n\r\n"
#define FOREIGN "its page's address is not in the listener's origins; add it there if it is yours"

/* Anybody can point a name of their own at this host, but no number, and no name under TLS. */
static bool is_beyond_doubt(const struct site *site, const char *host)
{
    char name[REQUEST_FIELD_SIZE];
    union address address;
    size_t length = *host == '[' ? strcspn(host, "]") + 1 : strcspn(host, ":");

    snprintf(name, sizeof name, "%.*s", (int)length, host);
    return *site->config->certificate || address_parse_host(&address, name);
}

static bool is_listed(const char *list, const char *origin)
{
    for (size_t length; *list; list += length + strspn(list + length, ORIGIN_SEPARATORS)) {
        length = strcspn(list, ORIGIN_SEPARATORS);
        if (length == strlen(origin) && strncasecmp(list, origin, length) == 0)
            return true;
    }
    return false;
}

/* A browser always names the page that calls. Other programs act for nobody but their user. */
static bool may_call(const struct site *site, const struct request *request)
{
    const char *scheme = *site->config->certificate ? "https://" : "http://";

    if (!*request->origin || is_listed(site->config->origins, request->origin))
        return true;
    return strncasecmp(request->origin, scheme, strlen(scheme)) == 0 &&
           strcasecmp(request->origin + strlen(scheme), request->host) == 0 &&
           is_beyond_doubt(site, request->host);
}

static void refuse(struct evbuffer *output, const struct request *request, const char *status,
                   const char *words)
{
    evbuffer_add_printf(output, SITE_REPLY "%s", status, "plain", strlen(words),
                        request->kind == REQUEST_HEAD ? "" : words);
}

static void reply(const struct site *site, struct visitor *visitor, const struct request *request)
{
    struct evbuffer *output = bufferevent_get_output(visitor->connection);

    if (request->kind == REQUEST_BAD) {
        refuse(output, request, "400 Bad Request", "The request is malformed or too long.\n");
    } else if (request->kind == REQUEST_OTHER) {
        refuse(output, request, "405 Method Not Allowed", "The page can only be read.\n");
    } else if (strcmp(request->path, "/") != 0) {
        refuse(output, request, "404 Not Found", "The only page here is /.\n");
    } else if (request->kind == REQUEST_WEBSOCKET ||
               (!*site->config->origins && !is_beyond_doubt(site, request->host))) {
        visitor_complain(visitor, FOREIGN);
        refuse(output, request, SITE_FORBIDDEN,
               "This address may not call. The operator can add it to the listener's origins.\n");
    } else {
        evbuffer_add_printf(output, SITE_REPLY, "200 OK", "html", evbuffer_get_length(site->page));
        if (request->kind == REQUEST_GET)
            evbuffer_add_buffer_reference(output, site->page);
    }
    visitor_send_off(visitor);
}

bool site_answer(const struct site *site, struct visitor *visitor, struct session_options *options)
{
    struct evbuffer *input = bufferevent_get_input(visitor->connection);
    ssize_t end = evbuffer_search(input, END_OF_HEAD, strlen(END_OF_HEAD), NULL).pos;
    size_t size = end < 0 ? evbuffer_get_length(input) : (size_t)end + strlen(END_OF_HEAD);
    struct request request = {.kind = REQUEST_BAD};
    struct websocket *websocket = NULL;

    if (size <= REQUEST_MOST) {
        if (end < 0)
            return false;
        websocket = websocket_request(site->websockets, evbuffer_pullup(input, (ssize_t)size), size,
                                      &request);
    }
    evbuffer_drain(input, size);
    if (websocket && strcmp(request.path, "/") == 0 && may_call(site, &request)) {
        options->protocol = &protocol_web;
        options->protocol_argument = websocket;
        return true;
    }
    if (websocket)
        websocket_free(websocket);
    reply(site, visitor, &request);
    return false;
}
