/* What the tests share in which Alice makes seeded nonsense, which must change only her own files.
 */
#ifndef TESTS_FAULTS_NONSENSE_H
#define TESTS_FAULTS_NONSENSE_H

#include "tests/kernel/guest_files.h"

/*
 * Gives Alice and others some files, plays, and checks the others'. The soak does so many times,
 * each on a new rig and with a new seed.
 */
void nonsense_play(void **state, void (*play)(struct rig *rig, uint64_t *seed));

/* Logs Alice on without her password, with or without BYE5. */
struct caller *nonsense_call(struct rig *rig, uint64_t *seed);

/* Checks that she has gained no privilege and read no secret, and hangs up. */
void nonsense_dismiss(struct caller *alice);

/* Fills in an FCB of hers or of another's, with a second name and a little damage. */
void nonsense_fcb(uint8_t fcb[FCB_SIZE], uint64_t *seed);

#endif
