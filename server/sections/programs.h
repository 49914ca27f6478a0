/* The [programs PATTERN] sections. Each is one of the kernel's assignments. */
#ifndef SERVER_SECTIONS_PROGRAMS_H
#define SERVER_SECTIONS_PROGRAMS_H

extern const struct section programs_section;

#endif
