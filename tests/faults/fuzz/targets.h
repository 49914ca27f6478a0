/*
 * One entry point for each parser. It takes any bytes, and aborts if the parser breaks its
 * contract. `make fuzz` gives each to libFuzzer, and corpus_test.c runs it over ../corpus/NAME/.
 */
#ifndef TESTS_FAULTS_FUZZ_TARGETS_H
#define TESTS_FAULTS_FUZZ_TARGETS_H

#include "storage/base/report.h"

#undef NDEBUG
#include <assert.h>
#include <stddef.h>
#include <stdint.h>

/* Returns 0, as libFuzzer asks. */
typedef int fuzz_target(const uint8_t *bytes, size_t size);

fuzz_target fuzz_archive, fuzz_config, fuzz_control, fuzz_image, fuzz_proxy, fuzz_telnet;
fuzz_target fuzz_userid, fuzz_web;

/* For a parser that takes a path. Close `descriptor` to remove it. */
struct memory_file {
    int descriptor;
    char path[sizeof "/proc/self/fd/2147483647"];
};

struct memory_file memory_file_make(const void *bytes, size_t size);

struct tally {
    struct reporter reporter;
    unsigned lines;
};

struct tally tally_make(void);

#endif
