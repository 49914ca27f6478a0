#include "storage/base/digest.h"

#define FNV_BASIS UINT64_C(0xcbf29ce484222325)
#define FNV_PRIME UINT64_C(0x100000001b3)

uint64_t digest_of(const void *bytes, size_t size)
{
    const uint8_t *byte = bytes;
    uint64_t digest = FNV_BASIS;

    while (size--)
        digest = (digest ^ *byte++) * FNV_PRIME;
    return digest;
}
