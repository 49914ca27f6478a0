/* A limit on how often something happens. A minute's worth may come at once. */
#ifndef SERVER_RATE_H
#define SERVER_RATE_H

#include <stdbool.h>
#include <stdint.h>

/* Counts one more, or returns false if it is too soon. `allowance` starts as 0; 0 is no limit. */
bool rate_take(int64_t *allowance, unsigned per_minute);

#endif
