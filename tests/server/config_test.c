/* Reading and writing turbod.conf. */
#include "kernel/guest_system.h"
#include "server/config.h"
#include "server/settings.h"
#include "storage/base/alloc.h"
#include "tests/storage/host.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

static bool read_bytes(struct config *config, struct collector *said, const void *text, size_t size)
{
    char *folder = temp_folder_make(), *path = text_of("%s/" CONFIG_FILE_NAME, folder);

    collector_init(said);
    host_write(folder, CONFIG_FILE_NAME, text, size);

    bool good = config_read(config, path, &said->reporter);

    free(path);
    temp_folder_remove(folder);
    return good;
}

static struct config read_good(const void *text, size_t size)
{
    struct config config;
    struct collector said;

    if (!read_bytes(&config, &said, text, size))
        fail_because("%s", said.text);
    return config;
}

static struct config read_text(const char *text)
{
    return read_good(text, strlen(text));
}

static void assert_listener(const struct listener_config *listener, const char *host, unsigned port)
{
    char text[ADDRESS_HOST_SIZE];

    assert_string_equal(address_format_host(&listener->address, text), host);
    assert_int_equal(listener->port, port);
}

static void the_default_file_holds_the_defaults_even_uncommented(void **state)
{
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);

    (void)state;
    config_write_default(file);
    fclose(file);
    for (char *at = text; (at = strstr(at, "\n#")); at++)
        if (at[2] != ' ')
            at[1] = ' ';

    struct config config = read_text(text), defaults = read_text("");

    assert_non_null(strstr(text, "\n compat = D8H\n"));
    assert_memory_equal(&config.kernel, &defaults.kernel,
                        offsetof(struct kernel_settings, assignments));
    assert_ptr_equal(config.kernel.assignments[0].system, &turbodos_system);
    assert_int_equal(config.listener_count, 1);
    assert_listener(&config.listeners[0], "127.0.0.1", 2323);
    free(text);
}

static void every_setting_reaches_its_field(void **state)
{
    struct config config = read_text("[system]\nmax_callers=1\ncompat=0xF8\nattention_key=ctrl-a\n"
                                     "logon_seconds=2\nlogon_delay_ms=3\nquota_kilobytes=4\n"
                                     "quota_files=5\nbatch_slaves=6\nbatch_seconds=7\n"
                                     "[listener one]\n[listener two]\naddress=[::]\nport=23\n"
                                     "[drive p:]\npath=\"/srv/my disk\"\n");
    const struct kernel_settings *kernel = &config.kernel;

    (void)state;
    assert_int_equal(config.max_callers, 1);
    assert_int_equal(kernel->compat, 0xf8);
    assert_int_equal(kernel->attention_key, 1);
    assert_int_equal(kernel->logon_seconds, 2);
    assert_int_equal(kernel->logon_delay_ms, 3);
    assert_int_equal(kernel->quota_kilobytes, 4);
    assert_int_equal(kernel->quota_files, 5);
    assert_int_equal(kernel->batch_slaves, 6);
    assert_int_equal(kernel->batch_seconds, 7);
    assert_int_equal(config.listener_count, 2);
    assert_listener(&config.listeners[0], "127.0.0.1", 2323);
    assert_listener(&config.listeners[1], "::", 23);
    assert_string_equal(config.drives[15].path, "/srv/my disk");
}

static void the_network_settings_reach_their_fields(void **state)
{
    struct config config = read_text("[listener a]\nclock=2.5MHz\nbaud=2400\nterminal=Kaypro\n"
                                     "characters=cp437\nkeys=plain\nbye5=yes\nprotocol=RAW\n"
                                     "[admission]\nexempt=10.0.0.0/8\ndeny=::1, ::2 ::3\ndeny=::4");
    const struct listener_config *listener = &config.listeners[0];

    (void)state;
    assert_int_equal(listener->clock_hertz, 2500000);
    assert_int_equal(listener->baud, 2400);
    assert_int_equal(listener->terminal.emulation, EMULATION_KAYPRO);
    assert_int_equal(listener->terminal.characters, CHARACTERS_CP437);
    assert_int_equal(listener->terminal.keys, KEYS_PLAIN);
    assert_int_equal(listener->protocol, LISTENER_RAW);
    assert_true(listener->bye5);
    assert_int_equal(config.admission.exempt.list.count, 1);
    assert_int_equal(config.admission.access.deny.list.count, 4);
}

