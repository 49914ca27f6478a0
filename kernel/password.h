/* Passwords, as USERID.SYS stores them: plain, or as crypt(5) hashes. Safe on any thread. */
#ifndef KERNEL_PASSWORD_H
#define KERNEL_PASSWORD_H

#include <stdbool.h>

enum {
    PASSWORD_MAX_LENGTH = 55,
    PASSWORD_SIZE = PASSWORD_MAX_LENGTH + 1,
    PASSWORD_HASH_SIZE = 160,
};

/* Whether a caller could type it: 1 to PASSWORD_MAX_LENGTH characters of printable ASCII. */
bool password_valid(const char *password);

/* Whether it has the form of a hash, be it a usable one or not. */
bool password_is_hash(const char *stored);

/* Whether this host knows the hash's method. */
bool password_hash_usable(const char *hash);

/* Slow. Uses libcrypt's preferred method and a new salt. False, with errno set, on failure. */
bool password_hash(const char *password, char hash[PASSWORD_HASH_SIZE]);

/* A hash matches exactly, and slowly; a plain password in any case. Timing gives away neither. */
bool password_matches(const char *password, const char *stored);

/* Makes up one that is easy to type. False, with errno set, if the host has no randomness. */
bool password_random(char password[PASSWORD_SIZE]);

#endif
