// What the utilities share, beyond what they share with the shell.
#pragma once
#include "common.h"
#include <dirent.h>

extern const char usage[]; // each utility has its own, for --help

// arguments.c
extern bool flag[128]; // flag['r'] is whether -r was given
int next_option(int argc, char **argv, const char *letters);
char **read_flags(int argc, char **argv, const char *letters);
char **at_least_one(char **operands);
char **or_else(char **operands, char *fallback);
void no_more(char **operands);
_Noreturn void misuse(const char *format, ...);
bool read_size(const char *text, long *size);
long size_from(const char *text, const char *complaint);
bool confirm(const char *format, ...);
int finish(void);

// streams.c
FILE *open_input(const char *name, const char *complaint);
void close_input(FILE *input, const char *name, const char *complaint);
bool read_line(FILE *input, struct text *line);
void print_line(const char *bytes, size_t length);
bool write_all(int fd, const char *bytes, size_t length);
_Noreturn void run_instead(char **words, const char *complaint);
int run_and_wait(char **words);
char *replace_all(const char *word, const char *placeholder, const char *value);

// paths.c
char *join_path(const char *directory, const char *name);
char *last_name(const char *path);
bool is_directory(const char *path);
bool is_same_file(const struct stat *one, const struct stat *other);
bool read_names(DIR *directory, struct list *names, bool with_dots);
bool list_directory(const char *path, struct list *names, bool with_dots);
char *link_target(const char *path);
void visit_tree(const char *path, bool follows_link, void (*visit)(const char *path, const struct stat *status));
void for_each_target(char **operands, void (*act)(const char *source, const char *target));

// descriptions.c
const char *user_name(uid_t uid);
const char *group_name(gid_t gid);
const char *kind_of_file(const struct stat *status);
const char *human_size(long bytes);

// copy.c
struct copying {
    bool recurses, preserves, forces;
    char follows; // 'L' for every symbolic link, 'H' for those that were named, 'P' for none
};
bool may_replace(const char *source, const char *target, const struct stat *from, const struct stat *to);
bool copy_file(const char *source, const char *target, struct copying how);

// dates.c
bool read_date(const char *text, time_t *date);

// owners.c
uid_t user_id(const char *name);
gid_t group_id(const char *name);
void change_owners(const char *user, const char *group, char **paths);

// ends.c
struct extent {
    long count;
    bool in_bytes;
    char sign; // + or -, if one stood before the count
};
char **read_extent(int argc, char **argv, const char *letters, struct extent *extent);
void print_heading(const char *name, bool is_one_of_several);
size_t start_of_last(const struct text *text, struct extent extent);

// mounts.c
struct mounted {
    char *source, *path, *type, *options;
};
struct mounted *read_mounts(void);
struct mounted *find_mount(const char *name);

// attributes.c
extern const char attribute_letters[];
int attribute_bit(char letter);
bool transfer_attributes(const char *path, unsigned long request, int *attributes);
