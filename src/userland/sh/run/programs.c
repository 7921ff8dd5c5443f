// Finds a program along PATH, and runs it: fork, then exec in the child, and wait in the parent.
#include "run.h"

// A name with a slash in it is not searched for. Null if there is no such file, with the reason in errno.
char *search_path(const char *name, const char *path, int access_mode) {
    if (strchr(name, '/'))
        return access(name, F_OK) == 0 ? scratch_string(name) : NULL;
    int reason = ENOENT;
    while (path && *name) {
        int length = strcspn(path, ":");
        char *file = scratch(length + strlen(name) + 2);
        sprintf(file, "%.*s%s%s", length, path, length > 0 ? "/" : "", name);
        struct stat status;
        if (stat(file, &status) == 0) {
            if (S_ISREG(status.st_mode) && faccessat(AT_FDCWD, file, access_mode, AT_EACCESS) == 0)
                return file;
            reason = EACCES;
        }
        path = path[length] ? path + length + 1 : NULL;
    }
    errno = reason;
    return NULL;
}

static int cannot_run(const char *name) {
    bool is_missing = errno == ENOENT || errno == ENOTDIR;
    complain("%s: %s", name, is_missing ? "not found" : strerror(errno));
    return is_missing ? STATUS_NOT_FOUND : STATUS_CANNOT_RUN;
}

// A file that the kernel cannot run is taken for a script, and given to a new shell.
static _Noreturn void exec_file(char *file, char **words) {
    char **environment = exported_variables();
    execve(file, words, environment);
    if (errno == ENOEXEC) {
        struct list arguments = {0};
        add_item(&arguments, "/bin/sh");
        add_item(&arguments, file);
        for (char **word = words + 1; *word; word++)
            add_item(&arguments, *word);
        execve(arguments.items[0], arguments.items, environment);
    }
    exit_shell(cannot_run(words[0]));
}

void become_program(char **words, const char *path) {
    char *file = search_path(words[0], path, X_OK);
    if (!file)
        exit_shell(cannot_run(words[0]));
    exec_file(file, words);
}

int run_program(struct node *node, char **words, const char *path, int flags) {
    char *file = strchr(words[0], '/') ? words[0] : search_path(words[0], path, X_OK);
    if (!file)
        return cannot_run(words[0]);
    if (flags & LAST)
        exec_file(file, words);
    struct job *job = new_job(node, false);
    if (fork_child(job) == 0)
        exec_file(file, words);
    return wait_in_foreground(job);
}