static void the_file_may_be_saved_as_people_save_it(void **state)
{
    static const char *const forms[] = {
        "\xef\xbb\xbfmax_callers = 9",
        "[system]\r\nmax_callers = 9\r\n\x1a\x1a",
        "max_callers\xc2\xa0=\xc2\xa0 9",
        "[system]\rmax_callers = 9\r",
        "  [ System ]  ; all\n\tcompat = D8\n\tMax-Callers : '9'  # for now\n",
    };
    static const char utf16[] = "\xff\xfe[\0d\0r\0i\0v\0e\0 \0A\0]\0\n\0p\0a\0t\0h\0=\0\xe9\0";

    (void)state;
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_int_equal(read_text(forms[i]).max_callers, 9);

    struct config wide = read_good(utf16, sizeof utf16 - 1);

    assert_string_equal(wide.drives[0].path, "\xc3\xa9");
}

static void quotes_keep_what_would_be_a_comment(void **state)
{
    struct config config = read_text("[listener a]\nbanner = \"Node #1 ; hi\" # or 'two'");

    (void)state;
    assert_string_equal(config.listeners[0].banner, "Node #1 ; hi");
}

static void assert_refused(const char *text, const char *message)
{
    struct config config;
    struct collector said;

    if (read_bytes(&config, &said, text, strlen(text)) || !strstr(said.text, message))
        fail_because("for:\n%s\nexpected: %s\nbut got: %s", text, message, said.text);
}

static void a_bad_line_is_named_with_its_cause(void **state)
{
    static const char *const cases[][2] = {
        {"\n[listener a]\nprot=1", "conf:3: unknown setting \"prot\"; did you mean \"port\"?"},
        {"[listner a]", "conf:1: unknown section \"listner\"; did you mean \"listener\"?"},
        {"colour=red", "unknown setting \"colour\"; docs/configuration.md lists them"},
        {"port=23", "\"port\" belongs under a heading such as [listener main]"},
        {"[listener]", "a [listener] section needs a name"},
        {"[drive Q]", "needs a letter from A to P"},
        {"[listener a]\nport=65536", "must be a whole number from 0 to 65535, not \"65536\""},
        {"[listener a]\naddress=0.0.0.0:23", "must be an IP address without a port"},
        {"[listener a]\nclock=4", "with its unit, such as 4 MHz"},
        {"[listener a]\nterminal=vt100", "must be auto, ansi,"},
        {"[admission]\ndeny=10.0.0.0/33", "IP addresses or networks"},
        {"[listener a]\nbanner=Caf\xc3\xa9", "must be ASCII"},
        {"[channel 0]", "needs a number from 1 to 15"},
        {"[channel 1]\nconnect=example.org:23", "must be a numeric address"},
        {"max_callers=-1", "not \"-1\""},
        {"max_callers=1,000", "not \"1,000\""},
        {"max_callers=", "not \"\""},
        {"compat=80", "such as D8H"},
        {"attention_key=S", "such as ^S"},
        {"max_callers=1\nmax_callers=2", "conf:2: \"max_callers\" is set on line 1 too"},
        {"max_callers 5", "conf:1: expected \"setting = value\""},
        {"[system", "conf:1: expected"},
        {"[system] max_callers=5", "conf:1: expected"},
        {"x=1\ny=2", "conf:2: unknown setting"},
    };
    char *long_line = text_of("[drive C]\npath=%03000d", 0);

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(cases[i][0], cases[i][1]);
    assert_refused(long_line, "conf:2: the line is longer");
    free(long_line);
}

static void the_manual_has_every_setting(void **state)
{
    char *docs = source_path("docs");
    struct bytes manual = host_read(docs, "configuration.md");

    (void)state;
    for (const struct section *const *section = settings_sections; *section; section++) {
        for (const struct setting *setting = (*section)->settings; setting->name; setting++) {
            char *row = text_of("\n| `%s` |", setting->name);

            if (!strstr(manual.data, row))
                fail_because("docs/configuration.md lacks %s", setting->name);
            free(row);
        }
    }
    bytes_free(&manual);
    free(docs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_file_holds_the_defaults_even_uncommented),
        cmocka_unit_test(every_setting_reaches_its_field),
        cmocka_unit_test(the_network_settings_reach_their_fields),
        cmocka_unit_test(the_file_may_be_saved_as_people_save_it),
        cmocka_unit_test(quotes_keep_what_would_be_a_comment),
        cmocka_unit_test(a_bad_line_is_named_with_its_cause),
        cmocka_unit_test(the_manual_has_every_setting),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
