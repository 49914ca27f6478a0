#include "server/proxy_header.h"

#include "server/value.h"

#include <arpa/inet.h>
#include <limits.h>
#include <string.h>

enum {
    V1_MOST = 107,
    V1_PORTS = 2,
};

/* The places in a version 2 header, and what they may hold. */
enum {
    V2_COMMAND = 12,
    V2_TRANSPORT,
    V2_LENGTH,
    V2_ADDRESSES = V2_LENGTH + 2,

    V2_LOCAL = 0x20,
    V2_PROXY = 0x21,

    V2_UNSPECIFIED = 0x00,
    V2_TCP4 = 0x11,
    V2_TCP6 = 0x21,
    V2_UNIX_STREAM = 0x31,
};

static const char v1_signature[] = "PROXY ";
static const char v2_signature[] = "\r\n\r\n\0\r\nQUIT\n";

static bool take_address(char **rest, int family, struct cidr *address)
{
    const char *word = strsep(rest, " ");
    struct in6_addr bytes;

    if (!word || inet_pton(family, word, &bytes) != 1)
        return false;
    *address = cidr_of_bytes(family, &bytes);
    return true;
}

static bool take_port(char **rest)
{
    const char *word = strsep(rest, " ");
    unsigned port;

    return word && value_port.parse(&port, word);
}

/* "TCP4 192.0.2.7 192.0.2.1 51000 23" */
static bool parse_words(struct proxy_header *header, char *rest)
{
    const char *transport = strsep(&rest, " ");
    int family = strcmp(transport, "TCP4") == 0 ? AF_INET : AF_INET6;
    struct cidr destination;

    if (strcmp(transport, "UNKNOWN") == 0)
        return true;
    header->has_source = true;
    if ((family == AF_INET6 && strcmp(transport, "TCP6") != 0) ||
        !take_address(&rest, family, &header->source) || !take_address(&rest, family, &destination))
        return false;
    for (int i = 0; i < V1_PORTS; i++)
        if (!take_port(&rest))
            return false;
    return rest == NULL;
}

static enum proxy_verdict parse_v1(struct proxy_header *header, const uint8_t *bytes, size_t count)
{
    const uint8_t *end = memchr(bytes, '\n', count < V1_MOST ? count : V1_MOST);
    char line[V1_MOST] = "";

    if (!end)
        return count < V1_MOST ? PROXY_INCOMPLETE : PROXY_BAD;
    header->size = (size_t)(end - bytes) + 1;
    if (end[-1] != '\r' || memchr(bytes, '\0', header->size))
        return PROXY_BAD;
    memcpy(line, bytes, header->size - strlen("\r\n"));
    return parse_words(header, line + strlen(v1_signature)) ? PROXY_COMPLETE : PROXY_BAD;
}

static enum proxy_verdict parse_v2(struct proxy_header *header, const uint8_t *bytes, size_t count)
{
    if (count < V2_ADDRESSES)
        return PROXY_INCOMPLETE;

    uint8_t command = bytes[V2_COMMAND], transport = bytes[V2_TRANSPORT];
    size_t length = (size_t)bytes[V2_LENGTH] << CHAR_BIT | bytes[V2_LENGTH + 1];
    size_t host_size = transport == V2_TCP4 ? sizeof(struct in_addr) : sizeof(struct in6_addr);

    header->size = V2_ADDRESSES + length;
    if ((command != V2_LOCAL && command != V2_PROXY) || header->size > PROXY_HEADER_MOST)
        return PROXY_BAD;
    if (count < header->size)
        return PROXY_INCOMPLETE;
    if (command == V2_LOCAL || transport == V2_UNSPECIFIED || transport == V2_UNIX_STREAM)
        return PROXY_COMPLETE;
    if ((transport != V2_TCP4 && transport != V2_TCP6) ||
        length < 2 * (host_size + sizeof(in_port_t)))
        return PROXY_BAD;
    header->has_source = true;
    header->source = cidr_of_bytes(transport == V2_TCP4 ? AF_INET : AF_INET6, bytes + V2_ADDRESSES);
    return PROXY_COMPLETE;
}

static bool agrees_so_far(const uint8_t *bytes, size_t count, const char *signature, size_t size)
{
    return memcmp(bytes, signature, count < size ? count : size) == 0;
}

enum proxy_verdict proxy_header_parse(struct proxy_header *header, const uint8_t *bytes,
                                      size_t count)
{
    *header = (struct proxy_header){0};
    if (agrees_so_far(bytes, count, v1_signature, sizeof v1_signature - 1))
        return parse_v1(header, bytes, count);
    if (agrees_so_far(bytes, count, v2_signature, sizeof v2_signature - 1))
        return parse_v2(header, bytes, count);
    return PROXY_BAD;
}
