/* Getting a new password from the operator. */
#ifndef ADMIN_TURBOCTL_PROMPT_H
#define ADMIN_TURBOCTL_PROMPT_H

#include <jansson.h>

/*
 * Asks twice without echo at a terminal, and otherwise reads a line of standard input. NULL,
 * having said why, if there is no password.
 */
json_t *prompt_password(void);

#endif
