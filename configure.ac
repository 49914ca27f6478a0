AC_INIT([turbod], [0.1.0])
AC_CONFIG_SRCDIR([kernel/kernel.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE

PKG_CHECK_MODULES([DEPS], [libevent >= 2.1 sqlite3 libtelnet inih libcrypt jansson])
PKG_CHECK_MODULES([NCURSES], [ncursesw])
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [AC_MSG_WARN([cmocka is missing: the tests will not build])])

dnl A library that only one feature needs: NAME, header, library, function, and the feature.
AC_DEFUN([TURBOD_OPTIONAL], [
    AC_ARG_WITH([$3], [AS_HELP_STRING([--without-$3], [build without $5])])
    found=no
    AS_IF([test "$with_$3" != no], [AC_CHECK_HEADER([$2], [AC_CHECK_LIB([$3], [$4], [found=yes])], [],
        [AC_INCLUDES_DEFAULT])])
    AS_IF([test $found = yes], [
        AC_DEFINE([HAVE_$1], [1], [Define to 1 for $5.])
        DEPS_LIBS="$DEPS_LIBS -l$3"
    ], [test "$with_$3" = yes], [AC_MSG_ERROR([lib$3 is missing])],
    [AC_MSG_NOTICE([building without $5])])
    AM_CONDITIONAL([HAVE_$1], [test $found = yes])
])
TURBOD_OPTIONAL([PDF], [hpdf.h], [hpdf], [HPDF_New], [PDF printers])
TURBOD_OPTIONAL([FLOPPIES], [libdsk.h], [dsk], [dsk_open], [importing IMD and TD0 images])
TURBOD_OPTIONAL([ZIP], [zip.h], [zip], [zip_open_from_source], [importing ZIP archives])
TURBOD_OPTIONAL([TLS], [openssl/ssl.h], [event_openssl], [bufferevent_openssl_socket_new], [TLS listeners])
AM_COND_IF([HAVE_TLS], [DEPS_LIBS="$DEPS_LIBS -lssl -lcrypto"])
TURBOD_OPTIONAL([WEB], [libwebsockets.h], [websockets], [lws_adopt_descriptor_vhost_via_info], [web listeners])

AC_DEFUN([TURBOD_NEED_PROG], [
    AC_CHECK_PROG([$1], [$2], [$2])
    AS_IF([test -z "$$1"], [AC_MSG_ERROR([$2 is missing: install SDCC, which builds the commands])])
])
TURBOD_NEED_PROG([SDCC], [sdcc])
TURBOD_NEED_PROG([SDAS], [sdasz80])
TURBOD_NEED_PROG([SDAR], [sdar])
TURBOD_NEED_PROG([MAKEBIN], [makebin])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
