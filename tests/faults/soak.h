/* How long a seeded test goes on: briefly, or at full size under `make soak`. */
#ifndef TESTS_FAULTS_SOAK_H
#define TESTS_FAULTS_SOAK_H

#include <stdbool.h>
#include <stdint.h>

/* Whether $TURBOD_SOAK is set. */
bool soak_is_on(void);
unsigned soak_size(unsigned brief, unsigned full);

/* `usual`, plus $TURBOD_SEED if that is set. */
uint64_t soak_seed(uint64_t usual);

#endif
