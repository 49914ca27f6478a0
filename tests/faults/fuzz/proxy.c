/* The first bytes from a proxy. */
#include "server/proxy_header.h"
#include "tests/faults/fuzz/targets.h"

int fuzz_proxy(const uint8_t *bytes, size_t size)
{
    struct proxy_header header, again;
    enum proxy_verdict verdict = proxy_header_parse(&header, bytes, size);

    assert(verdict != PROXY_INCOMPLETE || size < PROXY_HEADER_MOST);
    if (verdict != PROXY_COMPLETE)
        return 0;
    assert(header.size > 0 && header.size <= size);
    verdict = proxy_header_parse(&again, bytes, header.size);
    assert(verdict == PROXY_COMPLETE && again.size == header.size);
    assert(again.has_source == header.has_source);
    verdict = proxy_header_parse(&again, bytes, header.size - 1);
    assert(verdict == PROXY_INCOMPLETE);
    return 0;
}
