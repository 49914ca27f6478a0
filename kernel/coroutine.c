#include "kernel/coroutine.h"

#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>
#include <ucontext.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

/* Only the pages that are touched cost memory. The guard is a whole page on any host. */
enum {
    GUARD_SIZE = 64 * 1024,
    MAPPING_SIZE = GUARD_SIZE + 256 * 1024,
};

struct context {
    ucontext_t registers;
    const void *stack;
    size_t stack_size;
};

/* Sits at the top of its own mapping, so that it shares a page with the first frames. */
struct coroutine {
    struct context inside, outside;
    void (*body)(void *);
    void *argument;
    bool finished;
};

/* AddressSanitizer has to be told of each change of stack. */
static void announce_departure(void **saved, const struct context *to)
{
#ifdef __SANITIZE_ADDRESS__
    __sanitizer_start_switch_fiber(saved, to->stack, to->stack_size);
#else
    (void)saved;
    (void)to;
#endif
}

static void announce_arrival(void *saved, struct context *from)
{
#ifdef __SANITIZE_ADDRESS__
    __sanitizer_finish_switch_fiber(saved, &from->stack, &from->stack_size);
#else
    (void)saved;
    (void)from;
#endif
}

static void switch_context(struct context *from, struct context *to)
{
    void *saved = NULL;

    announce_departure(&saved, to);
#ifdef __SANITIZE_ADDRESS__
    /* Its wrapper of swapcontext() warns, and wipes what it knows of the whole stack. */
    volatile bool returned = false;
    getcontext(&from->registers);
    if (!returned) {
        returned = true;
        setcontext(&to->registers);
    }
#else
    swapcontext(&from->registers, &to->registers);
#endif
    announce_arrival(saved, to);
}

/* makecontext() passes only ints, so the pointer comes in halves. */
static void start(unsigned high, unsigned low)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    struct coroutine *coroutine = (struct coroutine *)(uintptr_t)((uint64_t)high << 32 | low);

    announce_arrival(NULL, &coroutine->outside);
    coroutine->body(coroutine->argument);
    coroutine->finished = true;
    announce_departure(NULL, &coroutine->outside);
    setcontext(&coroutine->outside.registers);
}

static void prepare(struct coroutine *coroutine, char *stack)
{
    ucontext_t *registers = &coroutine->inside.registers;
    uint64_t address = (uintptr_t)coroutine;

    getcontext(registers);
    coroutine->inside.stack = registers->uc_stack.ss_sp = stack;
    coroutine->inside.stack_size = registers->uc_stack.ss_size = (char *)coroutine - stack;
    makecontext(registers, (void (*)(void))start, 2, (unsigned)(address >> 32), (unsigned)address);
}

struct coroutine *coroutine_new(void (*body)(void *), void *argument)
{
    char *mapping = mmap(NULL, MAPPING_SIZE, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapping == MAP_FAILED)
        return NULL;
    if (mprotect(mapping, GUARD_SIZE, PROT_NONE) != 0) {
        munmap(mapping, MAPPING_SIZE);
        return NULL;
    }
    struct coroutine *coroutine = (struct coroutine *)(void *)(mapping + MAPPING_SIZE) - 1;
    coroutine->body = body;
    coroutine->argument = argument;
    prepare(coroutine, mapping + GUARD_SIZE);
    return coroutine;
}

bool coroutine_resume(struct coroutine *coroutine)
{
    switch_context(&coroutine->outside, &coroutine->inside);
    return !coroutine->finished;
}

void coroutine_yield(struct coroutine *coroutine)
{
    switch_context(&coroutine->inside, &coroutine->outside);
}

void coroutine_free(struct coroutine *coroutine)
{
    char *mapping = (char *)(coroutine + 1) - MAPPING_SIZE;

#ifdef __SANITIZE_ADDRESS__
    __asan_unpoison_memory_region(mapping, MAPPING_SIZE);
#endif
    munmap(mapping, MAPPING_SIZE);
}
