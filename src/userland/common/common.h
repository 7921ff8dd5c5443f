// What the shell and the utilities share. A program is linked with only the parts that it calls.
#pragma once
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define EQUAL(left, right) (strcmp(left, right) == 0)

// messages.c
extern int exit_status;                   // what the program will exit with
extern int failure_status;                // what a complaint makes it: 1, unless the program changes this
extern void (*write_shell_prefix)(void);  // set in the shell, whose messages begin and are worded in its own way
bool complain(const char *format, ...);   // always false; %m stands for the text of errno
void complain_with(const char *format, va_list arguments);
_Noreturn void die(const char *format, ...);

// text.c: running out of memory ends the program.
struct text {
    char *bytes;
    size_t length, capacity;
};
struct list {
    char **items; // ends with a null pointer, once there is an item
    int count, capacity;
};
void *resize(void *block, size_t size);
void *allocate(size_t size); // zeroed
char *duplicate(const char *string);
void add_byte(struct text *text, int byte);
void add_bytes(struct text *text, const char *bytes, size_t length);
void add_string(struct text *text, const char *string);
char *string_of(struct text *text);
bool add_file(struct text *text, int fd);
void add_item(struct list *list, char *item);
void sort_items(struct list *list);
void free_items(struct list *list);
bool is_one_of(int byte, const char *set);

// escapes.c
int read_escape(const char **cursor, bool zero_leads_octal);
bool add_unescaped(struct text *text, const char *string);

// The commands that are both built into the shell and programs of their own.
int run_test(int argc, char **argv);
int run_printf(int argc, char **argv);
int run_kill(int argc, char **argv, bool (*find_job)(const char *name, pid_t *target));

// signal-names.c
int signal_number(const char *name); // -1 if there is none
const char *signal_name(int number);

// modes.c
bool change_mode(const char *changes, mode_t mask, mode_t *mode);
mode_t current_umask(void);
const char *mode_letters(mode_t mode);
