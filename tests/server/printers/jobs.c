#include "tests/server/printers/jobs.h"

static unsigned code_of(unsigned letter)
{
    return letter && letter != SAME ? letter - '@' : letter;
}

uint16_t place_block(struct caller *caller, const char *text)
{
    memcpy(memory_at(caller, BUFFER), text, strlen(text) + 1);
    return place(caller, BYTES(WORD(BUFFER), WORD(strlen(text))));
}

void list_text(struct caller *caller, const char *text)
{
    c_call(caller, C_LIST_BLOCK, place_block(caller, text));
}

void print_job(struct caller *caller, const char *text)
{
    list_text(caller, text);
    t_call(caller, T_END_PRINT, 0);
}

static struct registers call_with_b(struct caller *caller, unsigned function, unsigned b,
                                    unsigned de)
{
    return call(caller, PAGE_T_ENTRY, (struct registers){.bc = PAIR(b, function), .de = de});
}

void route(struct caller *caller, unsigned mode, unsigned letter, unsigned drive)
{
    call_with_b(caller, T_PRINT_MODE, drive, PAIR(code_of(letter), mode));
}

void assert_routing(struct caller *caller, unsigned mode, unsigned letter, unsigned drive)
{
    struct registers routing = call_with_b(caller, T_PRINT_MODE, SAME, ASK_WORD);

    assert_int_equal(routing.a, drive);
    assert_int_equal(routing.hl, PAIR(code_of(letter), mode));
}

struct registers despool(struct caller *caller, char printer, unsigned mode, unsigned queue)
{
    return call_with_b(caller, T_DESPOOL_MODE, printer - 'A', PAIR(code_of(queue), mode));
}

void assert_despooling(struct caller *caller, char printer, unsigned mode, unsigned queue)
{
    struct registers status = despool(caller, printer, SAME, SAME);

    assert_int_equal(status.a, 0);
    assert_int_equal(status.hl, PAIR(code_of(queue), mode));
}

unsigned queue_file(struct caller *caller, const char *name, char queue, unsigned user)
{
    return t_results(caller, T_QUEUE_FILE, new_fcb(caller, name, 0), PAIR(queue - 'A', user)).a;
}

struct print_job job_of(const struct rig *rig, int64_t id)
{
    size_t count;
    struct print_job *jobs = spooler_jobs(rig->kernel, &count), found = {0};

    for (size_t i = 0; i < count; i++) {
        if (jobs[i].id == id)
            found = jobs[i];
    }
    free(jobs);
    return found;
}

struct printer_status printer_of(const struct rig *rig, char printer)
{
    struct printer_status status;

    spooler_printer_status(rig->kernel, printer - 'A', &status);
    return status;
}

char *run_of(char letter, size_t count)
{
    return memset(allocate(count + 1), letter, count);
}
