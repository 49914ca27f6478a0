/* A function with a stack of its own, which can be left and resumed. */
#ifndef KERNEL_COROUTINE_H
#define KERNEL_COROUTINE_H

#include <stdbool.h>

struct coroutine;

/* NULL if the host has no room for the stack. */
struct coroutine *coroutine_new(void (*body)(void *), void *argument);

/* Runs it until it yields. False once its body has returned. */
bool coroutine_resume(struct coroutine *coroutine);

/* From inside: goes back to whoever resumed it. */
void coroutine_yield(struct coroutine *coroutine);

void coroutine_free(struct coroutine *coroutine);

#endif
