/* Lets a host tool read a printed file. */
#ifndef TESTS_SERVER_PRINTERS_READER_H
#define TESTS_SERVER_PRINTERS_READER_H

/* Runs the shell command with the path as $0. It must not complain, and its output must match. */
void assert_reads_as(const char *path, const char *command, const char *pattern);

#endif
