/* IPv4 and IPv6 addresses, to and from text. */
#ifndef SERVER_ADDRESS_H
#define SERVER_ADDRESS_H

#include <netinet/in.h>
#include <stdbool.h>

enum {
    ADDRESS_HOST_SIZE = INET6_ADDRSTRLEN,
    ADDRESS_TEXT_SIZE = ADDRESS_HOST_SIZE + sizeof "[]:65535",
};

union address {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
};

/* Reads "127.0.0.1", "::1", "[::1]" or "localhost". The port becomes 0. */
bool address_parse_host(union address *address, const char *text);

/* Reads "127.0.0.1:2323" or "[::1]:2323". */
bool address_parse(union address *address, const char *text);

bool address_same_host(const union address *one, const union address *other);
unsigned address_port(const union address *address);
void address_set_port(union address *address, unsigned port);
socklen_t address_size(const union address *address);

/* These return `text`. */
char *address_format_host(const union address *address, char text[ADDRESS_HOST_SIZE]);
char *address_format(const union address *address, char text[ADDRESS_TEXT_SIZE]);

#endif
