/* What SCRIBE writes. Write n, from 0, fills record n % SCRIBE_SPAN with copies of n in 32 bits. */
#ifndef TESTS_FAULTS_GUESTS_SCRIBE_H
#define TESTS_FAULTS_GUESTS_SCRIBE_H

enum {
    SCRIBE_SPAN = 2048,
    SCRIBE_STAMPS = 32, /* In a record. */
};

#endif
