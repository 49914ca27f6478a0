# A folder adds a test with one line: `check_PROGRAMS += tests/LAYER/NAME_test`, or
# `DIALOGUES += tests/LAYER/NAME.dialogue`.

DIALOGUES =
EXTRA_DIST += $(DIALOGUES) tests/support/cases.awk tests/support/runner.sh

libtest_a_CPPFLAGS = $(AM_CPPFLAGS) $(CMOCKA_CFLAGS) \
	-DSOURCE_FOLDER='"$(abs_srcdir)"' -DBUILD_FOLDER='"$(abs_builddir)"'
libtest_a_SOURCES += \
	tests/support/bytes.c tests/support/bytes.h \
	tests/support/client.c tests/support/client.h \
	tests/support/daemon.c tests/support/daemon.h \
	tests/support/files.c tests/support/files.h \
	tests/support/program.c tests/support/program.h \
	tests/support/test.c tests/support/test.h

check_PROGRAMS += tests/play
tests_play_SOURCES = \
	tests/support/dialogue/caller_verbs.c \
	tests/support/dialogue/check_verbs.c \
	tests/support/dialogue/host_verbs.c \
	tests/support/dialogue/main.c \
	tests/support/dialogue/scene.c tests/support/dialogue/scene.h \
	tests/support/dialogue/script.c tests/support/dialogue/script.h

check_PROGRAMS += tests/support/verdicts_test

$(check_PROGRAMS): libtest.a
$(check_PROGRAMS): LIBS += $(TEST_LIBS)

.PHONY: test-programs list-tests print-lint-flags

# `all` starts a make of its own, which must not work on the same files as this one.
test-programs: all
	@$(MAKE) $(AM_MAKEFLAGS) --no-print-directory -s $(check_PROGRAMS) $(check_DATA)

list-tests:
	@printf '%s\n' $(filter-out tests/play,$(check_PROGRAMS)) $(DIALOGUES)

print-lint-flags:
	@echo $(DEFS) $(filter-out -I$(srcdir),$(AM_CPPFLAGS)) $(AM_CFLAGS) $(CMOCKA_CFLAGS) \
		'-DSOURCE_FOLDER="."' '-DBUILD_FOLDER="build"'
