// POSIX shared memory and semaphores. A name is a file in /dev/shm, which processes map.
#include "../internal.h"
#include <fcntl.h>
#include <limits.h>
#include <semaphore.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define FOLDER "/dev/shm/"
// What s5 allows. A longer name keeps its beginning, and a hash of the whole.
#define LONGEST_NAME 14
#define PATH_SIZE (sizeof FOLDER + LONGEST_NAME)

static bool make_path(char path[PATH_SIZE], const char *prefix, const char *name) {
    name += strspn(name, "/");
    if (!*name || strchr(name, '/'))
        return FAIL(EINVAL, false);
    if (strlen(prefix) + strlen(name) > NAME_MAX)
        return FAIL(ENAMETOOLONG, false);
    if (snprintf(path, PATH_SIZE, FOLDER "%s%s", prefix, name) < (int)PATH_SIZE)
        return true;
    unsigned int hash = 0;
    while (*name)
        hash = hash * 16777619 ^ (unsigned char)*name++;
    sprintf(path + PATH_SIZE - sizeof "12345678", "%08x", hash);
    return true;
}

int shm_open(const char *name, int flags, mode_t mode) {
    char path[PATH_SIZE];
    return make_path(path, "", name) ? open(path, flags | O_NOFOLLOW | O_CLOEXEC, mode) : -1;
}

static int remove_named(const char *prefix, const char *name) {
    char path[PATH_SIZE];
    if (!make_path(path, prefix, name))
        return FAIL(ENOENT, -1);
    return unlink(path) == 0 ? 0 : FAIL(errno == EPERM ? EACCES : errno, -1);
}

int shm_unlink(const char *name) {
    return remove_named("", name);
}

int sem_unlink(const char *name) {
    return remove_named("sem.", name);
}

int sem_init(sem_t *semaphore, int is_shared, unsigned int value) {
    (void)is_shared;
    if (value > SEM_VALUE_MAX)
        return FAIL(EINVAL, -1);
    *semaphore = (sem_t){value};
    return 0;
}

int sem_destroy(sem_t *semaphore) {
    (void)semaphore;
    return 0;
}

int sem_getvalue(sem_t *semaphore, int *value) {
    *value = semaphore->__value;
    return 0;
}

// It gets its value under another name, so that nobody can open it half made.
static int create_semaphore(const char *path, mode_t mode, unsigned int value) {
    char draft[PATH_SIZE];
    sem_t semaphore;
    if (sem_init(&semaphore, true, value) < 0)
        return -1;
    sprintf(draft, FOLDER ".new%d", getpid());
    int fd = open(draft, O_RDWR | O_CREAT | O_EXCL, mode);
    if (fd < 0)
        return -1;
    bool is_made = write(fd, &semaphore, sizeof semaphore) == sizeof semaphore && link(draft, path) == 0;
    int saved_errno = errno;
    unlink(draft);
    if (!is_made)
        close(fd);
    return is_made ? fd : FAIL(saved_errno, -1);
}

static int open_semaphore(const char *path, int flags, va_list optional) {
    if (!(flags & O_CREAT))
        return open(path, O_RDWR);
    mode_t mode = va_arg(optional, mode_t);
    unsigned int value = va_arg(optional, unsigned int);
    for (;;) {
        int fd = flags & O_EXCL ? FAIL(ENOENT, -1) : open(path, O_RDWR);
        if (fd < 0 && errno == ENOENT)
            fd = create_semaphore(path, mode, value);
        if (fd >= 0 || errno != EEXIST || flags & O_EXCL)
            return fd;
    }
}

// Opening a semaphore again gives the same address.
static struct opened {
    sem_t *semaphore;
    ino_t ino;
    int count;
    struct opened *next;
} *opened;

static sem_t *map_semaphore(int fd) {
    struct stat status;
    fstat(fd, &status);
    struct opened *known = opened;
    while (known && known->ino != status.st_ino)
        known = known->next;
    if (!known) {
        void *address = mmap(NULL, sizeof(sem_t), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
        if (address == MAP_FAILED || !(known = malloc(sizeof *known)))
            return SEM_FAILED;
        *known = (struct opened){address, status.st_ino, 0, opened};
        opened = known;
    }
    known->count++;
    return known->semaphore;
}

sem_t *sem_open(const char *name, int flags, ...) {
    char path[PATH_SIZE];
    va_list optional;
    va_start(optional, flags);
    int fd = make_path(path, "sem.", name) ? open_semaphore(path, flags, optional) : -1;
    va_end(optional);
    if (fd < 0)
        return SEM_FAILED;
    sem_t *semaphore = map_semaphore(fd);
    close(fd);
    return semaphore;
}

int sem_close(sem_t *semaphore) {
    struct opened **link = &opened;
    while (*link && (*link)->semaphore != semaphore)
        link = &(*link)->next;
    struct opened *known = *link;
    if (!known)
        return FAIL(EINVAL, -1);
    if (--known->count > 0)
        return 0;
    *link = known->next;
    free(known);
    return munmap(semaphore, sizeof *semaphore);
}
