#include "kernel/password.h"

#include "storage/base/alloc.h"

#include <crypt.h>
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    HASH_MIN_SEPARATORS = 3,
    HASH_MIN_LENGTH = 26,
    RANDOM_LENGTH = 14,
};

/* 32 symbols, so each is equally likely, and none that looks like another. */
static const char random_symbols[] = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789";

bool password_valid(const char *password)
{
    size_t length = 0;

    while (password[length] >= ' ' && password[length] <= '~')
        length++;
    return !password[length] && length && length <= PASSWORD_MAX_LENGTH;
}

bool password_is_hash(const char *stored)
{
    unsigned separators = 0;

    for (const char *at = stored; (at = strchr(at, '$')); at++)
        separators++;
    return stored[0] == '$' && separators >= HASH_MIN_SEPARATORS &&
           strlen(stored) >= HASH_MIN_LENGTH;
}

bool password_hash_usable(const char *hash)
{
    int verdict = crypt_checksalt(hash);

    return verdict != CRYPT_SALT_INVALID && verdict != CRYPT_SALT_METHOD_DISABLED;
}

static bool hash_with(const char *password, const char *setting, char hash[PASSWORD_HASH_SIZE])
{
    struct crypt_data *work = allocate(sizeof *work);
    const char *result = crypt_rn(password, setting, work, sizeof *work);
    bool made = result && strlen(result) < PASSWORD_HASH_SIZE;

    if (made)
        memcpy(hash, result, strlen(result) + 1);
    else if (result)
        errno = ERANGE;
    free(work);
    return made;
}

bool password_hash(const char *password, char hash[PASSWORD_HASH_SIZE])
{
    char setting[CRYPT_GENSALT_OUTPUT_SIZE];

    return crypt_gensalt_rn(NULL, 0, NULL, 0, setting, sizeof setting) &&
           hash_with(password, setting, hash);
}

/* Looks at every place, wherever the two differ or end. */
static bool same_text(const char *one, const char *other, bool any_case)
{
    volatile unsigned difference = 0;

    for (size_t i = 0; i < PASSWORD_HASH_SIZE; i++) {
        int a = (unsigned char)*one, b = (unsigned char)*other;

        difference |= (unsigned)(any_case ? toupper(a) ^ toupper(b) : a ^ b);
        one += a != 0;
        other += b != 0;
    }
    return difference == 0;
}

bool password_matches(const char *password, const char *stored)
{
    char hash[PASSWORD_HASH_SIZE];

    if (!password_is_hash(stored))
        return same_text(password, stored, true);
    return hash_with(password, stored, hash) && same_text(hash, stored, false);
}

bool password_random(char password[PASSWORD_SIZE])
{
    unsigned char noise[RANDOM_LENGTH];

    if (getentropy(noise, sizeof noise) != 0)
        return false;
    for (size_t i = 0; i < sizeof noise; i++)
        password[i] = random_symbols[noise[i] % (sizeof random_symbols - 1)];
    password[sizeof noise] = '\0';
    return true;
}
