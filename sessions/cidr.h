/* IPv4 and IPv6 networks. One address is a network too. */
#ifndef SESSIONS_CIDR_H
#define SESSIONS_CIDR_H

#include <netinet/in.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    CIDR_TEXT_SIZE = INET6_ADDRSTRLEN + sizeof "/128",
    CIDR_LIST_MOST = 64,
};

/* Equal networks have equal bytes, so it can be a table's key. */
struct cidr {
    uint8_t bytes[sizeof(struct in6_addr)]; /* IPv4 as ::ffff:a.b.c.d. */
    uint8_t bits;                           /* Of the 128. */
};

struct cidr_list {
    struct cidr items[CIDR_LIST_MOST];
    size_t count;
};

/* Reads "192.0.2.7", "192.0.2.0/24" or "2001:db8::/32". Bits beyond the prefix are dropped. */
bool cidr_parse(struct cidr *cidr, const char *text);

/* Returns `text`. */
char *cidr_format(const struct cidr *cidr, char text[CIDR_TEXT_SIZE]);

/* `bytes` is a struct in_addr for AF_INET, and a struct in6_addr for AF_INET6. */
struct cidr cidr_of_bytes(int family, const void *bytes);
struct cidr cidr_of_socket(const struct sockaddr *address);

/* What counts as one caller's address: in IPv6, where a subscriber has at least that, its /64. */
struct cidr cidr_origin(const struct cidr *address);

/* No IPv6 network contains an IPv4 address, not even ::/0. */
bool cidr_contains(const struct cidr *network, const struct cidr *part);
bool cidr_list_contains(const struct cidr_list *list, const struct cidr *part);

#endif
