/* Tells apart runs of bytes that differ by accident. It is no defence against a forger. */
#ifndef STORAGE_BASE_DIGEST_H
#define STORAGE_BASE_DIGEST_H

#include <stddef.h>
#include <stdint.h>

/* 64-bit FNV-1a. The database stores these, so the function must not change. */
uint64_t digest_of(const void *bytes, size_t size);

#endif
