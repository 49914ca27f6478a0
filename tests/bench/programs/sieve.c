/* The sieve of Eratosthenes: tight loops over an array of bytes. */
#include <string.h>

#include "sessions/programs/lib/console.h"

enum {
    LIMIT = 30000,
    ROUNDS = 400,
};

static bool composite[LIMIT];

static uint16_t count_primes(void)
{
    uint16_t primes = 0;

    memset(composite, false, sizeof composite);
    for (uint16_t n = 2; n < LIMIT; n++) {
        if (composite[n])
            continue;
        primes++;
        for (uint16_t multiple = 2 * n; multiple < LIMIT; multiple += n)
            composite[multiple] = true;
    }
    return primes;
}

int main(void)
{
    uint32_t total = 0;

    for (uint16_t round = 0; round < ROUNDS; round++)
        total += count_primes();
    print("%lu primes\n", total);
    return 0;
}
