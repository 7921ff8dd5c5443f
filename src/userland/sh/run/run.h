// Running a tree: in the shell's own process where it can be, and otherwise as a job of child processes.
#pragma once
#include "../shell.h"

enum job_state { RUNNING, STOPPED, DONE };

struct process {
    pid_t pid;
    enum job_state state;
    int status; // as waitpid gave it
};

struct job {
    int number;
    struct process *processes;
    int count;
    pid_t group; // 0 without job control
    bool in_background, has_news, was_awaited;
    bool is_inherited; // a subshell can list its parent's jobs, but not wait for them
    char *text;
    struct job *next;
};

// jobs.c
extern struct job *jobs; // the current job first, and then the previous one
struct job *new_job(struct node *command, bool in_background);
void free_job(struct job *job);
void make_current(struct job *job);
enum job_state state_of(struct job *job);
int status_of(struct job *job);
bool collect_child(bool blocks);
int wait_in_foreground(struct job *job);
void print_job(FILE *stream, struct job *job, bool with_pid);

// terminal.c
void give_terminal(pid_t group);
void take_terminal(bool restores_modes);

// processes.c
pid_t fork_child(struct job *job);
void move_fd(int from, int to);
void open_pipe(int ends[2]);
int run_pipeline(struct node *pipeline, int flags, bool in_background);
int run_subshell(struct node *node, int flags, bool in_background);

// redirect.c
int fd_before(int fd, struct saved_fd *mark);

// simple.c
extern int builtin_flags; // those of the command that is running a built-in
int run_simple(struct node *node, int flags);
void descend(void);

// programs.c
char *search_path(const char *name, const char *path, int access_mode);
int run_program(struct node *node, char **words, const char *path, int flags);
_Noreturn void become_program(char **words, const char *path);
