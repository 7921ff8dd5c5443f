// Reading directories.
#pragma once
#include <bits/dirent.h>
#include <bits/limits.h>
#include <bits/struct_dirent.h>

#define MAXNAMLEN NAME_MAX
#define d_fileno d_ino
#define _DIRENT_HAVE_D_TYPE
#define IFTODT(mode) (((mode) & 0170000) >> 12)
#define DTTOIF(type) ((type) << 12)

typedef struct __directory DIR;

DIR *opendir(const char *path);
DIR *fdopendir(int fd);
int closedir(DIR *directory);
struct dirent *readdir(DIR *directory);
void rewinddir(DIR *directory);
long telldir(DIR *directory);
void seekdir(DIR *directory, long position);
int dirfd(DIR *directory);
int scandir(const char *path, struct dirent ***list, int (*wanted)(const struct dirent *),
            int (*compare)(const struct dirent **, const struct dirent **));
int alphasort(const struct dirent **left, const struct dirent **right);
