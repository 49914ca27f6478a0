#include "sessions/cidr.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ALL_BITS = 128,
    SUBSCRIBER_BITS = 64,
    V4_OFFSET = 12,
    V4_PREFIX_BITS = V4_OFFSET * CHAR_BIT,
};

static const uint8_t v4_prefix[V4_OFFSET] = {[V4_OFFSET - 2] = 0xff, 0xff};

static bool is_v4(const struct cidr *cidr)
{
    return memcmp(cidr->bytes, v4_prefix, sizeof v4_prefix) == 0;
}

static struct cidr widen(struct cidr cidr, unsigned bits)
{
    size_t whole = bits / CHAR_BIT;

    if (whole < sizeof cidr.bytes) {
        cidr.bytes[whole] &= (uint8_t) ~(UINT8_MAX >> bits % CHAR_BIT);
        memset(cidr.bytes + whole + 1, 0, sizeof cidr.bytes - whole - 1);
    }
    cidr.bits = (uint8_t)bits;
    return cidr;
}

struct cidr cidr_of_bytes(int family, const void *bytes)
{
    struct cidr cidr = {.bits = ALL_BITS};
    size_t offset = family == AF_INET ? V4_OFFSET : 0;

    memcpy(cidr.bytes, v4_prefix, offset);
    memcpy(cidr.bytes + offset, bytes, sizeof cidr.bytes - offset);
    return cidr;
}

struct cidr cidr_of_socket(const struct sockaddr *address)
{
    const void *any = address;

    if (address->sa_family == AF_INET)
        return cidr_of_bytes(AF_INET, &((const struct sockaddr_in *)any)->sin_addr);
    return cidr_of_bytes(AF_INET6, &((const struct sockaddr_in6 *)any)->sin6_addr);
}

bool cidr_parse(struct cidr *cidr, const char *text)
{
    size_t length = strcspn(text, "/");
    int family = strchr(text, ':') ? AF_INET6 : AF_INET;
    char host[INET6_ADDRSTRLEN] = "", *end;
    struct in6_addr bytes;

    if (length >= sizeof host || inet_pton(family, memcpy(host, text, length), &bytes) != 1)
        return false;
    *cidr = cidr_of_bytes(family, &bytes);
    if (!text[length])
        return true;

    unsigned long bits = strtoul(text + length + 1, &end, 10);
    unsigned before = family == AF_INET ? V4_PREFIX_BITS : 0;

    if (!isdigit((unsigned char)text[length + 1]) || *end || bits > ALL_BITS - before)
        return false;
    *cidr = widen(*cidr, before + bits);
    return true;
}

char *cidr_format(const struct cidr *cidr, char text[CIDR_TEXT_SIZE])
{
    size_t offset = is_v4(cidr) ? V4_OFFSET : 0;

    inet_ntop(offset ? AF_INET : AF_INET6, cidr->bytes + offset, text, INET6_ADDRSTRLEN);
    if (cidr->bits < ALL_BITS)
        snprintf(strchr(text, '\0'), sizeof "/128", "/%u",
                 (uint8_t)(cidr->bits - offset * CHAR_BIT));
    return text;
}

struct cidr cidr_origin(const struct cidr *address)
{
    return is_v4(address) ? *address : widen(*address, SUBSCRIBER_BITS);
}

bool cidr_contains(const struct cidr *network, const struct cidr *part)
{
    struct cidr wider = widen(*part, network->bits);

    return is_v4(network) == is_v4(part) && network->bits <= part->bits &&
           memcmp(&wider, network, sizeof wider) == 0;
}

bool cidr_list_contains(const struct cidr_list *list, const struct cidr *part)
{
    for (size_t i = 0; i < list->count; i++)
        if (cidr_contains(&list->items[i], part))
            return true;
    return false;
}
