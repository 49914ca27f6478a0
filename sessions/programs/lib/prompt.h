/* Questions. A do-file can answer any of them. */
#ifndef PROGRAMS_LIB_PROMPT_H
#define PROGRAMS_LIB_PROMPT_H

#include "sessions/programs/lib/program.h"

enum {
    ANSWER_MAX = 126
};

/* Returns a line in upper case, without outer spaces. It lasts until the next question. */
const char *ask(const char *prompt);

/* Asks until the answer is one of two words or its first letter. True for the first. */
bool ask_either(const char *prompt, const char *first, const char *second);

#define ask_yes(prompt) ask_either(prompt, "YES", "NO")

/* True for RETURN alone; false for CTRL-C, or any other line. */
bool ask_return(const char *prompt);

/* Waits for RETURN before some work, such as "copying". Any other answer ends the program. */
void ask_to_begin(const char *work);

/* Reads a line without echo. It ends in a zero, and what does not fit is refused with a bell. */
void ask_secret(const char *prompt, char *secret, uint8_t size);

#endif
