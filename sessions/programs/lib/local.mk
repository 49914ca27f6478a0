# The guest library. A program links only the modules that it uses.

GUEST_LIBRARY += sessions/programs/lib/calls.rel
GUEST_LIBRARY += sessions/programs/lib/console.rel
GUEST_LIBRARY += sessions/programs/lib/cpm_call.rel
GUEST_LIBRARY += sessions/programs/lib/fail.rel
GUEST_LIBRARY += sessions/programs/lib/format.rel
GUEST_LIBRARY += sessions/programs/lib/format_text.rel
GUEST_LIBRARY += sessions/programs/lib/prompt.rel
GUEST_LIBRARY += sessions/programs/lib/register_call.rel
GUEST_LIBRARY += sessions/programs/lib/secret.rel
GUEST_LIBRARY += sessions/programs/lib/service.rel
GUEST_LIBRARY += sessions/programs/lib/system.rel
