/* The header with which a proxy says who is calling: the PROXY protocol, versions 1 and 2. */
#ifndef SERVER_PROXY_HEADER_H
#define SERVER_PROXY_HEADER_H

#include "sessions/cidr.h"

enum {
    PROXY_HEADER_MOST = 4096
};

enum proxy_verdict {
    PROXY_INCOMPLETE, /* Never for PROXY_HEADER_MOST bytes or more. */
    PROXY_BAD,
    PROXY_COMPLETE,
};

struct proxy_header {
    size_t size;
    bool has_source; /* Not if the proxy calls for itself, or for a caller without an IP address. */
    struct cidr source;
};

/* Looks at the first bytes of a connection, which may go on beyond the header. */
enum proxy_verdict proxy_header_parse(struct proxy_header *header, const uint8_t *bytes,
                                      size_t count);

#endif
