#include "tests/server/printers/reader.h"

#include "tests/support/program.h"
#include "tests/support/test.h"

void assert_reads_as(const char *path, const char *command, const char *pattern)
{
    struct outcome outcome = program_capture(WORDS("sh", "-c", command, path), NULL);

    assert_string_equal(outcome.errors.data, "");
    if (bytes_match(outcome.output, pattern) < 0)
        fail_because("expected: %s\nbut got: %s", pattern, outcome.output.data);
    outcome_free(&outcome);
}
