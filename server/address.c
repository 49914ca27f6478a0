#include "server/address.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_v6(const union address *address)
{
    return address->any.sa_family == AF_INET6;
}

static bool parse_host(union address *address, const char *text, size_t length)
{
    char host[ADDRESS_HOST_SIZE] = "";

    if (length >= 2 && text[0] == '[' && text[length - 1] == ']') {
        text++;
        length -= 2;
    }
    if (length >= sizeof host)
        return false;
    memcpy(host, text, length);
    memset(address, 0, sizeof *address);
    address->any.sa_family = strchr(host, ':') ? AF_INET6 : AF_INET;
    if (is_v6(address))
        return inet_pton(AF_INET6, host, &address->v6.sin6_addr) == 1;
    return inet_pton(AF_INET, strcasecmp(host, "localhost") == 0 ? "127.0.0.1" : host,
                     &address->v4.sin_addr) == 1;
}

bool address_parse_host(union address *address, const char *text)
{
    return parse_host(address, text, strlen(text));
}

bool address_parse(union address *address, const char *text)
{
    const char *colon = strrchr(text, ':');
    char *end;

    if (!colon || !isdigit((unsigned char)colon[1]) ||
        !parse_host(address, text, (size_t)(colon - text)) || (is_v6(address) && text[0] != '['))
        return false;

    unsigned long port = strtoul(colon + 1, &end, 10);

    address_set_port(address, (unsigned)port);
    return *end == '\0' && port <= UINT16_MAX;
}

bool address_same_host(const union address *one, const union address *other)
{
    if (is_v6(one) != is_v6(other))
        return false;
    return is_v6(one) ? IN6_ARE_ADDR_EQUAL(&one->v6.sin6_addr, &other->v6.sin6_addr)
                      : one->v4.sin_addr.s_addr == other->v4.sin_addr.s_addr;
}

unsigned address_port(const union address *address)
{
    return ntohs(is_v6(address) ? address->v6.sin6_port : address->v4.sin_port);
}

void address_set_port(union address *address, unsigned port)
{
    *(is_v6(address) ? &address->v6.sin6_port : &address->v4.sin_port) = htons((uint16_t)port);
}

socklen_t address_size(const union address *address)
{
    return is_v6(address) ? sizeof address->v6 : sizeof address->v4;
}

char *address_format_host(const union address *address, char text[ADDRESS_HOST_SIZE])
{
    if (is_v6(address))
        inet_ntop(AF_INET6, &address->v6.sin6_addr, text, ADDRESS_HOST_SIZE);
    else
        inet_ntop(AF_INET, &address->v4.sin_addr, text, ADDRESS_HOST_SIZE);
    return text;
}

char *address_format(const union address *address, char text[ADDRESS_TEXT_SIZE])
{
    char host[ADDRESS_HOST_SIZE];

    snprintf(text, ADDRESS_TEXT_SIZE, is_v6(address) ? "[%s]:%hu" : "%s:%hu",
             address_format_host(address, host), (unsigned short)address_port(address));
    return text;
}
