// ls: lists files and the contents of directories.
#pragma once
#include "../../common/utility.h"

struct file {
    char *name, *path;
    struct stat status; // filled only if an option needs it
};

bool is_long(void);
struct timespec time_of(const struct file *file);
void print_total(const struct file *files, int count);
void measure(const struct file *files, int count);
void print_files(const struct file *files, int count);
